import { fail } from "../diagnostics/error.js";
import { OPEN, SEMICOLON } from "./ascii.js";
import type { ParameterParser } from "./parameters.js";
import type { Mark, Position, Scanner } from "./scanner.js";

/** The parts of a file, in order, and what may come next in each. */
const EXPECTED = {
  start: '"ISO-10303-21;"',
  opened: '"HEADER;"',
  header: 'a header record or "ENDSEC;"',
  between: '"DATA;" or "END-ISO-10303-21;"',
  data: 'an instance such as #1=…, or "ENDSEC;"',
  done: "nothing more",
};

const LAST_LINE = "END-ISO-10303-21;";

/** Follows the keywords that frame a file's records. One that is missing is forgiven where its place is clear. */
export class Sections {
  part: keyof typeof EXPECTED = "start";
  /** Whether the header is over. */
  pastHeader = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly parser: ParameterParser,
  ) {}

  get expected(): string {
    return EXPECTED[this.part];
  }

  /** Whether a record with no id belongs to the header here. */
  get takesHeader(): boolean {
    return this.part !== "start" && !this.pastHeader;
  }

  /** Takes the rest of the statement that starts with `word`, if that frames a section. */
  keyword(word: string, start: Mark): boolean {
    const { scanner, part } = this;
    if (part !== "data" && /^(ANCHOR|REFERENCE|SIGNATURE)$/.test(word))
      fail("spf-unsupported", start, `a section of the kind ${word}`);
    if (word === "DATA" && scanner.peek() === OPEN) fail("spf-unsupported", start, "a DATA section with parameters");
    if (part === "data" && word === "END-ISO-10303-21")
      fail("file-truncated", start, "in the DATA section, which no ENDSEC; closes");
    const next = this.after(word);
    if (!next) return false;
    scanner.expect(SEMICOLON);
    if (next === "data" && this.pastHeader) this.parser.finding("spf-sections", start, "more than one DATA section");
    if (next === "done" && !this.pastHeader) this.parser.finding("spf-sections", start, "no DATA section");
    if (next === "data" || next === "done") this.leaveHeader(start);
    this.part = next;
    return true;
  }

  /** Before a header record. */
  enterHeader(place: Position): void {
    if (this.part === "opened") this.parser.finding("spf-missing-keyword", place, "HEADER;");
    if (this.part === "between") this.parser.finding("spf-sections", place, "a header record after the header's end");
    else this.part = "header";
  }

  /** Before an instance outside a DATA section. */
  enterData(place: Position): void {
    this.leaveHeader(place);
    this.parser.finding("spf-missing-keyword", place, "DATA;");
    this.part = "data";
  }

  /** At the end of the file, of which `rest` is unread. Fails unless only the last line is missing. */
  end(rest: string, place: Position): void {
    if (this.part === "done") return;
    if (this.part !== "between" || !this.pastHeader || !LAST_LINE.startsWith(rest.replace(/\s/g, "").toUpperCase())) {
      const where = { header: "in the HEADER section", data: "in the DATA section" }[this.part as string];
      fail("file-truncated", place, where ?? `before ${this.expected}`);
    }
    this.parser.finding("spf-missing-keyword", place, LAST_LINE);
    this.part = "done";
  }

  private after(word: string): Sections["part"] | undefined {
    const { part } = this;
    if (part === "start") return word === "ISO-10303-21" ? "opened" : undefined;
    if (word === "ENDSEC") return part === "header" || part === "data" ? "between" : undefined;
    if (word === "HEADER") return part === "opened" ? "header" : undefined;
    if (word === "DATA") return part === "data" ? undefined : "data";
    return word === "END-ISO-10303-21" ? "done" : undefined;
  }

  private leaveHeader(place: Position): void {
    if (this.part === "opened") this.parser.finding("spf-missing-keyword", place, "HEADER;");
    if (this.part === "header") this.parser.finding("spf-missing-keyword", place, "ENDSEC;");
    this.pastHeader = true;
  }
}
