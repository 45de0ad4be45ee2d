// Where a chain of chords in the x-y plane meets itself.
import type { Vector } from "../../../ifc/vectors.js";
import type { Chord } from "./chords.js";
import { NotEvaluated } from "./evaluation.js";

export interface Meeting {
  how: "crosses" | "touches" | "runs back over";
  at: Vector;
}

/** A run of chords and its bounding box. A run of more than a few is split in two. */
interface Run {
  start: number;
  end: number;
  halves: [Run, Run] | undefined;
  left: number;
  right: number;
  bottom: number;
  top: number;
}

const FEW_CHORDS = 8;
/** How many pairs of runs may be compared for each chord. An outline needs about one; only a dense star needs more. */
const WORK_PER_CHORD = 200;

/** The first place found where two chords come closer than `precision`, other than where one follows the other. */
export function findMeeting(chords: readonly Chord[], precision: number): Meeting | undefined {
  let workLeft = chords.length * WORK_PER_CHORD;
  const search = (a: Run, b: Run): Meeting | undefined => {
    if (--workLeft < 0) throw new NotEvaluated("a curve with that many edges close together");
    if (Math.max(a.left - b.right, b.left - a.right, a.bottom - b.top, b.bottom - a.top) >= precision) return undefined;
    if (a === b && a.halves) {
      const [first, second] = a.halves;
      return search(first, first) ?? search(first, second) ?? search(second, second);
    }
    if (a.halves && a.end - a.start >= b.end - b.start) return search(a.halves[0], b) ?? search(a.halves[1], b);
    if (b.halves) return search(a, b.halves[0]) ?? search(a, b.halves[1]);
    for (let i = a.start; i < a.end; i++)
      for (let j = Math.max(b.start, i + 1); j < b.end; j++) {
        const [one, other] = [chords[i] as Chord, chords[j] as Chord];
        const meeting =
          j === i + 1
            ? overlapOf(one, other, precision)
            : j - i === chords.length - 1
              ? overlapOf(other, one, precision)
              : meetingOf(one, other, precision);
        if (meeting) return meeting;
      }
    return undefined;
  };
  const whole = runOf(chords, 0, chords.length);
  return chords.length < 2 ? undefined : search(whole, whole);
}

function runOf(chords: readonly Chord[], start: number, end: number): Run {
  const middle = (start + end) >> 1;
  if (end - start > FEW_CHORDS) {
    const [a, b] = [runOf(chords, start, middle), runOf(chords, middle, end)];
    const [left, right] = [Math.min(a.left, b.left), Math.max(a.right, b.right)];
    return {
      start,
      end,
      halves: [a, b],
      left,
      right,
      bottom: Math.min(a.bottom, b.bottom),
      top: Math.max(a.top, b.top),
    };
  }
  const run = { start, end, halves: undefined, left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const { from, to } of chords.slice(start, end)) {
    run.left = Math.min(run.left, from[0], to[0]);
    run.right = Math.max(run.right, from[0], to[0]);
    run.bottom = Math.min(run.bottom, from[1], to[1]);
    run.top = Math.max(run.top, from[1], to[1]);
  }
  return run;
}

/** Two chords that follow each other meet at their joint by right. They overlap if the far end of one is on the other. */
function overlapOf(earlier: Chord, later: Chord, reach: number): Meeting | undefined {
  const at = isOn(earlier.from, later, reach) ? earlier.from : isOn(later.to, earlier, reach) ? later.to : undefined;
  return at && { how: "runs back over", at };
}

function meetingOf(a: Chord, b: Chord, reach: number): Meeting | undefined {
  if (isApart(a, b, 0, reach) || isApart(a, b, 1, reach)) return undefined;
  const at = [a.from, a.to].find((end) => isOn(end, b, reach)) ?? [b.from, b.to].find((end) => isOn(end, a, reach));
  if (at) return { how: "touches", at };
  const [before, after] = [sideOf(a.from, b), sideOf(a.to, b)];
  if (!(before * after < 0 && sideOf(b.from, a) * sideOf(b.to, a) < 0)) return undefined;
  const share = before / (before - after);
  const along = (axis: 0 | 1) => a.from[axis] + share * (a.to[axis] - a.from[axis]);
  return { how: "crosses", at: [along(0), along(1), 0] };
}

function isApart(a: Chord, b: Chord, axis: 0 | 1, reach: number): boolean {
  return (
    Math.min(a.from[axis], a.to[axis]) - Math.max(b.from[axis], b.to[axis]) >= reach ||
    Math.min(b.from[axis], b.to[axis]) - Math.max(a.from[axis], a.to[axis]) >= reach
  );
}

function isOn(point: Vector, { from, to }: Chord, reach: number): boolean {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const [x, y] = [point[0] - from[0], point[1] - from[1]];
  const share = Math.min(Math.max((x * dx + y * dy) / (dx * dx + dy * dy), 0), 1);
  return (x - share * dx) ** 2 + (y - share * dy) ** 2 < reach * reach;
}

/** Positive if the point is to the left of the chord. */
function sideOf(point: Vector, { from, to }: Chord): number {
  return (to[0] - from[0]) * (point[1] - from[1]) - (to[1] - from[1]) * (point[0] - from[0]);
}
