import { describe, expect, test } from "vitest";
import { utf8 } from "../../../src/bytes/byte-writer.js";
import { processEngine } from "../../../src/node/engine-pool.js";
import { validate } from "../../../src/node/index.js";
import { editionById } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { builtInGrammar } from "../../../src/validate/xsd/grammar.js";
import { wasmEngine } from "../../../src/validate/xsd/wasm-engine.js";
import { randomSource } from "../../support/random.js";
import { checked, repetitive, STYLES } from "./documents.js";
import { withFault } from "./faults.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 0) / 100 || 1;
const SEED = Number(process.env.FUZZ_SEED ?? 1);

/** Each way in which libxml2 can fault one of our XSDs' documents. */
const FAULTS = [
  /This element is not expected/,
  /Missing child/,
  /The attribute .* is not allowed/,
  /is abstract/,
  /xsi:type attribute does not resolve/,
  /not validly derived/,
  /not 'nillable'/,
  /'nilled'/,
  /Character content/,
  /Element content is not allowed/,
  /facet 'enumeration'/,
  /facet 'maxLength'/,
  /facet 'minLength'/,
  /atomic type 'xs:ID'/,
  /atomic type '.*IfcInteger'/,
  /atomic type '.*IfcLengthMeasure'/,
];

describe.each(Object.keys(STYLES))("%s", async (style) => {
  const edition = editionById(style);
  const [namespace] = edition.namespaces;
  const grammar = builtInGrammar(await loadSchema(edition), namespace);
  const whole = { grammar, engine: await processEngine(), exhaustive: true, batchBytes: Infinity };
  const thinned = { ...whole, exhaustive: false, batchBytes: 20_000 };
  const cut = { ...whole, batchBytes: 100_000 };

  /** Faults start after the first parts of each kind, by when their shapes are accepted. */
  function broken(seed, count, nested, oneIn) {
    const { below } = randomSource(seed);
    let parts = 0;
    const edit = (part) => {
      if (parts++ % count < 150 || below(oneIn) > 0) return part;
      const edited = withFault(part, seed * 10_000 + parts);
      // A stranger among the parts would end the check of all after it.
      const name = /^<\w+/.exec(part)[0];
      return edited.startsWith(name) && !/^<[^>]*xmlns=/.test(edited) ? edited : part;
    };
    return repetitive(style, namespace, { count, nested, edit });
  }

  test.each([false, true])("libxml2 sees little of a large valid document (nested: %s)", async (nested) => {
    const document = repetitive(style, namespace, { count: 2000, nested, edit: (part) => part });
    const { findings, shown } = await checked(document, thinned);
    expect(findings).toEqual([]);
    expect(shown.bytes).toBeLessThan(document.length / 10);
  });

  test("faults among thousands of the same shape give the same findings, thinned, cut or whole", async () => {
    const messages = [];
    for (let run = 0; run < 2 * RUNS; run++) {
      const document = broken(SEED + run, 700, run % 2 === 1, 2);
      const { findings } = await checked(document, whole);
      expect((await checked(document, thinned)).findings, `thinned, run ${run}`).toEqual(findings);
      const inParts = await checked(document, cut);
      expect(inParts.findings, `cut, run ${run}`).toEqual(findings);
      expect(inParts.shown.largest).toBeLessThan(105_000);
      messages.push(...findings.map(({ message }) => message));
    }
    expect(FAULTS.filter((fault) => !messages.some((message) => fault.test(message)))).toEqual([]);
  });

  test("both engines find the same, on the lines where libxml2 faults the document as it stands", async () => {
    for (let run = 0; run < RUNS; run++) {
      const document = broken(SEED + 100 + run, 500, false, 1);
      const { findings } = await checked(document, whole);
      const places = (found) => [...new Set(found.map(({ path }) => path))];
      expect(places((await checked(document, { ...whole, engine: wasmEngine })).findings)).toEqual(places(findings));
      // Left to itself, this engine refuses these, though they are allowed.
      const plain = document
        .replaceAll("not a URI", "urn:odd")
        .replaceAll("xml:id", "xml:ix")
        .replaceAll('" IfcPolyLoop "', '"IfcPolyLoop"');
      const used = new Set(plain.match(/[\w-]+/g));
      const { errors } = await wasmEngine.validate({ ...grammar.narrowedTo(used), document: utf8(plain) });
      const lines = (found) => [...new Set(found.map(({ line }) => line))].sort((a, b) => a - b);
      expect(lines(findings)).toEqual(lines(errors));
    }
  });

  test.each([false, true])("nothing after a stranger in a collection is faulted (nested: %s)", async (nested) => {
    let parts = 0;
    const edit = (part) => (++parts === 200 ? "<IfcGadget/>" : parts > 200 ? part.replace(" id=", " di=") : part);
    const document = repetitive(style, namespace, { count: 400, nested, edit });
    const { findings } = await checked(document, whole);
    expect(findings).toHaveLength(nested ? 801 : 1);
    expect((await checked(document, thinned)).findings).toEqual(findings);
    expect((await checked(document, cut)).findings).toEqual(findings);
  });
});

test("the report says how much libxml2 saw", async () => {
  const [namespace] = editionById("IFC4X4").namespaces;
  const edit = (part) => part.replace('"0 2390 0.5"', '"0 2390 0.5 1"');
  const [small, large] = [10, 2400].map((count) => repetitive("IFC4X4", namespace, { count, nested: true, edit }));
  const options = { skip: ["structure", "where", "profile"] };
  expect(await validate(small, options)).toMatchObject({ xsdCoverage: "every-element" });
  const thinned = await validate(large, options);
  expect(thinned).toMatchObject({ xsdCoverage: "each-shape", valid: false });
  expect(await validate(large, { ...options, exhaustive: true })).toEqual({ ...thinned, xsdCoverage: "every-element" });
});
