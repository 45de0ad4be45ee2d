// For each rule: a model that keeps it, and changes to that model with the words of the finding that each brings.
// A change without words still keeps the rule.

const point = (id, ...coordinates) => `${id} IfcCartesianPoint Coordinates=(${coordinates.map((it) => it.toFixed(7))})`;
const nests = (id, host, members) => `${id} IfcRelNests RelatingObject=#${host} RelatedObjects=(${members})`;
const aggregates = (id, whole, parts) => `${id} IfcRelAggregates RelatingObject=#${whole} RelatedObjects=(${parts})`;
const contains = (id, place, members) =>
  `${id} IfcRelContainedInSpatialStructure RelatingStructure=#${place} RelatedElements=(${members})`;
const types = (id, type, members) => `${id} IfcRelDefinesByType RelatingType=#${type} RelatedObjects=(${members})`;
const shape = (id, identifier, type, items) =>
  `${id} IfcProductDefinitionShape Representations=(#${id + 1})
  ${id + 1} IfcShapeRepresentation RepresentationIdentifier='${identifier}' RepresentationType='${type}' Items=(${items})`;
const curveSegment = (id, parent, length, transition) =>
  `${id} IfcCurveSegment ParentCurve=#${parent} Transition=.${transition}. SegmentStart=IFCLENGTHMEASURE(0.) SegmentLength=IFCLENGTHMEASURE(${length})`;

/** A bend and a closing segment, on a crest. */
const ALIGNMENT = `1 IfcProject; 2 IfcAlignment Representation=#40 ObjectPlacement=#7; ${aggregates(3, 1, "#2")}
  4 IfcReferent; ${nests(5, 2, "#10,#20")}; ${nests(6, 2, "#4")}; 7 IfcLocalPlacement
  10 IfcAlignmentHorizontal; ${nests(11, 10, "#12,#14")}
  12 IfcAlignmentSegment DesignParameters=#13; 13 IfcAlignmentHorizontalSegment SegmentLength=80. PredefinedType=.CIRCULARARC.
  14 IfcAlignmentSegment DesignParameters=#15; 15 IfcAlignmentHorizontalSegment SegmentLength=0. PredefinedType=.LINE.
  20 IfcAlignmentVertical; ${nests(21, 20, "#22,#24")}
  22 IfcAlignmentSegment DesignParameters=#23; 24 IfcAlignmentSegment DesignParameters=#25
  23 IfcAlignmentVerticalSegment HorizontalLength=80. StartGradient=0.02 EndGradient=-0.02 RadiusOfCurvature=-2000. PredefinedType=.PARABOLICARC.
  25 IfcAlignmentVerticalSegment HorizontalLength=0. StartGradient=-0.02 EndGradient=-0.02 PredefinedType=.CONSTANTGRADIENT.
  ${shape(40, "Axis", "Curve3D", "#43")}; 42 IfcCompositeCurve Segments=(#50,#51); 43 IfcGradientCurve Segments=(#52,#53) BaseCurve=#42
  ${curveSegment(50, 60, "80.", "CONTINUOUS")}; ${curveSegment(51, 61, "0.", "DISCONTINUOUS")}
  ${curveSegment(52, 62, "80.", "CONTINUOUS")}; ${curveSegment(53, 61, "0.", "DISCONTINUOUS")}
  60 IfcCircle; 61 IfcLine; 62 IfcPolynomialCurve`;
const WITH_CANT = `30 IfcAlignmentCant; ${nests(5, 2, "#10,#20,#30")}`;
const WITH_CHILD = `8 IfcAlignment; ${aggregates(9, 2, "#8")}; ${nests(5, 2, "#10")}; ${nests(70, 8, "#20")}`;
const ownShape = (product, type, items) =>
  `${ALIGNMENT}; ${product} Representation=#80; ${shape(80, "Axis", type, items)}`;

const WALL = `1 IfcWall Representation=#2; ${shape(2, "Body", "SweptSolid", "#4")}; 4 IfcExtrudedAreaSolid`;
const CONTEXT = `1 IfcProject RepresentationContexts=(#2); 2 IfcGeometricRepresentationContext ContextType='Model' Precision=0.01
  3 IfcGeometricRepresentationSubContext ContextIdentifier='Body' ParentContext=#2`;
const usedInContext = (item) => `${CONTEXT}; 4 IfcShapeRepresentation ContextOfItems=#3 Items=(#${item})`;

const face = (id, corners, orientation = "T") =>
  `${id} IfcFace Bounds=(#${id + 1}); ${id + 1} IfcFaceOuterBound Bound=#${id + 2} Orientation=.${orientation}.; ${id + 2} IfcPolyLoop Polygon=(${corners})`;
const CORNERS = [point(11, 0, 0, 0), point(12, 1, 0, 0), point(13, 0, 1, 0), point(14, 0, 0, 1)].join(";");
const TETRAHEDRON = `${CORNERS}; ${face(20, "#11,#13,#12")}; ${face(23, "#11,#12,#14")}; ${face(26, "#12,#13,#14")}
  ${face(29, "#11,#13,#14", "F")}; 40 IfcClosedShell CfsFaces=(#20,#23,#26,#29); 41 IfcFacetedBrep Outer=#40`;
const MESH = `50 IfcCartesianPointList3D CoordList=((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.),(-0.,0.,1.))
  51 IfcTriangulatedFaceSet Coordinates=#50 Closed=.T. CoordIndex=((1,3,2),(1,2,4),(2,3,5),(3,1,4))`;
const POLY_CURVE = `5 IfcCartesianPointList2D CoordList=((0.,0.),(1.,1.),(2.,0.),(2.,0.001),(1.,0.001))
  6 IfcIndexedPolyCurve Points=#5 Segments=(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1)))`;

const STOREY = `1 IfcProject; 2 IfcSite; 3 IfcBuilding; 4 IfcBuildingStorey; 5 IfcStair; 6 IfcStairFlight
  ${aggregates(11, 1, "#2")}; ${aggregates(12, 2, "#3")}; ${aggregates(13, 3, "#4")}; ${contains(14, 4, "#5")}; ${aggregates(15, 5, "#6")}`;
const SLAB_PROPERTIES = `1 IfcSlab; 2 IfcRelDefinesByProperties RelatedObjects=(#1) RelatingPropertyDefinition=#3
  3 IfcPropertySet Name='Pset_SlabCommon' HasProperties=(#4); 4 IfcPropertySingleValue Name='LoadBearing' NominalValue=IFCBOOLEAN(.T.)`;
const SYSTEM = `5 IfcProjectedCRS Name='EPSG:25832'`;
const conversion = (id, context, system) =>
  `${id} IfcMapConversion SourceCRS=#${context} TargetCRS=#${system} Eastings=1. Northings=2. OrthogonalHeight=3.`;

export const CASES = {
  ALB002: [
    ALIGNMENT,
    [aggregates(9, 2, "#4"), "aggregates IfcReferent #4"],
    [nests(11, 10, "#4"), "IfcReferent #4 is nested in a horizontal layout"],
    ["22 DesignParameters=#13", "it needs an IfcAlignmentVerticalSegment"],
  ],
  ALB003: [ALIGNMENT, ["4 IfcSign", "IfcSign #4 is nested in an alignment"]],
  ALB004: [
    `${ALIGNMENT}; ${WITH_CHILD}`,
    [`3 RelatedObjects=(#8); ${aggregates(9, 2, "#2")}`, "no part of the project"],
    ["3 RelatingObject=#999"],
  ],
  ALB010: [ALIGNMENT, ["6 -", "should nest an IfcReferent"], ["4 -"]],
  ALB012: [
    ALIGNMENT,
    ["23 RadiusOfCurvature=2000.", "give -2000"],
    ["23 RadiusOfCurvature=-2000.0005"],
    ["23 EndGradient=0.02", "the same gradient"],
    ["25 RadiusOfCurvature=5.", "CONSTANTGRADIENT segment has the radius 5"],
  ],
  ALB015: [ALIGNMENT, ["15 SegmentLength=4.", "horizontal layout ends"], ["25 HorizontalLength=4.", "of length 4"]],
  ALB021: [
    ALIGNMENT,
    [WITH_CANT, "calls for an IfcSegmentedReferenceCurve"],
    [nests(5, 2, "#10"), "needs a vertical layout"],
    ["41 Items=(#42)", "calls for an IfcGradientCurve"],
    ["41 Items=(#44); 44 IfcSegmentedReferenceCurve BaseCurve=#43", "needs a cant layout"],
  ],
  ALB022: [
    ALIGNMENT,
    ["43 Segments=(#53)", "needs 2 curve segments to draw it, but IfcGradientCurve #43 has 1"],
    ["41 Items=(#42); 13 PredefinedType=.HELMERTCURVE.", "needs 3 curve segments"],
  ],
  ALB023: [
    ownShape(22, "Segment", "#52"),
    ["60 IfcClothoid", "it needs an IfcCircle"],
    ["62 IfcCircle", "it needs an IfcPolynomialCurve"],
    ["42 Segments=(#51)", "do not pair up"],
    ["61 IfcPolyline"],
  ],
  ALB030: [ALIGNMENT, ["7 IfcLinearPlacement", "placed by IfcLinearPlacement #7"]],
  ALB031: [ALIGNMENT, [nests(5, 2, "#20"), "nests 1 vertical layout;"], [WITH_CANT], ["5 -; 6 -"]],
  ALB032: [
    `${ALIGNMENT}; ${WITH_CHILD}`,
    [WITH_CANT, "This parent alignment nests"],
    [nests(70, 8, "#4"), "This child alignment nests no layout"],
    [`71 IfcAlignment; ${aggregates(72, 8, "#71")}; 70 -`, "has children of its own"],
  ],
  ALS004: [ownShape(12, "Segment", "#50"), ["81 RepresentationType='Curve2D'", 'needs "Segment"']],
  ALS005: [
    ALIGNMENT,
    ["41 RepresentationIdentifier='Body'", '"Axis" or "FootPrint"'],
    ["41 RepresentationIdentifier='FootPrint'", 'needs "Curve2D"'],
    ["41 Items=(#42)", "has IfcCompositeCurve #42"],
    ["41 RepresentationType='Curve2D'", "has IfcGradientCurve #43"],
  ],
  ALS006: [ownShape(10, "Curve2D", "#42"), ["81 Items=(#43)", "has IfcGradientCurve #43"]],
  ALS007: [ownShape(20, "Curve3D", "#43"), ["81 RepresentationIdentifier=$", "no RepresentationIdentifier"]],
  ALS008: [
    `30 IfcAlignmentCant; ${ownShape(30, "Curve3D", "#44")}; 44 IfcSegmentedReferenceCurve`,
    ["81 Items=(#43)", "needs IfcSegmentedReferenceCurve"],
  ],
  ALS010: [
    ownShape(12, "Segment", "#50"),
    ["81 Items=(#50,#51)", "has 2 items; it needs 1"],
    ["13 PredefinedType=.HELMERTCURVE.", "has 1 item; it needs 2"],
  ],
  ALS011: [
    ALIGNMENT,
    ["50 IfcCompositeCurveSegment", "must be of one entity"],
    ["52 IfcCompositeCurveSegment; 53 IfcCompositeCurveSegment", "must be IfcCurveSegment"],
  ],
  ALS012: [ALIGNMENT, ["50 SegmentStart=IFCPARAMETERVALUE(0.)", "SegmentStart is an IfcParameterValue"]],
  ALS015: [ALIGNMENT, ["43 Segments=(#53,#52)", "has the length 80 and is CONTINUOUS"]],
  BBX001: [
    WALL,
    ["3 RepresentationIdentifier='Box'", 'needs "BoundingBox"'],
    ["3 RepresentationType='BoundingBox'", 'needs "Box"'],
  ],
  BLT001: [
    "1 IfcDoor OperationType=.USERDEFINED. UserDefinedOperationType='Pivot'; 2 IfcDoorType",
    ["1 OperationType=.REVOLVING.", "but it is REVOLVING"],
    [types(3, 2, "#1"), "leave that to its type, IfcDoorType #2"],
  ],
  BLT002: [
    "1 IfcWindowType PartitioningType=.USERDEFINED. UserDefinedPartitioningType='Fan'",
    ["1 PartitioningType=.SINGLE_PANEL.", "but it is SINGLE_PANEL"],
  ],
  BLT003: [STOREY, ["6 IfcMember", "aggregates IfcMember #6"]],
  BRP002: [
    `${TETRAHEDRON}; ${point(15, 5, 0, 0)}; ${point(16, 6, 0, 0)}; ${point(17, 5, 1, 0)}; ${face(32, "#15,#16,#17")}`,
    ["40 CfsFaces=(#20,#32)", "form 2 pieces"],
    [`40 CfsFaces=(#20,#32); ${point(15, 1, 0, 0)}`],
    ["40 CfsFaces=(#20,#32); 20 Bounds=(#21,#35); 35 IfcFaceBound Bound=#34 Orientation=.T."],
  ],
  BRP003: [
    `${CORNERS}; ${point(14, 1, 1, 0)}; ${face(20, "#11,#12,#14,#13")}; 40 IfcOpenShell CfsFaces=(#20)`,
    [point(14, 1, 1, 0.004), "0.001 off its plane"],
    [`${point(14, 1, 1, 0.004)}; ${usedInContext(40)}`],
    [
      `${face(23, "#11,#12,#15")}; 24 IfcFaceBound Bound=#25 Orientation=.T.; 23 -; ${point(15, 0, 0, 2)}; 20 Bounds=(#21,#24)`,
      "(0, 0, 2) is 2 off",
    ],
    [[11, 12, 14, 13].map((id, step) => point(id, 1e3 * step + 0.1, 7e3 * step + 0.7, 3e3 * step + 0.3)).join(";")],
  ],
  GEM001: [
    `${TETRAHEDRON}; ${MESH}`,
    ["30 Orientation=.T.", "twice in one direction"],
    ["40 CfsFaces=(#20,#23,#26)", "at 3 edges"],
    ["40 CfsFaces=(#20,#23,#26); 41 -"],
    ["40 CfsFaces=(#20,#23,#26,#999)"],
    ["51 CoordIndex=((1,3,2))", "is used once"],
    ["51 CoordIndex=((1,3,2)) Closed=.F."],
    ["51 PnIndex=(1,2,3,4,1)", "not properly closed"],
    [
      "51 IfcPolygonalFaceSet Coordinates=#50 Closed=.T. Faces=(#52); 52 IfcIndexedPolygonalFace CoordIndex=(1,2,3)",
      "at 3 edges",
    ],
  ],
  GEM002: [
    `${WALL}; 1 IfcSpace Representation=#2`,
    ["1 Representation=$", "no shape"],
    ["3 RepresentationIdentifier='Axis'", "no Body"],
    ["3 RepresentationType='CSG'", '"CSG"'],
    ["3 RepresentationType='Brep'", "also needs a FootPrint"],
  ],
  GEM003: [
    `${WALL}; 5 IfcShapeRepresentation RepresentationIdentifier='Axis'; 2 Representations=(#3,#5)`,
    ["5 RepresentationIdentifier='Body'", 'both have the RepresentationIdentifier "Body"'],
  ],
  GEM004: [
    WALL,
    ["3 RepresentationIdentifier='Footprint'", "Did you mean FootPrint?"],
    ["3 RepresentationType='Edge'", "not a standard RepresentationType"],
    ["3 IfcTopologyRepresentation RepresentationType='Edge'"],
  ],
  GEM011: [`${ALIGNMENT}; 2 IfcRail Representation=#40`, ["52 IfcCompositeCurveSegment", "must be IfcCurveSegment"]],
  GEM051: [
    CONTEXT,
    ["1 RepresentationContexts=$", "no representation context"],
    ["2 ContextType='Design'", '"Design"'],
  ],
  GEM052: [CONTEXT, ["3 -", "no subcontext"], ["3 ContextIdentifier=$", "no ContextIdentifier"]],
  GEM111: [
    `${CORNERS}; ${point(15, 0, 0, 0.001)}; 20 IfcPolyline Points=(#11,#12,#13,#11); 21 IfcPolyLoop Polygon=(#11,#12,#15)`,
    ["20 Points=(#11,#12,#13,#12)", "Points 2 and 4, at (1, 0, 0), coincide"],
    [`20 Points=(#11,#12,#13,#15); ${usedInContext(20)}`, "closed by a copy"],
    [usedInContext(21), "0.001 apart, less than the precision of 0.01"],
    [usedInContext(20)],
  ],
  GEM112: [
    `${usedInContext(6)}; ${POLY_CURVE}`,
    ["6 Segments=(IFCLINEINDEX((1,3,4)))", "at (2, 0, 0), are 0.001 apart"],
    ["6 Segments=$", "at (2, 0, 0)"],
    ["6 Segments=$; 4 -"],
  ],
  GEM113: [`${usedInContext(6)}; ${POLY_CURVE}`, ["6 Segments=(IFCARCINDEX((1,5,3)))", "Segment 1 is an arc"]],
  GRF001: [
    `${CONTEXT}; 4 IfcGeometricRepresentationContext; ${SYSTEM}; 6 IfcProjectedCRS Name='EPSG:25832'; ${conversion(7, 2, 5)}; ${conversion(8, 4, 6)}`,
    ["6 Name='EPSG:25833'", "a different one"],
    ["8 -", "has no coordinate operation"],
    ["7 -; 8 -"],
  ],
  GRF003: [`1 IfcBridge; ${SYSTEM}`, ["5 -", "IfcBridge #1 but is not georeferenced"]],
  GRF006: [
    SYSTEM,
    ["5 Name='UTM 32'", "needs a code"],
    ["5 Name='WKT'", "no IfcWellKnownText"],
    ["6 IfcWellKnownText CoordinateReferenceSystem=#5", 'must be named "WKT"'],
    ["6 IfcWellKnownText CoordinateReferenceSystem=#5; 5 Name='WKT'"],
  ],
  GRF008: [
    "1 IfcRigidOperation FirstCoordinate=IFCPLANEANGLEMEASURE(1.) SecondCoordinate=IFCPLANEANGLEMEASURE(1.)",
    ["1 SecondCoordinate=IFCAREAMEASURE(1.)", "SecondCoordinate is an IfcAreaMeasure"],
  ],
  GRP001: [
    "1 IfcSystem; 2 IfcRelAssignsToGroup RelatingGroup=#1 RelatedObjects=(#3); 3 IfcGroup",
    ["2 RelatedObjects=(#3,#1)", "a member of itself"],
  ],
  IFC102: [
    "1 IfcWall PredefinedType=.SHEAR.; 2 IfcBuildingStorey Elevation=0.; 3 IfcTextLiteralWithExtent; 4 IfcPipeSegment",
    ["1 IfcWallStandardCase", "IfcWallStandardCase is deprecated"],
    ["1 PredefinedType=.STANDARD.", '"STANDARD" is deprecated'],
    ["2 Elevation=3.", "Elevation is deprecated"],
    ["4 IfcFlowSegment", "use one of its subtypes"],
  ],
  IFC106: [
    `${WALL}; 5 IfcStyledItem Item=#4 Styles=(#6); 6 IfcSurfaceStyle`,
    ["1 Representation=#999"],
    ["1 Representation=$", "this IfcProductDefinitionShape, or the 4 other instances"],
    ["7 IfcLocalPlacement PlacementRelTo=#8; 8 IfcLocalPlacement PlacementRelTo=#7", "or the 1 other instance"],
  ],
  MPD001: [
    `${WALL}; 3 Items=(#5,#8); 5 IfcMappedItem MappingSource=#6; 6 IfcRepresentationMap MappedRepresentation=#11
    8 IfcMappedItem MappingSource=#9; 9 IfcRepresentationMap MappedRepresentation=#21
    ${shape(10, "Body", "Brep", "#4")}; ${shape(20, "Body", "Brep", "#4")}`,
    ["21 RepresentationIdentifier='Axis'", 'which has "Axis"'],
    ["21 RepresentationType='CSG'", '"Brep" and "CSG"'],
  ],
  "OJP001 IFC4": [
    `${STOREY}; 5 ObjectPlacement=#7; 6 ObjectPlacement=#8; 7 IfcLocalPlacement; 8 IfcLocalPlacement PlacementRelTo=#7`,
    ["8 PlacementRelTo=$", "relative to nothing"],
    ["6 ObjectPlacement=$", "has no placement"],
  ],
  OJT001: [
    "1 IfcBeam PredefinedType=.USERDEFINED. ObjectType='Tie'; 2 IfcBeamType PredefinedType=.NOTDEFINED.",
    ["1 ObjectType=''", "ObjectType must say"],
    ["2 PredefinedType=.USERDEFINED.", "ElementType must say"],
    [types(3, 2, "#1")],
    [`${types(3, 2, "#1")}; 2 PredefinedType=.JOIST.`, "already says JOIST"],
  ],
  PJS001: [
    `1 IfcProject UnitsInContext=#2; 2 IfcUnitAssignment Units=(#3); 3 IfcConversionBasedUnit UnitType=.AREAUNIT. Name='Square Foot' ConversionFactor=#4
    4 IfcMeasureWithUnit ValueComponent=IFCAREAMEASURE(929.0304) UnitComponent=#5; 5 IfcSIUnit Prefix=.CENTI. Name=.SQUARE_METRE.`,
    ["5 Prefix=$", "the standard factor is 0.09290304"],
    ["5 Name=.METRE.", "must be based on SQUARE_METRE"],
    ["4 UnitComponent=#3", "must be based on an IfcSIUnit"],
    ["3 Name='tatami'", '"tatami" is not the name of a standard AREAUNIT'],
  ],
  PJS002: [
    "1 IfcProject; 2 IfcRelDeclares RelatingContext=#1 RelatedDefinitions=(#3); 3 IfcWallType",
    ["3 IfcWall", "declares IfcWall #3"],
  ],
  PJS003: [
    "1 IfcWall",
    ["1 GlobalId='0abc'", "has 4 characters"],
    [`1 GlobalId='${"4".repeat(22)}'`, "starts with 4"],
    [`1 GlobalId='${"0-".repeat(11)}'`, 'the character "-"'],
  ],
  PJS101: ["1 IfcProject", ["1 IfcProjectLibrary", "no IfcProject"], ["2 IfcProject", "already has IfcProject #1"]],
  PSE001: [
    SLAB_PROPERTIES,
    ["3 Name='Pset_SlabComon'", "Did you mean Pset_SlabCommon?"],
    ["1 IfcWall", "is only for IfcSlab or IfcSlabType"],
    ["2 -; 1 IfcSlabType HasPropertySets=(#3)"],
    ["4 Name='constructor'", 'has no property "constructor"'],
    ["4 NominalValue=IFCLABEL('yes')", "is an IfcLabel; it must be an IfcBoolean"],
    ["4 Name='Status'", "must be an IfcPropertyEnumeratedValue"],
    ["4 IfcPropertyEnumeratedValue Name='Status' EnumerationValues=(IFCLABEL('NEW'))"],
    ["4 IfcPropertyEnumeratedValue Name='Status' EnumerationValues=(IFCLABEL('OLD'))", 'has "OLD"'],
    [
      "3 Name='Pset_CoveringFlooring' HasProperties=$; 1 IfcCovering PredefinedType=.CEILING.",
      "predefined type FLOORING",
    ],
    [
      `3 Name='Pset_CoveringFlooring' HasProperties=$; 1 IfcCovering; 5 IfcCoveringType PredefinedType=.FLOORING.; ${types(6, 5, "#1")}`,
    ],
    ["3 Name='Pset_Address' HasProperties=$; 1 IfcSlabType", "only for occurrences"],
  ],
  PSE002: [SLAB_PROPERTIES, ["3 Name='PSet Mine'", "looks like the name of a standard set"], ["3 Name='My Pset'"]],
  QTY001: [
    `${SLAB_PROPERTIES}; 3 IfcElementQuantity Name='Qto_SlabBaseQuantities' MethodOfMeasurement='BaseQuantities' Quantities=(#4)
    4 IfcQuantityArea Name='NetArea'`,
    ["3 MethodOfMeasurement=$", "no MethodOfMeasurement"],
    ["4 Name='Width'", "must be an IfcQuantityLength"],
    ["3 Name='Qto_Mine'", "not a standard set"],
  ],
  "SPS001 IFC2X3": [
    STOREY,
    ["7 IfcSite", "allows one site"],
    ["3 IfcSpace", "no IfcBuilding"],
    ["12 RelatingObject=#1", "must be a part of the IfcSite"],
  ],
  SPS002: [
    STOREY,
    ["13 RelatingObject=#2", "IfcBuildingStorey is a part of IfcSite #2"],
    ["11 -", "IfcSite is a part of nothing"],
    ["11 RelatedObjects=(#2,#5)", "aggregates IfcStair #5"],
    ["13 RelatingObject=#999"],
  ],
  SPS003: [STOREY, ["14 RelatedElements=(#5,#6)", "a part of IfcStair #5 and also contained"]],
  SPS005: [STOREY, ["14 -", "no place in the model"], [nests(16, 5, "#6"), "a part of a whole and nested in a host"]],
  SPS007: [
    STOREY,
    ["14 -", "IfcStair is contained in no spatial structure"],
    ["14 RelatingStructure=#999"],
    ["14 RelatedElements=(#5,#6)", "only the whole may be contained"],
    ["7 IfcAlignment; 14 RelatedElements=(#5,#7)", "only elements, grids and annotations"],
    [`7 IfcAnnotation; 8 IfcAnnotation; ${nests(9, 7, "#8")}`, "IfcAnnotation is contained in no"],
    ["7 IfcOpeningElement"],
  ],
  SPS008: [
    `${STOREY}; 7 IfcProductDefinitionShape; 3 Representation=#7`,
    ["2 Representation=#7", "IfcSite has a shape"],
  ],
  SWE002: [
    `1 IfcDerivedProfileDef Operator=#2; 2 IfcCartesianTransformationOperator2D Axis1=#3; 3 IfcDirection DirectionRatios=(-1.,0.)
    4 IfcDirection DirectionRatios=(0.,1.); 5 IfcMirroredProfileDef; 6 IfcExtrudedAreaSolidTapered SweptArea=#1 EndSweptArea=#1`,
    ["2 Axis2=#4", "mirrors this profile"],
    ["6 EndSweptArea=#5", "cannot have a mirrored profile"],
  ],
};
