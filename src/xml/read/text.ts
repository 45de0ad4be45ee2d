import { parseNonFinite } from "../../bytes/numbers.js";
import { fromHexBinary } from "../../model/binary.js";
import { Enum, FALSE, TRUE, UNKNOWN, type Value } from "../../model/value.js";
import { type AggregateType, type BaseType, leafOf } from "../../schema/types.js";
import { WHITE_SPACE } from "../characters.js";
import { regroup } from "../lists.js";

/** Told of what had to be forgiven in a text. */
export interface TextListener {
  forgive(code: "decimal-comma" | "enumeration-case" | "non-finite-number" | "spf-tiny-number", text: string): void;
  empty(): void;
}

const TRUTH = new Map(
  Object.entries({ true: TRUE, 1: TRUE, t: TRUE, false: FALSE, 0: FALSE, f: FALSE, unknown: UNKNOWN, u: UNKNOWN }),
);
const REAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** The value that a text stands for. Text that does not fit the type stays a string, so that nothing is lost. */
export function readText(text: string, type: BaseType, listener: TextListener, extraBits = 0): Value {
  if (type.kind === "string") return text;
  if (type.kind === "aggregate") return readList(text, type, listener);
  const token = text.trim();
  if (type.kind === "binary") return /^[0-9a-f]*$/i.test(token) ? fromHexBinary(token, extraBits) : text;
  if (token === "") {
    listener.empty();
    return null;
  }
  switch (type.kind) {
    case "real":
    case "number":
    case "integer":
      return readNumber(token, type.kind === "integer", listener);
    case "enumeration":
    case "boolean":
    case "logical": {
      const lower = token.toLowerCase();
      const item =
        type.kind !== "enumeration"
          ? TRUTH.get(lower)
          : /^[\w-]+$/.test(token)
            ? new Enum(token.toUpperCase())
            : undefined;
      if (item && lower !== token) listener.forgive("enumeration-case", token);
      return item ?? text;
    }
    default:
      return text;
  }
}

/** `sizes` are those of `arraySize`. */
export function readList(text: string, type: AggregateType, listener: TextListener, sizes?: number[]): Value[] {
  const leaf = leafOf(type);
  const items = text.split(WHITE_SPACE).flatMap((item) => (item === "" ? [] : [readText(item, leaf, listener)]));
  return regroup(items, type, sizes);
}

function readNumber(token: string, integer: boolean, listener: TextListener): Value {
  if (integer && /^[+-]?\d+$/.test(token)) return BigInt(token);
  const withPoint = token.replace(",", ".");
  const number = REAL.test(withPoint) ? Number(withPoint) : parseNonFinite(token);
  if (number === undefined) return token;
  if (!Number.isFinite(number)) listener.forgive("non-finite-number", token);
  else if (withPoint !== token) listener.forgive("decimal-comma", token);
  if (number === 0 && /^[^e]*[1-9]/i.test(token)) listener.forgive("spf-tiny-number", token);
  return number;
}
