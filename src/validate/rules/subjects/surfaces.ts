// Surfaces, and what is made from cross sections.

import type { InstanceView } from "../../../model/view/model-view.js";
import { hasDimension } from "../patterns/dimensions.js";
import { inRange, lessThan, POSITIVE, whole } from "../patterns/numbers.js";
import { refHasWord } from "../patterns/presence.js";
import { alike, each, refIsNot, sameLength } from "../patterns/references.js";
import { either } from "../phrases.js";
import type { Bindings, Rule, Since } from "../rule.js";

export const surfaces = (since: Since): Bindings => ({
  IfcToroidalSurface: { MajorLargerMinor: lessThan("MinorRadius", whole("MajorRadius")) },
  IfcRectangularTrimmedSurface: {
    "WR1 U1AndU2Different": hasExtent("U"),
    "WR2 V1AndV2Different": hasExtent("V"),
    "WR3 UsenseCompatible": senseFits("U"),
    "WR4 VsenseCompatible": senseFits("V"),
  },
  IfcSweptSurface: {
    WR1: refIsNot("SweptCurve", "IfcDerivedProfileDef"),
    "WR2 SweptCurveType": refHasWord("SweptCurve", "ProfileType", "CURVE"),
  },
  IfcSurfaceOfLinearExtrusion: { "WR41 DepthGreaterZero": inRange("Depth", POSITIVE) },
  IfcTriangulatedIrregularNetwork: { NotClosed: open },

  "IfcSectionedSpine IfcSectionedSolidHorizontal IfcSectionedSurface": {
    "WR1 CorrespondingSectionPositions": sameLength("CrossSections", "CrossSectionPositions"),
  },
  "IfcSectionedSpine IfcSectionedSolid": {
    "WR2 ConsistentProfileTypes": alike("CrossSections", "ProfileType", (profile) => profile.word("ProfileType")),
  },
  "IfcSectionedSolid IfcSectionedSurface": {
    DirectrixIs3D: hasDimension("Directrix", 3),
    SectionsSameType: alike("CrossSections", "entity", (profile) => profile.entity.name),
  },
  IfcSectionedSpine: { "WR3 SpineCurveDim": hasDimension("SpineCurve", 3) },
  IfcSectionedSolidHorizontal: { NoLongitudinalOffsets: withoutOffsets("OffsetLongitudinal") },
  IfcSectionedSurface: {
    AreaProfileTypes: since("IFC4X4") ? allSectionsAreCurves : someSectionIsACurve,
    NoOffsets: withoutOffsets("OffsetLateral", "OffsetVertical", "OffsetLongitudinal"),
  },
});

function hasExtent(axis: "U" | "V"): Rule {
  return {
    summary: `${axis}1 and ${axis}2 must differ.`,
    attribute: `${axis}2`,
    check: (it) =>
      it.number(`${axis}1`) === it.number(`${axis}2`)
        ? `has ${it.number(`${axis}1`)} as both ${axis}1 and ${axis}2; they must differ`
        : undefined,
  };
}

function senseFits(axis: "U" | "V"): Rule {
  const attribute = `${axis}sense`;
  const goesRound = (surface: InstanceView | undefined) =>
    surface?.isAny(["IfcElementarySurface", "IfcSurfaceOfRevolution"]) && !surface.is("IfcPlane");
  return {
    summary: `${attribute} must be true just when ${axis}2 is greater than ${axis}1${axis === "U" ? ", unless the surface closes on itself in that direction" : ""}.`,
    attribute,
    check(it) {
      if (axis === "U" && goesRound(it.ref("BasisSurface"))) return undefined;
      const [from, to] = [it.number(`${axis}1`), it.number(`${axis}2`)] as [number, number];
      return (it.word(attribute) === "T") === to > from
        ? undefined
        : `runs from ${axis}1 ${from} to ${axis}2 ${to}, against its ${attribute}; that must be ${to > from}`;
    },
  };
}

const open: Rule = {
  summary: "Closed must not be true.",
  attribute: "Closed",
  check: (it) =>
    it.word("Closed") === "T" ? "says that it is Closed; a terrain is open, so that must be false" : undefined,
};

function withoutOffsets(...offsets: string[]): Rule {
  return each("CrossSectionPositions", `be without ${either(offsets)}`, (position) => {
    // Before IFC4X3, a position has the offsets itself.
    const point = position.ref("Location") ?? position;
    return !offsets.some((offset) => point.has(offset));
  });
}

const isCurve = (profile: InstanceView) => profile.word("ProfileType") === "CURVE";

const allSectionsAreCurves = each("CrossSections", "have the ProfileType CURVE", isCurve);

const someSectionIsACurve: Rule = {
  ...allSectionsAreCurves,
  check: (it) => (it.refs("CrossSections").some(isCurve) ? undefined : allSectionsAreCurves.check(it)),
  erratum: "As published, one such section is enough. An AREA among the others is a warning.",
  overlooked: allSectionsAreCurves.check,
};
