import { ascii, type ByteWriter, type Piece } from "../../bytes/byte-writer.js";
import { formatDouble } from "../../bytes/numbers.js";
import { toHexBinary } from "../../model/binary.js";
import { type Cursor, Tag } from "../../model/cursor.js";
import { Binary, type Enum } from "../../model/value.js";
import type { AggregateType, BaseType } from "../../schema/types.js";
import { escapeXml, FORBIDDEN, WHITE_SPACE } from "../characters.js";

const { ASCII, ENUM, INTEGER, LIST, REAL, UTF16 } = Tag;
const TRUTH = new Map(Object.entries({ T: ascii("true"), F: ascii("false"), U: ascii("unknown") }));
/** By byte: 1 if it stands for itself in XML, and within a list too. */
const AS_IT_IS = Uint8Array.from({ length: 128 }, (_, byte) =>
  /[!#-%'-;=?-~]/.test(String.fromCharCode(byte)) ? 1 : 0,
);

/**
 * Writes the value at a cursor, or a list of them flattened, as the text of an attribute or element.
 * Unless it `trusts` the values to be closest forms, each method gives false for one that the text might not carry.
 */
export class TextWriter {
  /** By symbol. */
  private readonly items: (Piece | undefined)[] = [];

  constructor(
    private readonly out: ByteWriter,
    private readonly cursor: Cursor,
    private readonly trusts: boolean,
  ) {}

  write(type: BaseType, inList = false): boolean {
    const { out, cursor } = this;
    const { kind } = type;
    const tag = cursor.peek();
    if (tag === REAL && (kind === "real" || kind === "number")) {
      cursor.at++;
      const number = cursor.double();
      if (!out.decimal(number)) out.ascii(formatDouble(number));
    } else if (tag === INTEGER && (kind === "integer" || kind === "real" || kind === "number")) {
      cursor.at++;
      const number = cursor.int();
      if (number < 0) out.byte(0x2d);
      out.natural(Math.abs(number));
    } else if (tag === LIST && kind === "aggregate") return this.list(type, inList);
    else if (tag === ENUM) return this.item(type);
    else if (kind === "string" && (tag === ASCII || tag === UTF16)) return this.string(inList);
    else return this.trusts && this.other(type);
    return true;
  }

  private list({ min, max, itemBase }: AggregateType, inList: boolean): boolean {
    const { cursor } = this;
    let count = 0;
    for (cursor.at++; !cursor.ends(); count++) {
      if (count > 0) this.out.byte(0x20);
      if (!this.write(itemBase, true)) return false;
    }
    return this.trusts || (count > 0 && (!inList || (count === min && count === max)));
  }

  private item({ kind }: BaseType): boolean {
    const { cursor } = this;
    cursor.at++;
    const symbol = cursor.int();
    const { name } = cursor.words[symbol] as Enum;
    if (kind === "enumeration") this.items[symbol] ??= ascii(name.toLowerCase());
    const piece =
      kind === "enumeration"
        ? this.items[symbol]
        : kind === "boolean" || kind === "logical"
          ? TRUTH.get(name)
          : undefined;
    if (piece) this.out.piece(piece);
    return piece !== undefined;
  }

  private string(inList: boolean): boolean {
    const { out, cursor } = this;
    const { bytes, view, at } = cursor;
    const width = cursor.tag() === ASCII ? 1 : 2;
    const end = cursor.int() * width + cursor.at;
    const start = cursor.at;
    let plain = start;
    for (; plain < end; plain += width) {
      const code = width === 1 ? (bytes[plain] as number) : view.getUint16(plain, true);
      if (code < 0x80 ? AS_IT_IS[code] === 0 && (code !== 0x20 || inList) : code >= 0x800) break;
    }
    if (plain === end && (end > start || !inList)) {
      if (width === 1) out.range(bytes, start, end);
      else for (let next = start; next < end; next += 2) out.character(view.getUint16(next, true));
      cursor.at = end;
      return true;
    }
    cursor.at = at;
    const text = cursor.value() as string;
    out.text(escapeXml(text));
    return !FORBIDDEN.test(text) && !(inList && (text === "" || WHITE_SPACE.test(text)));
  }

  /** A binary, a long integer, or a real where an integer is due. */
  private other(type: BaseType): boolean {
    const value = this.cursor.value();
    if (value instanceof Binary) this.out.ascii(toHexBinary(value).hex);
    else if (typeof value === "number" && type.kind === "integer")
      this.out.ascii(Number.isInteger(value) ? BigInt(value).toString() : formatDouble(value));
    else if (typeof value === "bigint") this.out.integer(value);
    else return false;
    return true;
  }
}
