import { expect, test } from "vitest";
import { RULES } from "../../../src/validate/profile/catalogue.js";
import { PROFILE_TRIALS } from "./trials.js";

for (const { title, run } of PROFILE_TRIALS) test(title, run);

test.each(RULES)("each demand of $code has a fixture that keeps it, and one that breaks it", async (rule) => {
  const { code, demands } = rule;
  const outcomes = demands.map(() => ({ kept: false, broken: false }));
  rule.demands = demands.map((demand, index) => watched(demand, outcomes[index]));
  try {
    for (const trial of PROFILE_TRIALS) if (trial.rule === code) await trial.run();
  } finally {
    rule.demands = demands;
  }
  expect(outcomes).toEqual(demands.map(() => ({ kept: true, broken: true })));
});

/** The same demand, which also notes how each of its runs ends. */
function watched(demand, outcome) {
  return function* (context) {
    const findings = () =>
      context.model.collector.count("profile-error") + context.model.collector.count("profile-warning");
    const before = findings();
    yield* demand(context);
    outcome[findings() > before ? "broken" : "kept"] = true;
  };
}
