// North, latitude and longitude, and what placements are relative to.
import { frameOfProduct, WORLD } from "../../ifc/placements.js";
import type { InstanceView } from "../../model/view/model-view.js";
import type { Cure } from "../cure.js";

const northInSpace: Cure = {
  mends: "IfcGeometricRepresentationContext.North2D",
  summary: "A TrueNorth with three components becomes its direction in the plane.",
  apply(it, edit) {
    const north = it.ref("TrueNorth");
    const [x, y, z] = north?.numbers("DirectionRatios") ?? [];
    if (!north || x === undefined || y === undefined || !(Math.hypot(x, y) > 0)) return undefined;
    const flat = { DirectionRatios: [x, y] };
    // An axis in space may share it.
    const isShared = north.users().some((user) => !user.is("IfcGeometricRepresentationContext"));
    if (z !== undefined && isShared) edit.set(it, { TrueNorth: edit.add("IfcDirection", flat).reference });
    else edit.set(north, flat);
    return "given its direction in the plane";
  },
};

/** How many millionths of a second a degree, a minute, a second and a millionth have. */
const ANGLE_PARTS = [3_600_000_000n, 60_000_000n, 1_000_000n, 1n];

const overfullAngle: Cure = {
  mends: ["Minutes", "Seconds", "Microseconds"].map((part) => `IfcCompoundPlaneAngleMeasure.${part}InRange`).join(" "),
  summary: "In a latitude or longitude, 60 seconds become a minute, and so on. The angle stays the same.",
  apply(it, edit, { attribute = "" }) {
    const parts = it.attribute(attribute)?.base.kind === "aggregate" ? it.list(attribute) : [];
    if (parts.length < 3 || !parts.every((part) => typeof part === "bigint")) return undefined;
    // With mixed signs, the parts may be meant to add up or a sign may be missing.
    if (parts.some((part) => part < 0n) && parts.some((part) => part > 0n)) return undefined;
    const sizes = ANGLE_PARTS.slice(0, parts.length);
    const total = sizes.reduce((sum, size, i) => sum + size * (parts[i] as bigint), 0n);
    const carried = sizes.map((size, i) => (i === 0 ? total : total % (sizes[i - 1] as bigint)) / size);
    edit.set(it, { [attribute]: carried });
    return "carried over into the next larger part of the angle";
  },
};

function isAtOrigin(product: InstanceView): boolean {
  return JSON.stringify(frameOfProduct(product)) === JSON.stringify(WORLD);
}

const looseLinearPlacement: Cure = {
  mends: "IfcLinearPlacement.CorrectLinearPlacement",
  summary:
    "A linear placement that is relative to nothing is made relative to its alignment's placement, if that is at the origin. Elsewhere the object might move, since readers differ on what such a placement means.",
  apply(it, edit) {
    const curve = it.ref("RelativePlacement")?.ref("Location")?.ref("BasisCurve");
    if (it.stored("PlacementRelTo") !== null || !curve) return undefined;
    const owners = curve
      .usedBy("IfcRepresentation", "Items")
      .flatMap((representation) => representation.usedBy("IfcProductRepresentation", "Representations"))
      .flatMap((shape) => shape.usedBy("IfcProduct", "Representation"));
    const alignments = owners.length > 0 ? owners : [...edit.model.all("IfcLinearPositioningElement")];
    const placement = alignments[0]?.ref("ObjectPlacement");
    if (!alignments.every(isAtOrigin) || (placement && !placement.is("IfcLocalPlacement"))) return undefined;
    const origin = () => {
      const Location = edit.add("IfcCartesianPoint", { Coordinates: [0, 0, 0] }).reference;
      const RelativePlacement = edit.add("IfcAxis2Placement3D", { Location }).reference;
      return edit.add("IfcLocalPlacement", { RelativePlacement });
    };
    edit.set(it, { PlacementRelTo: (placement ?? origin()).reference });
    return "made relative to a placement at the origin";
  },
};

export const orientation: Cure[] = [northInSpace, overfullAngle, looseLinearPlacement];
