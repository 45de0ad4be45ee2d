import { point, shape, usedInContext, WALL } from "../../../support/line-parts.js";

const face = (id, corners, orientation = "T") =>
  `${id} IfcFace Bounds=(#${id + 1}); ${id + 1} IfcFaceOuterBound Bound=#${id + 2} Orientation=.${orientation}.; ${id + 2} IfcPolyLoop Polygon=(${corners})`;
const CORNERS = [point(11, 0, 0, 0), point(12, 1, 0, 0), point(13, 0, 1, 0), point(14, 0, 0, 1)].join(";");
const TETRAHEDRON = `${CORNERS}; ${face(20, "#11,#13,#12")}; ${face(23, "#11,#12,#14")}; ${face(26, "#12,#13,#14")}
  ${face(29, "#11,#13,#14", "F")}; 40 IfcClosedShell CfsFaces=(#20,#23,#26,#29); 41 IfcFacetedBrep Outer=#40`;
const MESH = `50 IfcCartesianPointList3D CoordList=((0.,0.,0.),(1.,0.,0.),(0.,1.,0.),(0.,0.,1.),(-0.,0.,1.))
  51 IfcTriangulatedFaceSet Coordinates=#50 Closed=.T. CoordIndex=((1,3,2),(1,2,4),(2,3,5),(3,1,4))`;
const POLY_CURVE = `5 IfcCartesianPointList2D CoordList=((0.,0.),(1.,1.),(2.,0.),(2.,0.001),(1.,0.001))
  6 IfcIndexedPolyCurve Points=#5 Segments=(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1)))`;

export const CASES = {
  BBX001: [
    WALL,
    ["3 RepresentationIdentifier='Box'", 'needs "BoundingBox"'],
    ["3 RepresentationType='BoundingBox'", 'needs "Box"'],
  ],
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
  MPD001: [
    `${WALL}; 3 Items=(#5,#8); 5 IfcMappedItem MappingSource=#6; 6 IfcRepresentationMap MappedRepresentation=#11
    8 IfcMappedItem MappingSource=#9; 9 IfcRepresentationMap MappedRepresentation=#21
    ${shape(10, "Body", "Brep", "#4")}; ${shape(20, "Body", "Brep", "#4")}`,
    ["21 RepresentationIdentifier='Axis'", 'which has "Axis"'],
    ["21 RepresentationType='CSG'", '"Brep" and "CSG"'],
  ],
  SWE002: [
    `1 IfcDerivedProfileDef Operator=#2; 2 IfcCartesianTransformationOperator2D Axis1=#3; 3 IfcDirection DirectionRatios=(-1.,0.)
    4 IfcDirection DirectionRatios=(0.,1.); 5 IfcMirroredProfileDef; 6 IfcExtrudedAreaSolidTapered SweptArea=#1 EndSweptArea=#1`,
    ["2 Axis2=#4", "mirrors this profile"],
    ["6 EndSweptArea=#5", "cannot have a mirrored profile"],
    ["6 IfcRevolvedAreaSolidTapered SweptArea=#1 EndSweptArea=#1"],
    ["6 IfcRevolvedAreaSolidTapered SweptArea=#5 EndSweptArea=#1", "cannot have a mirrored profile"],
  ],
};
