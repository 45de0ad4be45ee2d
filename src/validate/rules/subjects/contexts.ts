// Representation contexts and georeferencing.

import { FaultyValue } from "../../../model/view/soundness.js";
import { hasDimension } from "../patterns/dimensions.js";
import { isOfType, typeNameOf } from "../patterns/equality.js";
import { refHasWord, userDefinedIn } from "../patterns/presence.js";
import { never, refIs, refIsNot } from "../patterns/references.js";
import type { Bindings, Rule } from "../rule.js";

export const contexts = (): Bindings => ({
  IfcGeometricRepresentationContext: { "WR11 North2D": northInThePlane },
  IfcGeometricRepresentationSubContext: {
    "WR31 ParentNoSub": refIsNot("ParentContext", "IfcGeometricRepresentationSubContext"),
    "WR32 UserTargetProvided": userDefinedIn("UserDefinedTargetView", "TargetView"),
    NoCoordOperation: never("HasCoordinateOperation", "have a coordinate operation of its own"),
  },

  IfcCoordinateReferenceSystem: { NameOrWKT: namedOrDescribed },
  IfcProjectedCRS: { "WR11 IsLengthUnit MapUnitIsLength": refHasWord("MapUnit", "UnitType", "LENGTHUNIT") },
  IfcGeographicCRS: {
    AngleUnitIsPlaneAngle: refHasWord("AngleUnit", "UnitType", "PLANEANGLEUNIT"),
    HeightUnitIsLength: refHasWord("HeightUnit", "UnitType", "LENGTHUNIT"),
  },
  IfcMapConversion: {
    "TargetCRSOnlyProjected TargetCRSProjected": refIs("TargetCRS", "IfcProjectedCRS"),
    ValidXAxis: xAxisPointsSomewhere,
  },
  IfcRigidOperation: { "SameCoordinateType CoordinateType": lengthsOrAngles },
});

const northInThePlane: Rule = {
  summary: "TrueNorth must be 2D.",
  attribute: "TrueNorth",
  check(it) {
    const parent = it.ref("ParentContext");
    if (!parent) return flatNorth.check(it);
    // A subcontext derives its parent's, so a fault in it is the parent's.
    if (parent.has("ParentContext") || flatNorth.check(parent)) throw new FaultyValue();
    return undefined;
  },
};

const flatNorth = hasDimension("TrueNorth", 2);

const namedOrDescribed: Rule = {
  summary: "It must have a Name, or an IfcWellKnownText that describes it.",
  attribute: "Name",
  check: (it) =>
    it.has("Name") || it.refs("WellKnownText").length === 1
      ? undefined
      : 'has neither a Name, such as "EPSG:25832", nor an IfcWellKnownText; it needs one of them',
};

const xAxisPointsSomewhere: Rule = {
  summary: "If XAxisAbscissa or XAxisOrdinate is given, they must not both come to 0.",
  check: () => undefined,
  erratum: "As published, it lacks brackets, and so never fails. An x axis of length 0 is a warning.",
  overlooked(it) {
    const given = [it.number("XAxisAbscissa"), it.number("XAxisOrdinate")].filter((value) => value !== undefined);
    return given.length > 0 && given.every((value) => value === 0)
      ? "has an x axis of length 0; XAxisAbscissa or XAxisOrdinate must differ from 0, or both be left out"
      : undefined;
  },
};

const lengthsOrAngles: Rule = {
  summary: "FirstCoordinate and SecondCoordinate must both be lengths, or both plane angles.",
  check(it) {
    const coordinates = [it.value("FirstCoordinate"), it.value("SecondCoordinate")];
    const bothAre = (type: string) => coordinates.every((value) => isOfType(value, type, it));
    if (bothAre("IfcLengthMeasure") || bothAre("IfcPlaneAngleMeasure")) return undefined;
    const [first, second] = coordinates.map((value) => typeNameOf(value, it));
    return `has an ${first} and an ${second} as its coordinates; both must be lengths, or both plane angles`;
  },
};
