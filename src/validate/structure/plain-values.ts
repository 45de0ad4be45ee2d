import { type Cursor, Tag } from "../../model/cursor.js";
import type { Keyword, Population } from "../../model/population.js";
import type { Enum } from "../../model/value.js";
import { type AttributePlan, type Plan, Plans } from "./plans.js";

// An imported binding is looked up on each use, where a constant of this module is compiled in.
const { ASCII, END, ENUM, INTEGER, LIST, REAL, REF, STAR, TYPED, UNSET, UTF16 } = Tag;
/** In place of an offset: the value is for the general code. */
const DOUBTFUL = -1;
/** A reference or an integer on the tape: its tag and an int32. */
const NARROW = 5;
const GLOBAL_ID_LENGTH = 22;
const globalIdBytes = Uint8Array.from({ length: 128 }, (_, byte) => (/[\w$]/.test(String.fromCharCode(byte)) ? 1 : 0));

/** The fast path of checking: it walks the tape, and passes a record that is plainly right. It reports nothing. */
export class PlainValues {
  private readonly cursor: Cursor;
  /** By keyword. Undefined where no instance can be right. */
  private readonly slots: (AttributePlan[] | undefined)[];
  /** For the usual ids, the index of the instance's keyword + 1; otherwise 0. */
  private readonly keywordsById: Uint16Array;

  constructor(private readonly population: Population) {
    const { keywords } = population;
    const plans = new Plans(keywords.length);
    this.keywordsById = keywordsById(population);
    this.cursor = population.tape.cursor();
    this.slots = keywords.map(({ entity }) => (entity && !entity.abstract ? plans.ofEntity(entity) : undefined));
  }

  passes(row: number, keyword: Keyword): boolean {
    const { population } = this;
    const slots = this.slots[keyword.index];
    if (!slots) return false;
    const cursor = this.cursor.seek(population.addressAt(row));
    const { bytes, view } = cursor;
    let { at } = cursor;
    for (let i = 0; i < slots.length; i++) {
      const { plan, optional } = slots[i] as AttributePlan;
      if (!plan) at = bytes[at] === STAR ? at + 1 : DOUBTFUL;
      else at = optional && bytes[at] === UNSET ? at + 1 : this.value(bytes, view, at, plan);
      if (at === DOUBTFUL) return false;
    }
    return bytes[at] === END;
  }

  /** Gives the offset after the value. */
  private value(bytes: Uint8Array, view: DataView, at: number, plan: Plan): number {
    const tag = bytes[at];
    if (tag === REF) return this.isTarget(view.getInt32(at + 1, true), plan) ? at + NARROW : DOUBTFUL;
    if (tag === LIST) return this.list(bytes, view, at + 1, plan);
    if (tag === REAL) return plan.takesReal ? at + 9 : DOUBTFUL;
    if (tag === INTEGER) return plan.takesInteger ? at + NARROW : DOUBTFUL;
    if (tag !== ENUM && tag !== ASCII && tag !== UTF16 && tag !== TYPED) return DOUBTFUL;
    const number = view.getInt32(at + 1, true);
    const next = at + NARROW;
    if (tag === ENUM) return plan.items[number] === 1 || plan.learnItem(number, this.word(number)) ? next : DOUBTFUL;
    if (tag === UTF16) return number <= plan.maxLength ? next + 2 * number : DOUBTFUL;
    if (tag === ASCII)
      return number <= plan.maxLength || (plan.isGlobalId && isGlobalId(bytes, next, number))
        ? next + number
        : DOUBTFUL;
    const member = plan.members[number] ?? plan.learnMember(number, this.word(number));
    return member ? this.value(bytes, view, next, member) : DOUBTFUL;
  }

  private list(bytes: Uint8Array, view: DataView, start: number, plan: Plan): number {
    const { item } = plan;
    if (!item) return DOUBTFUL;
    let at = start;
    let count = 0;
    for (let tag = bytes[at]; tag !== END; tag = bytes[at], count++) {
      if (tag === REAL && item.takesReal) at += 9;
      else if (tag === INTEGER && item.takesInteger) at += NARROW;
      else if (tag === REF && this.isTarget(view.getInt32(at + 1, true), item)) at += NARROW;
      else at = this.value(bytes, view, at, item);
      if (at === DOUBTFUL) return DOUBTFUL;
    }
    if (count < plan.min || count > plan.max) return DOUBTFUL;
    return !plan.unique || count < 2 || plainlyDiffer(bytes, view, start, count) ? at + 1 : DOUBTFUL;
  }

  private isTarget(id: number, plan: Plan): boolean {
    const known = id < this.keywordsById.length ? (this.keywordsById[id] as number) : 0;
    if (known !== 0 && plan.targets[known - 1] === 1) return true;
    const { population } = this;
    const row = population.rowOf(id);
    const keyword = row < 0 ? undefined : population.keywordAt(row);
    return keyword !== undefined && (plan.targets[keyword.index] === 1 || plan.learnTarget(keyword));
  }

  private word(symbol: number): string {
    return (this.cursor.words[symbol] as Enum).name;
  }
}

function keywordsById(population: Population): Uint16Array {
  const { rows } = population;
  const table = new Uint16Array(population.keywords.length < 2 ** 16 ? 8 * rows : 0);
  for (let row = 0; row < rows; row++) {
    const id = population.idAt(row);
    if (id < table.length) table[id | 0] = (population.keywordAt(row)?.index ?? -1) + 1;
  }
  return table;
}

function isGlobalId(bytes: Uint8Array, start: number, length: number): boolean {
  if (length !== GLOBAL_ID_LENGTH || ((bytes[start] as number) & ~3) !== 0x30) return false;
  for (let at = start + 1; at < start + length; at++) if (globalIdBytes[bytes[at] as number] !== 1) return false;
  return true;
}

/** Whether the items of a list are all references or integers, and no two have the same number. */
function plainlyDiffer(bytes: Uint8Array, view: DataView, start: number, count: number): boolean {
  const end = start + count * NARROW;
  let rising = true;
  for (let at = start; at < end; at += NARROW) {
    if (bytes[at] !== REF && bytes[at] !== INTEGER) return false;
    rising &&= at === start || view.getInt32(at + 1, true) > view.getInt32(at + 1 - NARROW, true);
  }
  if (rising) return true;
  if (count > 16) {
    const numbers = new Int32Array(count);
    for (let i = 0; i < count; i++) numbers[i] = view.getInt32(start + i * NARROW + 1, true);
    return numbers.sort().every((number, i) => i === 0 || number !== numbers[i - 1]);
  }
  for (let at = start + NARROW; at < end; at += NARROW) {
    const number = view.getInt32(at + 1, true);
    for (let earlier = start; earlier < at; earlier += NARROW)
      if (view.getInt32(earlier + 1, true) === number) return false;
  }
  return true;
}
