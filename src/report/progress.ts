import type { Progress } from "../job/options.js";

export const PHASE_LABELS: Record<Progress["phase"], string> = {
  read: "Reading",
  structure: "Checking structure",
  where: "Checking rules",
  write: "Writing",
  compare: "Comparing",
};
