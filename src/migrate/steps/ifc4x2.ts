import { Typed, type Value } from "../../model/value.js";
import { isWhole } from "../carry.js";
import type { Original } from "../original.js";
import type { Rule, Step } from "../step.js";
import { ALIGNMENTS } from "./alignments.js";
import { DOOR_AND_WINDOW_STYLES } from "./doors-and-windows.js";

const CASES: Record<string, Rule> = {
  IfcBeamStandardCase: { to: "IfcBeam" },
  IfcColumnStandardCase: { to: "IfcColumn" },
  IfcDoorStandardCase: { to: "IfcDoor" },
  IfcMemberStandardCase: { to: "IfcMember" },
  IfcOpeningStandardCase: { to: "IfcOpeningElement" },
  IfcPlateStandardCase: { to: "IfcPlate" },
  IfcSlabElementedCase: { to: "IfcSlab" },
  IfcSlabStandardCase: { to: "IfcSlab" },
  IfcWallElementedCase: { to: "IfcWall" },
  // IFC4X3 still has this one, but deprecates it.
  IfcWallStandardCase: { to: "IfcWall" },
  IfcWindowStandardCase: { to: "IfcWindow" },
};

export const FROM_IFC4X2: Step = {
  from: "IFC4X2",
  to: "IFC4X3",
  entities: {
    ...CASES,
    ...DOOR_AND_WINDOW_STYLES,
    ...ALIGNMENTS,
    IfcBuildingElement: { to: "IfcBuiltElement" },
    IfcBuildingElementType: { to: "IfcBuiltElementType" },
    IfcProxy: { to: "IfcBuildingElementProxy", kept: ["ProxyType"] },
    IfcFacilityPart: { to: "IfcFacilityPartCommon" },
    IfcPresentationStyleAssignment: { fold: (old) => old.list("Styles").filter(isStyle), redundant: true },
    IfcStyledItem: { variants: [{ when: hasOnlyNullStyles, redundant: true }] },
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
    // It only restricts the kind of the related objects, which show their kind themselves.
    IfcRelAssigns: { implied: ["RelatedObjectsType"] },
    IfcClassification: { renamed: { Location: "Specification" } },
    IfcCurveStyleFontAndScaling: { renamed: { CurveFont: "CurveStyleFont" } },
    IfcFillAreaStyle: { renamed: { ModelorDraughting: "ModelOrDraughting" } },
    IfcMaterialRelationship: { renamed: { Expression: "MaterialExpression" } },
    IfcProperty: { renamed: { Description: "Specification" } },
    IfcStructuralCurveConnection: { renamed: { Axis: "AxisDirection" } },
    IfcWorkTime: { renamed: { Start: "StartDate", Finish: "FinishDate" } },
  },
  types: { IfcNullStyle: null },
  stricter: [
    "IfcSurfaceFeature.AdheresToElement",
    // For a proxy, which becomes an element.
    "IfcElement.ContainedInStructure",
    "IfcElement.FillsVoids",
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

/** The null style leaves the choice to the viewer, as having no style does. */
function isStyle(value: Value): boolean {
  return !(value instanceof Typed && value.type === "IFCNULLSTYLE");
}

function hasOnlyNullStyles(old: Original): boolean {
  const isNull = (value: Value) => {
    const styles = old.resolve(value)?.list("Styles") ?? [];
    return styles.length > 0 && !styles.some(isStyle);
  };
  const assignments = old.list("Styles");
  return assignments.length > 0 && assignments.every(isNull);
}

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
