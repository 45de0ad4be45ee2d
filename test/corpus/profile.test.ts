import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { validate } from "../../src/node/index.js";
import { PROFILE_RULES, RULES } from "../../src/validate/profile/catalogue.js";
import { RULES_NOT_RUN } from "../../src/validate/profile/not-run.js";
import { converted } from "../support/models.js";
import { filesIn, shared } from "./shared.js";

const files = filesIn("corpus/verdicts/official", /\/(pass|fail|na)-/);

/** The files whose label differs from the verdict of the rule that their folder is named for. */
async function disagreements(prepare) {
  const names = [];
  for (const file of files) {
    const [rule, name] = file.split("/").slice(-2);
    const { kinds } = await validate(await prepare(readFileSync(file)), {
      profile: "buildingsmart",
      skip: ["xsd", "where"],
    });
    if (kinds.some((kind) => kind.rule === rule) !== name.startsWith("fail-")) names.push(name);
  }
  return { of: files.length, names };
}

test("every official rule is in the catalogue with its severity, and runs unless it needs a kernel or EPSG", () => {
  const [, ...rows] = readFileSync(shared("official-rules/rules.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  expect(rows.map(([code]) => [code, PROFILE_RULES.get(code)?.severity])).toEqual(rows.map((row) => row.slice(0, 2)));
  const beyond = rows.filter(([, , , needs]) => /kernel|EPSG/.test(needs)).map(([code]) => code);
  expect(RULES_NOT_RUN.map(({ rule }) => rule)).toEqual(beyond);
  expect(RULES.filter(({ code }) => /^[A-Z]{3}\d{3}$/.test(code)).length).toBe(rows.length - beyond.length);
});

test("buildingSMART's test files agree with their labels", async () => {
  expect(await disagreements((bytes) => bytes)).toEqual({ of: 439, names: [] });
});

test("they agree as XML too", async () => {
  expect(await disagreements(async (bytes) => (await converted(bytes, "xml", { lossy: true })).bytes)).toEqual({
    of: 439,
    names: [],
  });
});
