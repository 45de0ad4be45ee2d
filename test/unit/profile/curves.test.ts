// Points on curves, against the laws that engineers state for them, worked out here in small plain steps.
import { expect, test } from "vitest";
import { findMeeting } from "../../../src/validate/profile/curves/crossings.js";
import { pointByDistance } from "../../../src/validate/profile/curves/routes.js";
import { at, axes, BASICS, length, real, reals, segment, viewOf } from "../../support/curves.js";
import { checked, modelOf } from "./support.js";

const { PI, sin, cos, sqrt, cbrt } = Math;

async function pointOn(curve, distance, offsets = "") {
  const expression = `1 IfcPointByDistanceExpression BasisCurve=#10 DistanceAlong=${length(distance)} ${offsets}`;
  return pointByDistance((await viewOf(await modelOf("IFC4X3_ADD2", `${BASICS}; ${curve}; ${expression}`))).byId(1));
}

const near = (point, digits = 6) => point.map((coordinate) => expect.closeTo(coordinate, digits));

/** Drives from a place, steering by the curvature at each distance. */
function drive([x, y, heading], curvatureAt, distance) {
  const steps = 40_000;
  const step = distance / steps;
  for (let i = 0; i < steps; i++) {
    const turn = curvatureAt((i + 0.5) * step) * step;
    [x, y, heading] = [x + step * cos(heading + turn / 2), y + step * sin(heading + turn / 2), heading + turn];
  }
  return [x, y, 0];
}

// Transitions of the length L, most of them from a straight to the radius R. Each law takes the share of that length.
const [L, R, PLACE] = [120, 250, [500, -300, 2.2]];
const term = (factor, power) => real(Math.sign(factor) * ((R * L ** power) / Math.abs(factor)) ** (1 / (power + 1)));
const TRANSITIONS = [
  ["line", () => 0],
  ["left arc", () => 1, `IfcCircle Radius=${real(R)}`],
  ["right arc", () => -1, `IfcCircle Radius=${real(R)}`, 77, -L],
  ["clothoid", (t) => t, `IfcClothoid ClothoidConstant=${real(sqrt(R * L))}`],
  ["right clothoid", (t) => -t, `IfcClothoid ClothoidConstant=${real(-sqrt(R * L))}`],
  ["clothoid out of a bend", (t) => 1 - t, `IfcClothoid ClothoidConstant=${real(-sqrt(R * L))}`, -L],
  ["clothoid between bends", (t) => 2 + t, `IfcClothoid ClothoidConstant=${real(sqrt(R * L))}`, 2 * L],
  ["clothoid run backwards", (t) => t - 1, `IfcClothoid ClothoidConstant=${real(sqrt(R * L))}`, L, -L],
  [
    "cosine curve",
    (t) => (1 - cos(PI * t)) / 2,
    `IfcCosineSpiral ConstantTerm=${real(2 * R)} CosineTerm=${real(-2 * R)}`,
  ],
  [
    "sine curve",
    (t) => t - sin(2 * PI * t) / (2 * PI),
    `IfcSineSpiral LinearTerm=${term(1, 1)} SineTerm=${real(-2 * PI * R)}`,
  ],
  ["Helmert curve", (t) => 2 * t * t, `IfcSecondOrderPolynomialSpiral QuadraticTerm=${real(cbrt((R * L * L) / 2))}`],
  [
    "Bloss curve",
    (t) => (3 - 2 * t) * t * t,
    `IfcThirdOrderPolynomialSpiral QuadraticTerm=${term(3, 2)} CubicTerm=${term(-2, 3)}`,
  ],
  [
    "Viennese bend",
    (t) => t ** 4 * (35 - 84 * t + 70 * t * t - 20 * t ** 3),
    `IfcSeventhOrderPolynomialSpiral QuarticTerm=${term(35, 4)} QuinticTerm=${term(-84, 5)} SexticTerm=${term(70, 6)} SepticTerm=${term(-20, 7)}`,
  ],
];

test.each(TRANSITIONS.map(([name, law, parent, start = 0, run = L]) => ({ name, law, parent, start, run })))(
  "a $name follows its law of curvature",
  async ({ law, parent, start, run }) => {
    const curve = `10 IfcCompositeCurve Segments=(#100); ${segment(100, PLACE, run, parent, start)}`;
    for (const distance of [0, 43, L])
      expect(await pointOn(curve, distance)).toEqual(near(drive(PLACE, (s) => law(s / L) / R, distance)));
  },
);

test("a clothoid agrees with the tabulated Fresnel integrals", async () => {
  const parent = `IfcClothoid ClothoidConstant=${real(1 / sqrt(PI))}`;
  const curve = `10 IfcCompositeCurve Segments=(#100); ${segment(100, [0, 0], 2, parent)}`;
  expect(await pointOn(curve, 1)).toEqual(near([0.7798934, 0.4382591, 0]));
  expect(await pointOn(curve, 2)).toEqual(near([0.4882534, 0.3434157, 0]));
});

test("a cubic parabola is measured along itself", async () => {
  const factor = 1 / (6 * R * L);
  let distance = 0;
  for (let i = 0; i < 10_000; i++) distance += Math.hypot(0.01, factor * (((i + 1) / 100) ** 3 - (i / 100) ** 3));
  const parent = `IfcPolynomialCurve CoefficientsX=(0.,1.) CoefficientsY=${reals([0, 0, 0, factor])}`;
  const curve = `10 IfcCompositeCurve Segments=(#100); ${segment(100, [0, 0], L, parent)}`;
  expect(await pointOn(curve, distance)).toEqual(near([100, factor * 100 ** 3, 0]));
});

/** A horizontal curve that runs north from the origin, as #11. */
const NORTH = `11 IfcCompositeCurve Segments=(#110); ${segment(110, [0, 0, PI / 2], 1000)}`;

test.each([
  ["constant gradient", undefined, 400, (x) => 0.04 * x],
  [
    "parabola",
    "IfcPolynomialCurve CoefficientsX=(0.,1.) CoefficientsY=(9.,0.04,-0.0001)",
    400,
    (x) => 0.04 * x - (x * x) / 1e4,
  ],
  ["crest", "IfcCircle Radius=5000.", -400, (x) => sqrt(25e6 - (x - 200 / sqrt(1.0016)) ** 2) - 5000 / sqrt(1.0016)],
])("the height on a %s is found by the horizontal distance", async (_, parent, run, rise) => {
  const curve = `${NORTH}; 10 IfcGradientCurve BaseCurve=#11 Segments=(#200,#100); ${segment(200, [0, 20], 100)}
    ${segment(100, [100, 20, Math.atan(0.04)], run, parent)}`;
  expect(await pointOn(curve, 60)).toEqual(near([0, 60, 20]));
  expect(await pointOn(curve, 450, "OffsetLateral=3.")).toEqual(near([-3, 450, 20 + rise(350)]));
});

test("the height on a vertical clothoid is that of its point", async () => {
  const [x, height] = drive([0, 5, 0.03], (s) => -s / 600 ** 2, 150);
  const curve = `${NORTH}; 10 IfcGradientCurve BaseCurve=#11 Segments=(#100)
    ${segment(100, [0, 5, 0.03], 200, "IfcClothoid ClothoidConstant=-600.")}`;
  expect(await pointOn(curve, x)).toEqual(near([0, x, height]));
});

test.each(TRANSITIONS.filter(([, law]) => law(0) === 0 && Math.abs(law(1) - 1) < 1e-9))(
  "cant along a %s lifts and rolls by the same law",
  async (_, law, parent) => {
    const curve = `${NORTH}; 10 IfcSegmentedReferenceCurve BaseCurve=#11 Segments=(#100) EndPoint=#20
      ${segment(100, [0, 0], L, parent)}; 20 IfcAxis2Placement3D Location=#21 Axis=#22; ${at(21, L, 0.08, 0)}
      22 IfcDirection DirectionRatios=${reals([0, -sin(0.1), cos(0.1)])}`;
    const [lift, roll] = [0.08 * law(0.3), 0.1 * law(0.3)];
    expect(await pointOn(curve, 36, "OffsetLateral=2.")).toEqual(near([-2 * cos(roll), 36, lift + 2 * sin(roll)]));
    expect(await pointOn(curve, 36, "OffsetVertical=2.")).toEqual(near([2 * sin(roll), 36, lift + 2 * cos(roll)]));
  },
);

test("on a polyline, the leg before a corner gives the direction there", async () => {
  const curve = `10 IfcPolyline Points=(#11,#12,#13); ${at(11, 0, 0)}; ${at(12, 10, 0)}; ${at(13, 10, 10)}`;
  expect(await pointOn(curve, 10, "OffsetLateral=-1. OffsetLongitudinal=1.")).toEqual(near([11, -1, 0]));
  expect(await pointOn(curve, 14, "OffsetLateral=-1.")).toEqual(near([11, 4, 0]));
});

test("an arc through three points, a circle and an offset curve can be followed too", async () => {
  const arc = `10 IfcIndexedPolyCurve Points=#11 Segments=(IFCARCINDEX((1,2,3)))
    11 IfcCartesianPointList2D CoordList=((5.,0.),(3.,-4.),(0.,5.))`;
  expect(await pointOn(arc, 5 * PI, "OffsetLateral=1.")).toEqual(near([-6, 0, 0]));
  expect(await pointOn(`10 IfcCircle Position=#11 Radius=2.; ${axes(11, 1, 1, PI)}`, PI)).toEqual(near([1, -1, 0]));
  const offset = (id, distance, left) =>
    `${id} IfcPointByDistanceExpression BasisCurve=#11 DistanceAlong=${length(distance)} OffsetLateral=${left}`;
  const beside = `${NORTH}; 10 IfcOffsetCurveByDistances BasisCurve=#11 OffsetValues=(#12,#13); ${offset(12, 100, "1.")}; ${offset(13, 200, "3.")}`;
  for (const [distance, left] of [
    [50, 1],
    [125, 1.5],
    [900, 3],
  ])
    expect(await pointOn(beside, distance)).toEqual(near([-left, distance, 0]));
});

test("the search for crossings agrees with a comparison of all pairs in whole numbers", () => {
  const side = ([ax, ay], [bx, by], [x, y]) => Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
  const isOn = (p, { from, to }) =>
    side(from, to, p) === 0 && (p[0] - from[0]) * (p[0] - to[0]) + (p[1] - from[1]) * (p[1] - to[1]) <= 0;
  const straddles = (a, b) => side(a.from, a.to, b.from) * side(a.from, a.to, b.to) < 0;
  let seed = 7;
  const random = (below) => {
    seed = (seed * 48271) % 2147483647;
    return seed % below;
  };
  const verdicts = [];
  for (let round = 0; round < 300; round++) {
    // A ragged ring, with one corner moved at random.
    const count = 4 + random(60);
    const ring = Array.from({ length: count }, (_, i) => {
      const radius = 150 + random(50);
      return [Math.round(radius * cos((2 * PI * i) / count)), Math.round(radius * sin((2 * PI * i) / count)), 0];
    });
    ring[random(count)] = [random(600) - 300, random(600) - 300, 0];
    const chords = ring.map((from, i) => ({ from, to: ring[(i + 1) % count] }));
    const meets = (a, b) =>
      a.to === b.from
        ? isOn(a.from, b) || isOn(b.to, a)
        : a !== b && b.to !== a.from && (isOn(a.from, b) || (straddles(a, b) && straddles(b, a)));
    verdicts.push(chords.some((a) => chords.some((b) => meets(a, b))));
    expect(findMeeting(chords, 1e-6) !== undefined).toBe(verdicts.at(-1));
  }
  expect(new Set(verdicts).size).toBe(2);
});

test("a curve that is not evaluated is listed as not checked", async () => {
  const profile = (id) => `${id} IfcArbitraryClosedProfileDef OuterCurve=#${id + 1}; ${id + 1} IfcOffsetCurve2D`;
  const { rulesNotRun, skipped } = await checked(await modelOf("IFC4", `${profile(1)}; ${profile(3)}`));
  const reason = "SWE001 did not check IfcOffsetCurve2D #2 and 1 more, as it does not evaluate an IfcOffsetCurve2D";
  expect(rulesNotRun).toEqual([{ rule: "SWE001", reason }]);
  expect(skipped).toContainEqual({ check: "profile", reason });
});
