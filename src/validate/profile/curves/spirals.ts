// A spiral is given by its curvature at each distance from its origin. A positive curvature turns left.
import type { InstanceView } from "../../../model/view/model-view.js";
import { polynomial } from "./calculus.js";
import { NotEvaluated } from "./evaluation.js";

export interface Spiral {
  curvatureAt(distance: number): number;
  /** The angle of its tangent, which is the integral of the curvature. */
  headingAt(distance: number): number;
}

/** The attributes that give the terms of the curvature, by their power of the distance. */
const TERMS = ["Constant", "Linear", "Quadratic", "Cubic", "Quartic", "Quintic", "Sextic", "Septic"];

const KINDS = [
  "IfcClothoid",
  "IfcCosineSpiral",
  "IfcSineSpiral",
  "IfcSecondOrderPolynomialSpiral",
  "IfcThirdOrderPolynomialSpiral",
  "IfcSeventhOrderPolynomialSpiral",
];

/** Over the `length` of the segment that uses it, a sine spiral goes through a whole wave and a cosine spiral through half. */
export function spiralOf(curve: InstanceView, length: number): Spiral {
  if (!curve.isAny(KINDS)) throw new NotEvaluated(`an ${curve.entity.name}`);
  const curvatures = curve.is("IfcClothoid")
    ? [0, coefficient(curve.number("ClothoidConstant"), 1)]
    : TERMS.map((term, power) => coefficient(curve.number(`${term}Term`), power));
  const headings = [0, ...curvatures.map((factor, power) => factor / (power + 1))];
  const [sine, cosine] = [coefficient(curve.number("SineTerm"), 0), coefficient(curve.number("CosineTerm"), 0)];
  const rate = Math.PI / (Math.abs(length) || 1);
  return {
    curvatureAt: (s) => polynomial(curvatures, s) + sine * Math.sin(2 * rate * s) + cosine * Math.cos(rate * s),
    headingAt: (s) =>
      polynomial(headings, s) +
      (sine * (1 - Math.cos(2 * rate * s))) / (2 * rate) +
      (cosine * Math.sin(rate * s)) / rate,
  };
}

/** Each term is given as a length, whose sign is that of the curvature. Exporters write 0 for one that is absent. */
function coefficient(term: number | undefined, power: number): number {
  return term ? Math.sign(term) / Math.abs(term) ** (power + 1) : 0;
}
