import { describe, expect, test } from "vitest";
import { PROFILE_RULES, RULES } from "../../../src/validate/profile/catalogue.js";
import { CASES } from "./cases.js";
import { findingsOf, modelOf } from "./support.js";

const ABOUT_THE_FILE = ["HEADER-POLICY", "IFC101", "SPF-GRAMMAR"];

test("each rule that runs has cases, here or among those about the file", () => {
  const codes = Object.keys(CASES).map((key) => key.split(" ")[0]);
  expect([...codes, ...ABOUT_THE_FILE].sort()).toEqual(RULES.map(({ code }) => code));
});

describe.each(Object.entries(CASES))("%s", (key, [base, ...changes]) => {
  const [rule, schema = "IFC4X3_ADD2"] = key.split(" ");
  const findings = async (change) => {
    const text = await modelOf(schema, `${base}\n${change}`);
    return findingsOf(rule, text.replace("(('')", "(('ViewDefinition [CoordinationView_V2.0]')"));
  };

  test("is kept by its model", async () => {
    expect(await findings("")).toEqual([]);
  });

  test.each(changes.map(([change, words]) => ({ change, words })))("after $change", async ({ change, words }) => {
    const { severity } = PROFILE_RULES.get(rule);
    const expected = {
      check: "profile",
      code: `profile-${severity}`,
      severity,
      message: expect.stringContaining(words ?? ""),
    };
    expect(await findings(change)).toMatchObject(words ? [expected] : []);
  });
});
