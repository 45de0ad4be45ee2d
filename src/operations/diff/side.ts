import { printable, quote } from "../../diagnostics/wording.js";
import { describeRow } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { Binary, Enum, Ref, Typed, type Value } from "../../model/value.js";
import { type InstanceSummary, summaryOf } from "../summary.js";
import { isOutgoing } from "./graph.js";
import type { Outline } from "./outline.js";

export const SHOWN_ITEMS = 8;
const SHOWN_LENGTH = 200;
/** What has more instances above it than this is shared too widely to have an owner. */
const OWNER_SEARCH = 1000;

/** Words the instances and values of one of the two models. */
export class Side {
  private readonly nodes: Int32Array;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly outline: Outline,
    firstNode: number,
  ) {
    const { rows, size } = sourceMap.population;
    this.nodes = new Int32Array(rows);
    for (let node = firstNode; node < firstNode + size; node++) this.nodes[outline.graph.rows[node] as number] = node;
  }

  summary(row: number): InstanceSummary {
    return summaryOf(this.sourceMap, row);
  }

  /** For an instance without a GlobalId, the nearest one with a GlobalId that leads to it, if there is just one. */
  owner(row: number): InstanceSummary | undefined {
    const { graph, globalIds } = this.outline;
    let level = [this.nodes[row] as number];
    if (globalIds[level[0] as number]) return undefined;
    for (let visited = 0; level.length > 0 && visited < OWNER_SEARCH; visited += level.length) {
      const holders = new Set<number>();
      for (const node of level) graph.forEachEdge(node, (holder, label) => isOutgoing(label) || holders.add(holder));
      level = [...holders];
      const [owner, another] = level.filter((node) => globalIds[node]);
      if (owner !== undefined) return another === undefined ? this.summary(graph.rows[owner] as number) : undefined;
    }
    return undefined;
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
