import fc from "fast-check";
import { expect, test } from "vitest";
import { guarded, unguarded } from "../../../src/table/cells.js";
import { csvLine } from "../../../src/table/write-csv.js";

test.each([
  ["=1+1", "'=1+1"],
  [' "@SUM(A1)', `{'} "@SUM(A1)`],
  ["＝1", "'＝1"],
  ["a;=1", "a;{'}=1"],
  ["a\n+1", "a\n{'}+1"],
  ["\tx", "'\tx"],
  ["'=1", "''=1"],
  ["-", "-"],
  ["a=1; b", "a=1; b"],
])("%j is guarded as %j", (text, cell) => {
  expect(guarded(text)).toBe(cell);
});

test("no piece of a guarded text starts a formula, and the guard comes off again", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."=-@;'\" \t\na", "{'}") });
  const property = fc.property(texts, (text) => {
    expect(unguarded(guarded(text))).toBe(text);
    for (const piece of guarded(text).split(/[;\t\n]/)) expect(piece).not.toMatch(/^[ "]*[=@-]./);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.each(["'A';'-1'", "level IN (\n'-5',\n'+3')", `'"-"' = a`])("the apostrophes of %j are its own", (filter) => {
  expect(unguarded(filter)).toBe(filter);
});

test("a negative number stays a number", () => {
  expect(csvLine([-1.5, "-1.5", undefined, 'a"b'])).toBe(`-1.5,'-1.5,,"a""b"\r\n`);
});
