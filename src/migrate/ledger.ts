import type { Collector } from "../diagnostics/collector.js";
import { describeRow, describeValue } from "../model/describe.js";
import type { SourceMap } from "../model/source-map.js";
import type { Attribute } from "../schema/types.js";
import type { Original } from "./original.js";
import type { Change } from "./report.js";
import { Tally } from "./tally.js";

export type InstanceLoss = "no-counterpart" | "no-counterpart-alone";

/** Records what one step does: every change by its kind, and every loss as a drop too. */
export class Ledger extends Tally {
  /** `before` is the model as the step found it. `goal` is the schema where the migration ends. */
  constructor(
    changes: Map<string, Change>,
    private readonly collector: Collector,
    private readonly before: SourceMap,
    private readonly goal: string,
  ) {
    super(changes);
  }

  dropInstance(row: number, code: InstanceLoss): void {
    const name = this.before.population.nameAt(row);
    this.collector.drop(code, this.before.placeOf(row), name, this.goal);
    this.count("dropped", name);
  }

  dropAttribute({ row, entity }: Original, attribute: Attribute): void {
    const subject = `${entity.name}.${attribute.name}`;
    this.collector.drop("no-counterpart", this.before.placeOf(row, attribute), subject, this.goal);
    this.count("dropped", subject);
  }

  /** `extent`: whether a part of the value goes, or all of it, or the instance with it. */
  dropValue(old: Original, attribute: Attribute | undefined, extent: "part" | "value" | "instance"): void {
    if (!attribute) {
      this.dropInstance(old.row, "no-counterpart");
      return;
    }
    const subject = `${old.entity.name}.${attribute.name}`;
    const value = describeValue(this.before, old.values[attribute.index] ?? null);
    const site = this.before.placeOf(old.row, attribute);
    this.collector.drop("value-without-counterpart", site, subject, value, this.goal, extent);
    this.count("dropped", extent === "instance" ? old.entity.name : subject);
  }

  dropIncomplete({ row, entity }: Original, required: Attribute): void {
    this.collector.drop("required-by-target", this.before.placeOf(row), entity.name, required.name, this.goal);
    this.count("dropped", entity.name);
  }

  /** `now` has the rows that the step added as well. Without an attribute, the whole instance goes. */
  dropDependent(now: SourceMap, row: number, attribute: string | undefined, cause: number): void {
    const mapOf = (at: number) => (at < this.before.population.rows ? this.before : now);
    const subject = mapOf(row).population.nameAt(row) + (attribute ? `.${attribute}` : "");
    const site = { ...mapOf(row).placeOf(row), attribute };
    const what = attribute ? `A reference in ${subject}` : subject;
    this.collector.drop("depends-on-dropped", site, what, describeRow(mapOf(cause), cause));
    this.count("dropped", subject);
  }

  passOver({ row, entity, values }: Original): void {
    const { before } = this;
    const [found, expected] = [values.length, entity.attributes.length];
    this.collector.report(
      "not-migrated",
      before.placeOf(row),
      entity.name,
      found,
      expected,
      before.population.schema.name,
    );
  }
}
