import { test } from "vitest";
import { runTrials } from "./run.js";
import { UNIQUE_RULES } from "./unique.js";

test.each(UNIQUE_RULES)("$name of $edition", ({ trials }) => runTrials(trials));
