import { definitionOf } from "../diagnostics/codes.js";
import { Collector, type Finding } from "../diagnostics/collector.js";
import type { Findings } from "../diagnostics/diagnostic.js";
import { applyCures, curedRules } from "../migrate/cures.js";
import { REPLACEMENTS } from "../migrate/modern/all.js";
import { Rewriter } from "../migrate/modern/rewriter.js";
import { type Change, type Migration, sortChanges } from "../migrate/report.js";
import { StepRun } from "../migrate/run.js";
import type { Step } from "../migrate/step.js";
import { Tally } from "../migrate/tally.js";
import { withSchemaName } from "../model/header.js";
import type { SourceMap } from "../model/source-map.js";
import { Store } from "../model/store/store.js";
import { ModelView } from "../model/view/model-view.js";
import { Editor } from "../repair/editor.js";
import { Treatment } from "../repair/treatment.js";
import { type Edition, editionById } from "../schema/editions.js";
import { loadSchema } from "../schema/load.js";
import { loadRuleNames } from "../schema/rule-names.js";
import { loadRuleBook } from "../validate/rules/books.js";
import { checkBuiltInRules } from "../validate/rules/check.js";
import type { RuleBook } from "../validate/rules/rule-book.js";
import { checkStructure } from "../validate/structure/check.js";
import { mayHideErrors } from "./checks.js";
import type { Job } from "./job.js";

/** One migration of one model, in place. */
export class MigrationRun {
  /** The model as it was. It has the same rows. */
  private readonly source: SourceMap;
  readonly from: Edition;
  private readonly changes = new Map<string, Change>();
  private newErrors: number | undefined;

  constructor(
    private readonly sourceMap: SourceMap,
    readonly to: Edition,
    private readonly job: Job,
  ) {
    this.source = sourceMap.snapshot();
    this.from = sourceMap.population.schema.edition;
  }

  /** What is lost goes to the job's collector as drops, for the caller to refuse or allow. */
  async follow(route: readonly Step[]): Promise<void> {
    const { sourceMap, from, to, job, changes } = this;
    const { population } = sourceMap;
    const tally = new Tally(changes);
    const journey = { sourceMap, collector: job.collector, changes, origin: from.family, goal: to.family };
    for (const step of route) {
      if (step.prepare) {
        const editor = new Editor(new Store(sourceMap));
        editor.witness = tally.witness(population);
        step.prepare(editor, tally);
        editor.model.flushed();
      }
      const target = await loadSchema(editionById(step.to));
      await job.run("structure", population.rows, new StepRun(step, target, journey).run());
      // They go by positions, which may have moved.
      sourceMap.memberPlaces = undefined;
    }
    await this.finish(route, tally);
    population.header = withSchemaName(population.header, to.spfName);
  }

  /**
   * To be called after the result is checked. Words each error that the source did not have as a demand of the new
   * schema, and counts them. It checks the source only if the result has errors.
   */
  async markNewErrors(): Promise<void> {
    const { job, from, to } = this;
    const isOfModel = ({ code, severity, duplicate, row }: Finding) =>
      severity === "error" && !duplicate && row >= 0 && !definitionOf(code).forgiven;
    const errors = [...job.collector.findings()].filter(isOfModel);
    const own = errors.length > 0 && from.id !== to.id ? await this.newAmong(errors) : [];
    for (const diagnostic of own.flatMap((finding) => finding.diagnostic() ?? []))
      diagnostic.message = `The new schema requires what ${from.family} did not. ${diagnostic.message}`;
    this.newErrors = own.length;
  }

  /** What was done, and the verdict of the checks. `isWhole` says that they applied all rules. */
  report({ kinds }: Findings, isWhole: boolean): Migration {
    const { from, to, newErrors, job } = this;
    const migration = { from: from.family, to: to.family, changes: sortChanges(this.changes.values()) };
    if (newErrors === undefined) return migration;
    const hasErrors = kinds.some(({ severity }) => severity === "error");
    const isCertain = hasErrors || (isWhole && !mayHideErrors(job));
    return { ...migration, ...(isCertain && { valid: !hasErrors }), newErrors };
  }

  private async newAmong(errors: Finding[]): Promise<Finding[]> {
    const { source, job } = this;
    const [before, after] = await Promise.all([loadRuleBook(this.from.id), loadRuleBook(this.to.id)]);
    const collector = new Collector({ maxFindings: 0 });
    const now = byRow(errors);
    // The source is checked only as far as the result's errors need.
    const rows = [...now.keys()].filter((row) => row < source.population.rows);
    if (errors.some(({ code }) => definitionOf(code).check !== "where"))
      await job.run("structure", source.population.rows, checkStructure(source, collector));
    await job.run("where", rows.length, checkBuiltInRules(ModelView.forRules(source, collector), before, rows));
    const old = byRow(collector.findings());
    return [...now].flatMap(([row, findings]) => {
      const had = (old.get(row) ?? []).filter(({ severity }) => severity === "error");
      const isSame = (a: Finding, b: Finding) =>
        a.code === b.code &&
        (a.rule === undefined
          ? a.attribute === b.attribute
          : a.rule === b.rule || demandOf(a, before) === demandOf(b, after));
      // Rules and attributes get other names. So a fault of the source's that seems to be gone may be any of its code.
      const renamed = had.filter((fault) => !findings.some((finding) => isSame(fault, finding)));
      return findings.filter(
        (finding) => !had.some((fault) => isSame(fault, finding)) && !renamed.some(({ code }) => code === finding.code),
      );
    });
  }

  /** Replaces deprecated forms, and applies the cures for the rules that the route adds. */
  private async finish(route: readonly Step[], tally: Tally): Promise<void> {
    const { sourceMap, job } = this;
    if (!route.some(({ cures, deprecates }) => cures || deprecates)) return;
    const treatment = new Treatment(sourceMap);
    treatment.editor.witness = tally.witness(sourceMap.population);
    if (route.some(({ deprecates }) => deprecates))
      await job.run("structure", REPLACEMENTS.length, replaceAll(new Rewriter(treatment.editor, tally, this.source)));
    const book = curedRules(route, await loadRuleNames(this.from.id), await loadRuleBook(this.to.id));
    await job.run("where", sourceMap.population.rows, applyCures(sourceMap, book, treatment, tally));
  }
}

function* replaceAll(rewriter: Rewriter): Generator<number> {
  for (const [done, replace] of REPLACEMENTS.entries()) {
    yield done;
    replace(rewriter);
  }
}

function byRow(findings: Iterable<Finding>): Map<number, Finding[]> {
  const rows = new Map<number, Finding[]>();
  for (const finding of findings) rows.set(finding.row, [...(rows.get(finding.row) ?? []), finding]);
  return rows;
}

/** What a rule demands, in words that are the same in each schema that has it. */
function demandOf({ rule = "" }: Finding, book: RuleBook): string {
  const [owner = ""] = rule.split(".");
  return [...book.ofEntity(owner), ...book.ofType(owner)].find(({ name }) => name === rule)?.rule.summary ?? rule;
}
