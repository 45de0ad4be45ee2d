import { printable, quote } from "../diagnostics/wording.js";
import { soleOwnerOf } from "../ifc/owners.js";
import { describeRow } from "../model/describe.js";
import type { SourceMap } from "../model/source-map.js";
import { type InstanceSummary, summaryOf } from "../model/summary.js";
import { Binary, Enum, Ref, Typed, type Value } from "../model/value.js";
import { ModelView } from "../model/view/model-view.js";

export const SHOWN_ITEMS = 8;
const SHOWN_LENGTH = 200;

/** Words the instances and values of one of the two models. */
export class Side {
  readonly model: ModelView;

  constructor(private readonly sourceMap: SourceMap) {
    this.model = new ModelView(sourceMap);
  }

  summary(row: number): InstanceSummary {
    return summaryOf(this.model.instanceAt(row));
  }

  /** For an instance without a GlobalId, the nearest one with a GlobalId that leads to it, if there is just one. */
  owner(row: number): InstanceSummary | undefined {
    const owner = soleOwnerOf(this.model.instanceAt(row));
    return owner && this.summary(owner.row);
  }

  /** A value much as SPF writes it, but with its text readable and its references named. */
  show(value: Value | undefined): string {
    if (value === undefined) return "(none)";
    if (typeof value === "string")
      return `'${printable(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value)}'`;
    if (Array.isArray(value)) {
      const items = value.slice(0, SHOWN_ITEMS).map((item) => this.show(item));
      return `(${items.join(", ")}${value.length > SHOWN_ITEMS ? `, and ${value.length - SHOWN_ITEMS} more` : ""})`;
    }
    if (value instanceof Ref) return this.showReference(value);
    if (value instanceof Typed)
      return `${this.sourceMap.population.schema.valueType(value.type)?.name ?? value.type}(${this.show(value.value)})`;
    if (value instanceof Enum) return `.${value.name}.`;
    if (value instanceof Binary) return `"${value.text.slice(0, SHOWN_LENGTH)}"`;
    return value === null ? "$" : typeof value === "object" ? "*" : String(value);
  }

  private showReference({ id }: Ref): string {
    const row = this.sourceMap.population.rowOf(id);
    if (row < 0) return printable(`${this.sourceMap.label(id)} (missing)`);
    const owner = this.owner(row);
    const ownerName = owner?.name ? quote(owner.name) : owner?.globalId;
    return printable(`${describeRow(this.sourceMap, row)}${owner ? ` of ${owner.entity} ${ownerName}` : ""}`);
  }
}
