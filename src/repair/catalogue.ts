import type { Cure } from "./cure.js";
import { management } from "./cures/management.js";
import { units } from "./cures/units.js";

/** Where several cures mend one code or rule, they are tried in this order. */
export const CURES: readonly Cure[] = [...management, ...units];

const byName = new Map<string, Cure[]>();
for (const cure of CURES) for (const name of cure.mends.split(" ")) byName.set(name, [...curesFor(name), cure]);

/** The cures of a code or a rule. */
export function curesFor(name: string): readonly Cure[] {
  return byName.get(name) ?? [];
}
