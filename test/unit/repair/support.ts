import { expect } from "vitest";
import { validate } from "../../../src/node/index.js";
import { converted, spf } from "../../support/models.js";

export const errorsOf = ({ kinds }) =>
  kinds.filter(({ severity }) => severity === "error").map(({ code, rule }) => rule ?? code);

const total = (kinds) => kinds.reduce((sum, { severity, count }) => sum + (severity === "error" ? count : 0), 0);

/**
 * Repairs records that have errors, and holds the result to what every repair promises: `validate` foretold it,
 * and a second repair changes nothing. Gives the records after it, and the errors before and after.
 */
export async function repaired(records, schema = "IFC4") {
  const source = records.startsWith("ISO-") ? records : spf(records, schema);
  const before = await validate(source, { skip: ["xsd"] });
  const { text, repair } = await converted(source, "spf", { repair: true });
  const after = await validate(text, { skip: ["xsd"] });
  expect(before.valid).toBe(false);
  expect(before.repairable).toBeGreaterThanOrEqual(total(before.kinds) - total(after.kinds));
  expect(before.repairable).toBeLessThanOrEqual(repair.changes.reduce((sum, { count }) => sum + count, 0));
  const again = await converted(text, "spf", { repair: true });
  expect(again.repair.changes).toEqual([]);
  expect(again.text).toBe(text);
  const lines = text.split("\n").filter((line) => line.startsWith("#"));
  return { text, lines, changes: repair.changes, found: errorsOf(before), left: errorsOf(after) };
}
