import { definitionOf } from "../diagnostics/codes.js";
import type { Collector, Finding } from "../diagnostics/collector.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { IfcError } from "../diagnostics/error.js";
import type { SourceMap } from "../model/source-map.js";
import type { Authorship } from "../model/store/store.js";
import { forEachRef } from "../model/value.js";
import { allMembers, type Inverse } from "../schema/types.js";
import { Job } from "./job.js";

/** One round of checks on a model, which reports to the job's collector. */
export type Checks = (sourceMap: SourceMap, job: Job) => Promise<void>;

/**
 * Tells the errors that a program introduced from those that its model was read with. A change may break a rule in
 * any instance, so the model as it was read is checked too, if there is an error to explain.
 */
export class AuthoredErrors {
  private readonly rounds: Checks[] = [];
  /** The checks of the original, and how many rounds they have had. */
  private before: { job: Job; rounds: number } | undefined;
  /** How many errors the earlier rounds had. */
  private judged = 0;
  private readonly newlyReferred = new Map<Inverse, Set<number>>();

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly authorship: Authorship | undefined,
    private readonly job: Job,
  ) {}

  /** To be called after each round of checks, with the means to repeat it. Fails on an error of the program's. */
  async refuse(round: Checks): Promise<void> {
    const { authorship, job } = this;
    this.rounds.push(round);
    if (!authorship || !job.collector.hasErrors) return;
    const errors = errorsOf(job.collector);
    if (errors.length === this.judged) return;
    this.judged = errors.length;
    const written = errors.filter((error) => this.isInWrittenValue(error, authorship));
    const causes = written.length > 0 ? written : without(errors, await this.errorsBefore(authorship.original));
    if (causes.length > 0) throw new IfcError(await this.wordOneOf(causes));
  }

  private isInWrittenValue({ code, row, attribute }: Finding, { original, wrote }: Authorship): boolean {
    if (row >= original.population.rows) return true;
    // A rule may name a list for the sake of one member, which the program only passed on.
    if (definitionOf(code).check === "where") return false;
    const entity = this.sourceMap.population.entityAt(row);
    const member = entity && allMembers(entity).find(({ name }) => name === attribute);
    if (member?.kind !== "inverse") return member !== undefined && wrote(row, member);
    if (!this.newlyReferred.has(member)) this.newlyReferred.set(member, this.newTargetsOf(member, { original, wrote }));
    return this.newlyReferred.get(member)?.has(this.sourceMap.population.idAt(row)) === true;
  }

  /** The ids of the instances to whose inverse the program has added a member. */
  private newTargetsOf({ entity, attribute }: Inverse, { original, wrote }: Authorship): Set<number> {
    const { population } = this.sourceMap;
    const targets = new Set<number>();
    for (const row of population.rowsOf(entity)) {
      const added = row >= original.population.rows;
      if (!added && !wrote(row, attribute)) continue;
      const before = new Set<number>();
      if (!added) forEachRef(original.population.valueAt(row, attribute.name), (id) => before.add(id));
      forEachRef(population.valueAt(row, attribute.name), (id) => before.has(id) || targets.add(id));
    }
    return targets;
  }

  private async errorsBefore(original: SourceMap): Promise<Finding[]> {
    if (original.population.rows === 0) return [];
    this.before ??= { job: this.quietJob(0), rounds: 0 };
    const { before } = this;
    while (before.rounds < this.rounds.length) await this.rounds[before.rounds++]?.(original, before.job);
    return errorsOf(before.job.collector);
  }

  /** A finding past the cap has no message, so then the checks are repeated without one. */
  private async wordOneOf(causes: Finding[]): Promise<Diagnostic> {
    for (const cause of causes) {
      const diagnostic = cause.diagnostic();
      if (diagnostic) return diagnostic;
    }
    const job = this.quietJob(Infinity);
    for (const round of this.rounds) await round(this.sourceMap, job);
    const key = keyOf(causes[0] as Finding);
    return errorsOf(job.collector)
      .findLast((error) => keyOf(error) === key)
      ?.diagnostic() as Diagnostic;
  }

  private quietJob(maxFindings: number): Job {
    return Job.forgiving({ ...this.job.options, maxFindings, onProgress: undefined });
  }
}

/** Follow-ons are left out, unless all that they follow from may be a warning. */
function errorsOf(collector: Collector): Finding[] {
  const errors: Finding[] = [];
  const warned = new Set<number>();
  for (const finding of collector.findings()) {
    if (finding.severity !== "error") warned.add(finding.row);
    else if (!finding.duplicate || warned.has(finding.row)) errors.push(finding);
  }
  return errors;
}

/** Each earlier error accounts for one of its kind in its row. */
function without(errors: Finding[], earlier: Finding[]): Finding[] {
  const counts = new Map<string, number>();
  const count = (error: Finding, step: number) => {
    const key = keyOf(error);
    const total = (counts.get(key) ?? 0) + step;
    counts.set(key, total);
    return total;
  };
  for (const error of earlier) count(error, 1);
  return errors.filter((error) => count(error, -1) < 0);
}

function keyOf({ row, code, entity, attribute, rule }: Finding): string {
  return JSON.stringify([row, code, entity, attribute, rule]);
}
