// The fixtures of the schemas' rules. Each file in `cases/` exports `CASES`:
//
//   "IfcLine IfcOther": { "WR1 SameDim": [model, change, change, ...] }
//
// A fixture runs in every edition that has a rule of one of those names. The model keeps the rule; its lines (see
// `model.ts`) are about `it`, an instance of the rule's entity, unless they name another. For a rule of a defined type
// the model and the changes are values. A change breaks the rule, unless it says otherwise:
//
//   "ok: Depth=2"           still keeps it
//   "warns: Depth=0"        breaks only what the published rule was meant to say
//   "excused: Depth=0"      breaks the rule only as published, where that is at fault
//   "Depth=0 => too thin"   gives a finding with these words
//   "[IFC4..] Depth=0"      holds only from IFC4 on; so for "[..IFC4]" and "[IFC4]", which may also start the labels
//
// An entity such as `*Type` stands for all that end so and have no fixture of their own for the label. Its fixture
// may be a function of the entity's name.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { EDITIONS } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { baseOf } from "../../../src/schema/types.js";
import { loadRuleBook } from "../../../src/validate/rules/books.js";

const OLDEST_FIRST = ["IFC2X3", "IFC4_FINAL", "IFC4_ADD1", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3", "IFC4X4"];

const files = readdirSync(new URL("cases", import.meta.url)).map((name) => name.replace(/\.ts$/, ""));
const modules = await Promise.all(files.map((name) => import(`./cases/${name}.ts`)));

export const FIXTURES = modules
  .flatMap(({ CASES }) => Object.entries(CASES))
  .flatMap(([owners, byLabel]) =>
    Object.entries(byLabel).map(([key, lines]) => {
      const { editions, rest } = withEditions(key);
      return { title: `${owners}: ${key}`, owners: owners.split(" "), labels: rest.split(" "), editions, lines };
    }),
  );

/** Every rule of every edition, with its check, the book that holds it, and its trials: a model or a change each. */
export const SCHEMA_RULES = (await Promise.all(EDITIONS.map(rulesOf))).flat();

async function rulesOf(edition) {
  const [schema, book] = await Promise.all([loadSchema(edition), loadRuleBook(edition.id)]);
  const ofOwners = Object.keys(book.names).flatMap((owner) => [...book.ofEntity(owner), ...book.ofType(owner)]);
  return [...ofOwners, ...book.ofModel()].map(({ name, rule }) => {
    const [owner, label] = name.split(".");
    const fitting = FIXTURES.filter(({ labels, editions }) => labels.includes(label) && editions.includes(edition.id));
    const own = fitting.filter(({ owners }) => owners.includes(owner));
    const fixtures =
      own.length > 0 ? own : fitting.filter(({ owners: [it] }) => it.startsWith("*") && owner.endsWith(it.slice(1)));
    const trials = fixtures.flatMap((fixture) => trialsOf(schema, name, fixture));
    return { name, edition: edition.id, rule, book, trials };
  });
}

function trialsOf(schema, name, fixture) {
  const [owner] = name.split(".");
  const [model, ...changes] = typeof fixture.lines === "function" ? fixture.lines(owner) : fixture.lines;
  const isType = schema.valueType(owner.toUpperCase()) !== undefined;
  const isGlobal = !isType && !schema.entity(owner);
  return ["ok: ", ...changes].flatMap((text) => {
    const { editions, rest } = withEditions(text);
    if (!editions.includes(schema.edition.id)) return [];
    const [, kind = "breaks", change, words = ""] = /^(?:(ok|warns|excused): )?(.*?)(?: => (.*))?$/s.exec(rest);
    const lines = () =>
      isType ? holderOf(schema, owner, change || model) : `${isGlobal ? "" : owner}; ${model}; ${change}`;
    return { fixture, schema, name, isType, isGlobal, text, kind, words, lines };
  });
}

/** The line of an instance that has a value of a defined type. */
function holderOf(schema, typeName, value) {
  const spelled = (type) => {
    if (type.name === typeName) return value;
    const base = baseOf(type);
    if (base.kind === "select") return base.values.has(typeName.toUpperCase()) && `${typeName}(${value})`;
    const item = base.kind === "aggregate" && spelled(base.item);
    return item && `(${Array(Math.max(base.min, 1)).fill(item)})`;
  };
  for (const { name, abstract, attributes, derived } of schema.entities)
    for (const { name: attribute, type, index } of abstract ? [] : attributes)
      if (!derived[index] && spelled(type)) return `${name} ${attribute}=${spelled(type)}`;
  throw new Error(`No attribute of ${schema.edition.id} can hold an ${typeName}.`);
}

function withEditions(text) {
  const [, from, dots, to, rest] = /^(?:\[(\w*)(\.\.)?(\w*)\] )?(.*)$/s.exec(text);
  const last = dots ? to : from;
  const placeOf = (id) => (OLDEST_FIRST.includes(id) ? OLDEST_FIRST.indexOf(id) : assert.fail(`${id} is no edition.`));
  return { editions: OLDEST_FIRST.slice(from ? placeOf(from) : 0, last ? placeOf(last) + 1 : undefined), rest };
}
