import { Column } from "../bytes/column.js";
import { isGlobalId } from "../model/global-id.js";
import type { Population } from "../model/population.js";
import { forEachRef, keyOf, type Value } from "../model/value.js";
import type { Entity } from "../schema/types.js";
import { ClosestForm } from "./closest.js";

/** The mark of an id that no element has. */
export const NO_ELEMENT = "-";

/** What the mark of a twin starts with. */
export const TWIN = "^";

/** How many instances below and above a target go into its mark. */
const REACH = 32;

/**
 * Marks let a note tell whether an id still means the instance that it did. A mark is the target's GlobalId, or else a
 * hash of its content and of the nearest objects that use it. It depends only on what the elements carry, and not on
 * their ids or order, so that writer and reader work out the same. Released notes hold marks, so they may not change.
 */
export class Marks {
  private readonly closest: ClosestForm;
  private readonly marks = new Map<number, string>();
  private readonly twinMarks = new Map<number, string>();
  private readonly contents = new Map<number, { hash: string; targets: number[] }>();
  private users: { newest: Column; older: Column; sources: Column } | undefined;

  constructor(private readonly population: Population) {
    this.closest = new ClosestForm(population.schema);
  }

  of(id: number): string {
    const row = this.population.rowOf(id);
    if (!this.population.entityAt(row)) return NO_ELEMENT;
    const mark = this.marks.get(row) ?? this.globalIdAt(row) ?? `~${hash(`${this.below(row)} ${this.above(row)}`)}`;
    this.marks.set(row, mark);
    return mark;
  }

  /** Tells an element from others with the same content, by the instances that use it. */
  ofTwin(row: number): string {
    const known = this.twinMarks.get(row);
    if (known) return known;
    const { newest, older, sources } = this.users ?? this.indexUsers();
    const users: number[] = [];
    for (let edge = newest.get(row); edge !== 0; edge = older.get(edge)) users.push(sources.get(edge));
    const used = users.length > REACH ? "many" : users.map((user) => this.below(user)).sort();
    const mark = TWIN + hash(`${this.below(row)} ${this.above(row)} ${used}`);
    this.twinMarks.set(row, mark);
    return mark;
  }

  /** Undefined unless it is well-formed. */
  globalIdAt(row: number): string | undefined {
    const entity = this.population.entityAt(row);
    const attribute = entity?.attributes[0];
    if (!entity || attribute?.name !== "GlobalId") return undefined;
    const value = this.closest.of(this.population.valueAtPosition(row, 0) ?? null, entity, attribute);
    return typeof value === "string" && isGlobalId(value) ? value : undefined;
  }

  private below(start: number): string {
    const rows = [start];
    const parts: string[] = [];
    for (const row of rows) {
      const globalId = this.globalIdAt(row);
      const content = globalId === undefined ? this.contentOf(row) : { hash: globalId, targets: [] };
      parts.push(content.hash);
      rows.push(...content.targets.slice(0, REACH - rows.length));
    }
    return parts.join();
  }

  private contentOf(row: number): { hash: string; targets: number[] } {
    const { population } = this;
    let content = this.contents.get(row);
    if (content) return content;
    const targets: number[] = [];
    const key = keyOf(this.carried(row), (id) => {
      const target = population.rowOf(id);
      if (targets.length < REACH && population.entityAt(target)) targets.push(target);
      return "#";
    });
    content = { hash: hash(population.nameAt(row) + key), targets };
    this.contents.set(row, content);
    return content;
  }

  /** The least GlobalId among the nearest objects that use a row; empty if none is within reach. */
  private above(start: number): string {
    const { newest, older, sources } = this.users ?? this.indexUsers();
    const seen = new Set([start]);
    for (let level = [start]; level.length > 0; ) {
      const next: number[] = [];
      for (const row of level) {
        for (let edge = newest.get(row); edge !== 0; edge = older.get(edge)) {
          if (seen.size < seen.add(sources.get(edge)).size) next.push(sources.get(edge));
          if (seen.size > REACH) return "";
        }
      }
      const [least] = next.flatMap((row) => this.globalIdAt(row) ?? []).sort();
      if (least !== undefined) return least;
      level = next;
    }
    return "";
  }

  private indexUsers(): NonNullable<typeof this.users> {
    const { population } = this;
    const users = { newest: new Column(Int32Array), older: new Column(Int32Array), sources: new Column(Int32Array) };
    users.older.push(0);
    for (let row = 0; row < population.rows; row++) {
      if (!population.entityAt(row)) continue;
      forEachRef(this.carried(row), (id) => {
        const target = population.rowOf(id);
        if (target < 0) return;
        const edge = users.older.push(users.newest.get(target));
        users.sources.set(edge, row);
        users.newest.set(target, edge);
      });
    }
    this.users = users;
    return users;
  }

  /** The values that a row's own element holds. */
  carried(row: number, values = this.population.valuesAt(row)): Value[] {
    const entity = this.population.entityAt(row) as Entity;
    return entity.attributes.map((attribute) =>
      attribute.form === "omitted" ? null : this.closest.of(values[attribute.index] ?? null, entity, attribute),
    );
  }
}

function hash(text: string): string {
  return hashes(text)
    .map((part) => part.toString(36).padStart(7, "0"))
    .join("");
}

/** Two 32-bit FNV-1a hashes with different primes, which only have to tell accidents apart. */
export function hashes(text: string): [number, number] {
  let [a, b] = [0x811c9dc5, 0x811c9dc5];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(i), 0x5bd1e995);
    b ^= b >>> 15;
  }
  return [a >>> 0, b >>> 0];
}
