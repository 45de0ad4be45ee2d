import { expect, test } from "vitest";
import { Job } from "../../../src/job/job.js";
import { load } from "../../../src/job/load.js";
import { STEPS } from "../../../src/migrate/route.js";
import { StepRun } from "../../../src/migrate/run.js";
import { withRecord } from "../../../src/model/header.js";
import { validate } from "../../../src/node/index.js";
import { editionById } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { checkStructure } from "../../../src/validate/structure/check.js";
import { everyEntity, spfOf } from "../../support/every-entity.js";
import { converted } from "../../support/models.js";

const cases = STEPS.map((step, index) => ({ step, from: step.from, to: step.to, seed: index + 1 }));

function faultsOf(sourceMap) {
  const { collector } = Job.strict({});
  for (const _ of checkStructure(sourceMap, collector));
  return [...collector.findings()].filter(({ severity }) => severity === "error");
}

const globalIdsOf = (population) => Array.from({ length: population.rows }, (_, row) => population.globalIdAt(row));

// The model is random, so it breaks cardinalities and date formats from the start. It must gain no fault.
test.each(cases)("every entity goes from $from to $to (seed $seed)", async ({ step, from, to, seed }) => {
  const job = Job.forgiving({});
  const { text } = everyEntity(await loadSchema(editionById(from)), seed);
  const { sourceMap, population } = await load(text, { schema: from }, job);
  const [faultsBefore, globalIds] = [faultsOf(sourceMap), globalIdsOf(population)];

  const target = await loadSchema(editionById(to));
  const journey = { sourceMap, collector: job.collector, changes: new Map(), origin: from, goal: to };
  for (const _ of new StepRun(step, target, journey).run());

  const isStricter = ({ entity, attribute }) =>
    target.entity(entity ?? "")?.lineage.some(({ name }) => step.stricter?.includes(`${name}.${attribute}`));
  const known = new Set(faultsBefore.map(({ row, code }) => `${row} ${code}`));
  const gained = faultsOf(sourceMap).filter((fault) => !known.has(`${fault.row} ${fault.code}`) && !isStricter(fault));
  expect(gained.map((fault) => fault.diagnostic()?.message ?? fault.code)).toEqual([]);

  const reported = new Set([...job.collector.findings()].map(({ row }) => row));
  const now = globalIdsOf(population);
  expect(globalIds.filter((globalId, row) => globalId !== now[row] && !reported.has(row))).toEqual([]);

  // No migration ends at the other editions, so none is written in them.
  if (!["IFC4", "IFC4X3", "IFC4X4"].includes(to)) return;
  population.header = withRecord(population.header, { type: "FILE_SCHEMA", values: [[target.edition.spfName]] });
  const written = await converted(spfOf(population), "xml", { schema: to });
  const { checks, kinds } = await validate(written.bytes, { skip: ["structure", "where"] });
  expect(checks).toContain("xsd");
  const errors = kinds.filter(({ check, severity }) => (check === "xsd" || check === "syntax") && severity === "error");
  expect(errors.filter((kind) => !isStricter(kind)).map(({ first }) => first.message)).toEqual([]);
});
