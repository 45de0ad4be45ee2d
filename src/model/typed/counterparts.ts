import { fail } from "../../diagnostics/error.js";
import type { Entity } from "../../schema/types.js";
import { targetsOf } from "../associations.js";
import { describeRow } from "../describe.js";
import { keyOf } from "../value.js";
import { placedProducts } from "./relations.js";
import type { Store } from "./store.js";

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
        const kind = target.entityNamed(entity.name);
        const rows = kind ? target.population.rowsOf(kind) : [];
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
    const products = placedProducts(source, placement);
    const globalId = products.length === 1 ? source.valueAt(products[0] as number, "GlobalId") : undefined;
    const twin = typeof globalId === "string" ? target.rowOfGlobalId(globalId) : -1;
    return targetsOf(target, twin, "ObjectPlacement")[0] ?? -1;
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
