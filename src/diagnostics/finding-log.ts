import { Column } from "../bytes/column.js";
import type { Code } from "./codes.js";
import type { Definition, Site } from "./diagnostic.js";

/** The findings that share a code, an entity, an attribute and a rule, or that fail one specification. */
export interface Kind {
  readonly index: number;
  readonly code: Code;
  readonly definition: Definition;
  readonly entity: string | undefined;
  readonly attribute: string | undefined;
  readonly rule: string | undefined;
  readonly specification: number | undefined;
  /** How many findings it has, and how many of those are follow-ons. */
  total: number;
  duplicates: number;
}

/** A hostile file can invent entities without end. Past this, a code's findings are told apart by their rule alone. */
const KINDS_PER_CODE = 10_000;
const RECENT_KINDS = 4;

/** Every finding of a job, numbered in order of arrival, in a few bytes each. */
export class FindingLog {
  readonly kinds: Kind[] = [];
  private readonly kindsByCode = new Map<Code, Map<string, Kind>>();
  /** The kinds that were last asked for. A flood of findings has few kinds, and comparing costs less than making a key. */
  private readonly recentKinds: Kind[] = [];
  private readonly kindIndices = new Column(Int32Array);
  private readonly rows = new Column(Int32Array);
  private readonly pendingRows = new Map<number, { readonly row: number }>();
  private readonly lines = new Column(Uint32Array);
  private readonly columns = new Column(Uint32Array);
  private readonly duplicates = new Column(Int32Array);

  get length(): number {
    return this.kindIndices.length;
  }

  /** Gives the finding's number. */
  add(code: Code, definition: Definition, site: Site): number {
    const kind = this.kindFor(code, definition, site);
    kind.total++;
    const finding = this.kindIndices.push(kind.index);
    const { row = -1 } = site;
    this.rows.push(typeof row === "number" ? row : row.row);
    if (typeof row !== "number" && row.row < 0 && this.pendingRows.size < 2 ** 23) this.pendingRows.set(finding, row);
    this.lines.push(site.line ?? 0);
    this.columns.push(site.column ?? 0);
    return finding;
  }

  kindOf(finding: number): Kind {
    return this.kinds[this.kindIndices.get(finding)] as Kind;
  }

  /** -1 if it is about no instance. */
  rowOf(finding: number): number {
    return this.pendingRows.get(finding)?.row ?? this.rows.get(finding);
  }

  positionOf(finding: number): { line: number; column: number } {
    return { line: this.lines.get(finding), column: this.columns.get(finding) };
  }

  isDuplicate(finding: number): boolean {
    return this.duplicates.get(finding) === 1;
  }

  markDuplicate(finding: number): void {
    if (this.isDuplicate(finding)) return;
    this.duplicates.set(finding, 1);
    this.kindOf(finding).duplicates++;
  }

  kindFor(code: Code, definition: Definition, site: Site): Kind {
    const { rule, specification } = site;
    const entity = specification === undefined ? site.entity : undefined;
    const attribute = specification === undefined ? site.attribute : undefined;
    const { recentKinds } = this;
    for (const kind of recentKinds) {
      const isAlike = kind.code === code && kind.entity === entity && kind.attribute === attribute;
      if (isAlike && kind.rule === rule && kind.specification === specification) return kind;
    }
    const kinds = this.kindsByCode.get(code) ?? new Map<string, Kind>();
    const key = specification === undefined ? `${entity} ${attribute} ${rule}` : String(specification);
    const known = kinds.get(key);
    if (known) {
      if (recentKinds.unshift(known) > RECENT_KINDS) recentKinds.pop();
      return known;
    }
    if (kinds.size >= KINDS_PER_CODE && (entity ?? attribute) !== undefined)
      return this.kindFor(code, definition, { rule });
    const kind = {
      index: this.kinds.length,
      code,
      definition,
      entity,
      attribute,
      rule,
      specification,
      total: 0,
      duplicates: 0,
    };
    this.kindsByCode.set(code, kinds.set(key, kind));
    this.kinds.push(kind);
    return kind;
  }
}
