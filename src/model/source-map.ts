import { Column } from "../bytes/column.js";
import type { Site } from "../diagnostics/diagnostic.js";
import type { Schema } from "../schema/schema.js";
import type { Attribute, Inverse } from "../schema/types.js";
import { Infinities } from "./infinities.js";
import type { MemberPlaces } from "./member-places.js";
import type { Population } from "./population.js";
import type { UnreadContent } from "./unread-content.js";

/** Where the instances of a population came from, and what their file calls them. */
export class SourceMap {
  /** How the source file spells an id; undefined for an instance that it gives none. */
  label: (id: number) => string | undefined = (id) => `#${id}`;
  /** Kept only for validating XML. */
  memberPlaces: MemberPlaces | undefined;
  /** What the reader had to pass over, if anything. */
  unread: UnreadContent | undefined;
  infinities = new Infinities();

  private readonly lines = new Column(Uint32Array);
  private readonly columns = new Column(Uint32Array);

  constructor(readonly population: Population) {}

  /** The same map for a population that has the same rows, and perhaps more. */
  over(population: Population): SourceMap {
    return Object.assign(new SourceMap(population), this, { population });
  }

  /** The map of a snapshot of the population. */
  snapshot(schema?: Schema): SourceMap {
    return this.over(this.population.snapshot(schema));
  }

  set(row: number, line: number, column: number): void {
    this.lines.set(row, line);
    this.columns.set(row, column);
  }

  /** 0 for an instance that came from no file. */
  lineAt(row: number): number {
    return this.lines.get(row);
  }

  columnAt(row: number): number {
    return this.columns.get(row);
  }

  placeOf(row: number, member?: Attribute | Inverse): Site {
    const { population } = this;
    const inner = member?.kind === "attribute" ? this.memberPlaces?.find(row, member.index) : undefined;
    return {
      row,
      line: inner?.line ?? (this.lineAt(row) || undefined),
      column: inner?.column ?? (this.columnAt(row) || undefined),
      id: this.label(population.idAt(row)),
      entity: population.nameAt(row),
      globalId: population.globalIdAt(row),
      attribute: member?.name,
    };
  }

  /** The same for a breach of a rule. To spread a place into a new object takes many times as long. */
  placeOfBreach(rule: string, row: number, member?: Attribute | Inverse): Site {
    const site = this.placeOf(row, member);
    site.rule = rule;
    return site;
  }
}
