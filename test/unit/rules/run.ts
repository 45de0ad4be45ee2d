import assert from "node:assert/strict";
import { validate } from "../../../src/node/index.js";
import { spf } from "../../support/models.js";
import { recordsOf } from "./model.js";

const IDS_PER_TRIAL = 1000;
const OUTCOMES = { ok: [], breaks: ["error"], warns: ["rule-intent"], excused: ["rule-erratum"] };

/** Throws unless each trial has its result. Those of one edition share a file, unless their rule is about the whole. */
export async function runTrials(trials) {
  const files = new Map();
  for (const trial of trials) {
    const key = trial.isGlobal ? trial : trial.schema;
    if (!files.get(key)?.push(trial)) files.set(key, [trial]);
  }
  for (const together of files.values()) await runInOneFile(together);
}

async function runInOneFile(trials) {
  const { schema } = trials[0];
  const firstIdOf = (index) => index * IDS_PER_TRIAL + 1;
  const records = trials.map(({ lines }, index) => recordsOf(schema, lines(), firstIdOf(index)));
  const options = { schema: schema.edition.id, maxFindings: Infinity };
  const { diagnostics, omitted } = await validate(spf(records.join("\n"), schema.edition.spfName), options);
  assert.deepEqual(omitted, []);
  // A faulty value would end a rule without a verdict. But a fixture need not give each instance its users.
  const faults = diagnostics.filter(
    ({ check, code, rule }) =>
      check !== "where" && rule !== trials[0].name && !/^(inverse|integer-for|draft)/.test(code),
  );
  assert.deepEqual(
    faults.map(({ message }) => message),
    [],
  );
  for (const [index, { name, isGlobal, text, kind, words }] of trials.entries()) {
    const found = diagnostics
      .filter(({ rule, id }) => rule === name && (isGlobal || id === `#${firstIdOf(index)}`))
      .map(({ severity, code, message }) =>
        !message.includes(words) ? message : severity === "error" ? severity : code,
      );
    const story = `${name} of ${schema.edition.id}, on "${text}", gives [${found}]:\n${records[index]}`;
    assert.deepEqual(found, OUTCOMES[kind], story);
  }
}
