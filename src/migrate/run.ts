import type { Collector } from "../diagnostics/collector.js";
import { derivedGlobalId } from "../model/derived-global-id.js";
import type { Keyword, Population } from "../model/population.js";
import type { SourceMap } from "../model/source-map.js";
import { Ref, type Value } from "../model/value.js";
import type { Schema } from "../schema/schema.js";
import type { Entity } from "../schema/types.js";
import { Carriers } from "./carry.js";
import { type InstanceLoss, Ledger } from "./ledger.js";
import { Mapping } from "./mapping.js";
import { type Effects, type Fields, type Original, Originals } from "./original.js";
import { type Plan, planFor } from "./plan.js";
import type { Change } from "./report.js";
import { Rewrite } from "./rewrite.js";
import { type Carried, LOST, type Step } from "./step.js";
import { type Fate, Sweep } from "./sweep.js";

const ROWS_PER_TURN = 16384;

/** What the steps of one migration share. */
export interface Journey {
  /** Its population is changed in place. Instances keep their rows and ids, and so their lines in the source. */
  sourceMap: SourceMap;
  collector: Collector;
  changes: Map<string, Change>;
  /** The schemas where it begins and ends. */
  origin: string;
  goal: string;
}

/** One step, applied to one model. */
export class StepRun implements Effects {
  readonly mapping: Mapping;
  readonly carriers: Carriers;
  readonly ledger: Ledger;
  readonly origin: string;
  private readonly population: Population;
  private readonly originals: Originals;
  /** The rows that go. */
  private readonly fates = new Map<number, Fate>();
  private readonly absorbed = new Set<number>();

  constructor(
    step: Step,
    target: Schema,
    private readonly journey: Journey,
  ) {
    const before = journey.sourceMap.snapshot();
    this.population = journey.sourceMap.population;
    this.mapping = new Mapping(step, this.population.schema, target);
    this.carriers = new Carriers(this.mapping);
    this.ledger = new Ledger(journey.changes, journey.collector, before, journey.goal);
    this.origin = journey.origin;
    this.originals = new Originals(before, this);
  }

  /** Yields the number of rows done, now and then. */
  *run(): Generator<number> {
    const { population: before } = this.originals;
    const plans = before.keywords.map((keyword) => this.planOf(keyword));
    for (let row = 0; row < before.rows && plans.some(Boolean); row += ROWS_PER_TURN) {
      yield row;
      for (let at = row; at < Math.min(row + ROWS_PER_TURN, before.rows); at++) {
        const plan = plans[before.keywordAt(at)?.index ?? plans.length];
        if (plan) this.migrate(at, plan);
      }
    }
    this.population.schema = this.mapping.target;
    const sweep = new Sweep(this.journey.sourceMap, before, this.fates, this.ledger);
    sweep.resolveStrays((row, owner) => this.foldAnyhow(row, owner));
    this.settleMerged();
    sweep.removeAll();
  }

  add(cause: Original, name: string, fields: Fields): Ref {
    const { population } = this;
    const id = population.freshId();
    const { attributes } = this.mapping.target.entity(name) as Entity;
    const values = attributes.map(({ name: attribute }): Value => {
      if (attribute === "GlobalId") return derivedGlobalId(`${cause.text("GlobalId")} ${name} ${id}`);
      return fields[attribute] ?? null;
    });
    population.append(id, population.keyword(name), population.tape.write(values));
    this.ledger.count("added", name);
    return new Ref(id);
  }

  lose(old: Original, name: string): void {
    const attribute = old.entity.attributes.find((candidate) => candidate.name === name);
    this.ledger.dropValue(old, attribute, "part");
  }

  absorb(old: Original): void {
    this.absorbed.add(old.row);
  }

  /** Undefined if the records need nothing done. An instance of an unknown entity stays as it is. */
  private planOf({ entity }: Keyword): Plan | undefined {
    const plan = entity && planFor(entity, this.mapping, this.carriers);
    return plan && (plan.reads || plan.target?.name !== entity.name) ? plan : undefined;
  }

  private migrate(row: number, usual: Plan): void {
    const { population, ledger } = this;
    const entity = this.originals.population.entityAt(row) as Entity;
    let old = usual.reads ? this.originals.at(row) : undefined;
    if (old && old.values.length !== entity.attributes.length) {
      if (usual.moves || usual.target?.name !== entity.name) ledger.passOver(old);
      old = undefined;
    }
    const plan = (old && usual.variants.find(({ when }) => when(old))?.plan) || usual;
    const { target, rule } = plan;
    if (!target) {
      if (rule.fold || rule.absorbed) this.fates.set(row, "merged");
      else this.leaveOut(row, rule.redundant, "no-counterpart");
      return;
    }
    const rewrite = old && new Rewrite(old, plan, target, this);
    if (rewrite && !rewrite.run()) {
      this.fates.set(row, "dropped");
      return;
    }
    if (rewrite?.changed) population.replace(row, rewrite.values);
    if (target.name !== entity.name) {
      population.retype(row, population.keyword(target.name));
      ledger.count("entity", entity.name, target.name);
    } else if (rewrite && plan.moves) ledger.count("layout", entity.name);
  }

  private leaveOut(row: number, redundant: boolean | undefined, code: InstanceLoss): void {
    this.fates.set(row, redundant ? "redundant" : "dropped");
    if (redundant) this.ledger.count("redundant", this.originals.population.nameAt(row));
    else this.ledger.dropInstance(row, code);
  }

  /** The value of a merged instance, for a reference to it where its schema allows none. */
  private foldAnyhow(row: number, ownerRow: number): Carried {
    const old = this.originals.at(row) as Original;
    const owner = ownerRow < this.originals.population.rows ? this.originals.at(ownerRow) : undefined;
    const value = this.mapping.ruleOf(old.entity).fold?.(old, undefined, owner ?? old) ?? LOST;
    if (value !== LOST) old.absorb();
    return value;
  }

  /** An instance that was to be merged into others, and that none took in, is lost. */
  private settleMerged(): void {
    for (const [row, fate] of this.fates) {
      if (fate !== "merged") continue;
      const entity = this.originals.population.entityAt(row) as Entity;
      const { redundant, lost = [] } = this.mapping.ruleOf(entity);
      if (!this.absorbed.has(row)) {
        this.leaveOut(row, redundant, "no-counterpart-alone");
        continue;
      }
      this.ledger.count("merged", entity.name);
      const old = lost.length > 0 ? this.originals.at(row) : undefined;
      for (const attribute of entity.attributes)
        if (old && lost.includes(attribute.name) && old.stored(attribute.name) !== null)
          this.ledger.dropAttribute(old, attribute);
    }
  }
}
