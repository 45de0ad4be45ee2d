import { Population } from "../../src/model/population.js";
import { Binary, DERIVED, Enum, Ref, Typed } from "../../src/model/value.js";
import { admits, baseOf } from "../../src/schema/types.js";
import { randomSource } from "../support/random.js";

const SMALL = [-1, 0, 0, 1, 1, 1, 2, 2, 3, 4];
const BINARIES = ["0FF", "000", "0ABCD", "0A", "31"];
/** Past this many instances, a graph reuses those that it has. */
const MANY = 30;

const concreteByType = new WeakMap();

/**
 * Small random graphs of instances on which to try one rule. They lean towards what the rule's EXPRESS text mentions
 * (its attributes, entities, strings and numbers), and know nothing of the built-in check. What the text does not
 * mention stays unset, so a check that reads more than the rule does has no verdict.
 */
export class RuleTrials {
  population;
  records = [];
  /** By type: for each entity that the rule mentions, those of its kind that the type admits. */
  hints = new Map();

  /** `complete`: whether to give all required attributes, for a rule that compares whole instances. */
  constructor(schema, tokens, seed, complete) {
    Object.assign(this, randomSource(seed), { schema, complete, population: new Population(schema) });
    const strings = tokens.filter(({ kind }) => kind === "string").map(({ text }) => text.slice(1, -1));
    this.words = new Set([...tokens.map(({ upper }) => upper), ...strings.flatMap((text) => text.split("."))]);
    this.texts = strings.filter((text) => !/^IFC\w*\./.test(text));
    this.numbers = tokens.filter(({ kind }) => kind === "number").map(({ text }) => Number(text));
    this.mentioned = [...this.words].flatMap((word) => schema.named.get(word) ?? []);
    // The roles that the rule looks up with USEDIN, in the shape of inverses.
    this.roles = (this.words.has("USEDIN") ? this.mentioned : []).flatMap((entity) =>
      (entity.attributes ?? [])
        .filter(
          (attribute) =>
            attribute.owner === entity && strings.some((text) => text.endsWith(attribute.name.toUpperCase())),
        )
        .map((attribute) => ({ entity, attribute, collection: "bag" })),
    );
    if (!concreteByType.has(schema)) concreteByType.set(schema, new Map());
  }

  /** Starts a graph of its own, and gives its first row. */
  begin() {
    this.records = [];
    // Some graphs vary little, so that things in them are often equal.
    this.habits = this.below(2) ? new Map() : undefined;
    this.sharing = this.pick([0, 1, 1, 3]);
    return this.population.rows;
  }

  choose(key, fresh) {
    if (!this.habits || this.below(8) === 0) return fresh();
    if (!this.habits.has(key)) this.habits.set(key, fresh());
    return this.habits.get(key);
  }

  concrete(type) {
    const known = concreteByType.get(this.schema);
    if (!known.has(type))
      known.set(
        type,
        this.schema.entities.filter((entity) => !entity.abstract && admits(type, entity)),
      );
    return known.get(type);
  }

  entityFor(type) {
    const all = this.concrete(type);
    if (!this.hints.has(type)) {
      const groups = this.mentioned.map((hint) => this.concrete(hint).filter((entity) => admits(type, entity)));
      this.hints.set(
        type,
        groups.filter(({ length }) => length > 0),
      );
    }
    const hinted = this.hints.get(type);
    return this.choose(type, () => this.pick(hinted.length > 0 && this.below(4) > 0 ? this.pick(hinted) : all));
  }

  /** Adds an instance, and gives its id, which is its row + 1. `given` has values by attribute. */
  add(entity, depth = 0, given = new Map()) {
    const { population } = this;
    const id = population.rows + 1;
    const row = population.append(id, population.keyword(entity.name), population.tape.write([]));
    const record = { id, entity, isComplete: false };
    this.records.push(record);
    const values = entity.attributes.map((attribute) => {
      if (entity.derived[attribute.index]) return DERIVED;
      if (given.has(attribute)) return given.get(attribute);
      if (!this.needs(attribute) || (attribute.optional && this.below(5) < 2)) return null;
      return this.value(attribute.type, depth + 1, attribute);
    });
    population.replace(row, values);
    record.isComplete = true;
    const inverses = [...entity.inverses.filter((inverse) => this.needs(inverse)), ...(depth === 0 ? this.roles : [])];
    for (const inverse of depth < 2 ? inverses : []) this.addReferrers(id, inverse, depth);
    return id;
  }

  needs({ name, optional }) {
    return this.words.has(name.toUpperCase()) || (this.complete && optional === false);
  }

  addReferrers(id, inverse, depth) {
    for (let count = inverse.collection ? this.pick([0, 1, 1, 1, 2]) : 1; count > 0; count--)
      this.addReferrer(id, this.entityFor(inverse.entity), inverse.attribute, depth);
  }

  addReferrer(id, entity, attribute, depth) {
    const value = attribute.base.kind === "aggregate" ? [new Ref(id)] : new Ref(id);
    this.add(entity, depth + 2, new Map([[attribute, value]]));
  }

  value(type, depth, key) {
    const base = baseOf(type);
    switch (base.kind) {
      case "aggregate":
        return this.aggregate(base, depth, key);
      case "entity":
      case "select":
        return this.member(base, depth);
      case "string":
        return this.choose(key, () => this.pick(this.texts.length > 0 && this.below(6) > 0 ? this.texts : ["a", "b"]));
      case "integer":
        return BigInt(Math.trunc(this.number()));
      case "real":
      case "number":
        return this.number() / this.pick([1, 1, 1, 2]);
      case "enumeration": {
        const hinted = [...base.items].filter((item) => this.words.has(item));
        const fresh = () => this.pick(hinted.length > 0 && this.below(3) > 0 ? hinted : [...base.items]);
        return new Enum(this.choose(key, fresh));
      }
      case "binary":
        return new Binary(this.choose(key, () => this.pick(BINARIES)));
      default:
        return new Enum(this.pick(base.kind === "logical" ? "TFU" : "TF"));
    }
  }

  number() {
    if (this.numbers.length === 0 || this.below(2)) return this.pick(SMALL);
    return (this.pick(this.numbers) + this.pick([-1, 0, 0, 1])) * this.pick([1, 1, 1, -1]) || 0;
  }

  aggregate(base, depth, key) {
    const more = () => this.pick(depth > 3 && base.max > 3 ? [0] : [0, 0, 1, 1, 1, 2, 2, 3]);
    const length = Math.min(base.min + this.choose(base, more), base.max);
    const items = Array.from({ length }, () => this.value(base.item, depth, key));
    // A set has no instance twice.
    const once = items.filter((item, i) => !item?.id || items.findIndex((other) => other?.id === item.id) === i);
    return base.unique && once.length >= base.min ? once : items;
  }

  member(base, depth) {
    const types = [...(base.values?.values() ?? [])];
    if (types.length > 0 && (this.concrete(base).length === 0 || this.below(2))) {
      const hinted = types.filter((type) => this.mentioned.includes(type) || this.mentioned.includes(type.underlying));
      const type = this.choose(base.values, () => this.pick(hinted.length > 0 && this.below(3) ? hinted : types));
      return new Typed(type.name.toUpperCase(), this.value(type, depth, type));
    }
    // The interpreter has no verdict on a curve that is defined by itself.
    const allowsCycles = !this.words.has("PARENTCURVE");
    const earlier = this.records.filter(
      ({ entity, isComplete }) => admits(base, entity) && (isComplete || allowsCycles),
    );
    if (earlier.length > 0 && (this.below(6) < this.sharing || this.records.length > MANY))
      return new Ref(this.pick(earlier).id);
    // Deep down nothing is favoured, or curves made of curves would never end.
    return new Ref(this.add(depth > 4 ? this.pick(this.concrete(base)) : this.entityFor(base), depth));
  }

  /** Adds an instance of an entity or a subtype, or one that holds a value of a defined type. */
  addSubject(owner) {
    if (owner.kind === "entity") return this.add(this.below(2) && !owner.abstract ? owner : this.entityFor(owner));
    this.holder ??= holderOf(owner, this.schema);
    const { entity, attribute, wrap } = this.holder;
    return this.add(entity, 0, new Map([[attribute, wrap(this.value(owner, 0, owner))]]));
  }
}

/** Where a value of a defined type can stand; undefined if the schema never uses the type. */
export function holderOf(wanted, schema) {
  const wrapperFor = (type) => {
    if (type === wanted) return (value) => value;
    if (type.kind === "select" && type.values.has(wanted.name.toUpperCase()))
      return (value) => new Typed(wanted.name.toUpperCase(), value);
    const inner = type.kind === "aggregate" && wrapperFor(type.item);
    return inner && ((value) => Array.from({ length: Math.max(type.min, 1) }, () => inner(value)));
  };
  for (const entity of schema.entities.filter(({ abstract }) => !abstract)) {
    for (const attribute of entity.attributes) {
      const wrap = !entity.derived[attribute.index] && wrapperFor(attribute.type);
      if (wrap) return { entity, attribute, wrap };
    }
  }
  return undefined;
}
