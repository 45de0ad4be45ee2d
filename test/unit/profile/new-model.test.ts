import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createModel } from "../../../src/generated/ifc4.js";
import { write } from "../../../src/node/index.js";
import { findingsOf } from "./support.js";

test.each(["ifc2x3", "ifc4", "ifc4x1", "ifc4x2", "ifc4x3", "ifc4x4"])(
  "the header of a new %s model passes the policy, in memory and in both formats",
  async (schema) => {
    const model = (await import(`../../../src/generated/${schema}.ts`)).createModel();
    expect(await findingsOf("HEADER-POLICY", model)).toEqual([]);
    for (const to of ["spf", "xml"]) {
      const chunks = [];
      await write(model, (chunk) => chunks.push(chunk), { to, validate: false });
      expect(await findingsOf("HEADER-POLICY", Buffer.concat(chunks))).toEqual([]);
    }
  },
);

test("it names this version of the package", () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(createModel().header.originatingSystem).toBe(`ifcxml - ifcxml - ${version}`);
});

test("what the program gives stays as it is", async () => {
  const model = createModel({ description: [], originatingSystem: "Mine" });
  expect(model.header).toMatchObject({ description: [], originatingSystem: "Mine" });
  expect(await findingsOf("HEADER-POLICY", model)).toHaveLength(2);
});
