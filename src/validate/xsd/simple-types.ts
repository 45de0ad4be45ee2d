/** What matters of an XSD simple type for telling that a value is plainly within it. */
export interface SimpleType {
  /** `other` is any type of which no value is plain, such as an enumeration. */
  kind: "string" | "double" | "integer" | "name" | "fragment" | "hex" | "list" | "other";
  /** Whether XSD collapses the white space in a value before it judges it. */
  collapses: boolean;
  /** Whether it is `xs:ID` or a restriction of that. */
  unique: boolean;
  /** The bounds on the length of a string or a list. */
  min: number;
  max: number;
  item: SimpleType | undefined;
}

const KINDS = new Map<string, SimpleType["kind"]>([
  ["string", "string"],
  ["normalizedString", "string"],
  ["double", "double"],
  ["long", "integer"],
  ["integer", "integer"],
  ["ID", "name"],
  ["IDREF", "name"],
  ["anyURI", "fragment"],
  ["hexBinary", "hex"],
]);

/** One literal makes them all, so that the hot loops meet one kind of object. */
function simpleType(parts: Partial<SimpleType>): SimpleType {
  const { kind = "other", collapses = false, unique = false, min = 0, max = Infinity, item } = parts;
  return { kind, collapses, unique, min, max, item };
}

export const UNKNOWN_TYPE = simpleType({});

/** One of XSD's own types, by its local name. */
export function builtInType(name: string): SimpleType {
  const kind = KINDS.get(name) ?? "other";
  return simpleType({ kind, collapses: kind !== "string" && name !== "anySimpleType", unique: name === "ID" });
}

export function listOf(item: SimpleType): SimpleType {
  return simpleType({ kind: "list", collapses: true, item });
}

/** A type with one more facet. No value is plain under a facet that is not understood. */
export function restricted(type: SimpleType, facet: string, value: string | undefined): SimpleType {
  if (type.kind === "string" || type.kind === "list") {
    if (facet === "minLength") return simpleType({ ...type, min: Math.max(type.min, Number(value)) });
    if (facet === "maxLength") return simpleType({ ...type, max: Math.min(type.max, Number(value)) });
  }
  return simpleType({ collapses: type.collapses, unique: type.unique });
}

/**
 * Whether a value, in UTF-8, is beyond doubt within a type. False says nothing: these tests know only the usual
 * spellings, and leave the rest to libxml2.
 */
export function isPlainly(type: SimpleType, bytes: Uint8Array, start: number, end: number): boolean {
  switch (type.kind) {
    case "name":
      return isName(bytes, start, end);
    case "double":
      return afterDouble(bytes, start, end) === end;
    case "list":
      return isList(type, bytes, start, end);
    case "string":
      return isString(type, bytes, start, end);
    case "integer": {
      const digits = bytes[start] === 0x2d ? start + 1 : start;
      return end > digits && end - digits <= 18 && afterDigits(bytes, digits, end) === end;
    }
    case "fragment":
      return isName(bytes, bytes[start] === 0x23 ? start + 1 : start, end);
    case "hex":
      return (
        (end - start) % 2 === 0 &&
        bytes.subarray(start, end).every((byte) => CLASSES[byte] === HEX_LETTER || CLASSES[byte] === DIGIT)
      );
    default:
      return false;
  }
}

// What a byte can be in a name. Those from `LETTER` on can start one.
const PUNCTUATION = 1;
const DIGIT = 2;
const LETTER = 3;
const HEX_LETTER = 4;
const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) => {
  const classes = [/[.-]/, /\d/, /[G-Zg-z_]/, /[A-Fa-f]/];
  return PUNCTUATION + classes.findIndex((pattern) => pattern.test(String.fromCharCode(byte)));
});

function isName(bytes: Uint8Array, start: number, end: number): boolean {
  if (start >= end || (CLASSES[bytes[start] as number] as number) < LETTER) return false;
  for (let at = start + 1; at < end; at++) if (CLASSES[bytes[at] as number] === 0) return false;
  return true;
}

function isString({ min, max }: SimpleType, bytes: Uint8Array, start: number, end: number): boolean {
  const length = plainLength(bytes, start, end);
  return length >= min && length <= max;
}

/** How many characters a string has, or -1 if one of them is a control character. */
export function plainLength(bytes: Uint8Array, start: number, end: number): number {
  let length = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at] as number;
    if (byte < 0x20) return -1;
    if ((byte & 0xc0) !== 0x80) length++;
  }
  return length;
}

function isList({ item, min, max }: SimpleType, bytes: Uint8Array, start: number, end: number): boolean {
  const type = item as SimpleType;
  let length = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === 0x20) continue;
    const first = at;
    if (type.kind === "double") {
      at = afterDouble(bytes, at, end);
      if (at < 0 || (at < end && bytes[at] !== 0x20)) return false;
    } else {
      while (at < end && bytes[at] !== 0x20) at++;
      if (!isPlainly(type, bytes, first, at)) return false;
    }
    length++;
  }
  return length > 0 && length >= min && length <= max;
}

function afterDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && ((bytes[at] as number) ^ 0x30) < 10) at++;
  return at;
}

/** The offset after a number such as `-1.5E-05`, or -1 if there is none. */
function afterDouble(bytes: Uint8Array, start: number, end: number): number {
  const whole = bytes[start] === 0x2d ? start + 1 : start;
  let at = afterDigits(bytes, whole, end);
  if (at === whole) return -1;
  if (at < end && bytes[at] === 0x2e) at = afterDigits(bytes, at + 1, end);
  if (at === end || ((bytes[at] as number) | 0x20) !== 0x65) return at;
  const exponent = bytes[at + 1] === 0x2d || bytes[at + 1] === 0x2b ? at + 2 : at + 1;
  at = afterDigits(bytes, exponent, end);
  return at > exponent ? at : -1;
}
