import { cross, lengthOf, minus, type Vector } from "../../../ifc/vectors.js";
import { NotEvaluated } from "./evaluation.js";
import type { Piece } from "./piece.js";

export interface Chord {
  from: Vector;
  to: Vector;
}

const MAX_CHORDS = 1_000_000;
const MAX_HALVINGS = 16;

/**
 * Straight lines that stay within `deflection` of the pieces. None is shorter than `precision`. A gap between two
 * pieces is closed if it is within the deflection, and otherwise left open, since the curve does not run there.
 */
export function chordsOf(pieces: readonly Piece[], deflection: number, precision: number): Chord[] {
  const chords: Chord[] = [];
  let pen: Vector | undefined;
  const isNear = (a: Vector, b: Vector, reach: number) => lengthOf(minus(a, b)) < reach;
  const lineTo = (to: Vector) => {
    if (isNear(pen as Vector, to, precision)) return;
    if (chords.push({ from: pen as Vector, to }) > MAX_CHORDS) throw new NotEvaluated("a curve of that size");
    pen = to;
  };
  const bendTo = (piece: Piece, low: number, high: number, from: Vector, to: Vector, halvings: number) => {
    const half = (low + high) / 2;
    const middle = piece.at(half);
    const chord = minus(to, from);
    const isFlat = !(lengthOf(cross(chord, minus(middle, from))) > deflection * lengthOf(chord));
    if (isFlat || halvings === MAX_HALVINGS) return lineTo(to);
    bendTo(piece, low, half, from, middle, halvings + 1);
    bendTo(piece, half, high, middle, to, halvings + 1);
  };
  for (const piece of pieces) {
    let from = piece.at(0);
    if (!pen || !isNear(pen, from, deflection)) pen = from;
    if (piece.spans === 0) lineTo(piece.at(1));
    for (let span = 0; span < piece.spans; span++) {
      const to = piece.at((span + 1) / piece.spans);
      bendTo(piece, span / piece.spans, (span + 1) / piece.spans, from, to, 0);
      from = to;
    }
  }
  const [first, last] = [chords[0], chords.at(-1)];
  if (first && last && chords.length > 2 && isNear(last.to, first.from, deflection)) last.to = first.from;
  return chords;
}
