import type { SourceMap } from "../model/source-map.js";
import type { Fault } from "./cure.js";
import type { Witness } from "./editor.js";
import type { RepairChange, RepairedInstance } from "./report.js";

/** Gathers what the cures did, by kind. */
export class ChangeLog implements Witness {
  private readonly kinds = new Map<string, RepairChange>();
  /** What has come and gone since the last entry. */
  private readonly comings: RepairedInstance[] = [];
  private readonly goings: RepairedInstance[] = [];

  /** `before` is the model as it was, for naming an instance that a cure has since changed or removed. */
  constructor(
    private readonly sourceMap: SourceMap,
    private readonly before: SourceMap,
  ) {}

  added(row: number): void {
    this.comings.push(this.name(row));
  }

  removed(row: number): void {
    this.goings.push(this.name(row));
  }

  enter({ code, rule, row, entity, attribute }: Fault, action: string): void {
    const key = `${code} ${rule} ${entity} ${attribute} ${action}`;
    const change = this.kinds.get(key) ?? {
      code,
      ...(rule !== undefined && { rule }),
      ...(entity !== undefined && { entity }),
      ...(attribute !== undefined && { attribute }),
      ...{ action, count: 0, instances: [], added: [], removed: [] },
    };
    this.kinds.set(key, change);
    change.count++;
    if (row >= 0) change.instances.push(this.name(row));
    for (const instance of this.comings.splice(0)) change.added.push(instance);
    for (const instance of this.goings.splice(0)) change.removed.push(instance);
  }

  /** The commonest first. */
  get changes(): RepairChange[] {
    return [...this.kinds.values()].sort((a, b) => b.count - a.count);
  }

  private name(row: number): RepairedInstance {
    const isOld = row < this.before.population.rows;
    const { id, entity = "", globalId } = (isOld ? this.before : this.sourceMap).placeOf(row);
    return { ...(id !== undefined && { id }), entity, ...(globalId !== undefined && { globalId }) };
  }
}
