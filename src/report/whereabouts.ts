// Where to look for a finding, in words.
import type { Diagnostic, ElementLabel } from "../diagnostics/diagnostic.js";
import { printable, quote } from "../diagnostics/wording.js";
import { subjectOf } from "./findings.js";

/** The element of a finding. Only `validate` gives `element`; other findings may have an owner. */
export function elementOf({ element, owner }: Diagnostic): ElementLabel | undefined {
  return element ?? owner;
}

/** Whether the finding is in the element's own record, and not in something that it uses. */
export function isInElement({ element, entity, id, globalId }: Diagnostic): boolean {
  return element !== undefined && element.entity === entity && element.id === id && element.globalId === globalId;
}

/** Such as `IfcWall #12 "North", GlobalId 2O2…, tag "W1", storey "Ground"`. Empty if it has no element. */
function elementLine(finding: Diagnostic): string {
  const element = elementOf(finding);
  if (!element) return "";
  const { entity, id, name, globalId, tag } = element;
  const parts = [
    [entity, id, name && quote(name)].filter(Boolean).join(" "),
    globalId && `GlobalId ${globalId.slice(0, 40)}`,
    tag && `tag ${quote(tag)}`,
    finding.storey && `storey ${quote(finding.storey)}`,
  ];
  return printable(parts.filter(Boolean).join(", "));
}

/** Such as `property "Width", set "Pset_WallCommon"`. Empty if it has none of those names. */
export function namesLine({ property, propertySet, material, space }: Diagnostic): string {
  const names = Object.entries({ property, set: propertySet, material, space });
  return names.flatMap(([label, name]) => (name ? `${label} ${quote(name)}` : [])).join(", ");
}

/** The element of a finding and its names, in one line. */
export function whereToLook(finding: Diagnostic): string {
  return [elementLine(finding), namesLine(finding)].filter(Boolean).join("; ");
}

/** A finding's instance, the element that it is of, and its names: a line for each that it has. */
export function placeLines(finding: Diagnostic): string[] {
  const [subject, element, names] = [subjectOf(finding), elementLine(finding), namesLine(finding)];
  const lines = isInElement(finding)
    ? [`in ${element}${finding.attribute ? `, attribute ${printable(finding.attribute)}` : ""}`]
    : [subject && `in ${subject}`, element && `of ${element}`];
  return [...lines, names && `about ${names}`].filter(Boolean);
}
