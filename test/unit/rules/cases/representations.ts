import { needs, values } from "../parts.js";

/** For each type of representation, items that it allows and one that it does not. */
const allows = (editions, table) =>
  Object.entries(table).flatMap(([type, [right, wrong]]) => [
    `${editions}ok: RepresentationType='${type}' Items=(${right})`,
    `${editions}RepresentationType='${type}' Items=(${right},${wrong})`,
  ]);

const SHAPE_TYPES = [
  "RepresentationType='Hologram' Items=(#point3)",
  ...allows("", {
    Curve2D: ["#line2", "#line3"],
    GeometricSet: ["#point3,#line3,#plane", "#IfcBlock"],
    GeometricCurveSet: ["#point3,#line3", "#set); set IfcGeometricSet Elements=(#plane"],
    SolidModel: ["#IfcFacetedBrep", "#IfcBlock"],
    BoundingBox: ["#IfcBoundingBox", "#IfcBoundingBox.2"],
    SectionedSpine: ["#IfcSectionedSpine", "#line3"],
    MappedRepresentation: ["#IfcMappedItem", "#line3"],
    Annotation2D: ["#line2,#IfcTextLiteral", "#plane"],
    SurfaceModel: ["#IfcFaceBasedSurfaceModel", "#plane"],
    SweptSolid: ["#IfcExtrudedAreaSolid,#IfcRevolvedAreaSolid", "#IfcSweptDiskSolid"],
    AdvancedSweptSolid: ["#IfcSweptDiskSolid", "#IfcFacetedBrep"],
    CSG: ["#IfcBooleanResult", "#IfcFacetedBrep"],
    Clipping: ["#IfcBooleanClippingResult", "#IfcBooleanResult"],
    Brep: ["#IfcFacetedBrep", "#IfcBlock"],
  }),
  ...allows("[IFC4_FINAL..] ", {
    Point: ["#point3", "#line3"],
    PointCloud: ["#IfcCartesianPointList3D", "#point3"],
    Curve: ["#line2,#line3", "#point3"],
    Curve3D: ["#line3", "#line2"],
    Surface: ["#plane", "#line3"],
    Surface3D: ["#plane", "#line3"],
    AdvancedSurface: ["#IfcBSplineSurface", "#plane"],
    FillArea: ["#IfcAnnotationFillArea", "#circle2"],
    Text: ["#IfcTextLiteral", "#point2"],
    Tessellation: ["#IfcTriangulatedFaceSet", "#IfcFacetedBrep"],
    SurfaceOrSolidModel: ["#IfcTriangulatedFaceSet,#IfcFacetedBrep", "#plane"],
    SweptSolid: ["#IfcExtrudedAreaSolid", "#IfcExtrudedAreaSolidTapered"],
    AdvancedBrep: ["#IfcAdvancedBrep", "#IfcBlock"],
    LightSource: ["#IfcLightSource", "#point3"],
  }),
  ...allows("[IFC4X3..] ", {
    Segment: ["#IfcCurveSegment", "#line2"],
    SectionedSurface: ["#IfcSectionedSurface", "#plane"],
  }),
  ...allows("[IFC4X4] ", { Voxel: ["#IfcVoxelGrid", "#IfcBlock"] }),
];

const TOPOLOGY_TYPES = [
  "RepresentationType='Undefined' Items=(#IfcEdge)",
  ...allows("", {
    Vertex: ["#IfcVertex", "#IfcEdge"],
    Edge: ["#IfcEdge", "#IfcVertex"],
    Path: ["#IfcPath", "#IfcEdge"],
    Face: ["#IfcFace", "#IfcEdge"],
    Shell: ["#IfcOpenShell,#IfcClosedShell", "#IfcFace"],
  }),
];

const ALIGNMENT = `Representation=#shape; shape IfcProductDefinitionShape Representations=(#plan,#profile)
  plan IfcShapeRepresentation RepresentationType='Curve2D' Items=(#IfcCompositeCurve)
  profile IfcShapeRepresentation RepresentationType='Curve3D' Items=(#gradient)
  gradient IfcGradientCurve BaseCurve=#IfcCompositeCurve`;

const VOXELS = `Representation=#shape; shape IfcProductDefinitionShape Representations=(#grid); grid IfcShapeRepresentation Items=(#IfcVoxelGrid)
  assignment IfcRelAssignsToProduct RelatedObjects=(#it) RelatingProduct=#ground
  ground IfcWall Representation=#theirs; theirs IfcProductDefinitionShape Representations=(#grid)`;

export const CASES = {
  IfcProduct: {
    "WR1 PlacementForShapeRepresentation": [
      "ObjectPlacement=#IfcLocalPlacement Representation=#shape; shape IfcProductDefinitionShape Representations=(#IfcShapeRepresentation)",
      "ObjectPlacement=$",
      "ok: ObjectPlacement=$ Representation=$",
      "[IFC4_FINAL..] ok: ObjectPlacement=$; shape Representations=(#IfcTopologyRepresentation)",
    ],
  },
  IfcProductDefinitionShape: {
    "WR11 OnlyShapeModel": values(
      "Representations",
      "(#IfcShapeRepresentation,#IfcTopologyRepresentation)",
      "(#IfcStyledRepresentation)",
    ),
  },
  IfcMaterialDefinitionRepresentation: {
    "WR11 OnlyStyledRepresentations": values(
      "Representations",
      "(#IfcStyledRepresentation)",
      "(#IfcShapeRepresentation)",
    ),
  },
  IfcRepresentationMap: {
    ApplicableMappedRepr: values("MappedRepresentation", "#IfcShapeRepresentation", "#IfcStyledRepresentation"),
  },
  IfcShapeModel: {
    WR11: [
      "shape IfcProductDefinitionShape Representations=(#it)",
      "shape -",
      "map IfcRepresentationMap MappedRepresentation=#it",
      "warns: map IfcRepresentationMap MappedRepresentation=#it; aspect IfcShapeAspect ShapeRepresentations=(#it)",
    ],
  },
  IfcShapeRepresentation: {
    "[IFC2X3] WR21": values("ContextOfItems", "#IfcGeometricRepresentationContext", "#IfcRepresentationContext"),
    "[IFC4_FINAL..] WR21 CorrectContext": ["ContextOfItems=#IfcGeometricRepresentationContext"],
    "WR22 NoTopologicalItem": values(
      "Items",
      "(#line3,#IfcVertexPoint,#IfcEdgeCurve,#IfcFaceSurface)",
      "(#line3,#IfcEdge)",
    ),
    "WR23 HasRepresentationType": needs("RepresentationType"),
    "WR24 CorrectItemsForType": SHAPE_TYPES,
    HasRepresentationIdentifier: needs("RepresentationIdentifier"),
  },
  IfcTopologyRepresentation: {
    WR21: values("Items", "(#IfcEdge)", "(#IfcEdge,#line3)"),
    WR22: needs("RepresentationType"),
    WR23: TOPOLOGY_TYPES,
  },
  IfcStyledRepresentation: { "WR21 OnlyStyledItems": values("Items", "(#IfcStyledItem)", "(#IfcStyledItem,#line3)") },
  IfcPresentationLayerAssignment: {
    ApplicableItems: values("AssignedItems", "(#line3,#IfcMappedItem,#IfcShapeRepresentation)", "(#IfcStyledItem)"),
  },
  IfcPresentationLayerWithStyle: {
    ApplicableOnlyToItems: values("AssignedItems", "(#line3,#IfcMappedItem)", "(#IfcShapeRepresentation)"),
  },
  IfcAlignment: {
    AlignmentRepresentation: [
      ALIGNMENT,
      "shape Representations=(#plan,#profile,#IfcShapeRepresentation) => has 3 representations",
      "profile Items=(#polyline3) => has 0 of IfcGradientCurve",
      "gradient BaseCurve=#polyline2 => must be based on the alignment's own",
      "excused: profile Items=(#cant); cant IfcSegmentedReferenceCurve BaseCurve=#gradient",
      "ok: shape Representations=(#plan)",
      "warns: shape Representations=(#plan); plan Items=(#circle2) => in its only representation",
      "warns: shape Representations=(#plan); plan RepresentationType='Brep' => its RepresentationType must be",
    ],
  },
  IfcVoxelData: {
    IsAssignedToProduct: [VOXELS, "assignment -", "assignment IfcRelAssignsToGroup RelatedObjects=(#it)"],
    VoxelGridRepresentation: [VOXELS, "grid Items=(#IfcVoxelGrid,#point3)"],
    SameRepresentation: [VOXELS, "theirs Representations=(#IfcShapeRepresentation)"],
  },
};
