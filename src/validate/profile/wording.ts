import { quote } from "../../diagnostics/wording.js";

const LONGEST_LIST = 12;

/** `A, B or C`, cut short if it is long. */
export function either(items: readonly unknown[]): string {
  return listed(items, "or");
}

/** `A, B and C`, cut short if it is long. */
export function both(items: readonly unknown[]): string {
  return listed(items, "and");
}

function listed(items: readonly unknown[], conjunction: string): string {
  if (items.length > LONGEST_LIST)
    return `${items.slice(0, LONGEST_LIST - 2).join(", ")} ${conjunction} ${items.length - LONGEST_LIST + 2} others`;
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}` : items.join("");
}

/** `1 edge`, `2 edges`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `the Name "x"`, or `no Name`. */
export function described(attribute: string, text: string | undefined): string {
  return text === undefined ? `no ${attribute}` : `the ${attribute} ${quote(text)}`;
}

/** A computed number, without the digits that say nothing. */
export function rounded(number: number, digits = 3): number {
  return Number(number.toPrecision(digits));
}
