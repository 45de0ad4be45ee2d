import type { Value } from "../../model/value.js";
import { isWhole } from "../carry.js";
import type { Original } from "../original.js";
import type { Step } from "../step.js";
import { ALIGNMENTS } from "./alignments.js";
import { CASES, OLD_FORMS, STRICTER_FOR_PROXIES } from "./old-forms.js";

/** The kind of map that IFC4's ways of blending, and IFC2X3's types of texture, stand for. Others have none. */
const TEXTURE_MODES = new Map([
  ["MODULATE", "DIFFUSE"],
  ["TEXTURE", "DIFFUSE"],
  ["NOTDEFINED", "DIFFUSE"],
  // Both show the picture unlit.
  ["REPLACE", "EMISSIVE"],
  ["SELFILLUMINATION", "EMISSIVE"],
]);

export const FROM_IFC4X2: Step = {
  from: "IFC4X2",
  to: "IFC4X3",
  entities: {
    ...CASES,
    ...OLD_FORMS,
    ...ALIGNMENTS,
    IfcBuildingElement: { to: "IfcBuiltElement" },
    IfcBuildingElementType: { to: "IfcBuiltElementType" },
    IfcFacilityPart: { to: "IfcFacilityPartCommon" },
    IfcSurfaceTexture: {
      set: { Mode: (old) => TEXTURE_MODES.get(old.text("Mode")?.toUpperCase() ?? "") ?? old.stored("Mode") },
    },
    IfcQuantityCount: {
      variants: [
        {
          when: (old) => !isWhole(old.number("CountValue") ?? 0),
          to: "IfcQuantityNumber",
          renamed: { CountValue: "NumberValue" },
        },
      ],
    },
    IfcGridPlacement: { set: { PlacementRelTo: (old) => old.stored("PlacementRelTo") ?? placementOfGrid(old) } },
    IfcRelAggregates: {
      variants: [
        {
          when: (old) => featuresOf(old).length > 0 && featuresOf(old).length === old.list("RelatedObjects").length,
          to: "IfcRelAdheresToElement",
          renamed: { RelatingObject: "RelatingElement", RelatedObjects: "RelatedSurfaceFeatures" },
        },
        { when: (old) => featuresOf(old).length > 0, set: { RelatedObjects: splitOffFeatures } },
      ],
    },
    IfcClassification: { renamed: { Location: "Specification" } },
    IfcCurveStyleFontAndScaling: { renamed: { CurveFont: "CurveStyleFont" } },
    IfcFillAreaStyle: { renamed: { ModelorDraughting: "ModelOrDraughting" } },
    IfcMaterialRelationship: { renamed: { Expression: "MaterialExpression" } },
    IfcProperty: { renamed: { Description: "Specification" } },
    IfcStructuralCurveConnection: { renamed: { Axis: "AxisDirection" } },
    IfcWorkTime: { renamed: { Start: "StartDate", Finish: "FinishDate" } },
  },
  types: { IfcNullStyle: null },
  deprecates: true,
  cures: ["NotContained", "CorrectPredefinedType", "CorrectTypeAssigned"],
  stricter: [
    "IfcSurfaceFeature.AdheresToElement",
    ...STRICTER_FOR_PROXIES,
    // Only IFC4X2 lets these lists repeat an item.
    "IfcGrid.UAxes",
    "IfcGrid.VAxes",
    "IfcGrid.WAxes",
    "IfcIndexedPolygonalFaceWithVoids.InnerCoordIndices",
    "IfcPath.EdgeList",
    "IfcPolyLoop.Polygon",
    "IfcPolygonalFaceSet.Faces",
    "IfcPropertyEnumeration.EnumerationValues",
    "IfcPropertyTableValue.DefiningValues",
    "IfcStructuralLoadConfiguration.Locations",
    "IfcTypeProduct.RepresentationMaps",
    "IfcVirtualGridIntersection.IntersectingAxes",
  ],
};

/** A grid placement was always relative to its grid, and now says so. */
function placementOfGrid(old: Original): Value {
  const [axis] = old.ref("PlacementLocation")?.refs("IntersectingAxes") ?? [];
  const [grid] = ["UAxes", "VAxes", "WAxes"].flatMap((axes) => axis?.usedBy("IfcGrid", axes) ?? []);
  return grid?.ref("ObjectPlacement")?.is("IfcObjectPlacement") ? grid.stored("ObjectPlacement") : null;
}

/** Surface features were parts of their element, and now adhere to it. */
function featuresOf(aggregation: Original): Value[] {
  if (!aggregation.ref("RelatingObject")?.is("IfcElement")) return [];
  return aggregation.list("RelatedObjects").filter((part) => aggregation.resolve(part)?.is("IfcSurfaceFeature"));
}

function splitOffFeatures(old: Original): Value {
  const features = new Set(featuresOf(old));
  old.add("IfcRelAdheresToElement", {
    RelatingElement: old.stored("RelatingObject"),
    RelatedSurfaceFeatures: [...features],
  });
  return old.list("RelatedObjects").filter((part) => !features.has(part));
}
