import { LargeMap } from "../../bytes/large-map.js";
import { Collector } from "../../diagnostics/collector.js";
import type { Check } from "../../diagnostics/diagnostic.js";
import type { Schema } from "../../schema/schema.js";
import { allMembers, type Entity } from "../../schema/types.js";
import type { Keyword, Population } from "../population.js";
import type { SourceMap } from "../source-map.js";
import { forEachRef, type Value } from "../value.js";
import { type EntityFacts, InstanceView } from "./instance-view.js";
import { ReferrerIndex } from "./referrer-index.js";
import { RowIndex } from "./row-index.js";
import { FaultyValue } from "./soundness.js";
import { ValueFinder } from "./value-finder.js";

export type { InstanceView };

const MAX_DEPTH = 200;

/**
 * A model, read by the names of its entities and attributes. The caller chooses what a faulty value does, such as a
 * dangling reference or a text where a number belongs:
 *
 * - To a query, from `new ModelView(sourceMap)`, it is absent. Nothing throws.
 * - To a rule, from `ModelView.forRules`, it ends the rule without a verdict (see `judge`), since the fault has a
 *   finding of its own.
 *
 * The model must not change while it is viewed. A `Store` is the view that follows changes.
 */
export class ModelView {
  readonly population: Population;
  readonly schema: Schema;
  /** Who refers to whom. */
  index: ReferrerIndex;
  finder: ValueFinder;
  /** Whether a faulty value ends a rule. */
  isStrict = false;
  /** What the checks have found so far. For a query, that is nothing. */
  collector = new Collector();
  /** The check that its rules belong to. */
  private check: Check = "where";

  protected byEntity: RowIndex;
  /** By keyword. */
  private readonly facts: (EntityFacts | undefined)[] = [];
  private readonly entities = new Map<string, Entity | undefined>();
  private readonly memories = new Map<unknown, LargeMap<number, unknown>>();
  private readonly shares = new Map<unknown, unknown>();
  private lenientTwin: ModelView | undefined;
  private depth = 0;

  constructor(readonly sourceMap: SourceMap) {
    this.population = sourceMap.population;
    this.schema = this.population.schema;
    this.byEntity = new RowIndex(this.population);
    this.index = new ReferrerIndex(this.population, this.byEntity);
    this.finder = new ValueFinder(this.population);
  }

  /** The checks of syntax and structure must have reported to `collector` before the view is read. */
  static forRules(sourceMap: SourceMap, collector: Collector, check: Check = "where"): ModelView {
    const view = Object.assign(new ModelView(sourceMap), { isStrict: true, collector });
    view.check = check;
    return view;
  }

  /** The same model as a query sees it. The two share their indexes. */
  get lenient(): ModelView {
    if (!this.isStrict) return this;
    const { index, finder, byEntity, collector } = this;
    this.lenientTwin ??= Object.assign(new ModelView(this.sourceMap), { index, finder, byEntity, collector });
    return this.lenientTwin;
  }

  /**
   * Undefined for row -1 and for an empty row. An instance of an entity that the schema lacks is undefined to a rule;
   * to a query it has a name, and no attributes or supertypes.
   */
  at(row: number): InstanceView | undefined {
    const facts = this.factsAt(row);
    return facts && (facts.isKnown || !this.isStrict) ? new InstanceView(this, row, facts) : undefined;
  }

  /** Like `at`, for a row that is known to hold an instance. */
  instanceAt(row: number): InstanceView {
    return this.at(row) as InstanceView;
  }

  /** The instance with the id that a reference names. */
  byId(id: number): ReturnType<this["at"]> {
    return this.at(this.population.rowOf(id)) as ReturnType<this["at"]>;
  }

  /** The rows of some entities and their subtypes, in order. A name that the schema lacks has none. */
  rowsOf(...entities: string[]): Int32Array {
    return this.byEntity.rowsOf(this.entitiesNamed(entities));
  }

  /** The instances of `rowsOf`, one at a time. */
  *all(...entities: string[]): Generator<InstanceView> {
    for (const row of this.rowsOf(...entities)) {
      const instance = this.at(row);
      if (instance) yield instance;
    }
  }

  /** The first instance of `rowsOf`. */
  first(...entities: string[]): ReturnType<this["at"]> {
    return this.at(this.byEntity.firstOf(this.entitiesNamed(entities))) as ReturnType<this["at"]>;
  }

  /** Like `schema.entity`, and quicker for a name that it has seen. */
  entityNamed(name: string): Entity | undefined {
    if (!this.entities.has(name)) this.entities.set(name, this.schema.entity(name));
    return this.entities.get(name);
  }

  entityAt(row: number): Entity | undefined {
    return this.population.entityAt(row);
  }

  /** -1 if no instance has the id. */
  rowOf(id: number): number {
    return this.population.rowOf(id);
  }

  /** Whether a row holds an instance of the entity, or of a subtype. */
  isA(row: number, entity: string): boolean {
    return this.factsAt(row)?.kinds.has(entity) === true;
  }

  /** One value of a record as it is stored, sound or not. Null if the record is shorter. */
  valueAt(row: number, position: number): Value {
    return this.finder.valueAt(row, position);
  }

  /** All values of a record as they are stored. A faulty record may have too few or too many. */
  valuesAt(row: number): Value[] {
    return this.population.valuesAt(row);
  }

  /** The result of a check, or undefined if it read a faulty value. */
  judge<Subject, Result>(check: (subject: Subject) => Result, subject: Subject): Result | undefined {
    try {
      return check(subject);
    } catch (error) {
      if (!(error instanceof FaultyValue)) throw error;
      this.passOver(subject instanceof InstanceView ? subject.row : -1);
      return undefined;
    }
  }

  /** Records that a faulty value ended a rule of the instance in a row, or with -1, one of the whole model. */
  passOver(row: number): void {
    this.collector.unchecked.add(this.check, row < 0 ? undefined : row);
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
      try {
        known = { result: work(instance) };
      } catch (error) {
        if (!(error instanceof FaultyValue)) throw error;
        known = error;
      } finally {
        this.depth--;
      }
      memory.add(instance.row, known);
    }
    if (known instanceof FaultyValue) throw known;
    return known.result;
  }

  /** `make(this)`, made once for all who ask. `make` is the key. */
  shared<Result>(make: (model: ModelView) => Result): Result {
    const known = this.shares.get(make) as Result | undefined;
    return known ?? (this.shares.set(make, make(this)).get(make) as Result);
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

  /** Drops all that `remember` and `shared` have worked out, after a change to the model. */
  protected forget(): void {
    if (this.memories.size > 0) this.memories.clear();
    if (this.shares.size > 0) this.shares.clear();
  }

  protected factsAt(row: number): EntityFacts | undefined {
    const keyword = row < 0 ? undefined : this.population.keywordAt(row);
    return keyword && (this.facts[keyword.index] ?? this.learn(keyword));
  }

  private learn(keyword: Keyword): EntityFacts {
    // Filling the gap keeps the array from turning into a dictionary.
    while (this.facts.length < keyword.index) this.facts.push(undefined);
    const facts = factsOf(keyword);
    this.facts[keyword.index] = facts;
    return facts;
  }

  private entitiesNamed(names: readonly string[]): Entity[] {
    return names.flatMap((name) => this.entityNamed(name) ?? []);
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

function factsOf({ name, entity: known }: Keyword): EntityFacts {
  const entity = known ?? unknownEntity(name);
  return {
    entity,
    isKnown: known !== undefined,
    kinds: new Set(entity.lineage.map(({ name }) => name)),
    members: new Map(allMembers(entity).map((member) => [member.name, member])),
  };
}

function unknownEntity(name: string): Entity {
  const none = { subtypes: [], lineage: [], attributes: [], derived: [], inverses: [], unique: [], children: [] };
  return { kind: "entity", name, index: -1, abstract: false, supertype: undefined, ...none };
}
