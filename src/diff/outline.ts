import { Column } from "../bytes/column.js";
import type { Population } from "../model/population.js";
import { Binary, Enum, Ref, Typed, type Value } from "../model/value.js";
import type { Schema } from "../schema/schema.js";
import type { BaseType } from "../schema/types.js";
import { type Agreement, contentTypeOf, isNumber, isUnordered, itemTypeOf } from "./agreement.js";
import { Graph, labelOf } from "./graph.js";
import { addHashes, Hasher, hashText } from "./hash.js";
import { ANY_GLOBAL_ID } from "./renewed-ids.js";
import { standIns } from "./tolerance.js";

/** Two models, reduced to what is needed for finding pairs. */
export interface Outline {
  graph: Graph;
  /** For each node, a hash of its entity and values, without its GlobalId or the targets of its references. */
  signatures: Float64Array;
  /** For each node, a hash of its GlobalId, or 0. */
  globalIds: Float64Array;
  /** What stands for a number in `signatures`. Numbers that agree share it, and so may some that do not. */
  standIn(number: number): number;
}

const [UNSET, DERIVED, NUMBER, TEXT, ENUM, BINARY, TYPED, LIST, REFERENCE, MISSING] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/** Yields the number of instances done, now and then. */
export function* outlineOf({ first, second, tolerance, ignoresGlobalIds }: Agreement): Generator<number, Outline> {
  const rows = new Int32Array(first.size + second.size);
  const [signatures, globalIds] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  const references = new References();
  const standIn = standIns([first, second], tolerance);
  let node = 0;
  for (const population of [first, second]) {
    const start = node;
    const nodes = new Int32Array(population.rows);
    for (let row = 0; row < population.rows; row++) {
      if (!population.keywordAt(row)) continue;
      rows[node] = row;
      nodes[row] = node++;
    }
    const reader = new SignatureReader(population, second.schema, standIn, (target, label) =>
      references.add(nodes[target] as number, label),
    );
    for (let at = start; at < node; at++) {
      if (at % 16384 === 0) yield at;
      references.holder = at;
      signatures[at] = reader.read(rows[at] as number);
      globalIds[at] = ignoresGlobalIds && reader.globalId ? ANY_GLOBAL_ID : reader.globalId;
    }
  }
  return { graph: references.graph(first.size, rows), signatures, globalIds, standIn };
}

/** Hashes records and hands on their references. Both models are read through one schema, as `Agreement` reads them. */
class SignatureReader {
  /** That of the record last read. */
  globalId = 0;
  private readonly record = new Hasher();
  private readonly member = new Hasher();
  private readonly keywords;
  private attribute = 0;
  private slot = 0;

  constructor(
    private readonly population: Population,
    private readonly schema: Schema,
    private readonly standIn: (number: number) => number,
    private readonly onReference: (target: number, label: number) => void,
  ) {
    this.keywords = population.keywords.map(({ name }) => ({
      hash: hashText(name),
      attributes: schema.entity(name)?.attributes ?? [],
    }));
  }

  read(row: number): number {
    const { hash = 0, attributes = [] } = this.keywords[this.population.keywordAt(row)?.index ?? -1] ?? {};
    const values = this.population.valuesAt(row);
    const [head] = values;
    this.globalId = typeof head === "string" && attributes[0]?.name === "GlobalId" ? hashText(head) : 0;
    this.slot = 0;
    this.record.number(hash).word(values.length);
    for (this.attribute = this.globalId ? 1 : 0; this.attribute < values.length; this.attribute++)
      this.value(values[this.attribute] as Value, attributes[this.attribute]?.base, this.record);
    return this.record.finish();
  }

  private value(value: Value, type: BaseType | undefined, hasher: Hasher): void {
    if (value === null) hasher.word(UNSET);
    else if (value instanceof Ref) {
      const target = this.population.rowOf(value.id);
      hasher.word(target < 0 ? MISSING : REFERENCE);
      if (target >= 0) this.onReference(target, labelOf(this.attribute, this.slot++));
    } else if (isNumber(value)) {
      const number = Number(value);
      const rounded = typeof value === "bigint" && !Number.isSafeInteger(number) && !isExactly(number, value);
      if (rounded) hasher.word(NUMBER).text(String(value));
      else hasher.word(NUMBER).number(this.standIn(number));
    } else if (typeof value === "string") hasher.word(TEXT).text(value);
    else if (Array.isArray(value)) this.list(value, type, hasher.word(LIST).word(value.length));
    else if (value instanceof Enum) hasher.word(ENUM).text(value.name);
    else if (value instanceof Typed)
      this.value(value.value, contentTypeOf(value, this.schema), hasher.word(TYPED).text(value.type));
    else if (value instanceof Binary) hasher.word(BINARY).text(value.text);
    else hasher.word(DERIVED);
  }

  private list(items: Value[], type: BaseType | undefined, hasher: Hasher): void {
    if (!isUnordered(items, type)) {
      for (const item of items) this.value(item, itemTypeOf(type), hasher);
      return;
    }
    const { slot } = this;
    let sum = 0;
    for (const item of items) {
      this.slot = slot;
      this.value(item, undefined, this.member);
      sum = addHashes(sum, this.member.finish());
    }
    this.slot = slot + 1;
    hasher.number(sum);
  }
}

function isExactly(real: number, integer: bigint): boolean {
  return Number.isFinite(real) && BigInt(real) === integer;
}

class References {
  /** The node that holds the references being added. */
  holder = 0;
  private readonly holders = new Column(Int32Array);
  private readonly targets = new Column(Int32Array);
  private readonly labels = new Column(Int32Array);

  add(target: number, label: number): void {
    this.holders.push(this.holder);
    this.targets.push(target);
    this.labels.push(label);
  }

  graph(firsts: number, rows: Int32Array): Graph {
    const count = this.labels.length;
    const [neighbours, labels] = [new Int32Array(count * 2), new Int32Array(count * 2)];
    // First the end of each node's edges, which filling from the back then moves to their start.
    const starts = new Int32Array(rows.length + 1);
    for (const ends of [this.holders, this.targets]) for (let i = 0; i < count; i++) (starts[ends.get(i)] as number)++;
    for (let node = 1; node <= rows.length; node++) (starts[node] as number) += starts[node - 1] as number;
    const prepend = (node: number, neighbour: number, label: number) => {
      const edge = --(starts[node] as number);
      neighbours[edge] = neighbour;
      labels[edge] = label;
    };
    for (let i = count - 1; i >= 0; i--) {
      prepend(this.holders.get(i), this.targets.get(i), this.labels.get(i));
      prepend(this.targets.get(i), this.holders.get(i), this.labels.get(i) + 1);
    }
    return new Graph(firsts, rows, starts, neighbours, labels);
  }
}
