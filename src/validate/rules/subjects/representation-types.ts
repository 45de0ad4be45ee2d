// What each RepresentationType allows among a representation's items.
import { quote } from "../../../diagnostics/wording.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { dimensionOf } from "../patterns/dimensions.js";
import { either, several } from "../phrases.js";
import type { Rule, Since } from "../rule.js";

interface Allowed {
  /** Follows "must be". */
  words: string;
  admits(item: InstanceView): boolean;
  /** Whether there may be only one item. */
  alone?: true;
}

type Table = Record<string, Allowed>;

function only(...names: (string | false)[]): Allowed {
  const entities = names.filter((name) => name !== false);
  return { words: `an ${either(entities)}`, admits: (item) => item.isAny(entities) };
}

function inDimension(dimension: number, entity: string): Allowed {
  return { words: `a ${dimension}D ${entity}`, admits: (item) => item.is(entity) && dimensionOf(item) === dimension };
}

const holdsSurface = (set: InstanceView) => set.refs("Elements").some((element) => element.is("IfcSurface"));

const SURFACE_MODELS = ["IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel"];
const ANNOTATIONS = ["IfcPoint", "IfcCurve", "IfcGeometricCurveSet", "IfcAnnotationFillArea", "IfcTextLiteral"];

const inEverySchema = (): Table => ({
  Curve2D: inDimension(2, "IfcCurve"),
  GeometricSet: only("IfcGeometricSet", "IfcPoint", "IfcCurve", "IfcSurface"),
  GeometricCurveSet: {
    words: "an IfcPoint, an IfcCurve, or an IfcGeometricSet without surfaces",
    admits: (item) =>
      item.is("IfcGeometricSet") ? !item.model.remember(holdsSurface, item) : item.isAny(["IfcPoint", "IfcCurve"]),
  },
  SolidModel: only("IfcSolidModel"),
  BoundingBox: { ...only("IfcBoundingBox"), alone: true },
  SectionedSpine: only("IfcSectionedSpine"),
  MappedRepresentation: only("IfcMappedItem"),
});

const inIfc2x3 = (): Table => ({
  Annotation2D: only(...ANNOTATIONS, "IfcDefinedSymbol", "IfcDraughtingCallout"),
  SurfaceModel: only(...SURFACE_MODELS, "IfcFacetedBrep", "IfcFacetedBrepWithVoids"),
  SweptSolid: only("IfcSweptAreaSolid"),
  AdvancedSweptSolid: only("IfcSurfaceCurveSweptAreaSolid", "IfcSweptDiskSolid"),
  CSG: only("IfcBooleanResult"),
  Clipping: only("IfcBooleanClippingResult"),
  Brep: only("IfcFacetedBrep", "IfcFacetedBrepWithVoids"),
});

const sinceIfc4 = (since: Since): Table => ({
  Point: only("IfcPoint", since("IFC4X3") && "IfcCartesianPointList"),
  PointCloud: only("IfcCartesianPointList3D"),
  Curve: only("IfcCurve"),
  Curve3D: inDimension(3, "IfcCurve"),
  Surface: only("IfcSurface"),
  Surface2D: inDimension(2, "IfcSurface"),
  Surface3D: inDimension(3, "IfcSurface"),
  AdvancedSurface: only("IfcBSplineSurface"),
  FillArea: only("IfcAnnotationFillArea"),
  Text: only("IfcTextLiteral"),
  Annotation2D: only(...ANNOTATIONS),
  Tessellation: only("IfcTessellatedItem"),
  SurfaceModel: only("IfcTessellatedItem", ...SURFACE_MODELS),
  SurfaceOrSolidModel: only("IfcTessellatedItem", ...SURFACE_MODELS, "IfcSolidModel"),
  SweptSolid: {
    words: "an IfcExtrudedAreaSolid or IfcRevolvedAreaSolid that is not tapered",
    admits: (item) => item.isAny(["IfcExtrudedAreaSolid", "IfcRevolvedAreaSolid"]) && !item.declares("EndSweptArea"),
  },
  AdvancedSweptSolid: only("IfcSweptAreaSolid", "IfcSweptDiskSolid", since("IFC4X3") && "IfcSectionedSolidHorizontal"),
  CSG: only("IfcBooleanResult", "IfcCsgPrimitive3D", "IfcCsgSolid"),
  Clipping: only("IfcBooleanClippingResult", since("IFC4_ADD1") && "IfcCsgSolid"),
  Brep: only("IfcFacetedBrep"),
  AdvancedBrep: only("IfcManifoldSolidBrep"),
  LightSource: only("IfcLightSource"),
  ...(since("IFC4X3") && { Segment: only("IfcSegment"), SectionedSurface: only("IfcSectionedSurface") }),
  ...(since("IFC4X4") && { Voxel: only("IfcVoxelGrid") }),
});

const shapeTypes = (since: Since): Table => ({
  ...inEverySchema(),
  ...(since("IFC4_FINAL") ? sinceIfc4(since) : inIfc2x3()),
});

/** Of two types that both admit an item, the one that says more comes first. */
const NARROWEST_FIRST = (
  "MappedRepresentation BoundingBox Brep AdvancedBrep SweptSolid AdvancedSweptSolid Clipping CSG Tessellation " +
  "SurfaceModel SolidModel SurfaceOrSolidModel SectionedSpine Segment Curve2D Curve3D Curve Point Surface FillArea " +
  "Text GeometricCurveSet GeometricSet Annotation2D LightSource Voxel"
).split(" ");

/** The RepresentationType that fits some items best, if any does. */
export function shapeTypeFor(items: readonly InstanceView[], since: Since): string | undefined {
  const table = shapeTypes(since);
  return NARROWEST_FIRST.find((type) => {
    const allowed = table[type];
    return allowed && items.length > 0 && items.every(allowed.admits) && !(allowed.alone && items.length > 1);
  });
}

export function itemsFitShapeType(since: Since): Rule {
  const rule = itemsFit(shapeTypes(since), "Brep");
  return since("IFC4_FINAL") && !since("IFC4_ADD1")
    ? {
        ...rule,
        erratum: 'As published, it misspells IfcTessellatedItem for "SurfaceOrSolidModel". Such an item passes.',
      }
    : rule;
}

export function itemsFitTopologyType(): Rule {
  const table = {
    Vertex: only("IfcVertex"),
    Edge: only("IfcEdge"),
    Path: only("IfcPath"),
    Face: only("IfcFace"),
    Shell: only("IfcOpenShell", "IfcClosedShell"),
  };
  return itemsFit(table, "Edge");
}

function itemsFit(table: Table, example: string): Rule {
  const types = new Map(Object.entries(table));
  return {
    summary: `The Items must be what the RepresentationType says: for "${example}", each must be ${table[example]?.words}. A type that the schema does not list allows any items.`,
    attribute: "Items",
    check(it) {
      const type = it.text("RepresentationType") ?? "";
      const allowed = types.get(type);
      if (!allowed) return undefined;
      const items = it.refs("Items");
      const wrong = items.filter((item) => !allowed.admits(item));
      if (wrong.length > 0)
        return `has the RepresentationType ${quote(type)}, but holds ${several(wrong)}; for that type each item must be ${allowed.words}`;
      return allowed.alone && items.length > 1
        ? `has ${items.length} items; for the RepresentationType ${quote(type)} it may have only one`
        : undefined;
    },
  };
}
