import type { EditionId } from "../schema/editions.js";
import type { Step } from "./step.js";
import { FROM_IFC2X3 } from "./steps/ifc2x3/step.js";
import { FROM_IFC4, FROM_IFC4_ADD1, FROM_IFC4_FINAL, FROM_IFC4X1 } from "./steps/ifc4.js";
import { FROM_IFC4X2 } from "./steps/ifc4x2.js";
import { FROM_IFC4X3, FROM_IFC4X4 } from "./steps/ifc4x4.js";

/** One step leads out of each edition. */
export const STEPS: readonly Step[] = [
  FROM_IFC2X3,
  FROM_IFC4_FINAL,
  FROM_IFC4_ADD1,
  FROM_IFC4,
  FROM_IFC4X1,
  FROM_IFC4X2,
  FROM_IFC4X3,
  FROM_IFC4X4,
];

/** The steps from one edition to another; undefined if there is no way. */
export function routeBetween(from: EditionId, to: EditionId): Step[] | undefined {
  const route: Step[] = [];
  for (let at = from; at !== to; ) {
    const step = STEPS.find((candidate) => candidate.from === at);
    if (!step || route.includes(step)) return undefined;
    route.push(step);
    at = step.to;
  }
  return route;
}
