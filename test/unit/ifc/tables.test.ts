// The tables of measures and of dependence, held to every edition: each test fails on what a table does not cover.
import { describe, expect, test } from "vitest";
import { isRelationship, parallelListOf, tieOf } from "../../../src/ifc/dependence.js";
import { measureOf, measureOfUnitType, UNSCALED_TYPES } from "../../../src/ifc/measures.js";
import { PARAMETERS_ALONG } from "../../../src/ifc/parameters.js";
import { dimensionsOfSiName, symbolOfSiUnit } from "../../../src/ifc/si.js";
import { EDITIONS } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { admits, leafOf } from "../../../src/schema/types.js";

const schemas = await Promise.all(EDITIONS.map(async (edition) => [edition.id, await loadSchema(edition)]));
const namesOf = (things) => things.map(({ name }) => name);
const refers = ({ type }) => leafOf(type).kind === "entity" || leafOf(type).entities?.length > 0;

/** The lists of references that have nothing to do with the other lists of their entity. */
const INDEPENDENT_LISTS = /^Ifc(CostItem|Grid|Organization|Person|TypeProduct|TextureCoordinate)\.|^IfcTable\.Rows$/;

describe.each(schemas)("%s", (_, schema) => {
  const types = [...schema.named.values()];
  const items = (name) => [...schema.named.get(name.toUpperCase()).items];
  const attributes = schema.entities.flatMap((entity) => entity.attributes.filter(({ owner }) => owner === entity));

  test("every type of number has a measure, or is known to have none", () => {
    const isUnscaled = (type) =>
      type !== undefined && (UNSCALED_TYPES.has(type.name) || isUnscaled(type.underlying ?? type.item));
    const numbers = types.filter((type) => type.kind === "defined" && /real|integer|number/.test(leafOf(type).kind));
    expect(numbers.length).toBeGreaterThan(90);
    expect(namesOf(numbers.filter((type) => (measureOf(type) === undefined) !== isUnscaled(type)))).toEqual([]);
  });

  test("every unit type is that of a measure, and every SI name and prefix is known", () => {
    const used = new Set(types.map((type) => measureOf(type)?.unitType));
    const unscaled = /^(USERDEFINED|COMPOUNDPLANEANGLEUNIT|PHUNIT|SOUND\w+LEVELUNIT)$/;
    const unitTypes = [...items("IfcUnitEnum"), ...items("IfcDerivedUnitEnum")].filter((item) => !unscaled.test(item));
    expect(unitTypes.filter((item) => !used.has(item))).toEqual([]);
    for (const name of items("IfcSIUnitName"))
      for (const prefix of items("IfcSIPrefix"))
        expect(symbolOfSiUnit(prefix, name) && dimensionsOfSiName(name)).toHaveLength(7);
  });

  test("every parameter has its curve", () => {
    const isParameter = (type) => type.name === "IfcParameterValue" || (type.item && isParameter(type.item));
    const holders = attributes.filter(({ type }) => {
      const leaf = leafOf(type);
      const isGeneral = leaf.values?.has("IFCAREAMEASURE");
      return isParameter(type) || (leaf.values?.has("IFCPARAMETERVALUE") && !isGeneral);
    });
    const isCovered = ({ owner }) => {
      const along = PARAMETERS_ALONG[owner.name];
      return along === null || namesOf(owner.attributes).includes(along);
    };
    expect(holders.length).toBeGreaterThan(8);
    expect(holders.filter((attribute) => !isCovered(attribute)).map(({ owner }) => owner.name)).toEqual([]);
  });

  test("every relationship, and every entity that nothing can refer to, has its kind of dependence", () => {
    const onlyPoints = (entity) =>
      !namesOf(entity.lineage).includes("IfcRoot") &&
      entity.attributes.some(refers) &&
      !attributes.some(({ type }) => admits(leafOf(type), entity));
    const ties = schema.entities.filter((entity) => !entity.abstract && (isRelationship(entity) || onlyPoints(entity)));
    expect(namesOf(ties.filter((entity) => !tieOf(entity)))).toEqual([]);
    for (const entity of ties) {
      const { subject, whole } = tieOf(entity);
      expect(namesOf(entity.attributes)).toEqual(expect.arrayContaining([subject, whole].filter(Boolean)));
    }
  });

  test("every list of references beside another list is known to run in parallel, or not to", () => {
    const unknown = schema.entities.flatMap((entity) => {
      const lists = entity.attributes.filter(({ base }) => base.kind === "aggregate" && base.collection !== "set");
      return lists
        .filter((list) => lists.length > 1 && refers(list) && !parallelListOf(list))
        .map(({ owner, name }) => `${owner.name}.${name}`);
    });
    expect(unknown.filter((name) => !INDEPENDENT_LISTS.test(name))).toEqual([]);
  });
});

test("the dimensions of each derived measure are those of its SI unit's symbol", () => {
  const symbols = { m: [1], kg: [0, 1], s: [0, 0, 1], K: [0, 0, 0, 0, 1], mol: [0, 0, 0, 0, 0, 1], rad: [], 1: [] };
  Object.assign(symbols, { N: [1, 1, -2], Pa: [-1, 1, -2], J: [2, 1, -2], W: [2, 1, -3], Hz: [0, 0, -1] });
  Object.assign(symbols, { Ω: [2, 1, -3, -2], cd: [], lm: [] });
  const [, schema] = schemas.find(([id]) => id === "IFC4X4");
  const measures = [...schema.named.get("IFCDERIVEDUNITENUM").items].flatMap((item) => measureOfUnitType(item) ?? []);
  expect(measures.length).toBeGreaterThan(45);
  for (const { siName, dimensions } of measures) {
    const sum = Array(7).fill(0);
    siName.split("/").forEach((side, below) => {
      for (const [, symbol, power] of side.matchAll(/([A-Za-zΩ1]+)([²³⁴⁵⁶]?)/g))
        for (const [i, exponent] of symbols[symbol].entries())
          sum[i] += exponent * (power ? "²³⁴⁵⁶".indexOf(power) + 2 : 1) * (below ? -1 : 1);
    });
    expect(dimensions, siName).toEqual(sum);
  }
});
