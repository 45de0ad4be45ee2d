import { afterEach, expect, it, vi } from "vitest";
import { DEFAULT_LIMITS } from "../../../src/diagnostics/limits.js";
import { processEngine } from "../../../src/node/engine-pool.js";
import { editionNamed } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { builtInGrammar } from "../../../src/validate/xsd/grammar.js";
import { PlainElements } from "../../../src/validate/xsd/plain-elements.js";
import { namespaceOf } from "../../support/models.js";
import { randomSource } from "../../support/random.js";
import { checked, repetitive } from "./documents.js";

/** Each leaves an element close to those that the fast path has come to know. */
const NEAR_MISSES = [
  [/ id="i\d+"/, ' id="i12"'],
  [/ id="i(\d+)3"/, ' id="i$12"'],
  [/ id="i/, ' id="1'],
  [/ ref="i13"/, ' ref="i13 x"'],
  [/true/, "perhaps"],
  [/<(\w+)( ref[^>]*)\/>/, "<$1$2> </$1>"],
  [/<IfcCartesianPoint ref[^>]*>/g, ""],
  [/<Polygon>/, "<Polygon>text"],
  [/<Polygon>/, '<Polygon xmlns="urn:other">'],
  [/<(Bound|Unit)\b[^]*<\/\1>/, "$&$&"],
  [/<Bound\b[^]*<\/Bound>/, ""],
  [/\.5/, ",5"],
  [/0{10}/, ""],
  [/\n/g, "\r\n"],
];

afterEach(() => vi.restoreAllMocks());

it.each([
  ["IFC4X4", false],
  ["IFC2X3", true],
])("takes whole elements of %s, and leaves libxml2 its findings in the rest", async (style, nested) => {
  const namespace = namespaceOf(style);
  const grammar = builtInGrammar(await loadSchema(editionNamed(style)), namespace);
  const { below, pick } = randomSource(1);
  let parts = 0;
  const edit = (part) => {
    const plain = part.replace("Größe", "Size").replace("&amp;", "and").replace(' id="u', ' id="i9000');
    return parts++ % 500 > 150 && below(4) === 0 ? plain.replace(...pick(NEAR_MISSES)) : plain;
  };
  const document = repetitive(style, namespace, { count: 500, nested, edit });
  const options = { grammar, engine: await processEngine(), limits: DEFAULT_LIMITS };
  const read = vi.spyOn(PlainElements.prototype, "read");
  const whole = await checked(document, { ...options, exhaustive: true });
  expect(read).not.toHaveBeenCalled();
  expect(whole.findings.length).toBeGreaterThan(30);
  expect((await checked(document, { ...options, exhaustive: false, batchBytes: 8000 })).findings).toEqual(
    whole.findings,
  );
  expect(read.mock.results.filter(({ value }) => value >= 0).length).toBeGreaterThan(300);
});
