import type { Code } from "../../diagnostics/codes.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import type { Outlines } from "./geometry/outlines.js";
import type { Points } from "./geometry/points.js";
import type { Precision } from "./geometry/precision.js";
import type { OfficialSchema } from "./table-types.js";
import type { ProfileTables } from "./tables.js";

/** What a rule works with, while it runs on one model. */
export interface RuleContext {
  model: ModelView;
  tables: ProfileTables;
  /** Undefined for a model in memory. */
  format: "spf" | "xml" | undefined;
  points: Points;
  outlines: Outlines;
  precision: Precision;
  /** Reports a finding of the rule, on an instance or on one of its attributes. */
  fail(instance: InstanceView, sentence: string, attribute?: string): void;
  /** Reports one that is about no instance. */
  failAt(site: Site, sentence: string): void;
  /** Like `fail`, but a warning whatever the rule's severity: for a case that the service may judge otherwise. */
  warn(instance: InstanceView, sentence: string, attribute?: string): void;
  /** Lists an instance as one that the rule could not check. `why` is a clause, such as "it does not evaluate …". */
  leaveOut(instance: InstanceView, why: string): void;
  /** Drops the findings of another check that this rule's say again, unless this rule's are ignored. */
  supersede(code: Code): void;
}

/** One demand of a rule. It yields now and then, so that a long run can be paused. */
export type Demand = (context: RuleContext) => Iterable<void>;

export interface ProfileRule {
  /** buildingSMART's code, where it has one. */
  code: string;
  severity: "error" | "warning";
  /** All, if not given. */
  schemas?: readonly OfficialSchema[];
  summary: string;
  demands: readonly Demand[];
}

export const FROM_IFC4: readonly OfficialSchema[] = ["IFC4", "IFC4X3"];
export const ONLY_IFC4X3: readonly OfficialSchema[] = ["IFC4X3"];

/** An attribute or inverse to follow, or a test of which instances to keep. */
type Step = string | ((instance: InstanceView) => boolean);

/** An entity, and the steps that lead from its instances to those in question. */
export type Path = readonly [entity: string, ...steps: Step[]];

const SUBJECTS_PER_STEP = 4096;

/**
 * A demand on each instance of an entity, or on each at the end of a path. An instance that many share is checked
 * once. A check that reads a faulty value ends there, as that fault has a finding of its own.
 */
export function each(subjects: string | Path, check: (subject: InstanceView, context: RuleContext) => void): Demand {
  return function* (context) {
    const { model } = context;
    const checkOne = (subject: InstanceView) => check(subject, context);
    let done = 0;
    for (const row of typeof subjects === "string" ? model.rowsOf(subjects) : rowsAlong(model, subjects)) {
      model.judge(checkOne, model.instanceAt(row));
      if (++done % SUBJECTS_PER_STEP === 0) yield;
    }
  };
}

/** A demand on the model as a whole. */
export function once(check: (context: RuleContext) => void): Demand {
  return function* (context) {
    context.model.judge(check, context);
    yield;
  };
}

/** The rows at the end of a path, each once. */
export function rowsAlong(model: ModelView, [entity, ...steps]: Path): Iterable<number> {
  let rows: ArrayLike<number> & Iterable<number> = model.rowsOf(entity);
  for (const step of steps) {
    if (rows.length === 0) break;
    const next: number[] = [];
    const seen = new Uint8Array(model.population.rows);
    for (const row of rows) {
      const instance = model.instanceAt(row);
      const found = typeof step === "string" ? instance.looseRefs(step) : model.judge(step, instance) ? [instance] : [];
      for (const { row: target } of found) {
        if (!seen[target]) next.push(target);
        seen[target] = 1;
      }
    }
    rows = next;
  }
  return rows;
}
