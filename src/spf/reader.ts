import type { Collector } from "../diagnostics/collector.js";
import type { Place } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { Limits } from "../diagnostics/limits.js";
import type { SourceMap } from "../model/source-map.js";
import { ParameterParser } from "./parameters.js";
import { NEED_MORE, Scanner } from "./scanner.js";

const HASH = 0x23;
const OPEN = 0x28;
const SEMICOLON = 0x3b;

/** Where the reader is between statements, and how a file cut short there is described. */
const STATES = {
  start: "before ISO-10303-21;",
  sections: "before END-ISO-10303-21;",
  header: "in the HEADER section",
  data: "in the DATA section",
  done: "",
};

/**
 * Reads ISO 10303-21 into a population, chunk by chunk. It needs no schema, and stops once after the
 * header so that the caller can give the population one.
 */
export class SpfReader {
  /** True while the reader waits for `resume`. */
  atData = false;

  private state: keyof typeof STATES = "start";
  private sawData = false;
  /** An incomplete statement is parsed again only when its bytes have doubled, which keeps a huge one linear. */
  private retryAt = 0;
  private readonly scanner = new Scanner();
  private readonly parser: ParameterParser;
  /** The start of the instance being parsed; line 0 between instances. */
  private recordLine = 0;
  private recordColumn = 0;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
    private readonly limits: Limits,
  ) {
    this.parser = new ParameterParser(this.scanner, sourceMap.population.tape, limits.spfDepth);
  }

  push(chunk: Uint8Array): void {
    const { scanner } = this;
    scanner.append(chunk);
    if (scanner.end >= this.retryAt || scanner.end > this.limits.valueBytes) this.run();
  }

  /** Says that no more bytes will come. */
  close(): void {
    this.scanner.final = true;
    this.run();
  }

  resume(): void {
    this.atData = false;
    this.run();
  }

  private run(): void {
    const { scanner } = this;
    while (!this.atData) {
      const { at, line, lineStart } = scanner;
      try {
        this.recordLine = 0;
        this.statement();
        if (scanner.at - at > this.limits.valueBytes) this.tooLarge();
      } catch (error) {
        if (error !== NEED_MORE) throw error;
        if (scanner.end - at > this.limits.valueBytes) this.tooLarge();
        if (scanner.final && this.state !== "done") this.truncated();
        this.sourceMap.population.tape.rollBack();
        Object.assign(scanner, { at, line, lineStart });
        this.retryAt = 2 * (scanner.end - at);
        return;
      }
    }
  }

  private get recordPlace(): Place {
    return this.recordLine > 0 ? { line: this.recordLine, column: this.recordColumn } : this.scanner.place;
  }

  private tooLarge(): never {
    fail("limit-exceeded", this.recordPlace, "The size of one record", "valueBytes", this.limits.valueBytes);
  }

  private truncated(): never {
    const where = this.recordLine > 0 ? "within this record, or a string in it is never closed" : STATES[this.state];
    fail("file-truncated", this.recordPlace, where);
  }

  private statement(): void {
    const { scanner } = this;
    const next = scanner.peek();
    if (this.state === "data" && next === HASH) this.instance();
    else if (this.state === "done") this.trailingText(next);
    else this.keywordStatement();
  }

  private instance(): void {
    const { sourceMap, scanner } = this;
    const { population } = sourceMap;
    this.recordLine = scanner.line;
    this.recordColumn = scanner.column;
    scanner.at++;
    const id = this.parser.id();
    scanner.expect(0x3d);
    if (scanner.peek() === OPEN)
      fail("spf-unsupported", this.recordPlace, "complex instances, which join several entities");
    const name = scanner.word();
    if (name === "") scanner.unexpected("an entity's name");
    this.parser.parameters();
    scanner.expect(SEMICOLON);
    const keyword = population.keyword(name);
    const earlier = population.rowOf(id);
    if (earlier >= 0) {
      const place = { ...this.recordPlace, id: `#${id}`, entity: keyword.entity?.name ?? name };
      fail("duplicate-id", place, `#${id}`, sourceMap.lineAt(earlier));
    }
    const row = population.append(id, keyword, population.tape.commit());
    sourceMap.set(row, this.recordLine, this.recordColumn);
    if (this.parser.pending.length === 0) return;
    const place = sourceMap.placeOf(row);
    for (const { position, report } of this.parser.pending) {
      report(this.collector, { ...place, attribute: keyword.entity?.attributes[position]?.name });
    }
  }

  private keywordStatement(): void {
    const scanner: Scanner = this.scanner;
    const { state } = this;
    const { at, place } = scanner;
    const word = scanner.word();
    let next: typeof state;
    if (state === "start" && word === "ISO-10303-21") next = "sections";
    else if (state === "sections" && word === "HEADER" && !this.sawData) next = "header";
    else if (state === "sections" && word === "DATA") next = "data";
    else if (state === "sections" && word === "END-ISO-10303-21") next = "done";
    else if (state === "sections" && /^(ANCHOR|REFERENCE|SIGNATURE)$/.test(word)) {
      fail("spf-unsupported", place, `a section of the kind ${word}`);
    } else if ((state === "header" || state === "data") && word === "ENDSEC") next = "sections";
    else if (state === "header" && word !== "" && scanner.peek() === OPEN) {
      this.headerRecord(word, place);
      return;
    } else {
      Object.assign(scanner, { at, line: place.line, lineStart: at - (place.column as number) + 1 });
      scanner.unexpected(EXPECTED[state]);
    }
    if (next === "data" && scanner.peek() === OPEN) fail("spf-unsupported", place, "a DATA section with parameters");
    scanner.expect(SEMICOLON);
    this.state = next;
    this.atData = !this.sawData && (next === "data" || next === "done");
    this.sawData ||= this.atData;
  }

  private headerRecord(type: string, place: Place): void {
    const { tape, header } = this.sourceMap.population;
    this.parser.parameters();
    this.scanner.expect(SEMICOLON);
    header.push({ type, values: tape.read(tape.commit()), ...place });
    for (const { report } of this.parser.pending) report(this.collector, { entity: type });
  }

  private trailingText(byte: number): void {
    // Some tools pad a file with zero bytes, or end it with Ctrl-Z.
    if (byte !== 0 && byte !== 0x1a && this.collector.count("spf-trailing-text") === 0) {
      this.collector.report("spf-trailing-text", this.scanner.place);
    }
    this.scanner.pass();
  }
}

const EXPECTED = {
  start: "ISO-10303-21",
  sections: "HEADER, DATA or END-ISO-10303-21",
  header: "a header record or ENDSEC",
  data: "an instance such as #1=…, or ENDSEC",
  done: "nothing more",
};
