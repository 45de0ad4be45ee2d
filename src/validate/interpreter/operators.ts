import { contains, distinct, equal, type Reader, subtract } from "./equality.js";
import { not } from "./logic.js";
import {
  Aggregate,
  aggregateOf,
  EntityValue,
  finite,
  logicalOf,
  numberOf,
  type Operand,
  plain,
  UNKNOWN,
  Unevaluable,
} from "./values.js";

type Operator = (left: Operand, right: Operand, read: Reader) => Operand;

/** The binary operators but AND and OR, which may leave their right side unevaluated. */
export const OPERATORS: Record<string, Operator> = {
  "=": (a, b, read) => equal(a, b, read),
  "<>": (a, b, read) => not(equal(a, b, read)),
  ":=:": (a, b) => equal(a, b),
  ":<>:": (a, b) => not(equal(a, b)),
  "<": (a, b) => compare(a, b, (order) => order < 0),
  ">": (a, b) => compare(a, b, (order) => order > 0),
  "<=": (a, b) => subset(a, b) ?? compare(a, b, (order) => order <= 0),
  ">=": (a, b) => subset(b, a) ?? compare(a, b, (order) => order >= 0),
  IN(item, right) {
    const aggregate = aggregateOf(right);
    return aggregate ? contains(aggregate, item) : UNKNOWN;
  },
  LIKE: like,
  XOR(a, b) {
    const [left, right] = [logicalOf(a), logicalOf(b)];
    return left === UNKNOWN || right === UNKNOWN ? UNKNOWN : left !== right;
  },
  "+": add,
  "-"(a, b) {
    const left = plain(a);
    if (!(left instanceof Aggregate)) return calculate(a, b, (x, y) => x - y);
    return b === undefined ? undefined : new Aggregate(subtract(left.items, itemsOf(b)), left.collection);
  },
  "*"(a, b) {
    const [left, right] = [plain(a), plain(b)];
    if (left === undefined || right === undefined) return undefined;
    return left instanceof Aggregate && right instanceof Aggregate
      ? intersect(left, right)
      : calculate(a, b, (x, y) => x * y);
  },
  "/": (a, b) => calculate(a, b, (x, y) => x / y),
  "**": (a, b) => calculate(a, b, (x, y) => x ** y),
  DIV: (a, b) => calculate(a, b, (x, y) => Math.trunc(Math.trunc(x) / Math.trunc(y))),
  MOD: (a, b) => calculate(a, b, (x, y) => Math.trunc(x) - Math.trunc(y) * Math.floor(Math.trunc(x) / Math.trunc(y))),
  "||": combine,
};

function calculate(left: Operand, right: Operand, operation: (a: number, b: number) => number): Operand {
  const [a, b] = [numberOf(left), numberOf(right)];
  return a === undefined || b === undefined ? undefined : finite(operation(a, b));
}

function compare(left: Operand, right: Operand, holds: (order: number) => boolean): Operand {
  const a = plain(left);
  const b = plain(right);
  if (a === undefined || b === undefined) return UNKNOWN;
  if (typeof a === "number" && typeof b === "number") return holds(a - b);
  if (typeof a === "string" && typeof b === "string") return holds(a < b ? -1 : a > b ? 1 : 0);
  const [x, y] = [a, b].map((value) => [false, UNKNOWN, true].indexOf(value as boolean)) as [number, number];
  if (x < 0 || y < 0) throw new Unevaluable("it compares values that have no order");
  return holds(x - y);
}

function subset(left: Operand, right: Operand): boolean | undefined {
  return left instanceof Aggregate && right instanceof Aggregate
    ? subtract(left.items, right.items).length === 0
    : undefined;
}

function itemsOf(operand: Operand): readonly Operand[] {
  return operand instanceof Aggregate ? operand.items : [operand];
}

function add(left: Operand, right: Operand): Operand {
  if (left === undefined || right === undefined) return undefined;
  if (left instanceof Aggregate || right instanceof Aggregate) {
    const collection =
      (left instanceof Aggregate ? left.collection : undefined) ??
      (right instanceof Aggregate ? right.collection : undefined);
    const items = itemsOf(left).concat(itemsOf(right));
    return new Aggregate(collection === "set" ? distinct(items) : items, collection);
  }
  const [a, b] = [plain(left), plain(right)];
  return typeof a === "string" && typeof b === "string" ? a + b : calculate(a, b, (x, y) => x + y);
}

function intersect(a: Aggregate, b: Aggregate): Aggregate {
  const [listed, named] = a.names ? [b, a] : [a, b];
  if (named.names) return new Aggregate(distinct(listed.items.filter((item) => contains(named, item) === true)), "set");
  const common = subtract(a.items, subtract(a.items, b.items));
  return a.collection === "set" || b.collection === "set"
    ? new Aggregate(distinct(common), "set")
    : new Aggregate(common, "bag");
}

/** Joins the parts of a constructed instance. */
function combine(left: Operand, right: Operand): Operand {
  if (left === undefined || right === undefined) return undefined;
  if (!(left instanceof EntityValue && right instanceof EntityValue))
    throw new Unevaluable("|| joins only entity values");
  const joined = new EntityValue(
    left.entity.lineage.length > right.entity.lineage.length ? left.entity : right.entity,
    -1,
  );
  for (const [name, value] of [...left.known, ...right.known]) joined.known.set(name, value);
  return joined;
}

const WILDCARDS: Record<string, string> = {
  "@": "[A-Za-z]",
  "^": "[A-Z]",
  "?": ".",
  "&": ".*$",
  "#": "\\d",
  $: "[^ ]*(?= |$)",
  "*": ".*",
};

function like(left: Operand, right: Operand): Operand {
  const [text, pattern] = [plain(left), plain(right)];
  if (text === undefined || pattern === undefined) return UNKNOWN;
  if (typeof text !== "string" || typeof pattern !== "string") throw new Unevaluable("LIKE compares only strings");
  const source = pattern.replace(/(!?)(\\?)(.)/gsu, (_, negated: string, escaped: string, character: string) => {
    const part = (escaped ? undefined : WILDCARDS[character]) ?? `\\u{${character.codePointAt(0)?.toString(16)}}`;
    return negated ? `(?!${part}).` : part;
  });
  return new RegExp(`^${source}$`, "su").test(text);
}
