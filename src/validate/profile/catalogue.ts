import { alignmentAgreementRules } from "./alignment-agreement.js";
import { alignmentLayoutRules } from "./alignment-layouts.js";
import { alignmentRepresentationRules } from "./alignment-representations.js";
import { contextRules } from "./contexts.js";
import { evaluatedCurveRules } from "./curves/rules.js";
import { deprecationRules } from "./deprecations.js";
import { elementRules } from "./elements.js";
import { curveRules } from "./geometry/curves.js";
import { faceRules } from "./geometry/faces.js";
import { mirroringRules } from "./geometry/mirroring.js";
import { shellRules } from "./geometry/shells.js";
import { grammarRules } from "./grammar.js";
import { groupRules } from "./groups.js";
import { headerRules } from "./header.js";
import { projectRules } from "./project.js";
import { propertySetRules } from "./property-sets.js";
import { referenceSystemRules } from "./reference-systems.js";
import { representationRules } from "./representations.js";
import type { ProfileRule } from "./rule.js";
import { spatialRules } from "./spatial.js";
import { OFFICIAL_SCHEMAS } from "./table-types.js";
import { unusedResourceRules } from "./unused-resources.js";

/** The rules, in the order of their codes. */
export const RULES: readonly ProfileRule[] = [
  ...alignmentAgreementRules,
  ...alignmentLayoutRules,
  ...alignmentRepresentationRules,
  ...contextRules,
  ...curveRules,
  ...deprecationRules,
  ...elementRules,
  ...evaluatedCurveRules,
  ...faceRules,
  ...grammarRules,
  ...groupRules,
  ...headerRules,
  ...mirroringRules,
  ...projectRules,
  ...propertySetRules,
  ...referenceSystemRules,
  ...representationRules,
  ...shellRules,
  ...spatialRules,
  ...unusedResourceRules,
].sort((a, b) => (a.code < b.code ? -1 : 1));

interface Explanation {
  severity: "error" | "warning";
  schemas: string;
  summary: string;
}

/** Every rule of the profile by its code. */
export const PROFILE_RULES: ReadonlyMap<string, Explanation> = new Map(
  RULES.map(({ code, severity, schemas = OFFICIAL_SCHEMAS, summary }) => [
    code,
    { severity, schemas: schemas.join(", "), summary },
  ]),
);
