import { fail } from "../diagnostics/error.js";
import type { Store } from "../model/store/store.js";
import { forEachRef, keyOf, sameValue } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import type { Entity } from "../schema/types.js";

/** The attributes in which two instances agree if they play the same role in two models, whatever else they say. */
const ROLES: Record<string, string[]> = {
  IfcProject: [],
  IfcGeometricRepresentationContext: ["ContextType", "ContextIdentifier", "CoordinateSpaceDimension"],
  IfcGeometricRepresentationSubContext: ["ContextType", "ContextIdentifier", "TargetView"],
};

/** These have a GlobalId, but what they give an object is their content, so only an equal one will do. */
const BY_CONTENT = ["IfcPropertyDefinition", "IfcTypeObject"];

/** Finds the instances of one model that another has too, for as long as neither changes. */
export class Counterparts {
  /** By entity and attributes, and then by their values: the target's rows. */
  private readonly keys = new Map<string, Map<string, number[]>>();
  /** By the source's row, the target's that was last found to be equal to it. */
  private readonly equals = new Map<number, number>();

  constructor(
    private readonly source: Store,
    private readonly target: Store,
  ) {}

  /** The instance of the target that a needed one already is, or -1. */
  of(row: number): number {
    const it = this.source.instanceAt(row);
    const same = this.sameThingAs(it);
    if (same >= 0) return same;
    const twin = this.twinOf(it);
    const candidates = twin >= 0 ? [twin] : uniqueAttributes(it.entity).flatMap((names) => this.agreeingIn(it, names));
    return candidates.find((candidate) => this.areEqual(row, candidate)) ?? -1;
  }

  /** Fails if an instance that the program names is not new to the target. */
  checkNew(row: number): void {
    const { source, target } = this;
    const it = source.instanceAt(row);
    const [twin, project] = [this.twinOf(it), it.is("IfcProject") ? target.first("IfcProject") : undefined];
    if (twin >= 0) this.refuseTwin(it, twin);
    if (project) fail("second-project", source.sourceMap.placeOf(row), String(project));
  }

  /** Whether two instances, and all that they refer to, say the same. Their GlobalIds and histories may differ. */
  areEqual(row: number, other: number): boolean {
    const { source, target, equals } = this;
    const assumed = new Map<number, Set<number>>();
    const pending: [number, number][] = [[row, other]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [a, b] = [source.at(pair[0]), target.at(pair[1])];
      if (!a || !b || a.entity.name !== b.entity.name) return false;
      if (equals.get(a.row) === b.row || assumed.get(a.row)?.has(b.row)) continue;
      assumed.set(a.row, (assumed.get(a.row) ?? new Set<number>()).add(b.row));
      if (a.row !== row && this.sameThingAs(a) === b.row) continue;
      const skipped = a.is("IfcRoot") ? 2 : 0;
      const [ours, theirs] = [source.valuesAt(a.row).slice(skipped), target.valuesAt(b.row).slice(skipped)];
      if (keyOf(ours, () => "#") !== keyOf(theirs, () => "#")) return false;
      const targets: number[] = [];
      forEachRef(theirs, (id) => targets.push(target.rowOf(id)));
      let at = 0;
      forEachRef(ours, (id) => pending.push([source.rowOf(id), targets[at++] as number]));
    }
    for (const [a, [b]] of assumed) equals.set(a, b as number);
    return true;
  }

  /** The target's instance that is the same real thing, though it may say other things of it. Otherwise -1. */
  sameThingAs(it: InstanceView): number {
    const twin = this.twinOf(it);
    if (twin >= 0 && this.target.entityAt(twin)?.name !== it.entity.name) this.refuseTwin(it, twin);
    if (twin >= 0 && !it.isAny(BY_CONTENT)) return twin;
    if (it.is("IfcObjectPlacement")) return this.placementOfTwin(it);
    const role = ROLES[it.entity.name];
    return (role && this.agreeingIn(it, role)[0]) ?? -1;
  }

  /** The target's instance of the same GlobalId, or -1. */
  twinOf(it: InstanceView): number {
    const globalId = it.text("GlobalId");
    return globalId === undefined ? -1 : this.target.rowOfGlobalId(globalId);
  }

  private refuseTwin(it: InstanceView, twin: number): never {
    const place = this.source.sourceMap.placeOf(it.row);
    fail("duplicate-global-id", place, String(it.text("GlobalId")), String(this.target.instanceAt(twin)));
  }

  /** The target's instances of the same entity that have the same values for some attributes. */
  private agreeingIn(it: InstanceView, names: string[]): number[] {
    const { name } = it.entity;
    const keyFor = (one: InstanceView) => keyOf(names.map((attribute) => one.stored(attribute)));
    const byKey = this.keys.get(`${name} ${names}`) ?? new Map<string, number[]>();
    if (!this.keys.has(`${name} ${names}`)) {
      for (const other of this.target.all(name))
        if (other.isExactly(name) && !byKey.get(keyFor(other))?.push(other.row)) byKey.set(keyFor(other), [other.row]);
      this.keys.set(`${name} ${names}`, byKey);
    }
    const isUnset = names.some((attribute) => sameValue(it.stored(attribute), null));
    return (isUnset && !(name in ROLES) ? undefined : byKey.get(keyFor(it))) ?? [];
  }

  /** What is placed within a storey that both models have is placed within the target's. */
  private placementOfTwin(placement: InstanceView): number {
    const product = this.source.remember(soleProductOf, placement);
    const twin = product ? this.target.at(this.twinOf(product)) : undefined;
    return twin?.ref("ObjectPlacement")?.row ?? -1;
  }
}

/** Worth remembering: finding it goes past all the placements that are relative to this one. */
function soleProductOf(placement: InstanceView): InstanceView | undefined {
  const [product, another] = placement.refs("PlacesObject");
  return another ? undefined : product;
}

/** The attributes of each UNIQUE rule that is about texts, GlobalId aside. */
function uniqueAttributes(entity: Entity): string[][] {
  const rules = entity.lineage.flatMap(({ unique }) => unique.map(({ attributes }) => attributes));
  return rules
    .filter((attributes) => attributes.every(({ name, base }) => name !== "GlobalId" && base.kind === "string"))
    .map((attributes) => attributes.map(({ name }) => name));
}
