import type { Check, Definition, Site } from "./diagnostic.js";

/** What a check passed over. Some rules are about the whole model, and the header is no instance, so `instances` may be 0. */
export interface Gap {
  check: Check;
  instances: number;
}

/** An instance's row, or an object that has it by the end of reading. One that could not be read has none. */
type Subject = NonNullable<Site["row"]>;

/**
 * What the checks could not look at because of a fault. While that fault is reported, the user knows to mend it and
 * check again. Once it is left out of the findings, the report must say what lies behind it.
 */
export class Unchecked {
  /** The codes and rules of the errors that were found and left out. */
  readonly causes = new Set<string>();
  private readonly subjects = new Map<Check, Set<Subject>>();

  /** `isKept` is false if no finding is left out, so that nobody will ask. */
  constructor(private readonly isKept: boolean) {}

  /** For a finding that is left out. */
  hide(code: string, { severity, drops }: Definition, { row, rule }: Site): void {
    if (severity !== "error") return;
    this.causes.add(rule ?? code);
    if (drops) this.addUnread(row);
  }

  /** No check of the model sees what was not read. */
  addUnread(subject: Subject = { row: -1 }): void {
    for (const check of ["structure", "where", "profile", "ids"] as const) this.add(check, subject);
  }

  /** Without a subject, for a check of the whole model. */
  add(check: Check, subject?: Subject): void {
    if (!this.isKept) return;
    const subjects = this.subjects.get(check) ?? new Set();
    this.subjects.set(check, subject === undefined ? subjects : subjects.add(subject));
  }

  /** The gaps in some checks, and how many instances are in any of them. */
  within(checks: readonly Check[]): { gaps: Gap[]; instances: number } {
    const all = new Set<Subject>();
    const gaps = checks.flatMap((check) => {
      const subjects = this.subjects.get(check);
      if (!subjects) return [];
      const distinct = new Set(
        Array.from(subjects, (one) => (typeof one === "object" && one.row >= 0 ? one.row : one)),
      );
      for (const subject of distinct) all.add(subject);
      return { check, instances: distinct.size };
    });
    return { gaps, instances: all.size };
  }
}
