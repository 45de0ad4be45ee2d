import { bitLength } from "../../model/binary.js";
import { Binary } from "../../model/value.js";
import { contains, equal, type Reader } from "./equality.js";
import { every, not } from "./logic.js";
import type { ModelOperands } from "./model-operands.js";
import {
  Aggregate,
  aggregateOf,
  EntityValue,
  finite,
  Named,
  numberOf,
  type Operand,
  plain,
  UNKNOWN,
  Unevaluable,
} from "./values.js";

type BuiltIn = (args: Operand[], operands: ModelOperands, read: Reader) => Operand;

export const CONSTANTS = new Map<string, Operand>(
  Object.entries({ "?": undefined, TRUE: true, FALSE: false, UNKNOWN, PI: Math.PI, CONST_E: Math.E }),
);

function numeric(calculate: (x: number) => number): BuiltIn {
  return ([argument]) => {
    const x = numberOf(argument);
    return x === undefined ? undefined : finite(calculate(x));
  };
}

function ofAggregate(calculate: (aggregate: Aggregate, read: Reader, other: Operand) => Operand): BuiltIn {
  return ([argument, other], _, read) => {
    const aggregate = aggregateOf(argument);
    return aggregate && calculate(aggregate, read, other);
  };
}

/** Only an array's value knows its declared bounds. */
function ofArray(calculate: (array: Aggregate) => number): BuiltIn {
  return ofAggregate((aggregate) => {
    if (aggregate.collection !== "array")
      throw new Unevaluable("the declared bounds of a list or set are not supported");
    return calculate(aggregate);
  });
}

function textOf(operand: Operand): string | undefined {
  const value = plain(operand);
  if (value === undefined || typeof value === "string") return value;
  throw new Unevaluable("a string is expected");
}

function typeOf([value]: Operand[], operands: ModelOperands): Operand {
  if (value instanceof EntityValue) return operands.namesOf(value.entity);
  if (value instanceof Named) return operands.namesOf(value.type);
  if (value instanceof Aggregate) return new Aggregate(value.collection ? [value.collection.toUpperCase()] : [], "set");
  if (typeof value === "number")
    return new Aggregate([...(Number.isInteger(value) ? ["INTEGER"] : []), "REAL", "NUMBER"], "set");
  if (typeof value === "boolean") return new Aggregate(["BOOLEAN", "LOGICAL"], "set");
  return new Aggregate(
    typeof value === "string"
      ? ["STRING"]
      : value === UNKNOWN
        ? ["LOGICAL"]
        : value instanceof Binary
          ? ["BINARY"]
          : [],
    "set",
  );
}

/** The functions of ISO 10303-11 clause 15, but for FORMAT and ROLESOF, which IFC does not use. */
export const BUILT_INS = new Map<string, BuiltIn>(
  Object.entries<BuiltIn>({
    ABS: numeric(Math.abs),
    ACOS: numeric(Math.acos),
    ASIN: numeric(Math.asin),
    COS: numeric(Math.cos),
    EXP: numeric(Math.exp),
    LOG: numeric(Math.log),
    LOG2: numeric(Math.log2),
    LOG10: numeric(Math.log10),
    SIN: numeric(Math.sin),
    SQRT: numeric(Math.sqrt),
    TAN: numeric(Math.tan),
    ATAN(args) {
      const [y, x] = args.map(numberOf);
      return y === undefined || x === undefined ? undefined : finite(Math.atan(y / x));
    },
    ODD: ([value]) => (numberOf(value) === undefined ? UNKNOWN : (numberOf(value) as number) % 2 !== 0),
    EXISTS: ([value]) => value !== undefined,
    NVL: ([value, substitute]) => value ?? substitute,
    SIZEOF: ofAggregate(({ items }) => items.length),
    LOINDEX: ofAggregate(({ first }) => first),
    HIINDEX: ofAggregate(({ first, items }) => first + items.length - 1),
    LOBOUND: ofArray(({ first }) => first),
    HIBOUND: ofArray(({ first, items }) => first + items.length - 1),
    VALUE_IN: ofAggregate((aggregate, read, item) => contains(aggregate, item, read)),
    VALUE_UNIQUE: ofAggregate(({ items }, read) =>
      every(items, (a, i) => every(items.slice(0, i), (b) => not(equal(a, b, read)))),
    ),
    LENGTH([value]) {
      const text = textOf(value);
      return text === undefined ? undefined : [...text].length;
    },
    BLENGTH([argument]) {
      const value = plain(argument);
      return value instanceof Binary ? bitLength(value) : undefined;
    },
    VALUE: ([value]) =>
      /^[+-]?\d+(\.\d*(e[+-]?\d+)?)?$/i.test(textOf(value) ?? "") ? Number(textOf(value)) : undefined,
    TYPEOF: typeOf,
    USEDIN: ([value, role], operands) =>
      value instanceof EntityValue ? operands.usedIn(value, textOf(role) ?? "") : new Aggregate([], "bag"),
  }),
);
