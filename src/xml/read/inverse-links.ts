import { Column } from "../../bytes/column.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { SourceMap } from "../../model/source-map.js";
import { forEachRef, Ref, type Value } from "../../model/value.js";
import { type Attribute, type Inverse, isKindOf } from "../../schema/types.js";
import type { XmlIds } from "./ids.js";

/** What a document's inverse elements hold, kept until it can be put back into the forward attributes. */
export class InverseLinks {
  private readonly owners = new Column(Float64Array);
  private readonly members = new Column(Float64Array);
  private readonly inverses: Inverse[] = [];
  private readonly cancelled = new Set<number>();
  private byOwner: Map<number, number[]> | undefined;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly ids: XmlIds,
    private readonly collector: Collector,
  ) {}

  add(owner: number, inverse: Inverse, member: number): void {
    this.owners.push(owner);
    this.members.push(member);
    this.inverses.push(inverse);
  }

  get length(): number {
    return this.inverses.length;
  }

  /** Undoes the calls of `add` since it had this length. */
  forgetAfter(length: number): void {
    if (length === this.length) return;
    this.owners.length = length;
    this.members.length = length;
    this.inverses.length = length;
  }

  /** The first links, as three numbers each, for another thread to `adopt`. */
  pack(count: number, numbers: ReadonlyMap<Attribute | Inverse, number>): Int32Array {
    const packed = new Int32Array(count * 3);
    for (let link = 0; link < count; link++) {
      packed[link * 3] = this.owners.get(link);
      packed[link * 3 + 1] = numbers.get(this.inverses[link] as Inverse) as number;
      packed[link * 3 + 2] = this.members.get(link);
    }
    return packed;
  }

  adopt(packed: Int32Array, idOf: (id: number) => number, members: readonly (Attribute | Inverse)[]): void {
    const at = (index: number) => packed[index] as number;
    for (let i = 0; i < packed.length; i += 3) this.add(idOf(at(i)), members[at(i + 1)] as Inverse, idOf(at(i + 2)));
  }

  /**
   * Cancels the links of a restatement that its original has too: those to the same member, and those in the same
   * position for which `repeats` is true. Before the ids are settled.
   */
  cancelRepeats(copy: number, original: number, repeats: (member: number, other: number) => boolean): void {
    const { members, inverses, ids } = this;
    if (!this.byOwner) {
      this.byOwner = new Map();
      for (let link = 0; link < inverses.length; link++) {
        const links = this.byOwner.get(this.owners.get(link)) ?? [];
        if (links.push(link) === 1) this.byOwner.set(this.owners.get(link), links);
      }
    }
    const own = this.byOwner.get(copy) ?? [];
    for (const inverse of new Set(own.map((link) => inverses[link]))) {
      const within = (links: number[] = []) => links.filter((link) => inverses[link] === inverse);
      const others = within(this.byOwner.get(original)).map((link) => ids.meant(members.get(link)));
      const known = new Set(others);
      for (const [i, link] of within(own).entries()) {
        const member = ids.meant(members.get(link));
        if (known.has(member) || (i < others.length && repeats(member, others[i] as number))) this.cancelled.add(link);
      }
    }
  }

  /** For some owners, how many instances their element for each omitted attribute holds. After the ids are settled. */
  occupancy(owners: ReadonlySet<number>): Map<number, Attribute[]> {
    const held = new Map([...owners].map((owner) => [owner, [] as Attribute[]]));
    this.inverses.forEach(({ attribute }, link) => void held.get(this.ownerOf(link))?.push(attribute));
    return held;
  }

  /** Rewrites each member once, however many owners share it. After the ids are settled. */
  restore(): void {
    const { sourceMap, inverses } = this;
    const { population } = sourceMap;
    // For each row, a linked list of its links + 1, in document order.
    const first = new Column(Int32Array);
    const next = new Int32Array(inverses.length);
    for (let link = 0; link < inverses.length; link++)
      if (this.rowOfMember(link) < 0 && !this.cancelled.has(link)) this.misplaced(link);
    for (let link = inverses.length - 1; link >= 0; link--) {
      const row = this.rowOfMember(link);
      if (row < 0 || this.cancelled.has(link)) continue;
      next[link] = first.get(row);
      first.set(row, link + 1);
    }
    for (let row = 0; row < first.length; row++) {
      if (first.get(row) === 0) continue;
      const owners = new Map<Attribute, number[]>();
      for (let link = first.get(row) - 1; link >= 0; link = (next[link] as number) - 1) {
        const { attribute } = inverses[link] as Inverse;
        if (!owners.has(attribute)) owners.set(attribute, []);
        owners.get(attribute)?.push(this.ownerOf(link));
      }
      const values = population.valuesAt(row);
      for (const [attribute, ids] of owners)
        values[attribute.index] = this.merged(row, attribute, values[attribute.index] ?? null, ids);
      population.replace(row, values);
    }
  }

  private ownerOf(link: number): number {
    return this.ids.finalId(this.owners.get(link));
  }

  /** -1 unless the member exists and has the attribute. */
  private rowOfMember(link: number): number {
    const row = this.sourceMap.population.rowOf(this.ids.finalId(this.members.get(link)));
    const entity = this.sourceMap.population.entityAt(row);
    const present = this.sourceMap.population.rowOf(this.ownerOf(link)) >= 0;
    return entity && present && isKindOf(entity, (this.inverses[link] as Inverse).attribute.owner) ? row : -1;
  }

  private misplaced(link: number): void {
    const { sourceMap } = this;
    const { population } = sourceMap;
    const inverse = this.inverses[link] as Inverse;
    const id = this.ids.finalId(this.members.get(link));
    const owner = population.rowOf(this.ownerOf(link));
    if (owner < 0) {
      // The owner was within a reference, and has no counterpart in the instance that this names.
      const row = population.rowOf(id);
      this.collector.drop("ref-with-other-content", row < 0 ? {} : sourceMap.placeOf(row), undefined, inverse.name);
      return;
    }
    const place = sourceMap.placeOf(owner, inverse);
    const row = population.rowOf(id);
    const follows = sourceMap.unread?.missing.has(id);
    if (row < 0)
      this.collector.drop("dangling-inverse", { ...place, follows }, inverse.name, sourceMap.label(id) ?? "");
    else this.collector.drop("misplaced-inverse", place, inverse.name, inverse.entity.name, population.nameAt(row));
  }

  /** `given` is what the member's own element says, which some exporters write as well. */
  private merged(row: number, attribute: Attribute, given: Value, owners: number[]): Value {
    const named = new Set<number>();
    forEachRef(given, (id) => named.add(id));
    const added = owners.filter((id) => !named.has(id)).map((id) => new Ref(id));
    if (attribute.base.kind === "aggregate")
      return Array.isArray(given) ? given.concat(added) : given === null ? added : [given, ...added];
    const kept = given ?? (added[0] as Ref);
    if (added.some(({ id }) => !(kept instanceof Ref) || id !== kept.id)) {
      this.collector.drop("conflicting-values", this.sourceMap.placeOf(row, attribute), attribute.name);
    }
    return kept;
  }
}
