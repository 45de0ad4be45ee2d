import { ByteWriter, concatBytes, utf8 } from "../bytes/byte-writer.js";
import { decodeAscii } from "../bytes/decode.js";
import { formatDouble } from "../bytes/numbers.js";
import { IfcError } from "../diagnostics/error.js";
import { Tape } from "../model/tape.js";
import { Binary, Enum, Ref, Typed, type Value } from "../model/value.js";
import { EQUALS, HASH, SEMICOLON } from "./ascii.js";
import { ParameterParser } from "./parameters.js";
import { Malformed, NEED_MORE, Scanner } from "./scanner.js";
import { encodeString } from "./strings.js";

/** One instance, or without an id one header record. */
export interface SpfRecord {
  id?: number;
  /** In upper case. */
  type: string;
  values: Value[];
}

/** Writes records in strict ASCII. */
export class RecordWriter {
  /** `nonFinite` gives the text for NaN and the infinities, which SPF lacks. */
  constructor(
    private readonly out: ByteWriter,
    private readonly nonFinite: (value: number) => string,
  ) {}

  record(id: number | undefined, type: string, values: Value[]): void {
    const { out } = this;
    if (id !== undefined) {
      out.byte(0x23);
      out.natural(id);
      out.byte(0x3d);
    }
    out.ascii(type);
    this.value(values);
    out.byte(0x3b);
  }

  value(value: Value): void {
    const { out } = this;
    if (value === null) out.byte(0x24);
    else if (value instanceof Ref) {
      out.byte(0x23);
      out.natural(value.id);
    } else if (typeof value === "number") out.ascii(Number.isFinite(value) ? formatReal(value) : this.nonFinite(value));
    else if (Array.isArray(value)) {
      out.byte(0x28);
      for (let i = 0; i < value.length; i++) {
        if (i > 0) out.byte(0x2c);
        this.value(value[i] as Value);
      }
      out.byte(0x29);
    } else if (typeof value === "string") this.between(0x27, encodeString(value));
    else if (typeof value === "bigint") out.integer(value);
    else if (value instanceof Enum) this.between(0x2e, value.name);
    else if (value instanceof Binary) this.between(0x22, value.text);
    else if (value instanceof Typed) {
      out.ascii(value.type);
      this.value([value.value]);
    } else out.byte(0x2a);
  }

  private between(mark: number, text: string): void {
    this.out.byte(mark);
    this.out.ascii(text);
    this.out.byte(mark);
  }
}

/** Always with a point, and with an upper-case E. */
function formatReal(value: number): string {
  const text = formatDouble(value);
  const size = Math.abs(value);
  if (size < 1e21 && (size >= 1e-6 || size === 0)) return Number.isInteger(value) ? `${text}.` : text;
  return text.replace("e", text.includes(".") ? "E" : ".E");
}

/** One record as text. NaN and the infinities are spelled out, and `parseRecord` reads them back. */
export function formatRecord({ id, type, values }: SpfRecord): string {
  const out = new ByteWriter(256);
  new RecordWriter(out, formatDouble).record(id, type, values);
  const bytes = concatBytes(out.finish());
  return decodeAscii(bytes, 0, bytes.length);
}

/** Undefined unless the text is exactly one well-formed record. */
export function parseRecord(text: string, maxDepth: number): SpfRecord | undefined {
  const scanner = new Scanner();
  const tape = new Tape();
  const parser = new ParameterParser(scanner, tape, maxDepth);
  scanner.append(utf8(text.trim()));
  scanner.final = true;
  try {
    const id = scanner.peek() === HASH ? parser.id() : undefined;
    if (id !== undefined) scanner.expect(EQUALS);
    const type = parser.keyword("a name");
    parser.parameters();
    scanner.expect(SEMICOLON);
    return scanner.at === scanner.end ? { id, type, values: tape.read(tape.commit()) } : undefined;
  } catch (error) {
    if (error === NEED_MORE || error instanceof Malformed || error instanceof IfcError) return undefined;
    throw error;
  }
}
