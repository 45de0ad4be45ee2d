// The fixtures of the profile's rules, as tests. Each file in `cases/` exports `CASES`:
//
//   "CODE" or "CODE SCHEMA": [model, [change, words, severity], ...]
//
// The model keeps the rule. It and the changes to it are in the notation of `support/lines.ts`, and in IFC4X3 unless
// the key says otherwise. A change brings one finding of the rule, which has the words; or one for each of a list of
// words; or without words, none. The severity is given only where it is not the rule's own.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { PROFILE_RULES } from "../../../src/validate/profile/catalogue.js";
import { findingsOf, modelOf } from "./support.js";

const files = readdirSync(new URL("cases", import.meta.url)).map((name) => name.replace(/\.ts$/, ""));
const modules = await Promise.all(files.map((name) => import(`./cases/${name}.ts`)));

export const PROFILE_TRIALS = modules
  .flatMap(({ CASES }) => Object.entries(CASES))
  .flatMap(([key, [model, ...changes]]) => [[""], ...changes].map((change) => trialOf(key, model, change)));

function trialOf(key, model, [change, words = [], ownSeverity]) {
  const [rule, schema = "IFC4X3_ADD2"] = key.split(" ");
  const expected = [words].flat();
  const severity = ownSeverity ?? PROFILE_RULES.get(rule).severity;
  return {
    rule,
    fails: expected.length > 0,
    title: change ? `${key} after ${change}` : `${key} is kept by its model`,
    async run() {
      const findings = await findingsOf(rule, await modelOf(schema, `${model}\n${change}`));
      assert.deepEqual(
        findings.map(({ code, message }, i) => [code, message.includes(expected[i]) ? expected[i] : message]),
        expected.map((text) => [`profile-${severity}`, text]),
      );
    },
  };
}
