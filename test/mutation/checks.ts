// Usage: npm run test:mutation [-- PATTERN]
//
// Breaks each check in turn, or each whose name matches the pattern, so that it always passes. It then runs the
// fixtures that `npm test` runs for that rule, one of which must fail. Exits with 1 if a broken check goes unnoticed.

import { AssertionError } from "node:assert";
import { RULES } from "../../src/validate/profile/catalogue.js";
import { PROFILE_TRIALS } from "../unit/profile/trials.js";
import { whyItCannotFail } from "../unit/rules/cannot-fail.js";
import { runTrials } from "../unit/rules/run.js";
import { SCHEMA_RULES } from "../unit/rules/trials.js";
import { UNIQUE_RULES } from "../unit/rules/unique.js";

const pattern = new RegExp(process.argv[2] ?? "");

/** `object[key]` is `value` while `test` runs. */
const mutant = (name, test, object, key, value) => ({ name, test, object, key, value });

const schemaMutants = SCHEMA_RULES.flatMap((it) => {
  const { name, edition, rule, book, trials } = it;
  const [{ isGlobal, isType }] = trials;
  const method = isGlobal ? "ofModel" : isType ? "ofType" : "ofEntity";
  const original = book[method].bind(book);
  // Many rules share one check. Only this rule's is replaced, so that no other rule's fixture can cover for it.
  const without = (part) => (owner) =>
    original(owner).map((named) =>
      named.name === name ? { name, rule: { ...named.rule, [part]: () => (isGlobal ? [] : undefined) } } : named,
    );
  return [!whyItCannotFail(it) && "check", rule.overlooked && "overlooked", rule.isExcused && "isExcused"]
    .filter(Boolean)
    .map((part) => mutant(`${name} of ${edition} (${part})`, () => runTrials(trials), book, method, without(part)));
});

const uniqueMutants = UNIQUE_RULES.map(({ name, edition, entity, label, trials }) => {
  const others = entity.unique.filter((rule) => rule.label !== label);
  return mutant(`${name} of ${edition}`, () => runTrials(trials), entity, "unique", others);
});

const profileMutants = RULES.flatMap((rule) => {
  const test = async () => {
    for (const trial of PROFILE_TRIALS) if (trial.rule === rule.code) await trial.run();
  };
  return rule.demands.map((_, index) =>
    mutant(
      `${rule.code}, demand ${index + 1}`,
      test,
      rule,
      "demands",
      rule.demands.with(index, () => []),
    ),
  );
});

/** Only a failed assertion counts. Any other error is a fault of this script. */
async function isNoticed({ test, object, key, value }) {
  const original = object[key];
  object[key] = value;
  try {
    await test();
    return false;
  } catch (error) {
    if (error instanceof AssertionError) return true;
    throw error;
  } finally {
    object[key] = original;
  }
}

// A fixture that fails anyway would seem to notice everything.
await runTrials([...SCHEMA_RULES, ...UNIQUE_RULES].flatMap(({ name, trials }) => (pattern.test(name) ? trials : [])));
for (const trial of PROFILE_TRIALS) if (pattern.test(trial.rule)) await trial.run();

for (const [title, all] of [
  ["Checks of WHERE and global rules, in each edition", schemaMutants],
  ["UNIQUE rules, in each edition", uniqueMutants],
  ["Demands of the profile", profileMutants],
]) {
  const mutants = all.filter(({ name }) => pattern.test(name.split(/[ ,]/)[0]));
  const unnoticed = [];
  for (const one of mutants) if (!(await isNoticed(one))) unnoticed.push(one.name);
  console.log(`${title}: ${mutants.length - unnoticed.length} of ${mutants.length} noticed`);
  for (const name of unnoticed) console.log(`  Not noticed: ${name}`);
  if (unnoticed.length > 0) process.exitCode = 1;
}

const exempt = SCHEMA_RULES.filter((it) => pattern.test(it.name) && whyItCannotFail(it));
if (exempt.length > 0) console.log(`Checks that cannot fail, in each edition: ${exempt.length}`);
for (const line of new Set(exempt.map((it) => `  ${it.name}: ${whyItCannotFail(it)}`))) console.log(line);
