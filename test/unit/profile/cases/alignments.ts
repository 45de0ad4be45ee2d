import { aggregates, curveSegment, nests, shape } from "../../../support/line-parts.js";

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
/** A cant layout of one closing segment, and the reference curve that draws it. */
const CANTED = `${WITH_CANT}; ${nests(31, 30, "#32")}; 32 IfcAlignmentSegment DesignParameters=#33
  33 IfcAlignmentCantSegment HorizontalLength=0. PredefinedType=.CONSTANTCANT.
  41 Items=(#44); 44 IfcSegmentedReferenceCurve Segments=(#53) BaseCurve=#43`;
const WITH_CHILD = `8 IfcAlignment; ${aggregates(9, 2, "#8")}; ${nests(5, 2, "#10")}; ${nests(70, 8, "#20")}`;
const axisOf = (product, type, items) => `${product} Representation=#80; ${shape(80, "Axis", type, items)}`;
const ownShape = (...axis) => `${ALIGNMENT}; ${axisOf(...axis)}`;

export const CASES = {
  ALB002: [
    ALIGNMENT,
    [aggregates(9, 2, "#4"), "aggregates IfcReferent #4"],
    [nests(11, 10, "#4"), "IfcReferent #4 is nested in a horizontal layout"],
    ["22 DesignParameters=#13", "it needs an IfcAlignmentVerticalSegment"],
    [CANTED],
    [`${CANTED}; 32 DesignParameters=#13`, "it needs an IfcAlignmentCantSegment"],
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
  ALB015: [
    ALIGNMENT,
    ["15 SegmentLength=4.", "horizontal layout ends"],
    ["25 HorizontalLength=4.", "of length 4"],
    [CANTED],
    [`${CANTED}; 33 HorizontalLength=4.`, "cant layout ends"],
  ],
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
    [CANTED],
    [`${CANTED}; 44 Segments=(#52,#53)`, "IfcSegmentedReferenceCurve #44 has 2"],
  ],
  ALB023: [
    ownShape(22, "Segment", "#52"),
    ["60 IfcClothoid", "it needs an IfcCircle"],
    ["62 IfcCircle", "it needs an IfcPolynomialCurve"],
    ["42 Segments=(#51)", "do not pair up"],
    ["61 IfcPolyline"],
    [`41 Items=(#61); ${axisOf(10, "Curve2D", "#42")}; 22 Representation=$`],
    [`41 Items=(#61); ${axisOf(10, "Curve2D", "#42")}; 22 Representation=$; 60 IfcLine`, "it needs an IfcCircle"],
    [`${axisOf(20, "Curve3D", "#43")}; 22 Representation=$`],
    [`${axisOf(20, "Curve3D", "#43")}; 22 Representation=$; 62 IfcLine`, "it needs an IfcPolynomialCurve"],
    [`${CANTED}; ${axisOf(30, "Curve3D", "#44")}; 22 Representation=$`],
    [`${CANTED}; ${axisOf(30, "Curve3D", "#44")}; 22 Representation=$; 44 Segments=(#50)`, "it needs an IfcLine"],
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
  GEM011: [`${ALIGNMENT}; 2 IfcRail Representation=#40`, ["52 IfcCompositeCurveSegment", "must be IfcCurveSegment"]],
};
