import type { Cure } from "./cure.js";
import { absent } from "./cures/absent.js";
import { actors } from "./cures/actors.js";
import { cases } from "./cures/cases.js";
import { elements } from "./cures/elements.js";
import { geometry } from "./cures/geometry.js";
import { header } from "./cures/header.js";
import { management } from "./cures/management.js";
import { orientation } from "./cures/orientation.js";
import { presentation } from "./cures/presentation.js";
import { properties } from "./cures/properties.js";
import { records } from "./cures/records.js";
import { relationships } from "./cures/relationships.js";
import { repeats } from "./cures/repeats.js";
import { sharing } from "./cures/sharing.js";
import { typing } from "./cures/typing.js";
import { units } from "./cures/units.js";
import { unused } from "./cures/unused.js";
import { values } from "./cures/values.js";

/** Where several cures mend one code or rule, they are tried in this order. */
export const CURES: readonly Cure[] = [
  ...header,
  ...records,
  ...absent,
  ...actors,
  ...values,
  ...unused,
  ...sharing,
  ...repeats,
  ...properties,
  ...relationships,
  ...cases,
  ...geometry,
  ...management,
  ...units,
  ...typing,
  ...elements,
  ...presentation,
  ...orientation,
];

const byName = new Map<string, Cure[]>();
for (const cure of CURES)
  for (const name of cure.mends.split(" ")) byName.set(name, [...(byName.get(name) ?? []), cure]);

/** The cures of a code or a rule. A cure that mends `*.Label` is one of every rule with that label. */
export function curesFor(name: string): readonly Cure[] {
  const label = name.split(".")[1];
  return [...(byName.get(name) ?? []), ...((label && byName.get(`*.${label}`)) || [])];
}
