import { quote } from "../../diagnostics/wording.js";

/** `the Name "x"`, or `no Name`. */
export function described(attribute: string, text: string | undefined): string {
  return text === undefined ? `no ${attribute}` : `the ${attribute} ${quote(text)}`;
}

/** A computed number, without the digits that say nothing. */
export function rounded(number: number, digits = 3): number {
  return Number(number.toPrecision(digits));
}
