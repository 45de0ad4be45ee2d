import { readFileSync } from "node:fs";
import { XmlDocument, XsdValidator } from "libxml2-wasm";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../src/diagnostics/limits.js";
import { processEngine } from "../../../src/node/engine-pool.js";
import { validate } from "../../../src/node/index.js";
import { editionById } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { XsdCheck } from "../../../src/validate/xsd/check.js";
import { builtInGrammar } from "../../../src/validate/xsd/grammar.js";
import { XmlTokenizer } from "../../../src/xml/tokenizer.js";
import { breakXml } from "../../support/break-xml.js";
import { sample, xml } from "../../support/models.js";

const valid = sample("tunnel.ifcxml");
const documents = [valid, ...Array.from({ length: 120 }, (_, seed) => breakXml(valid, seed + 1))];

async function faultyLines(document, batchBytes) {
  const edition = editionById("IFC4X4");
  const grammar = builtInGrammar(await loadSchema(edition), edition.namespaces[0]);
  const check = new XsdCheck({
    grammar,
    engine: await processEngine(),
    limits: DEFAULT_LIMITS,
    exhaustive: true,
    batchBytes,
  });
  const tokenizer = new XmlTokenizer(check.handler, DEFAULT_LIMITS);
  tokenizer.push(Buffer.from(document));
  tokenizer.close();
  return [...new Set(Array.from((await check.finish()).findings, ({ path }) => path.at(-1).line))].sort(
    (a, b) => a - b,
  );
}

test("the narrowed XSD, whole or in batches, gives the verdicts and lines of the whole XSD", async () => {
  const whole = XsdValidator.fromDoc(XmlDocument.fromString(readFileSync("xsd/IFC4X4.xsd", "utf8")));
  const verdicts = { valid: 0, invalid: 0 };
  for (const [index, document] of documents.entries()) {
    let lines = [];
    try {
      whole.validate(XmlDocument.fromString(document));
    } catch ({ details }) {
      lines = [...new Set(details.map(({ line }) => line))].sort((a, b) => a - b);
    }
    verdicts[lines.length > 0 ? "invalid" : "valid"]++;
    expect(await faultyLines(document, Infinity), `narrowed, document ${index}`).toEqual(lines);
    expect(await faultyLines(document, 2500), `batched, document ${index}`).toEqual(lines);
  }
  expect(verdicts.valid).toBeGreaterThan(10);
  expect(verdicts.invalid).toBeGreaterThan(60);
});

describe("findings have their exact place", () => {
  const points = (count) =>
    Array.from({ length: count }, (_, i) => `<IfcCartesianPoint Coordinates="${i === count - 2 ? "x" : 0} 0"/>`);
  const placeIn = async (document) =>
    (await validate(document)).diagnostics
      .filter(({ check }) => check === "xsd")
      .map(({ line, column }) => [line, column]);

  test("past line 65,535", async () => {
    expect(await placeIn(xml(points(70_000).join("\n")))).toEqual([[70_000, 1]]);
  });

  test("within one element of more lines than that", async () => {
    expect(await placeIn(xml(`<IfcPolyline><Points>${points(70_000).join("\n")}</Points></IfcPolyline>`))).toEqual([
      [70_000, 1],
    ]);
  });

  test("in a file without line breaks", async () => {
    const [first] = points(5);
    expect(await placeIn(xml(points(150_000).join("")))).toEqual([[2, 149_998 * first.length + 1]]);
  });
});
