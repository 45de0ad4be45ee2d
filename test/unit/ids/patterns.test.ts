import { expect, test } from "vitest";
import { compilePattern } from "../../../src/validate/ids/patterns.js";
import { randomSource } from "../../support/random.js";

test("random patterns match what RegExp does, where the two dialects agree", () => {
  const { below, pick } = randomSource(7);
  const times = (count, make) => Array.from({ length: count }, make);
  const atom = (depth) =>
    depth > 0 && below(4) === 0
      ? `(${pattern(depth - 1)})`
      : pick(["a", "b", ".", "[ab]", "[^a]", "\\d", "\\.", "[(|*]"]);
  const branch = (depth) =>
    times(below(4), () => atom(depth) + pick(["", "", "?", "*", "+", "{2}", "{0,2}", "{2,}", "{0}"])).join("");
  const pattern = (depth) => times(1 + below(2), () => branch(depth)).join("|");
  let matched = 0;
  for (const source of times(400, () => pattern(2))) {
    const texts = times(20, () => times(below(5), () => pick([..."aab1.*😀"])).join(""));
    const expected = texts.filter((text) => new RegExp(`^(?:${source})$`, "u").test(text));
    expect(texts.filter(compilePattern(source).matches), source).toEqual(expected);
    matched += expected.length;
  }
  expect(matched).toBeGreaterThan(1000);
});

test.each([
  ["[a-z-[aeiou]]+", "xyz", "xaz"],
  ["\\w+\\d", "Höhe٣", "a_1"],
  ["\\p{Lu}\\p{IsGreek}{2}", "Aαβ", "aαβ"],
  ["^a$", "^a$", "a"],
  [".{0,9000}", "a".repeat(9000), "a".repeat(9001)],
  ["(a?){500}", "a".repeat(500), "a".repeat(501)],
  ["(a*)*b", `${"a".repeat(100_000)}b`, "a".repeat(100_000)],
])("%s is read as XML Schema has it", (source, right, wrong) => {
  expect([right, wrong].map(compilePattern(source).matches)).toEqual([true, false]);
});
