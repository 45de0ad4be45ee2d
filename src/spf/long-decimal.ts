const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** Splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;
/** Far above the relative error of the correction, and far below what usually decides a rounding. */
const MARGIN = 2 ** -40;

/**
 * The double nearest to `digits × 10^exponent`, for the 16 to 19 digits that many programs write. The digits are
 * from `start` to `end`, and a point among them is passed over. Undefined unless the rounding is beyond doubt.
 */
export function longDecimal(bytes: Uint8Array, start: number, end: number, exponent: number): number | undefined {
  if (exponent > 0 || exponent < -22) return undefined;
  let head = 0;
  let tail = 0;
  let scale = 1;
  for (let at = start; at < end; at++) {
    const digit = (bytes[at] as number) - 0x30;
    if (digit < 0) continue;
    if (head < 1e14) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      scale *= 10;
    }
  }
  if (scale > 1e4) return undefined;
  // The digits are exactly `rounded + rest`, and the quotient is corrected by what dividing leaves over.
  const rounded = head * scale;
  const rest = productError(head, scale, rounded) + tail;
  const power = POWERS[-exponent] as number;
  const quotient = rounded / power;
  const product = quotient * power;
  const correction = (rounded - product - productError(quotient, power, product) + rest) / power;
  const result = quotient + correction * (1 + MARGIN);
  return result === quotient + correction * (1 - MARGIN) ? result : undefined;
}

/** Exactly `a × b − product`, where `product` is the double `a * b` (Dekker's method). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
