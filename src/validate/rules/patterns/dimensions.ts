// Whether geometry is 2D or 3D, and the rules on that.

import type { InstanceView, ModelView } from "../../../model/view/model-view.js";
import { FaultyValue } from "../../../model/view/soundness.js";
import type { Rule } from "../rule.js";
import { alike, each } from "./references.js";

/** By entity: its dimension, or the attribute whose first instance has the same. The nearest supertype counts. */
const SOURCES: [entities: string, source: number | string][] = [
  ["IfcOffsetCurve2D IfcCurveSegment2D IfcCartesianPointList2D", 2],
  ["IfcOffsetCurve3D IfcOffsetCurveByDistances IfcAlignmentCurve IfcPcurve IfcCartesianPointList3D", 3],
  ["IfcGradientCurve IfcSegmentedReferenceCurve", 3],
  ["IfcSolidModel IfcHalfSpaceSolid IfcCsgPrimitive3D IfcTessellatedFaceSet", 3],
  ["IfcPlacement", "Location"],
  ["IfcVector", "Orientation"],
  ["IfcLine", "Pnt"],
  ["IfcPolyline IfcIndexedPolyCurve", "Points"],
  ["IfcBSplineCurve", "ControlPointsList"],
  ["IfcCompositeCurve", "Segments"],
  ["IfcCompositeCurveSegment IfcCurveSegment", "ParentCurve"],
  ["IfcTrimmedCurve IfcPointOnCurve IfcPointByDistanceExpression", "BasisCurve"],
  ["IfcConic IfcSpiral IfcPolynomialCurve IfcElementarySurface IfcSweptSurface", "Position"],
  ["IfcPointOnSurface IfcCurveBoundedPlane IfcRectangularTrimmedSurface", "BasisSurface"],
  ["IfcBooleanResult", "FirstOperand"],
];
const SOURCE_BY_ENTITY = new Map(SOURCES.flatMap(([names, source]) => names.split(" ").map((name) => [name, source])));

// What is remembered of a row, besides 2 and 3. A row on the way to an answer counts as having none, which ends cycles.
const UNSEEN = 0;
const FAULTY = 1;
const NONE = 4;

const newMemory = (model: ModelView) => new Uint8Array(model.population.rows);

/** 2 or 3; undefined for what the schema gives no dimension. A point with one coordinate is a faulty value. */
export function dimensionOf(instance: InstanceView): number | undefined {
  const memory = instance.model.shared(newMemory);
  if (memory[instance.row] === UNSEEN) trace(instance, memory);
  const known = memory[instance.row];
  if (known === FAULTY) throw new FaultyValue();
  return known === NONE ? undefined : known;
}

/** Follows a chain of any length to its answer, and gives that to all on the way. */
function trace(instance: InstanceView, memory: Uint8Array): void {
  const chain: InstanceView[] = [];
  let next: InstanceView | number = instance;
  while (typeof next !== "number" && memory[next.row] === UNSEEN) {
    memory[next.row] = NONE;
    chain.push(next);
    next = instance.model.judge(sourceOf, next) ?? FAULTY;
  }
  let answer = typeof next === "number" ? next : (memory[next.row] as number);
  for (const link of chain.reverse()) {
    // A polynomial curve is 3D unless it is known to be 2D.
    if (answer === NONE && link.is("IfcPolynomialCurve")) answer = 3;
    memory[link.row] = answer;
  }
}

function sourceOf(it: InstanceView): InstanceView | number {
  if (it.is("IfcCartesianPoint")) return it.count("Coordinates");
  if (it.is("IfcDirection")) return it.count("DirectionRatios");
  if (it.is("IfcSurface") && it.model.schema.name !== "IFC2X3") return 3;
  if (it.is("IfcPolynomialCurve") && it.has("CoefficientsZ")) return 3;
  const owner = it.entity.lineage.findLast(({ name }) => SOURCE_BY_ENTITY.has(name));
  const source = SOURCE_BY_ENTITY.get(owner?.name ?? "") ?? NONE;
  return typeof source === "number" ? source : (it.refs(source)[0] ?? NONE);
}

const WORDS = [undefined, undefined, "2D", "3D"];

export function hasDimension(attribute: string, expected: 2 | 3): Rule {
  return {
    summary: `${attribute} must be ${expected}D.`,
    attribute,
    check(it) {
      const target = it.ref(attribute);
      const found = (target && dimensionOf(target)) ?? expected;
      return found === expected
        ? undefined
        : `has ${target} as its ${attribute}, which is ${found}D; it must be ${expected}D`;
    },
  };
}

export function eachHasDimension(attribute: string, expected: 2 | 3): Rule {
  return each(attribute, `be ${expected}D`, (member) => (dimensionOf(member) ?? expected) === expected);
}

export function oneDimensionIn(attribute: string): Rule {
  return alike(attribute, "dimension", (member) => WORDS[dimensionOf(member) ?? 0]);
}

export function sameDimension(first: string, second: string): Rule {
  return {
    summary: `${first} and ${second} must both be 2D, or both 3D.`,
    check(it) {
      const [a, b] = [first, second].map((name) => it.ref(name)).map((target) => target && dimensionOf(target));
      return a && b && a !== b ? `has a ${a}D ${first} and a ${b}D ${second}; they must have one dimension` : undefined;
    },
  };
}
