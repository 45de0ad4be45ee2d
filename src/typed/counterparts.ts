import { fail } from "../diagnostics/error.js";
import { describeRow } from "../model/describe.js";
import type { Store } from "../model/store/store.js";
import { keyOf } from "../model/value.js";
import type { Entity } from "../schema/types.js";

/** Besides their UNIQUE rules: the attributes in which two instances agree if they play the same role in two models. */
const ROLES: Record<string, string[]> = {
  IfcProject: [],
  IfcGeometricRepresentationContext: ["ContextType", "ContextIdentifier", "CoordinateSpaceDimension"],
  IfcGeometricRepresentationSubContext: ["ContextType", "ContextIdentifier", "TargetView"],
};

/** Finds the instances of one model that another has too, for as long as neither changes. */
export class Counterparts {
  /** By entity and attributes, and then by their values: the target's first such row. */
  private readonly keys = new Map<string, Map<string, number>>();

  constructor(
    private readonly source: Store,
    private readonly target: Store,
  ) {}

  /** The instance of the target that a needed one already is, or -1. One that the program names must be new to it. */
  of(row: number, named: boolean): number {
    const { source, target, keys } = this;
    const entity = source.entityAt(row);
    const globalId = source.at(row)?.stored("GlobalId");
    const twin = typeof globalId === "string" ? target.rowOfGlobalId(globalId) : -1;
    if (twin >= 0 && (named || target.entityAt(twin)?.name !== entity?.name))
      fail("duplicate-global-id", source.sourceMap.placeOf(row), String(globalId), describeRow(target.sourceMap, twin));
    if (twin >= 0 || named || !entity) return twin;
    if (source.isA(row, "IfcObjectPlacement")) return this.placementOfTwin(row);
    for (const names of identifyingAttributes(entity)) {
      const keyAt = (store: Store, at: number) => keyOf(names.map((name) => store.at(at)?.stored(name) ?? null));
      const rule = `${entity.name} ${names}`;
      if (!keys.has(rule)) {
        const rows = [...target.rowsOf(entity.name)];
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
    const products = source.at(placement)?.refs("PlacesObject") ?? [];
    const globalId = products.length === 1 ? products[0]?.stored("GlobalId") : undefined;
    const twin = typeof globalId === "string" ? target.rowOfGlobalId(globalId) : -1;
    return target.at(twin)?.ref("ObjectPlacement")?.row ?? -1;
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
