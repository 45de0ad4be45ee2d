import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { namespaceOf, sample } from "../../support/models.js";
import { randomSource } from "../../support/random.js";
import { repetitive } from "./documents.js";
import { withFault } from "./faults.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 0) / 10 || 40;
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const PIECES = [..." \n\t:-.0e€'", "&#13;", "<!---->", "<![CDATA[ ]]>", ' xmlns:p=""', ' xmlns:p="%"', "xml:"];

test.each([
  ["IFC4X4", sample("tunnel.ifcxml")],
  ["IFC2X3", repetitive("IFC2X3", namespaceOf("IFC2X3"), { count: 2, nested: true, edit: (part) => part })],
])("both engines give one report on fuzzed %s", async (_, valid) => {
  const { below, pick } = randomSource(SEED);
  const edges = Array.from(valid.matchAll(/[">]/g), ({ index }) => index + below(2));
  let faulted = 0;
  for (let run = 0; run < RUNS; run++) {
    const at = pick(edges);
    const document = run % 2 ? withFault(valid, SEED * 1e4 + run) : valid.slice(0, at) + pick(PIECES) + valid.slice(at);
    const [first, second] = await Promise.all(
      [undefined, "libxml2-wasm"].map((engine) => validate(document, { engine, skip: ["where", "profile"] })),
    );
    expect({ ...second, engine: first.engine }, document).toEqual(first);
    if (first.diagnostics.some(({ check }) => check === "xsd")) faulted++;
  }
  expect(faulted).toBeGreaterThan(RUNS / 5);
});
