import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteWriter, concatBytes } from "../../../src/bytes/byte-writer.js";
import { randomSource } from "../../support/random.js";

const piece = fc.oneof(
  fc.string({ unit: fc.constantFrom("a", "é", "€", "🚀") }).map((text) => [text, (out) => out.text(text)]),
  fc.nat(6).map((depth) => ["  ".repeat(depth), (out) => out.indent(depth)]),
  fc.maxSafeNat().map((number) => [String(number), (out) => out.natural(number)]),
  fc.nat().map((number) => [String(number), (out) => out.natural(number)]),
);

test("nothing is lost where a chunk ends", () => {
  const property = fc.property(fc.integer({ min: 1, max: 40 }), fc.array(piece), (chunkBytes, pieces) => {
    const out = new ByteWriter(chunkBytes);
    for (const [, write] of pieces) write(out);
    expect(Buffer.from(concatBytes(out.finish())).toString()).toBe(pieces.map(([text]) => text).join(""));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("a decimal is written as String writes it, or not at all", () => {
  const { below, pick } = randomSource(1);
  const digits = (count) => Array.from({ length: count }, () => pick("00012345678999")).join("");
  const edges = [0, -0, 1e-6, 9.99999e-7, 0.1, 0.001, 999999999.999999, 1e9, 0.1 + 0.2, NaN, Infinity, 5e-324];
  const random = Array.from({ length: 100_000 }, () => Number(`${pick("+-")}${digits(1 + below(17))}e${-below(24)}`));
  const wrong = [];
  let written = 0;
  for (const value of [...edges, ...random]) {
    const out = new ByteWriter(64);
    const wrote = out.decimal(value);
    const text = Buffer.concat(out.finish()).toString();
    if (text !== (wrote ? String(value) : "") || (wrote && Object.is(value, -0))) wrong.push([value, text]);
    if (wrote) written++;
  }
  expect(wrong).toEqual([]);
  expect(written).toBeGreaterThan(40_000);
});
