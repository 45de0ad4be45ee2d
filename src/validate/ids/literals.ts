// How the text of an IDS is read as a number, a truth value or a time.

const REAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;
const INTEGER = /^[+-]?\d+$/;
const MOMENT = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;
const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;
/** In the order of `DURATION`. Years and months have their mean lengths. */
const SECONDS = [31_556_952, 2_629_746, 604_800, 86_400, 3600, 60, 1];

/** One value of an IDS, in each way that it can be read. The model's value decides which is used. */
export interface Literal {
  text: string;
  real: number | undefined;
  integer: bigint | undefined;
  truth: boolean | undefined;
}

/** Before IDS 1.0, truth values were written in upper case. */
export function literalOf(text: string, isBefore1: boolean): Literal {
  const bare = text.trim();
  const word = isBefore1 ? bare.toLowerCase() : bare;
  return {
    text,
    real: REAL.test(bare) ? Number(bare) : undefined,
    integer: INTEGER.test(bare) ? BigInt(bare) : undefined,
    truth: word === "true" || word === "1" ? true : word === "false" || word === "0" ? false : undefined,
  };
}

/** A place on a scale. Only places on one scale can be compared. */
export interface Magnitude {
  scale: "number" | "date" | "time" | "duration";
  size: number;
}

/** For a date, a time of day or a duration, as ISO 8601 writes them. Without a zone, a time is taken as UTC. */
export function timeOf(text: string): Magnitude | undefined {
  const [, date, time, zone = "Z"] = MOMENT.exec(text) ?? [];
  if (date ?? time) {
    const size = Date.parse(`${date ?? "1970-01-01"}T${time ?? "00:00:00"}${zone}`);
    return Number.isNaN(size) ? undefined : { scale: date ? "date" : "time", size };
  }
  const [, sign, ...parts] = DURATION.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const seconds = SECONDS.reduce((sum, length, index) => sum + length * Number(parts[index] ?? 0), 0);
  return { scale: "duration", size: sign ? -seconds : seconds };
}

/** IDS's tolerance, bounds included. The last term is for the rounding of this very sum. */
export function isNear(found: number, wanted: number): boolean {
  const tolerance = Math.abs(wanted) * 1e-6 + 1e-6;
  return Math.abs(found - wanted) <= tolerance + 4 * Number.EPSILON * (Math.abs(wanted) + tolerance);
}
