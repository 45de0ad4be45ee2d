import { type Attribute, type Entity, type Inverse, isKindOf } from "../schema/types.js";

/** Something must refer to an instance, in one of these ways, as a relationship must to an opening. */
export interface Need {
  inverses: Inverse[];
  /** Whether the instance means nothing alone. If it does mean something, it is never removed for this need. */
  owned: boolean;
}

interface RuledNeed {
  of: RegExp;
  inverses: string[];
  /** The kind of member that counts, if not all do. */
  member?: string;
  owned: boolean;
}

/** The needs that WHERE rules state. The others are in the bounds of inverses. */
const RULED: RuledNeed[] = [
  { of: /^IfcShapeModel$/, inverses: ["OfProductRepresentation", "RepresentationMap", "OfShapeAspect"], owned: true },
  { of: /^IfcGridAxis$/, inverses: ["PartOfU", "PartOfV", "PartOfW"], owned: true },
  { of: /^Ifc(Door|Window)(Lining|Panel)Properties$/, inverses: ["DefinesType"], owned: true },
  { of: /^IfcVoxelData$/, inverses: ["HasAssignments"], member: "IfcRelAssignsToProduct", owned: true },
  { of: /^IfcSpatialStructureElement$/, inverses: ["Decomposes"], owned: false },
  { of: /ElementedCase$/, inverses: ["IsDecomposedBy"], owned: false },
  {
    of: /^Ifc(Beam|Column|Member|Plate|Slab|Wall)StandardCase$/,
    inverses: ["HasAssociations"],
    member: "IfcRelAssociatesMaterial",
    owned: false,
  },
];

const known = new WeakMap<Entity, Need[]>();

export function needsOf(entity: Entity | undefined): Need[] {
  if (!entity) return [];
  const needs = known.get(entity) ?? [...boundedNeeds(entity), ...ruledNeeds(entity)];
  known.set(entity, needs);
  return needs;
}

/** Whether an instance of an entity meets a need when it refers by an attribute. */
export function meets({ inverses }: Need, entity: Entity | undefined, by: Attribute | undefined): boolean {
  return (
    entity !== undefined && inverses.some((inverse) => inverse.attribute === by && isKindOf(entity, inverse.entity))
  );
}

function boundedNeeds(entity: Entity): Need[] {
  return entity.inverses.filter(({ min }) => min > 0).map((inverse) => ({ inverses: [inverse], owned: true }));
}

function ruledNeeds(entity: Entity): Need[] {
  return RULED.filter(({ of }) => entity.lineage.some(({ name }) => of.test(name))).map(
    ({ inverses, member, owned }) => ({
      inverses: entity.inverses
        .filter(({ name }) => inverses.includes(name))
        .map((inverse) => ({
          ...inverse,
          entity: inverse.entity.subtypes.find(({ name }) => name === member) ?? inverse.entity,
        })),
      owned,
    }),
  );
}
