import { LargeMap } from "../../bytes/large-map.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef } from "../../model/value.js";
import type { Schema } from "../../schema/schema.js";
import { allMembers, type Entity } from "../../schema/types.js";
import { type EntityFacts, InstanceView } from "./instance-view.js";
import { Records } from "./records.js";
import { RowIndex } from "./row-index.js";
import { FaultyValue } from "./soundness.js";

export type { InstanceView };

const MAX_DEPTH = 200;

/**
 * A model as rules see it: read-only, and with only sound values. Reading a faulty one, such as a dangling
 * reference, ends the rule without a verdict (see `judge`), since the fault has a finding of its own.
 */
export class ModelView {
  readonly population: Population;
  readonly schema: Schema;
  readonly index: RowIndex;
  readonly records: Records;
  /** By keyword. */
  private readonly facts: (EntityFacts | undefined)[];
  private readonly memories = new Map<unknown, LargeMap<number, unknown>>();
  private readonly shares = new Map<unknown, unknown>();
  private depth = 0;

  /** The checks of syntax and structure must have reported to `collector` before the view is read. */
  constructor(
    readonly sourceMap: SourceMap,
    readonly collector: Collector,
  ) {
    this.population = sourceMap.population;
    this.schema = this.population.schema;
    this.index = new RowIndex(this.population);
    this.records = new Records(this.population);
    this.facts = this.population.keywords.map(({ entity }) => entity && factsOf(entity));
  }

  /** Undefined for row -1, an empty row, and an entity that the schema lacks. */
  at(row: number): InstanceView | undefined {
    const keyword = row < 0 ? undefined : this.population.keywordAt(row);
    const facts = keyword && this.facts[keyword.index];
    return facts && new InstanceView(this, row, facts);
  }

  /** The rows of some entities and their subtypes, in order. A name that the schema lacks has none. */
  rowsOf(...entities: string[]): Int32Array {
    return this.index.rowsOf(entities.flatMap((name) => this.schema.entity(name) ?? []));
  }

  /** The instances of `rowsOf`, one at a time. */
  *all(...entities: string[]): Generator<InstanceView> {
    for (const row of this.rowsOf(...entities)) yield this.at(row) as InstanceView;
  }

  /** The result of a check, or undefined if it read a faulty value. */
  judge<Subject, Result>(check: (subject: Subject) => Result, subject: Subject): Result | undefined {
    try {
      return check(subject);
    } catch (error) {
      if (error instanceof FaultyValue) return undefined;
      throw error;
    }
  }

  /**
   * `work(instance)`, worked out once for each instance. It keeps a rule linear where many instances
   * share a large one. `work` is the key, so it must be the same function each time. It may recurse through
   * this method: a cycle, or nesting past 200, counts as a faulty value.
   */
  remember<Result>(work: (instance: InstanceView) => Result, instance: InstanceView): Result {
    let memory = this.memories.get(work);
    if (!memory) {
      memory = new LargeMap();
      this.memories.set(work, memory);
    }
    let known = memory.get(instance.row) as { result: Result } | FaultyValue | undefined;
    if (!known) {
      if (this.depth === MAX_DEPTH) throw new FaultyValue();
      this.depth++;
      known = this.judge((it) => ({ result: work(it) }), instance) ?? new FaultyValue();
      this.depth--;
      memory.add(instance.row, known);
    }
    if (known instanceof FaultyValue) throw known;
    return known.result;
  }

  /** Whether the members found for an inverse prove nothing: one is malformed, or one that is unread may be missing. */
  doubts(row: number, members: readonly InstanceView[]): boolean {
    if (members.length === 0) return this.mayLackReferrers(row);
    const { rows } = this.shared(malformedRecords);
    return rows.size > 0 && members.some((member) => rows.has(member.row));
  }

  /** Whether a record that is malformed, or could not be read, may refer to the instance. */
  mayLackReferrers(row: number): boolean {
    const id = this.population.idAt(row);
    return this.shared(malformedRecords).referredIds.has(id) || this.sourceMap.unread?.orphans.has(id) === true;
  }

  /** `make(this)`, made once for all rules. `make` is the key. */
  shared<Result>(make: (model: ModelView) => Result): Result {
    const known = this.shares.get(make) as Result | undefined;
    return known ?? (this.shares.set(make, make(this)).get(make) as Result);
  }
}

/** The records of an unknown entity, or with too few or too many values. */
function malformedRecords({ population, collector }: ModelView): { rows: Set<number>; referredIds: Set<number> } {
  const [rows, referredIds] = [new Set<number>(), new Set<number>()];
  for (const { code, row } of collector.findings()) {
    if (row < 0 || (code !== "unknown-entity" && code !== "attribute-count")) continue;
    rows.add(row);
    forEachRef(population.valuesAt(row), (id) => referredIds.add(id));
  }
  return { rows, referredIds };
}

function factsOf(entity: Entity): EntityFacts {
  return {
    entity,
    kinds: new Set(entity.lineage.map(({ name }) => name)),
    members: new Map(allMembers(entity).map((member) => [member.name, member])),
  };
}
