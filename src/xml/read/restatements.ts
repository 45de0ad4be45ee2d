import type { Collector } from "../../diagnostics/collector.js";
import type { SourceMap } from "../../model/source-map.js";
import { type Entity, isKindOf } from "../../schema/types.js";
import type { XmlIds } from "./ids.js";

/**
 * Elements that have both a `ref` and content. Each is first read as an instance. At the end it gives way to
 * the instance that it names, if it only restates that one; otherwise it stays, and its `ref` is left out.
 */
export class Restatements {
  private readonly elements: { row: number; firstRow: number; ref: string }[] = [];

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly ids: XmlIds,
    private readonly collector: Collector,
  ) {}

  /** The rows from `firstRow` up to `row` are the instances nested in the element. */
  add(row: number, firstRow: number, ref: string): void {
    this.elements.push({ row, firstRow, ref });
  }

  /** Before the ids are settled. */
  resolve(): void {
    const { sourceMap, ids } = this;
    const { population } = sourceMap;
    for (const { row, firstRow, ref } of this.elements) {
      const target = ids.named(ref);
      const restates = this.restates(row, ids.rowOf(target));
      this.collector.report(restates ? "ref-with-content" : "stray-ref", () => sourceMap.placeOf(row), ref);
      if (!restates) continue;
      ids.alias(population.idAt(row), target);
      const nested = Array.from({ length: row - firstRow }, (_, i) => firstRow + i).filter((at) =>
        population.keywordAt(at),
      );
      const anyHasIdentity = nested.some((at) => !ids.isAnonymous(population.idAt(at)) || population.globalIdAt(at));
      for (const at of anyHasIdentity ? [row] : [...nested, row]) population.remove(at);
    }
  }

  private restates(row: number, target: number): boolean {
    const { sourceMap } = this;
    const { population } = sourceMap;
    const entity = population.entityAt(target);
    if (!entity || !this.ids.isAnonymous(population.idAt(row))) return false;
    const globalId = population.globalIdAt(row);
    return (
      isKindOf(entity, population.entityAt(row) as Entity) && (!globalId || globalId === population.globalIdAt(target))
    );
  }
}
