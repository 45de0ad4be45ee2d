import type { Value } from "../../model/value.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import type { EditionId } from "../../schema/editions.js";

/** What is wrong and what would be right, as the rest of a sentence that starts "This IfcWall". Undefined if nothing. */
export type Fault = string | undefined;

/** A fault that a rule about the whole model finds at one instance. */
export interface PlacedFault {
  instance: InstanceView;
  fault: string;
}

interface Check<Subject, Result> {
  /** What the rule demands, in a sentence or two. */
  summary: string;
  check(subject: Subject): Result;
  /** Where the rule as published is at fault, and what is done instead. `check` then passes what is right. */
  erratum?: string;
  /** Finds what the published rule was meant to forbid and lets through. Such a file conforms, so it is a warning. */
  overlooked?(subject: Subject): Result;
}

/** A rule of an entity. */
export interface Rule extends Check<InstanceView, Fault | string[]> {
  /** The attribute that a finding points at. */
  attribute?: string;
  /** Whether an instance that passes fails the rule as published, as the `erratum` describes. It gets a warning. */
  isExcused?(subject: InstanceView): boolean;
  /** For the few rules whose findings have a code of their own. */
  code?: "reference-name-or-information" | "reference-unidentified" | "material-not-allowed";
}

/** A rule of a defined type, which is given only sound values. Its fault follows "IfcCircle.Radius". */
export type ValueRule = Check<Value, Fault>;

export type GlobalRule = Check<ModelView, PlacedFault[]>;

/**
 * Checks by the name of their entity, type or global rule, and then by label. A key may hold several names with
 * spaces between them, as IFC4 renamed most labels. Which names a schema has is not said here: see `RuleNames`.
 */
export type Bindings<Bound = Rule> = Record<string, Record<string, Bound>>;

/** Whether the edition being checked is this one or a later one. */
export type Since = (edition: EditionId) => boolean;
