// Derives every difference between the two tables of each step, by its own comparison, and asks who deals with it.
import { describe, expect, test } from "vitest";
import { combined, Mapping } from "../../../src/migrate/mapping.js";
import { STEPS } from "../../../src/migrate/route.js";
import { EDITIONS, editionById } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { admits, allMembers, baseOf } from "../../../src/schema/types.js";

/** The changes of a value's kind that the engine makes by itself. */
const CONVERTED = ["enumeration to string", "number to integer"];

async function mappingOf(step) {
  return new Mapping(step, await loadSchema(editionById(step.from)), await loadSchema(editionById(step.to)));
}

function* typeGaps(from, to, mapping) {
  const { step, source } = mapping;
  const [a, b] = [baseOf(from), baseOf(to)];
  if (a.kind === "aggregate" && b.kind === "aggregate") {
    if (b.min > a.min || b.max < a.max || (b.unique && !a.unique)) yield "has tighter bounds";
    yield* typeGaps(a.item, b.item, mapping);
  } else if (b.kind === "aggregate") {
    if (b.min > 1) yield "needs several items";
    yield* typeGaps(from, b.item, mapping);
  } else if (a.kind === "aggregate" && b.kind !== "select") yield* typeGaps(a.item, to, mapping);
  else if (a.kind === "entity" || a.kind === "select") {
    // The engine refuses a reference that no longer fits. If none can fit, the step has overlooked something.
    const staying = source.entities.filter((entity) => !entity.abstract && admits(a, entity));
    const fits = (entity) => {
      const target = mapping.targetOf(entity);
      return target ? admits(b, target) : true;
    };
    if (staying.length > 0 && !staying.some(fits)) yield "admits none of its former entities";
    for (const member of a.values?.values() ?? [])
      if (step.types?.[member.name] !== null) yield* typeGaps(member, to, mapping);
  } else if (b.kind === "select") {
    const member = b.values.get((step.types?.[from.name] ?? from.name ?? "").toUpperCase());
    if (member) yield* typeGaps(from, member, mapping);
    else yield `has no member for ${from.name}`;
  } else if (a.kind === "enumeration" && b.kind === "enumeration") {
    for (const item of a.items)
      if (!b.items.has(item) && !b.items.has(step.items?.[`${a.name}.${item}`] ?? "USERDEFINED")) yield `lacks ${item}`;
  } else if (a.kind !== b.kind && !CONVERTED.includes(`${a.kind} to ${b.kind}`))
    yield `goes from ${a.kind} to ${b.kind}`;
  else if (a.kind === "binary" && b.width !== undefined && b.width !== a.width) yield "has another width";
}

function* entityGaps(entity, rule, mapping, { gapsBetween, occurring }) {
  const { step } = mapping;
  if (rule.to === null || rule.fold || rule.absorbed || rule.redundant) return;
  const target = mapping.target.entity(rule.to ?? entity.name);
  if (!target || target.abstract) return yield `${entity.name} is ${target ? "abstract" : "gone"}`;
  const isStricter = ({ owner, name }) => step.stricter?.includes(`${owner.name}.${name}`);
  const listed = [rule.implied, rule.kept, rule.lost, rule.typeName].flat();
  const sources = new Map();
  for (const attribute of entity.attributes) {
    if (listed.includes(attribute.name)) continue;
    const to = target.attributes.find(({ name }) => name === (rule.renamed?.[attribute.name] ?? attribute.name));
    if (to) sources.set(to, attribute);
    else if (rule.kept !== "rest" && !(rule.named && attribute.name === "PredefinedType"))
      yield `${entity.name}.${attribute.name} is gone`;
  }
  for (const to of target.attributes) {
    const from = sources.get(to);
    const subject = `${entity.name}.${to.name}`;
    if (rule.set?.[to.name] || isStricter(to)) continue;
    if (from && entity.derived[from.index] !== target.derived[to.index]) yield `${subject} is derived on one side`;
    if (from) for (const gap of gapsBetween(from, to)) yield `${subject} ${gap}`;
    // Without properties or their owner, a set of properties is refused.
    const isSupplied = to.base.items?.has("NOTDEFINED") || (rule.kept === "rest" && /Properties$/.test(target.name));
    const isPropertyList = rule.kept === "rest" && to.name === "HasProperties";
    if (!to.optional && (from?.optional ?? true) && !isSupplied && !isPropertyList) yield `${subject} is now required`;
  }
  for (const inverse of target.inverses) {
    const was = entity.inverses.find(({ name }) => name === inverse.name) ?? { min: 0, max: Infinity };
    const isTighter = inverse.min > was.min || (inverse.max < was.max && occurring.has(inverse.entity));
    if (isTighter && !isStricter(inverse)) yield `${inverse.owner.name}.${inverse.name} has tighter bounds`;
  }
  const keys = (one, nameOf) => one.lineage.flatMap(({ unique }) => unique.map((u) => u.attributes.map(nameOf).join()));
  const before = keys(entity, ({ name }) => name);
  for (const key of keys(target, (to) => sources.get(to)?.name))
    if (!before.includes(key)) yield `${entity.name}.${key} is now unique`;
}

function gapsOf(mapping) {
  const concrete = mapping.source.entities.filter(({ abstract }) => !abstract);
  const occurring = new Set(concrete.flatMap((entity) => mapping.targetOf(entity)?.lineage ?? []));
  const known = new Map();
  const gapsBetween = (from, to) => {
    const key = `${from.owner.name}.${from.name} ${to.owner.name}.${to.name}`;
    if (!known.has(key)) known.set(key, [...typeGaps(from.type, to.type, mapping)]);
    return known.get(key);
  };
  const gaps = concrete.flatMap((entity) => {
    const rule = mapping.ruleOf(entity);
    const rules = [rule, ...(rule.variants ?? []).map((variant) => combined(rule, variant))];
    return rules.flatMap((one) => [...entityGaps(entity, one, mapping, { gapsBetween, occurring })]);
  });
  return [...new Set(gaps)];
}

/** The names in a step that neither table has, which would be passed over in silence. */
function* unknownNames(mapping) {
  const { step, source, target } = mapping;
  const below = (entity) => [entity, ...entity.subtypes.flatMap(below)];
  const has = (entities, name) => entities.some((one) => one?.attributes.some((attribute) => attribute.name === name));
  for (const [name, own] of Object.entries(step.entities ?? {})) {
    if (!source.entity(name)) yield name;
    const family = source.entity(name) ? below(source.entity(name)) : [];
    for (const rule of [own, ...(own.variants ?? [])]) {
      const targets = family.map((one) =>
        target.entity((rule !== own && rule.to) || mapping.ruleOf(one).to || one.name),
      );
      const olds = [Object.keys(rule.renamed ?? {}), rule.implied, rule.kept, rule.lost, rule.typeName].flat();
      yield* olds.filter((old) => old && old !== "rest" && !has(family, old)).map((old) => `${name}.${old}`);
      const news = [...Object.values(rule.renamed ?? {}), ...Object.keys(rule.set ?? {})];
      yield* news.filter((one) => !has(targets, one)).map((one) => `${name}.${one}`);
    }
  }
  for (const [entity, member] of (step.stricter ?? []).map((name) => name.split(".")))
    if (!allMembers(target.entity(entity)).some(({ name }) => name === member)) yield `${entity}.${member}`;
}

test("one step leads out of every edition", () => {
  expect(STEPS.map(({ from }) => from).sort()).toEqual(EDITIONS.map(({ id }) => id).sort());
});

describe.each(STEPS)("from $from to $to", (step) => {
  test("the engine or the step covers every difference between the tables", async () => {
    expect(gapsOf(await mappingOf(step))).toEqual([]);
  });

  test("the step names only what the tables have", async () => {
    expect([...unknownNames(await mappingOf(step))]).toEqual([]);
  });
});

test("without its exceptions, a step leaves differences of every sort", async () => {
  expect(gapsOf(await mappingOf({ from: "IFC2X3", to: "IFC4" }))).toEqual(
    expect.arrayContaining([
      "IfcCalendarDate is gone",
      "IfcRepresentation is abstract",
      "IfcPerson.Id is gone",
      "IfcRelSpaceBoundary.RelatedBuildingElement is now required",
      "IfcOwnerHistory.ChangeAction lacks MODIFIEDADDED",
      "IfcWorkPlan.Duration goes from real to string",
      "IfcConstructionProductResource.BaseQuantity admits none of its former entities",
      "IfcRepresentationItem.LayerAssignment has tighter bounds",
    ]),
  );
});
