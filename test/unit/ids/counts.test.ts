// Random models and specifications, judged by a plain evaluation of the objects that the model is written from.
import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import * as write from "../../support/ids.js";
import { converted } from "../../support/models.js";
import { randomSource } from "../../support/random.js";
import { MILLIMETRES, model } from "./support.js";

const ENTITIES = ["IFCWALL", "IFCWALLSTANDARDCASE", "IFCSLAB", "IFCCOVERING"];
const WORDS = ["A", "AB", "B1", "b"];
const SETS = ["Set1", "Set2"];
const SYSTEMS = ["Sys1", "Sys2"];

function randomObjects({ below, pick }) {
  const some = (keys, make) => Object.fromEntries(keys.filter(() => below(2)).map((key) => [key, make(key)]));
  const holder = () => ({
    name: pick([...WORDS, undefined]),
    sets: some(SETS, () => ({
      Other: "x",
      ...some(["Text", "Size"], (key) => (key === "Text" ? pick(WORDS) : 250 * (1 + below(4)))),
    })),
    codes: some(SYSTEMS, () => pick(WORDS)),
    material: pick([...WORDS, undefined, undefined]),
    kind: pick([...WORDS, undefined, undefined]),
  });
  const types = Array.from({ length: 4 }, holder);
  const objects = [];
  while (objects.length < 30)
    objects.push({
      ...holder(),
      entity: pick(ENTITIES),
      type: pick([...types, undefined]),
      whole: below(3) ? pick(objects) : undefined,
    });
  return { types, objects };
}

function spfOf({ types, objects }, schema) {
  const records = [];
  const add = (record) => `#${records.push(`#${records.length + 1001}=${record};`) + 1000}`;
  const text = (value) => (value === undefined ? "$" : `'${value}'`);
  const ids = new Map();
  for (const it of [...types, ...objects]) {
    const sets = Object.entries(it.sets).map(([name, properties]) => {
      const typed = (value) => (typeof value === "number" ? `IFCLENGTHMEASURE(${value}.)` : `IFCLABEL('${value}')`);
      const members = Object.entries(properties).map(([key, value]) =>
        add(`IFCPROPERTYSINGLEVALUE('${key}',$,${typed(value)},$)`),
      );
      return add(`IFCPROPERTYSET(@,'${name}',$,(${members}))`);
    });
    const kind = it.kind ? ".USERDEFINED." : ".NOTDEFINED.";
    const id = it.entity
      ? add(`${it.entity}(@,${text(it.name)},$,${text(it.kind)},$,$,$,${kind})`)
      : add(`IFCWALLTYPE(@,${text(it.name)},$,$,${sets.length > 0 ? `(${sets})` : "$"},$,$,${text(it.kind)},${kind})`);
    ids.set(it, id);
    if (it.entity) for (const set of sets) add(`IFCRELDEFINESBYPROPERTIES(@,$,$,(${id}),${set})`);
    for (const [system, code] of Object.entries(it.codes)) {
      const source = add(`IFCCLASSIFICATION($,$,$,'${system}',$,$,$)`);
      add(
        `IFCRELASSOCIATESCLASSIFICATION(@,$,$,(${id}),${add(`IFCCLASSIFICATIONREFERENCE($,'${code}',$,${source},$,$)`)})`,
      );
    }
    if (it.material) add(`IFCRELASSOCIATESMATERIAL(@,$,$,(${id}),${add(`IFCMATERIAL('${it.material}',$,$)`)})`);
    if (it.type) add(`IFCRELDEFINESBYTYPE(@,$,$,(${id}),${ids.get(it.type)})`);
    if (it.whole) add(`IFCRELAGGREGATES(@,$,$,${ids.get(it.whole)},(${id}))`);
  }
  return model(MILLIMETRES + records.join("\n"), schema);
}

/** Each gives the XML of a facet, the values that an object has for it, and the test for one of them. */
function facetMakers({ pick }) {
  const texts = () => {
    const [first, second] = [pick(WORDS), pick(WORDS)];
    return pick([
      [first, (text) => text === first],
      [{ enumeration: [first, second] }, (text) => text === first || text === second],
      [{ pattern: `${first}.*` }, (text) => text.startsWith(first)],
      [{ minLength: 2 }, (text) => text.length >= 2],
    ]);
  };
  const inherited = (it, set, key) => [it.sets[set]?.[key] ?? it.type?.sets[set]?.[key] ?? []].flat();
  const wholes = ({ whole }) => (whole ? [whole.entity, ...wholes(whole)] : []);
  return [
    (cardinality) => {
      const name = pick(ENTITIES);
      const xml = write.partOf(name, { relation: "IFCRELAGGREGATES", cardinality });
      return { xml, found: wholes, fits: (entity) => entity === name };
    },
    (cardinality) => {
      const [system, [value, fits]] = [pick(SYSTEMS), texts()];
      const found = (it) => [{ ...it.type?.codes, ...it.codes }[system] ?? []].flat();
      return { xml: write.classification(system, value, { cardinality }), found, fits };
    },
    (cardinality) => {
      const [value, fits] = texts();
      return { xml: write.attribute("Name", value, { cardinality }), found: (it) => [it.name ?? []].flat(), fits };
    },
    (cardinality) => {
      const [set, [value, fits]] = [pick(SETS), texts()];
      const xml = write.property(set, "Text", value, { dataType: "IFCLABEL", cardinality });
      return { xml, found: (it) => inherited(it, set, "Text"), fits };
    },
    (cardinality) => {
      const [set, limit] = [pick(SETS), pick([250, 500, 750])];
      const [value, fits] = pick([
        [String(limit / 1000), (size) => size === limit],
        [{ minExclusive: limit / 1000 }, (size) => size > limit],
        [{ maxInclusive: limit / 1000 }, (size) => size <= limit],
      ]);
      const xml = write.property(set, "Size", value, { dataType: "IFCLENGTHMEASURE", cardinality });
      return { xml, found: (it) => inherited(it, set, "Size"), fits };
    },
    (cardinality) => {
      const [value, fits] = texts();
      return {
        xml: write.material(value, { cardinality }),
        found: (it) => [it.material ?? it.type?.material ?? []].flat(),
        fits,
      };
    },
  ];
}

function randomSpecification(random, objects) {
  const { below, pick } = random;
  const makers = facetMakers(random);
  const [entities, kind] = [[pick(ENTITIES), pick(ENTITIES)], below(4) ? undefined : pick(WORDS)];
  const selecting = Array.from({ length: below(2) }, () => pick(makers)());
  const requirements = Array.from({ length: 1 + below(2) }, () => {
    const cardinality = pick(["required", "optional", "prohibited"]);
    return { ...pick(makers)(cardinality), cardinality };
  });
  const has = (it, { found, fits }) => found(it).some(fits);
  const meets = (it, facet) =>
    facet.cardinality === "prohibited"
      ? !has(it, facet)
      : has(it, facet) || (facet.cardinality === "optional" && facet.found(it).length === 0);
  const selected = objects.filter(
    (it) =>
      entities.includes(it.entity) &&
      (!kind || (it.type?.kind ?? it.kind) === kind) &&
      selecting.every((facet) => has(it, facet)),
  );
  const xmlOf = (facets) => facets.map(({ xml }) => xml).join("");
  return {
    xml: write.specification(write.entity({ enumeration: entities }, kind) + xmlOf(selecting), xmlOf(requirements), {
      cardinality: "optional",
    }),
    applicable: selected.length,
    failed: selected.filter((it) => !requirements.every((facet) => meets(it, facet))).length,
  };
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])("the counts agree with a plain evaluation, seed %i", async (seed) => {
  const random = randomSource(seed);
  const world = randomObjects(random);
  const expected = Array.from({ length: 150 }, () => randomSpecification(random, world.objects));
  const spf = spfOf(world, seed % 2 ? "IFC4" : "IFC4X3_ADD2");
  const source = seed > 4 ? (await converted(spf, "xml")).text : spf;
  const ids = write.ids(...expected.map(({ xml }) => xml));
  const { specifications, kinds, diagnostics, omitted } = await validate(source, { ids, skip: ["xsd", "where"] });
  const counts = ({ applicable, failed }) => [applicable, failed];
  expect(specifications.map(counts)).toEqual(expected.map(counts));
  const isFailure = ({ code }) => code === "ids-failed";
  const failing = expected.flatMap(({ failed }, index) => (failed > 0 ? [[index, failed]] : []));
  expect(kinds.filter(isFailure).map(({ specification, count }) => [specification, count])).toEqual(failing);
  expect(diagnostics.filter(isFailure)).toHaveLength(100);
  expect(omitted.find(isFailure).count).toBe(failing.reduce((sum, [, failed]) => sum + failed, -100));
});
