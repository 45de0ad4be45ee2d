import { type Code, createDiagnostic, type Details, type DropCode, definitionOf } from "./codes.js";
import type { Check, Diagnostic, FindingKind, Findings, Omitted, Owner, Severity, Site } from "./diagnostic.js";
import { FindingLog, type Kind } from "./finding-log.js";
import { FollowOns } from "./follow-ons.js";
import { Unchecked } from "./unchecked.js";

export type { Omitted };

export interface CollectorOptions {
  /** Codes, or names of rules, to leave out. They do not count towards the verdict either. */
  ignore?: readonly string[];
  /** How many findings of each code are listed; the rest are only counted. Default 100. */
  maxFindings?: number;
}

/** Findings that a check has only counted. */
export interface Counted extends Pick<Site, "rule" | "specification"> {
  code: Code;
  severity: Severity;
  count: number;
  /** Their instances, as far as the check has kept them. */
  rows: readonly number[];
}

/** A finding, whether or not it is listed. */
export interface Finding {
  code: Code;
  /** As `validate` has it. */
  severity: Severity;
  /** -1 if it is about no instance. */
  row: number;
  entity: string | undefined;
  attribute: string | undefined;
  rule: string | undefined;
  specification: number | undefined;
  duplicate: boolean;
  /** 0 where they are not known. */
  line: number;
  column: number;
  /** Undefined if so many of its kind came before it that it cannot be listed. */
  diagnostic(): Diagnostic | undefined;
  /** The same if something has asked for it already, as `result` does for those that it shows. */
  worded: Diagnostic | undefined;
}

/** A finding that may be listed. Its message is worded only if it is. */
interface Candidate {
  finding: number;
  /** How many of its kind came before it. */
  rank: number;
  site: Site;
  details: unknown[];
  /** A warning that names the cause, where this finding knows only the effect. */
  cause?: Candidate;
  diagnostic?: Diagnostic;
}

/** Once a code has this many times `maxFindings` candidates, only the first of a kind becomes one. */
const SPARE_CANDIDATES = 50;

/**
 * Gathers the findings of one job. It counts each by its kind, then finds follow-ons, and only then applies the cap,
 * so that neither a count nor a verdict depends on the cap, and a flood of one kind hides no other.
 */
export class Collector {
  readonly cap: number;
  /** Whether anything was set aside, even if its code is ignored. */
  setAside = false;
  /** How many pieces of input were left out, even if their code is ignored. */
  drops = 0;
  /** The entities of the records that were left out, in upper case. A name is empty where even that is unknown. */
  readonly unreadEntities = new Set<string>();
  /** Names the element that an instance belongs to. It is asked only for findings that are shown. */
  ownerOf: ((row: number) => Owner | undefined) | undefined;

  /** What the checks pass over behind the findings that are left out. */
  readonly unchecked: Unchecked;

  /** Whether a check should keep the instance of every finding, even of those that it only counts. */
  wantsAllRows = false;
  readonly counted: Counted[] = [];

  private describeDrop: (() => Diagnostic) | undefined;
  private log = new FindingLog();
  private followOns = new FollowOns(this.log);
  private readonly candidates = new Map<number, Candidate>();
  private readonly counts = new Map<Code, { all: number; candidates: number }>();
  private readonly ignored: ReadonlySet<string>;
  private readonly skipped: ReadonlySet<Check>;

  /** A `forgiving` collector reports the errors that reading can pass over as warnings. */
  constructor(
    options: CollectorOptions & { skip?: readonly Check[] } = {},
    readonly forgiving = false,
  ) {
    this.ignored = new Set(options.ignore);
    this.skipped = new Set(options.skip);
    this.unchecked = new Unchecked(this.ignored.size + this.skipped.size > 0);
    this.cap = options.maxFindings ?? 100;
  }

  report<C extends Exclude<Code, DropCode>>(code: C, site: Site, ...details: Details<C>): void {
    this.setAside ||= definitionOf(code).setsAside === true;
    this.add(code, site, details);
  }

  /** Counts more findings like one that is reported, which there is no room to list. */
  countMore(code: Exclude<Code, DropCode>, site: Site, count: number, rows: readonly number[]): void {
    const counts = this.counts.get(code);
    if (!counts || this.ignores(code, site.rule)) return;
    counts.all += count;
    const { rule, specification } = site;
    this.counted.push({ code, severity: this.severityOf(code), rule, specification, count, rows });
    this.log.kindFor(code, definitionOf(code), site).total += count;
  }

  /** The one way to leave out a piece of input. Nothing that a user ignores hides it from `firstDrop`. */
  drop<C extends DropCode>(code: C, site: Site, ...details: Details<C>): void {
    this.drops++;
    this.describeDrop ??= () => createDiagnostic(code, site, ...details);
    this.add(code, site, details);
  }

  /** Forgets all findings, for an input that is read again. */
  restart(): void {
    this.log = new FindingLog();
    this.followOns = new FollowOns(this.log);
    this.candidates.clear();
    this.counts.clear();
    this.describeDrop = undefined;
    this.drops = 0;
    this.unreadEntities.clear();
    this.setAside = false;
  }

  /** The first piece of input that was left out, even if its code is ignored. */
  get firstDrop(): Diagnostic | undefined {
    return this.describeDrop?.();
  }

  /** Marks all findings of a code as duplicates, when another says the same and more. */
  supersede(code: Code): void {
    for (let finding = 0; finding < this.log.length; finding++)
      if (this.log.kindOf(finding).code === code) this.log.markDuplicate(finding);
  }

  /** Whether the findings of a code, or of one of its rules, are left out. */
  ignores(code: Code, rule?: string): boolean {
    const { ignored, skipped } = this;
    if (ignored.size + skipped.size === 0) return false;
    return ignored.has(code) || (rule !== undefined && ignored.has(rule)) || skipped.has(definitionOf(code).check);
  }

  /** Whether an error of structure is already reported in an instance, or in one of its attributes or inverses. */
  isFaulty(row: number, attribute?: string): boolean {
    return this.followOns.isFaulty(row, attribute);
  }

  count(code: Code): number {
    return this.counts.get(code)?.all ?? 0;
  }

  /** The codes reported so far, listed or not. */
  get codes(): Code[] {
    return [...this.counts.keys()];
  }

  /** Whether anything was found that makes a file invalid, forgiven or not. An IDS has a verdict of its own. */
  get hasErrors(): boolean {
    return this.codes.map(definitionOf).some(({ severity, check }) => severity === "error" && check !== "ids");
  }

  /** All findings so far, in order of arrival. */
  *findings(): Generator<Finding> {
    const { log } = this;
    for (let finding = 0, end = log.length; finding < end; finding++) {
      const { code, definition, entity, attribute, rule, specification } = log.kindOf(finding);
      const candidate = this.candidates.get(finding);
      const { line, column } = log.positionOf(finding);
      yield {
        code,
        severity: definition.severity,
        row: log.rowOf(finding),
        entity,
        attribute,
        rule,
        specification,
        duplicate: log.isDuplicate(finding),
        line,
        column,
        diagnostic: () => candidate && this.diagnosticOf(candidate),
        worded: candidate?.diagnostic,
      };
    }
  }

  /** The findings so far, for a report. The kinds of a code share its cap evenly; its follow-ons have one of their own. */
  result(cap = this.cap): Findings {
    const { log } = this;
    const listed: Candidate[] = [];
    const firsts = new Map<Kind, Candidate>();
    const taken = new Map<Code, [own: number, duplicates: number]>();
    for (const candidate of [...this.candidates.values()].sort((a, b) => a.rank - b.rank)) {
      const kind = log.kindOf(candidate.finding);
      const side = log.isDuplicate(candidate.finding) ? 1 : 0;
      const counts = taken.get(kind.code) ?? [0, 0];
      taken.set(kind.code, counts);
      if (counts[side] < cap) {
        counts[side]++;
        listed.push(candidate);
      }
      const first = firsts.get(kind);
      if (!first || (side === 0 && log.isDuplicate(first.finding))) firsts.set(kind, candidate);
    }
    const kinds = log.kinds.filter(({ total, duplicates }) => total > duplicates);
    const omitted = new Map<Code, Omitted>();
    for (const { code, total, duplicates } of kinds) {
      const more = omitted.get(code) ?? { code, severity: this.severityOf(code), count: -(taken.get(code)?.[0] ?? 0) };
      more.count += total - duplicates;
      omitted.set(code, more);
    }
    return {
      diagnostics: listed.sort((a, b) => a.finding - b.finding).map((candidate) => this.diagnosticOf(candidate)),
      omitted: [...omitted.values()].filter(({ count }) => count > 0),
      kinds: kinds.map((kind) => this.summaryOf(kind, firsts.get(kind) as Candidate)),
    };
  }

  private add(code: Code, site: Site, details: unknown[]): void {
    if (this.ignores(code, site.rule)) {
      this.unchecked.hide(code, definitionOf(code), site);
      return;
    }
    const { log, cap } = this;
    const finding = log.add(code, definitionOf(code), site);
    const counts = this.counts.get(code) ?? { all: 0, candidates: 0 };
    if (counts.all++ === 0) this.counts.set(code, counts);
    const gaveWay = this.followOns.match(finding, site);
    const { total, duplicates } = log.kindOf(finding);
    const rank = (log.isDuplicate(finding) ? duplicates : total - duplicates) - 1;
    if (rank > 0 && (rank >= cap || counts.candidates >= cap * SPARE_CANDIDATES)) return;
    counts.candidates++;
    const cause = gaveWay.find((warning) => log.kindOf(warning).definition.explains);
    this.candidates.set(finding, { finding, rank, site, details, cause: this.candidates.get(cause ?? -1) });
  }

  private diagnosticOf(candidate: Candidate): Diagnostic {
    const { finding, site, details, cause } = candidate;
    if (!candidate.diagnostic) {
      const { code } = this.log.kindOf(finding);
      const row = this.log.rowOf(finding);
      const owner = site.owner ?? (row < 0 ? undefined : this.ownerOf?.(row));
      candidate.diagnostic = createDiagnostic(code, { ...site, owner }, ...(details as Details<Code>));
      candidate.diagnostic.severity = this.severityOf(code);
      if (cause) candidate.diagnostic.message = `${this.diagnosticOf(cause).message} ${candidate.diagnostic.message}`;
    }
    if (this.log.isDuplicate(finding)) candidate.diagnostic.duplicate = true;
    return candidate.diagnostic;
  }

  private summaryOf(kind: Kind, first: Candidate): FindingKind {
    const { code, definition, entity, attribute, rule, specification, total, duplicates } = kind;
    return {
      check: definition.check,
      code,
      severity: this.severityOf(code),
      ...(entity !== undefined && { entity }),
      ...(attribute !== undefined && { attribute }),
      ...(rule !== undefined && { rule }),
      ...(specification !== undefined && { specification }),
      count: total - duplicates,
      first: this.diagnosticOf(first),
    };
  }

  private severityOf(code: Code): Severity {
    const { severity, forgiven } = definitionOf(code);
    return forgiven && this.forgiving ? "warning" : severity;
  }
}
