import type { ModelView } from "../../model/view/model-view.js";
import { forEachTarget, spread } from "../../model/view/reach.js";
import { type Entity, type Inverse, isKindOf } from "../../schema/types.js";
import { counted } from "../rules/phrases.js";
import { once, type ProfileRule, type RuleContext } from "./rule.js";

/** The inverses whose members add to an instance, and so are in use if it is. */
const ATTACHMENTS = new Set([
  ...["StyledByItem", "LayerAssignment", "LayerAssignments", "HasColours", "HasTextures", "HasShapeAspects"],
  ...["HasSubContexts", "HasCoordinateOperation", "WellKnownText", "HasProperties", "HasRepresentation"],
  // IFC2X3's relationships between documents, organisations and the like. They are no `LINK`, so both ends count as used.
  ...["IsPointer", "IsPointedTo", "Relates", "RelatesTo", "IsRelatedBy", "IsRelatedWith"],
  ...["PropertyDependsOn", "PropertyForDependance", "PropertiesForConstraint"],
]);

/** A relationship between resources is in use if one end is, but that makes no use of its other end. */
const LINK = "IfcResourceLevelRelationship";

export const unusedResourceRules: ProfileRule[] = [
  {
    code: "IFC106",
    severity: "warning",
    summary:
      "Every instance without a GlobalId is used by one that has one, directly or through others. Styles, layers and the like count as used by what they are attached to.",
    demands: [once(checkResourcesAreUsed)],
  },
];

/** Reports each unused instance that no other leads to, and counts with it what is unused only as a result. */
function checkResourcesAreUsed({ model, fail }: RuleContext): void {
  const { population, collector } = model;
  // Whatever a missing instance would have used only looks unused.
  if (collector.count("dangling-reference") > 0) return;
  const next = usesIn(model);
  const isSeen = new Uint8Array(population.rows);
  const unseen = function* () {
    for (let row = 0; row < population.rows; row++) if (!isSeen[row] && population.keywordAt(row)) yield row;
  };
  spread(isSeen, model.rowsOf("IfcRoot"), next);
  // An instance of an unknown entity may well be a rooted one, and so may a record that could not be read.
  for (const row of unseen()) if (!population.entityAt(row) || model.mayLackReferrers(row)) spread(isSeen, [row], next);
  const isReferredTo = new Uint8Array(population.rows);
  for (const row of unseen())
    forEachTarget(model, row, (target) => {
      isReferredTo[target] = 1;
    });
  const report = (row: number) => {
    const others = spread(isSeen, [row], next) - 1;
    const instance = model.instanceAt(row);
    const rest = others > 0 ? `, or the ${counted(others, "other instance")} that it leads to` : "";
    fail(
      instance,
      `No object, type or relationship uses this ${instance.entity.name}${rest}; it should be used or removed.`,
    );
  };
  for (const row of unseen()) if (!isReferredTo[row]) report(row);
  // What is left is in cycles, or below them.
  for (const row of unseen()) report(row);
}

function usesIn(model: ModelView): (row: number, visit: (target: number) => void) => void {
  const { population, schema, index } = model;
  const link = schema.entity(LINK);
  const isLink = (entity: Entity | undefined) => entity !== undefined && link !== undefined && isKindOf(entity, link);
  const isFollowed = ({ name, entity }: Inverse) =>
    (ATTACHMENTS.has(name) || isLink(entity)) &&
    population.keywords.some((it) => it.entity && isKindOf(it.entity, entity));
  const plans = population.keywords.map(({ entity }) =>
    isLink(entity) ? undefined : (entity?.inverses.filter(isFollowed) ?? []),
  );
  return (row, visit) => {
    const inverses = plans[population.keywordAt(row)?.index ?? -1];
    if (!inverses) return;
    forEachTarget(model, row, visit);
    for (const { entity, attribute } of inverses)
      for (const source of index.referrers(row, attribute))
        if (isKindOf(population.entityAt(source) as Entity, entity)) visit(source);
  };
}
