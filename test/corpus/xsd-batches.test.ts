import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SOURCES } from "../../src/codegen/sources.js";
import { processEngine } from "../../src/node/engine-pool.js";
import { editionById } from "../../src/schema/editions.js";
import { loadSchema } from "../../src/schema/load.js";
import { customGrammar } from "../../src/validate/xsd/custom-grammar.js";
import { expanded } from "../../src/validate/xsd/declarations.js";
import { builtInGrammar } from "../../src/validate/xsd/grammar.js";
import { everyEntity } from "../support/every-entity.js";
import { converted, withoutNotes } from "../support/models.js";
import { checked } from "../unit/xsd/documents.js";
import { withFault } from "../unit/xsd/faults.js";
import { shared } from "./shared.js";

test.each(["IFC2X3", "IFC4X3"])("%s: faults in every entity give the same findings by shape as whole", async (id) => {
  const edition = editionById(id);
  const schema = await loadSchema(edition);
  const text = withoutNotes((await converted(everyEntity(schema, 1).text, "xml", { lossy: true })).text);
  const instances = Array.from(text.matchAll(/^( +)<(Ifc\w+) id="[^>]*?(\/>|>[^]*?\n\1<\/\2>)/gm), ([match]) => match);
  const copy = (number, edit) =>
    instances
      .map((instance, i) => edit(instance.trim().replace(' id="i', ` id="c${number}_`), number * 10_000 + i))
      .join("\n");
  const broken = (instance, seed) => {
    const edited = withFault(instance, seed);
    // A stranger among the instances would end the check of all after it.
    return edited.startsWith(/^<\w+ /.exec(instance)[0]) && !/^<[^>]*xmlns=/.test(edited) ? edited : instance;
  };
  const body = [1, 2, 3, 4, 5].map((number) => copy(number, number <= 2 ? (instance) => instance : broken));
  const document = text.replace(instances[0], () => `${body.join("\n")}\n${instances[0]}`);
  const options = { grammar: builtInGrammar(schema, edition.namespaces[0]), engine: await processEngine() };
  const whole = await checked(document, { ...options, exhaustive: true, batchBytes: 2 ** 30 });
  const thinned = await checked(document, { ...options, exhaustive: false, batchBytes: 50_000 });
  expect(whole.findings.length).toBeGreaterThan(instances.length);
  expect(thinned.findings).toEqual(whole.findings);
  expect(thinned.shown.bytes).toBeLessThan(whole.shown.bytes * 0.6);
});

test.each(["IFC2X3", "IFC4", "IFC4_FINAL", "IFC4X2"])(
  "a document can be cut anywhere under the published %s",
  async (id) => {
    const text = readFileSync(shared(`schemas/${SOURCES[id].xsd}`), "utf8");
    const resolve = async () => readFileSync(shared("schemas/IFC2X3/ex.xsd"), "utf8");
    const { outline, batchable } = await customGrammar({ text, resolve });
    const types = outline.files.flatMap(({ attributes, children }) =>
      children
        .filter(({ tag }) => tag === "complexType")
        .map((type) => expanded(attributes.targetNamespace, type.attributes.name)),
    );
    const understood = (name) => outline.namedType(name)?.particles ?? outline.namedType(name)?.value;
    expect(batchable).toBe(true);
    expect(types.length).toBeGreaterThan(600);
    expect(types.filter((name) => !understood(name))).toEqual([]);
  },
);
