import { wholesOf } from "../../ifc/relations.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { either, several } from "../rules/phrases.js";
import { serviceMayReject } from "./disagreements.js";
import { each, FROM_IFC4, type ProfileRule, type RuleContext } from "./rule.js";
import { isLater, type ProfileTables } from "./tables.js";

/** Which spatial element may be a part of which. */
export const breakdownRule: ProfileRule = {
  code: "SPS002",
  severity: "error",
  schemas: FROM_IFC4,
  summary: "The spatial breakdown follows buildingSMART's table of which spatial element may be a part of which.",
  demands: [
    each("IfcSpatialElement", (part, { fail, tables }) => {
      const problem = problemAsPart(part, tables);
      if (problem) fail(part, `This ${part.entity.name} ${problem}.`);
    }),
    each("IfcSpatialElement", checkSpatialParts),
    each("IfcProject", checkSpatialParts),
    each("IfcSpatialElement", warnIfServiceRefuses),
  ],
};

function problemAsPart(part: InstanceView, tables: ProfileTables): string | undefined {
  const allowed = [...new Set(tables.spatialParts.filter(([entity]) => part.is(entity)).map(([, whole]) => whole))];
  if (allowed.length === 0) return undefined;
  const [whole] = wholesOf(part);
  if (
    whole
      ? whole.isAny(allowed) || isLater(whole, tables) || isLater(part, tables)
      : part.model.mayLackReferrers(part.row)
  )
    return undefined;
  return `is a part of ${whole ?? "nothing"}; it must be aggregated into an ${either(allowed)}`;
}

function checkSpatialParts(whole: InstanceView, { model, fail, tables }: RuleContext): void {
  const allowed = [...new Set(tables.spatialParts.filter(([, entity]) => whole.is(entity)).map(([part]) => part))];
  if (allowed.length === 0) return;
  // A spatial element in the wrong whole has its own finding.
  const isReported = (part: InstanceView) => part.is("IfcSpatialElement") && problemAsPart(part, tables) !== undefined;
  const isUnknown = (part: InstanceView) => part.is("IfcSpatialElement") && isLater(part, tables);
  // The official rule looks only at the first relationship that gives a whole its parts.
  const parts = whole.looseRefs("IsDecomposedBy")[0]?.looseRefs("RelatedObjects") ?? [];
  const wrong = parts.filter((part) => !part.isAny(allowed) && !isUnknown(part) && !model.judge(isReported, part));
  if (wrong.length > 0)
    fail(whole, `This ${whole.entity.name} aggregates ${several(wrong)}; its parts can only be ${either(allowed)}.`);
}

/** For a part that the table allows in its whole, though the service does not read the table that way. */
function warnIfServiceRefuses(part: InstanceView, { tables, warn }: RuleContext): void {
  const [whole] = wholesOf(part);
  if (!whole || isLater(part, tables) || isLater(whole, tables)) return;
  const rows = tables.spatialParts.filter((row) => part.is(row[0]) && whole.is(row[1]));
  if (rows.length === 0) return;
  const refuse = (reason: string) =>
    warn(part, `This ${part.entity.name} is a part of ${whole}. ${serviceMayReject(reason)}`);
  if (part.is("IfcMarinePart") && whole.is("IfcMarinePart"))
    return void refuse("the row of its table that allows this has a stray space");
  for (const [column, { entity }] of [part, whole].entries()) {
    const nearest = entity.lineage.findLast(({ name }) => tables.spatialParts.some((row) => row[column] === name));
    if (!rows.some((row) => row[column] === nearest?.name))
      return void refuse(
        `it reads only the rows of its table for ${nearest?.name}, and not those for ${rows[0]?.[column]}`,
      );
  }
}
