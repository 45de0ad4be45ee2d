import { fail } from "../../diagnostics/error.js";
import type { Attribute, Entity } from "../../schema/types.js";
import { targetsOf } from "../associations.js";
import { describeRow } from "../describe.js";
import { createGlobalId } from "../global-id.js";
import { forEachRef, keyOf, Ref, Typed, type Value } from "../value.js";
import { Part } from "./part.js";
import type { Addition, Store } from "./store.js";
import { checkUnits } from "./units.js";

/** Besides their UNIQUE rules: the attributes in which two instances agree if they play the same role in two models. */
const ROLES: Record<string, string[]> = {
  IfcProject: [],
  IfcGeometricRepresentationContext: ["ContextType", "ContextIdentifier", "CoordinateSpaceDimension"],
  IfcGeometricRepresentationSubContext: ["ContextType", "ContextIdentifier", "TargetView"],
};

/** Copies instances from one model to another, and remembers the copies, so that later ones share what they shared. */
export class Copier {
  /** By the source's row: the id in the target. */
  private readonly copies = new Map<number, number>();
  private revision: number;

  constructor(
    private readonly source: Store,
    private readonly target: Store,
  ) {
    this.revision = source.revision;
  }

  /** Gives the target's row for each of the source's. */
  copy(given: number[]): number[] {
    const { source, target, copies } = this;
    const [from, to] = [source.population.schema.name, target.population.schema.name];
    if (from !== to) fail("wrong-schema", {}, from, to);
    // An earlier copy no longer shows an instance that has changed since.
    if (this.revision !== source.revision) copies.clear();
    this.revision = source.revision;

    const ids = new Map<number, number>();
    const named = new Set(given);
    const keys = new Map<string, Map<string, number>>();
    const part = new Part(source, given, (row) => {
      if (ids.has(row)) return true;
      const copied = target.rowOf(copies.get(row) ?? 0);
      const match = copies.has(row) && copied >= 0 ? copied : this.counterpart(row, named.has(row), keys);
      if (match < 0) return false;
      ids.set(row, target.population.idAt(match));
      // Finding it again would take another pass over the target.
      if (!source.isA(row, "IfcRoot")) copies.set(row, target.population.idAt(match));
      return true;
    });
    checkUnits(source, target, part);
    for (const row of part.rows) ids.set(row, target.population.freshId());
    target.commit({ additions: Array.from(part.rows, (row) => this.additionOf(row, part, ids)) });
    for (const row of part.rows) if (!part.narrowed.has(row)) copies.set(row, ids.get(row) as number);
    return given.map((row) => target.rowOf(ids.get(row) as number));
  }

  /** The instance of the target that a needed one already is, or -1. One that the program names must be new to it. */
  private counterpart(row: number, named: boolean, keys: Map<string, Map<string, number>>): number {
    const { source, target } = this;
    const entity = source.entityAt(row);
    const globalId = source.valueAt(row, "GlobalId");
    const twin = typeof globalId === "string" ? target.rowOfGlobalId(globalId) : -1;
    if (twin >= 0 && (named || target.entityAt(twin)?.name !== entity?.name))
      fail("duplicate-global-id", source.sourceMap.placeOf(row), String(globalId), describeRow(target.sourceMap, twin));
    if (twin >= 0 || named || !entity) return twin;
    if (source.isA(row, "IfcObjectPlacement")) return this.placementOfTwin(row);
    for (const names of identifyingAttributes(entity)) {
      const keyAt = (store: Store, at: number) => keyOf(names.map((name) => store.valueAt(at, name) ?? null));
      const rule = `${entity.name} ${names}`;
      if (!keys.has(rule)) {
        const rows = target.population.rowsOf(this.entityFor(row));
        const same = rows.filter((other) => target.entityAt(other)?.name === entity.name).reverse();
        keys.set(rule, new Map(same.map((other) => [keyAt(target, other), other])));
      }
      const key = keyAt(source, row);
      const match = entity.name in ROLES || !/[(,]\$[,)]/.test(key) ? keys.get(rule)?.get(key) : undefined;
      if (match !== undefined) return match;
    }
    return -1;
  }

  /** What is placed within a storey that both models have is placed within the target's. */
  private placementOfTwin(placement: number): number {
    const { source, target } = this;
    const inverse = source.entityAt(placement)?.inverses.find(({ name }) => name === "PlacesObject");
    const products = inverse ? source.index.members(placement, inverse) : [];
    const globalId = products.length === 1 ? source.valueAt(products[0] as number, "GlobalId") : undefined;
    const twin = typeof globalId === "string" ? target.rowOfGlobalId(globalId) : -1;
    return targetsOf(target, twin, "ObjectPlacement")[0] ?? -1;
  }

  private additionOf(row: number, part: Part, ids: ReadonlyMap<number, number>): Addition {
    const { source } = this;
    const entity = this.entityFor(row);
    const values = part.valuesAt(row);
    if (values.length !== entity.attributes.length)
      fail("attribute-count", source.sourceMap.placeOf(row), entity.name, values.length, entity.attributes.length);
    for (const attribute of entity.attributes) this.checkReferences(row, attribute, values[attribute.index]);
    // A relationship with only some of its members is another one.
    if (part.narrowed.has(row) && entity.attributes[0]?.name === "GlobalId") values[0] = createGlobalId();
    const moved = (value: Value): Value => {
      if (value instanceof Ref) return new Ref(ids.get(source.rowOf(value.id)) as number);
      if (value instanceof Typed) return new Typed(value.type, moved(value.value));
      return Array.isArray(value) ? value.map(moved) : value;
    };
    return { id: ids.get(row) as number, entity, values: values.map(moved) };
  }

  private checkReferences(row: number, attribute: Attribute, value: Value | undefined): void {
    const { sourceMap, population } = this.source;
    forEachRef(value, (id) => {
      if (population.rowOf(id) >= 0) return;
      const subject = `${population.nameAt(row)}.${attribute.name}`;
      fail("dangling-reference", sourceMap.placeOf(row, attribute), subject, sourceMap.label(id) ?? "");
    });
  }

  /** The target's entity for a row. The editions of one schema may disagree on it. */
  private entityFor(row: number): Entity {
    const { population, sourceMap } = this.source;
    const { schema } = this.target.population;
    const name = population.nameAt(row);
    const entity =
      schema.entity(name) ?? fail("unknown-entity", sourceMap.placeOf(row), name, schema.name, schema.entityNames);
    const own = population.entityAt(row);
    if (own !== entity && !entity.attributes.every(({ name, index }) => own?.attributes[index]?.name === name))
      fail("wrong-schema", sourceMap.placeOf(row), population.schema.edition.id, schema.edition.id);
    return entity;
  }
}

/** Each list of attributes that identifies an instance of an entity from one model to the next, GlobalId aside. */
function identifyingAttributes(entity: Entity): string[][] {
  const role = ROLES[entity.name];
  if (role) return [role];
  const rules = entity.lineage.flatMap(({ unique }) => unique.map(({ attributes }) => attributes));
  return rules
    .filter((attributes) => attributes.every(({ name, base }) => name !== "GlobalId" && base.kind === "string"))
    .map((attributes) => attributes.map(({ name }) => name));
}
