// How much a fault matters to the receiver of a model.
import { definitionOf, isCode } from "../diagnostics/codes.js";
import type { FindingKind } from "../diagnostics/diagnostic.js";

/** The gravest first. */
export const HARMS = ["Unreadable data", "Unmet requirements", "Shapes and data", "Bookkeeping"] as const;
export type Harm = (typeof HARMS)[number];

/** Beside errors of syntax: those after which a reader cannot tell what an instance or a value is. */
const UNREADABLE =
  /^(unknown-(entity|enumeration-value)|abstract-entity|attribute-count|dangling-reference|duplicate-id|wrong-(reference-)?type|xsd-.*)$/;
/** Who wrote the file and when, which says nothing about the building. */
const RECORDS =
  /^(FILE_\w+|Ifc(OwnerHistory|Person|Organization\w*|PersonAndOrganization|Application|ActorRole|\w*Address))$/i;
/** Codes, rules and attributes that are about the file's form, or about what nothing uses. */
const FORMALITIES = new Set([
  "invalid-header",
  "header-time-stamp",
  "derived-attribute",
  "integer-for-real",
  "HEADER-POLICY",
  "SPF-GRAMMAR",
  "IFC101",
  "IFC106",
  "IfcProject.HasOwnerHistory",
  "OwnerHistory",
  "PlacesObject",
]);

export function harmOf({ check, code, severity, entity, attribute, rule }: FindingKind): Harm {
  const isDropped = isCode(code) && definitionOf(code).drops;
  if (isDropped || (check === "syntax" && severity === "error")) return "Unreadable data";
  if (check === "ids") return /^ids-(failed|not-checked)$/.test(code) ? "Unmet requirements" : "Bookkeeping";
  if (check === "links" && severity === "error") return "Unmet requirements";
  const isFormality = [code, rule, attribute].some((name) => name !== undefined && FORMALITIES.has(name));
  if (isFormality || check === "syntax" || RECORDS.test(entity ?? "")) return "Bookkeeping";
  return severity === "error" && UNREADABLE.test(code) ? "Unreadable data" : "Shapes and data";
}
