// The smooth pieces that curves are made of.
import { type Frame, placed, turned } from "../../../ifc/placements.js";
import { projectUnits } from "../../../ifc/units.js";
import { cross, dot, lengthOf, minus, plus, times, unit, type Vector } from "../../../ifc/vectors.js";
import type { InstanceView } from "../../../model/view/model-view.js";
import { NotEvaluated } from "./evaluation.js";

export interface Piece {
  /** Its point at a fraction from 0 to 1. */
  at(fraction: number): Vector;
  /** Into how many parts it must be cut for each to bend one way only, and gently. 0 if it is straight. */
  spans: number;
}

/** A piece whose fractions are those of its length. */
export interface MeasuredPiece extends Piece {
  length: number;
  /** Of length 1. */
  tangentAt(fraction: number): Vector;
}

/** A place on a curve. */
export interface Station {
  point: Vector;
  tangent: Vector;
  /** The angle by which cant raises the left side. */
  roll: number;
}

/** A curve that can be followed by distance. Beyond its ends it runs straight on. */
export interface Route {
  length: number;
  at(distance: number): Station;
}

export const FULL_TURN = 2 * Math.PI;
const WIDEST_SPAN = Math.PI / 4;

export function isMeasured(piece: Piece): piece is MeasuredPiece {
  return "length" in piece;
}

export class Line implements MeasuredPiece {
  readonly spans = 0;

  constructor(
    private readonly from: Vector,
    private readonly to: Vector,
  ) {}

  get length(): number {
    return lengthOf(minus(this.to, this.from));
  }

  at(fraction: number): Vector {
    if (fraction === 0) return this.from;
    return fraction === 1 ? this.to : plus(this.from, times(minus(this.to, this.from), fraction));
  }

  tangentAt(): Vector {
    return times(minus(this.to, this.from), 1 / this.length);
  }
}

/** An arc of a circle or an ellipse with the half axes `a` and `b`. A negative `sweep` runs clockwise. */
export function arc(frame: Frame, a: number, b: number, start: number, sweep: number): Piece | MeasuredPiece {
  const spans = Math.max(1, Math.ceil(Math.abs(sweep) / WIDEST_SPAN));
  const at = (fraction: number) =>
    placed(frame, [a * Math.cos(start + fraction * sweep), b * Math.sin(start + fraction * sweep), 0]);
  if (a !== b) return { spans, at };
  const tangentAt = (fraction: number) =>
    turned(
      frame,
      times([-Math.sin(start + fraction * sweep), Math.cos(start + fraction * sweep), 0], Math.sign(sweep)),
    );
  return { spans, at, tangentAt, length: a * Math.abs(sweep) };
}

/** The arc through three points, or two lines if they are in line. */
export function arcThrough(start: Vector, middle: Vector, end: Vector): Piece[] {
  const [u, v] = [minus(middle, start), minus(end, start)];
  const normal = cross(u, v);
  const [z, across] = [unit(normal), unit(u)];
  if (!z && across && lengthOf(v) === 0) {
    // It ends where it starts, so it is a whole circle, and the middle point is opposite.
    const [x, radius] = [times(across, -1), lengthOf(u) / 2];
    const frame: Frame = { origin: plus(start, times(u, 0.5)), x, y: cross([0, 0, 1], x), z: [0, 0, 1] };
    return [arc(frame, radius, radius, 0, FULL_TURN)];
  }
  if (!z || lengthOf(normal) < 1e-9 * lengthOf(u) * lengthOf(v))
    return [new Line(start, middle), new Line(middle, end)];
  const toCentre = times(cross(minus(times(v, dot(u, u)), times(u, dot(v, v))), normal), 0.5 / dot(normal, normal));
  const radius = lengthOf(toCentre);
  const x = times(toCentre, -1 / radius);
  const y = cross(z, x);
  const toEnd = minus(v, toCentre);
  const sweep = (Math.atan2(dot(toEnd, y), dot(toEnd, x)) + FULL_TURN) % FULL_TURN;
  return [arc({ origin: plus(start, toCentre), x, y, z }, radius, radius, 0, sweep)];
}

/** The same pieces, from the other end. */
export function reversed(pieces: readonly Piece[]): Piece[] {
  return pieces
    .map((piece): Piece | MeasuredPiece => {
      const backwards = { spans: piece.spans, at: (fraction: number) => piece.at(1 - fraction) };
      if (!isMeasured(piece)) return backwards;
      return { ...backwards, length: piece.length, tangentAt: (fraction) => times(piece.tangentAt(1 - fraction), -1) };
    })
    .reverse();
}

/** The parts of a composite curve in a row. Exporters mix up the senses, so a part that fits only backwards is turned. */
export function chained(parts: readonly Piece[][]): Piece[] {
  const endsOf = (part: Piece[]) => [(part[0] as Piece).at(0), (part.at(-1) as Piece).at(1)] as const;
  /** Whether `wrong` is at one of the neighbour's ends, and `right`, which should be, is far from them. */
  const isSwapped = (right: Vector, wrong: Vector, neighbours: readonly Vector[]) => {
    const gapOf = (point: Vector) => Math.min(...neighbours.map((it) => lengthOf(minus(it, point))));
    return gapOf(right) > 100 * gapOf(wrong) && gapOf(right) > lengthOf(minus(right, wrong)) / 100;
  };
  const present = parts.filter((part) => part.length > 0);
  let previous: Vector | undefined;
  return present.flatMap((part) => {
    const [start, end] = endsOf(part);
    const isBackwards = previous
      ? isSwapped(start, end, [previous])
      : present[1] !== undefined && isSwapped(end, start, endsOf(present[1]));
    previous = isBackwards ? start : end;
    return isBackwards ? reversed(part) : part;
  });
}

/** The pieces that have a length. An alignment that is still empty has only its closing segment, which then stays. */
export function withLength(pieces: readonly MeasuredPiece[]): MeasuredPiece[] {
  const long = pieces.filter(({ length }) => length > 0);
  if (long.length > 0) return long;
  if (!pieces[0]?.tangentAt(0).every(Number.isFinite)) throw new NotEvaluated("a curve without length");
  return pieces.slice(0, 1);
}

/** The parameter of a circle or an ellipse is an angle in the project's unit. */
export function radiansPerUnit({ model }: InstanceView): number {
  const factor = projectUnits(model).get("PLANEANGLEUNIT")?.factor ?? 1;
  if (Number.isNaN(factor)) throw new NotEvaluated("an angle whose unit has no factor");
  return factor;
}
