import { Column } from "../../bytes/column.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import { describeRow } from "../../model/describe.js";
import { type LineAndColumn, placeFrom } from "../../model/run.js";
import type { SourceMap } from "../../model/source-map.js";
import { type Attribute, admits, type Entity, type Inverse, isKindOf, leafOf } from "../../schema/types.js";
import type { XmlIds } from "./ids.js";

/** The entities that references say their targets are, by element name or `xsi:type`. The XSD believes them. */
export class StatedTypes {
  /** For each reference whose target is not yet known to fit: its id, entity, line and column. */
  private readonly numbers = new Column(Float64Array);
  private readonly members: (Attribute | Inverse)[] = [];

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly ids: XmlIds,
    private readonly collector: Collector,
  ) {}

  add(id: number, stated: Entity, member: Attribute | Inverse, { line, column }: LineAndColumn): void {
    const target = this.sourceMap.population.entityAt(this.ids.rowOf(id));
    if (target && isKindOf(target, stated)) return;
    for (const number of [id, stated.index, line, column]) this.numbers.push(number);
    this.members.push(member);
  }

  get length(): number {
    return this.members.length;
  }

  /** Undoes the calls of `add` since it had this length. */
  forgetAfter(length: number): void {
    if (length === this.length) return;
    this.numbers.length = length * 4;
    this.members.length = length;
  }

  /** The first references, as five numbers each, for another thread to `adopt`. */
  pack(count: number, memberNumbers: ReadonlyMap<Attribute | Inverse, number>): Int32Array {
    const packed = new Int32Array(count * 5);
    for (let i = 0; i < count; i++) {
      for (let part = 0; part < 4; part++) packed[i * 5 + part] = this.numbers.get(i * 4 + part);
      packed[i * 5 + 4] = memberNumbers.get(this.members[i] as Attribute | Inverse) as number;
    }
    return packed;
  }

  /** Adds those of a run that starts at `origin`. */
  adopt(
    packed: Int32Array,
    idOf: (id: number) => number,
    members: readonly (Attribute | Inverse)[],
    origin: LineAndColumn,
  ): void {
    const { entities } = this.sourceMap.population.schema;
    const at = (index: number) => packed[index] as number;
    for (let i = 0; i < packed.length; i += 5) {
      const place = placeFrom(origin, { line: at(i + 2), column: at(i + 3) });
      this.add(idOf(at(i)), entities[at(i + 1)] as Entity, members[at(i + 4)] as Attribute | Inverse, place);
    }
  }

  /** After the ids are settled. A target that the attribute does not take at all is the structure check's to report. */
  check(): void {
    const { sourceMap, numbers } = this;
    const { population } = sourceMap;
    for (const [i, member] of this.members.entries()) {
      const row = population.rowOf(this.ids.finalId(numbers.get(i * 4)));
      const target = population.entityAt(row);
      const stated = population.schema.entities[numbers.get(i * 4 + 1)] as Entity;
      const expected = member.kind === "inverse" ? member.entity : leafOf(member.type);
      if (!target || isKindOf(target, stated) || !admits(expected, target)) continue;
      const place: Place = { line: numbers.get(i * 4 + 2), column: numbers.get(i * 4 + 3), attribute: member.name };
      this.collector.report("misnamed-reference", place, stated.name, describeRow(sourceMap, row));
    }
  }
}
