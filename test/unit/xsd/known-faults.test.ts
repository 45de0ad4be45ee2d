import { describe, expect, test } from "vitest";
import { processEngine } from "../../../src/node/engine-pool.js";
import { convert, validate } from "../../../src/node/index.js";
import { editionById } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { XsdFindings } from "../../../src/validate/xsd/findings.js";
import { builtInGrammar } from "../../../src/validate/xsd/grammar.js";
import { wasmEngine } from "../../../src/validate/xsd/wasm-engine.js";
import { guid, spf, xml } from "../../support/models.js";
import { randomSource } from "../../support/random.js";
import { checked, repetitive, STYLES } from "./documents.js";
import { withFault } from "./faults.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 0) / 100 || 1;
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const longName = (part) => part.replace("Größe", `%s ' &amp; 🚀 ${"x".repeat(255)}`);
const shortId = (part) => part.replace(/(GlobalId(="|>))0/, "$1");
const wrongItem = (part) => part.replace("lengthunit", "length");
const strayAttribute = (part) => part.replace(/ id="(\w+)"/g, ' Colour="$1"$&');
const strayChild = (part) => part.replace(/<Polygon>|<Unit>/, "<Colour><Red/></Colour>$&");
const missingChild = (part) => part.replace(/<Bound[ >].*<\/Bound>|<IfcSIUnit.*(?=<\/Unit>)/s, "");
const notANumber = (part) => part.replace(/-\d+\.5E-3/, "1,5");
/** Faults that an exporter makes in every instance. */
const HABITS = { longName, shortId, wrongItem, strayAttribute, strayChild, missingChild, notANumber };

describe.each(Object.keys(STYLES))("%s", async (style) => {
  const edition = editionById(style);
  const [namespace] = edition.namespaces;
  const grammar = builtInGrammar(await loadSchema(edition), namespace);
  const whole = { grammar, engine: await processEngine(), exhaustive: true, batchBytes: Infinity };
  const thinned = { ...whole, exhaustive: false, batchBytes: 10_000 };

  // The XSD of IFC2X3 sets no limit on the length of a name.
  const faults = Object.keys(HABITS).filter((name) => name !== "longName" || style !== "IFC2X3");
  test.each(faults)("libxml2 sees few of the instances that all have the fault %s", async (name) => {
    const document = repetitive(style, namespace, { count: 1000, nested: false, edit: HABITS[name] });
    const { findings, shown } = await checked(document, thinned);
    expect(findings.length).toBeGreaterThanOrEqual(1000);
    expect(findings).toEqual((await checked(document, whole)).findings);
    expect(shown.bytes).toBeLessThan(document.length / 7);
  });

  test("repeated faults, alone and together, among rare ones, give the findings of the whole document", async () => {
    for (let run = 0; run < 4 * RUNS; run++) {
      const seed = SEED + run;
      const { below, pick } = randomSource(seed);
      const seeded = (editSeed) => (part) => withFault(part, editSeed);
      const habits = [...new Set([pick(Object.values(HABITS)), pick(Object.values(HABITS))])];
      for (let i = 0; i < 10; i++) habits.push(seeded(seed * 100 + i));
      const edit = (part) => {
        let edited = part;
        const rare = below(50) === 0 ? [seeded(below(1e6))] : [];
        for (const habit of [...habits.filter(() => below(5) === 0), ...rare]) {
          const next = habit(edited);
          // A stranger among the parts would end the check of all after it.
          if (next.startsWith(/^<\w+/.exec(part)[0]) && !/^<[^>]*xmlns=/.test(next)) edited = next;
        }
        return edited;
      };
      const document = repetitive(style, namespace, { count: 400, nested: run % 2 === 1, edit });
      const engine = run % 4 === 3 ? wasmEngine : whole.engine;
      const { findings } = await checked(document, { ...whole, engine });
      expect(findings.length).toBeGreaterThan(100);
      expect((await checked(document, { ...thinned, engine })).findings, `seed ${seed}`).toEqual(findings);
    }
  });

  test.each([
    ["a stranger", "<IfcGadget/>"],
    ["an abstract element", "<IfcProperty/>"],
    ["text", "text"],
  ])("%s among the repeats of a fault has its usual effect", async (_, intruder) => {
    let parts = 0;
    const edit = (part) => (++parts % 150 === 0 ? intruder : "") + strayAttribute(wrongItem(part));
    const document = repetitive(style, namespace, { count: 400, nested: true, edit });
    expect((await checked(document, thinned)).findings).toEqual((await checked(document, whole)).findings);
  });
});

describe("a report counts every repeat, as with `exhaustive`", () => {
  const walls = (wall) => Array.from({ length: 24_000 }, (_, i) => wall(i + 1, guid(i).slice(i % 3))).join("\n");
  const same = (report) => ({ ...report, xsdCoverage: "every-element" });

  test("of validate", async () => {
    const document = xml(walls((n, id) => `<IfcWall id="i${n}" GlobalId="${id}" Name="${"wall ".repeat(20)}"/>`));
    const options = { skip: ["structure", "where"] };
    const report = await validate(document, options);
    expect(report).toMatchObject({ xsdCoverage: "each-shape", kinds: [{ code: "xsd-invalid-value", count: 16_000 }] });
    expect(await validate(document, { ...options, exhaustive: true })).toEqual(same(report));
  });

  test("of convert", async () => {
    const model = spf(walls((n, id) => `#${n}=IFCWALL('${id}',$,'${"wall ".repeat(20)}',$,$,$,$,$,$);`));
    const report = await convert(model, () => {}, { to: "xml" });
    expect(report).toMatchObject({ xsdCoverage: "each-shape", kinds: [{ code: "invalid-global-id", count: 16_000 }] });
    expect(await convert(model, () => {}, { to: "xml", exhaustive: true })).toEqual(same(report));
  });
});

test("a value that mentions xsi:type is still a faulty value", async () => {
  const { diagnostics } = await validate(xml('<IfcWall GlobalId="xsi:type"/>'), { skip: ["structure", "where"] });
  expect(diagnostics.map(({ code }) => code)).toEqual(["xsd-invalid-value"]);
});

test("findings pass whole from one thread to another", () => {
  const element = (name, line) => ({ name, line, column: 3, id: 2 ** 40 + line, ref: -1 });
  const sent = ["é", "b"].map((value, i) => ({
    message: `Element 'A': '${value}' is not a valid value.`,
    path: [element("Root", 1), element(`Child${i}`, i + 2)],
  }));
  const findings = new XsdFindings();
  for (const finding of sent) findings.add(finding);
  expect([...XsdFindings.unpack(structuredClone(findings.pack()))]).toEqual(sent);
});
