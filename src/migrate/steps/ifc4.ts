import { integerOf, sameValue, type Value } from "../../model/value.js";
import type { Original } from "../original.js";
import { type Carried, each, LOST, type Step } from "../step.js";
import { CASES, OLD_FORMS, STRICTER_FOR_PROXIES } from "./old-forms.js";

/** For the rules that IFC4 has, and that IFC2X3 and the earlier editions of IFC4 lack in whole or in part. */
export const IFC4_CURES = [
  "CorrectItemsForType",
  "CorrectPredefinedType",
  "HasObjectType",
  "CorrectTypeAssigned",
  "CorrectStyleAssigned",
  "NormalizedRelatingPriorities",
  "NormalizedRelatedPriorities",
  "UniquePropertySetNames",
  "UniqueQuantityNames",
  "HasRepresentationIdentifier",
  "MaxOneMaterialAssociation",
  "NoRelatedTypeObject",
];

export const FROM_IFC4_FINAL: Step = {
  from: "IFC4_FINAL",
  to: "IFC4_ADD1",
  entities: {
    IfcIndexedColourMap: { lost: ["Overrides"] },
    ...each(["IfcMaterialLayer", "IfcMaterialProfile"], { set: { Priority: percentages("Priority") } }),
    IfcRelConnectsPathElements: {
      set: {
        RelatingPriorities: percentages("RelatingPriorities"),
        RelatedPriorities: percentages("RelatedPriorities"),
      },
    },
    IfcStairFlight: { renamed: { NumberOfRiser: "NumberOfRisers" } },
    IfcTaskTimeRecurring: { renamed: { Recurrance: "Recurrence" } },
  },
  cures: IFC4_CURES,
  stricter: [
    "IfcCoordinateReferenceSystem.Name",
    "IfcCoordinateReferenceSystem.HasCoordinateOperation",
    "IfcGeometricRepresentationContext.HasCoordinateOperation",
  ],
};

export const FROM_IFC4_ADD1: Step = {
  from: "IFC4_ADD1",
  to: "IFC4",
  entities: {
    ...CASES,
    ...OLD_FORMS,
    IfcTendonType: { renamed: { SheethDiameter: "SheathDiameter" } },
    IfcTriangulatedFaceSet: {
      implied: ["NormalIndex"],
      variants: [
        {
          when: (old) =>
            old.stored("NormalIndex") !== null && !sameValue(old.stored("NormalIndex"), old.stored("CoordIndex")),
          set: {
            CoordIndex: (old) => cornersOf(old)?.triangles ?? old.stored("CoordIndex"),
            Normals: (old) => cornersOf(old)?.normals ?? LOST,
            PnIndex: (old) => cornersOf(old)?.points ?? null,
          },
        },
      ],
    },
  },
  items: { "IfcExternalSpatialElementTypeEnum.NOTDEFIEND": "NOTDEFINED" },
  types: { IfcNullStyle: null },
  deprecates: true,
  cures: IFC4_CURES,
  stricter: STRICTER_FOR_PROXIES,
};

export const FROM_IFC4: Step = { from: "IFC4", to: "IFC4X1" };

export const FROM_IFC4X1: Step = {
  from: "IFC4X1",
  to: "IFC4X2",
  entities: { IfcLinearPlacement: { renamed: { PlacementRelTo: "PlacementMeasuredAlong" } } },
  cures: ["CorrectTypeAssigned"],
  // IFC4X3 takes both back, and no migration ends at IFC4X2.
  stricter: ["IfcProduct.PositionedRelativeTo", "IfcBoundedCurve.PositioningElement"],
};

/** Priorities went from ratios between 0 and 1 to integers up to 100. */
function percentages(attribute: string): (old: Original) => Carried {
  return (old) => {
    let exact = true;
    const scale = (value: Value): Value => {
      if (Array.isArray(value)) return value.map(scale);
      if (typeof value !== "number" && typeof value !== "bigint") return value;
      const percent = Number(value) * 100;
      const rounded = Math.max(-(2 ** 53), Math.min(Math.round(percent), 2 ** 53));
      exact &&= Math.abs(percent - rounded) < 1e-9;
      return integerOf(rounded + 0);
    };
    const result = scale(old.stored(attribute));
    if (!exact) old.lose(attribute);
    return result;
  };
}

/**
 * Normals no longer have an index of their own. So each pair of point and normal becomes a corner, which triangles
 * and normals both go by, and PnIndex leads from corners to points. Undefined if the two indices do not match up.
 */
function cornersOf(old: Original): { triangles: Value[]; normals: Value[]; points: Value[] } | undefined {
  const [given, normalIndex] = [old.list("Normals"), old.list("NormalIndex")];
  const corners = new Map<string, bigint>();
  const result = { triangles: [] as Value[], normals: [] as Value[], points: [] as Value[] };
  for (const [i, triangle] of old.list("CoordIndex").entries()) {
    const indices = normalIndex[i];
    if (!Array.isArray(triangle) || !Array.isArray(indices)) return undefined;
    const renumbered: Value[] = [];
    for (const [j, point] of triangle.entries()) {
      const normal = given[Number(indices[j]) - 1];
      if (normal === undefined) return undefined;
      const key = `${point} ${indices[j]}`;
      if (!corners.has(key)) {
        corners.set(key, integerOf(result.points.push(point)));
        result.normals.push(normal);
      }
      renumbered.push(corners.get(key) as bigint);
    }
    result.triangles.push(renumbered);
  }
  return result;
}
