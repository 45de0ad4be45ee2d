// Checks a model against IDS files. Each instance is read once, and tried on all specifications that may select it.
import type { Collector } from "../../diagnostics/collector.js";
import type { PropertyFilter } from "../../ifc/properties.js";
import type { ModelView } from "../../model/view/model-view.js";
import type { Entity } from "../../schema/types.js";
import { doubtOnProhibitions, doubtOnRecords } from "./doubts.js";
import { reportRemarks, reportTrials } from "./findings.js";
import type { SpecificationResult } from "./result.js";
import type { FacetOf, IdsDocument } from "./specification.js";
import { Subject } from "./subject.js";
import { trapsIn } from "./traps.js";
import { Trial } from "./trial.js";

/** How many instances are tried on a specification between two reports of progress. */
const TRIES_PER_STEP = 5000;
/** So many failures are kept beyond those that can be listed, for a report to count and select their elements. */
const SPARE_FAILURES = 200_000;

/** What is to be done for the instances of one entity. */
interface Plan {
  trials: Trial[];
  wanted: PropertyFilter;
  /** How many instances the model has. */
  count: number;
}

/** Yields the row that it has come to. `model` need not be valid: what is faulty in it counts as absent. */
export function* checkIds(
  model: ModelView,
  documents: readonly IdsDocument[],
  collector: Collector,
): Generator<number, SpecificationResult[]> {
  const { population, schema } = model;
  const room = { each: Math.max(collector.cap, 1), spare: collector.wantsAllRows ? Infinity : SPARE_FAILURES };
  const trials = documents.flatMap(({ specifications }) => specifications.map((one) => new Trial(one, schema, room)));
  const plans: (Plan | undefined)[] = schema.entities.map(() => undefined);
  const planFor = (entity: Entity) =>
    (plans[entity.index] ??= planOf(trials.filter((trial) => trial.maySelect(entity))));
  const subjectAt = (row: number) =>
    new Subject(model.instanceAt(row), planFor(population.entityAt(row) as Entity).wanted);
  const untried = new Set(collector.unreadEntities);
  let tries = 0;
  for (let row = 0; row < population.rows; row++) {
    const entity = population.entityAt(row);
    if (!entity) {
      if (population.keywordAt(row)) untried.add(population.nameAt(row));
      continue;
    }
    const plan = planFor(entity);
    plan.count++;
    if (plan.trials.length === 0) continue;
    const subject = subjectAt(row);
    for (const trial of plan.trials) trial.try(subject);
    tries += plan.trials.length;
    if (tries < TRIES_PER_STEP) continue;
    tries = 0;
    yield row;
  }
  for (const trial of trials)
    if (trial.failed === 0 && trial.specification.applicability.length > 0)
      trial.doubt ??= doubtOnProhibitions(trial.specification, schema) ?? doubtOnRecords(trial, untried, schema);
  const census = new Map(
    schema.entities.flatMap((entity) => (plans[entity.index] ? [[entity, planFor(entity).count] as const] : [])),
  );
  for (const { file, remarks, specifications } of documents)
    reportRemarks(file, [...remarks, ...specifications.flatMap((one) => trapsIn(one, schema, census))], collector);
  return reportTrials(trials, subjectAt, collector);
}

function planOf(trials: Trial[]): Plan {
  const facets = trials.flatMap(({ specification }) => [...specification.applicability, ...specification.requirements]);
  return { trials, wanted: filterFor(facets.filter((facet) => facet.kind === "property")), count: 0 };
}

/** Lets through the properties that any of the facets names. */
function filterFor(facets: readonly FacetOf<"property">[]): PropertyFilter {
  return remembering((setName) => {
    const own = facets.filter(({ set }) => set.allows(setName));
    return own.length === 0
      ? undefined
      : remembering((propertyName) => own.some(({ name }) => name.allows(propertyName)));
  });
}

function remembering<Answer>(ask: (name: string) => Answer): (name: string) => Answer {
  const answers = new Map<string, Answer>();
  return (name) => {
    if (!answers.has(name)) answers.set(name, ask(name));
    return answers.get(name) as Answer;
  };
}
