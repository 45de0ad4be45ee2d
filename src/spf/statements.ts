import type { Code } from "../diagnostics/codes.js";
import type { Collector } from "../diagnostics/collector.js";
import type { Site } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { SourceMap } from "../model/source-map.js";
import { UnreadContent } from "../model/unread-content.js";
import { forEachRef, sameValue } from "../model/value.js";
import type { Attribute } from "../schema/types.js";
import { EQUALS, HASH, OPEN, SEMICOLON } from "./ascii.js";
import { ParameterParser, type TextEncoding } from "./parameters.js";
import { glanceAt, isAtStatement, type Skipped, skipStatement } from "./recovery.js";
import { Malformed, type Mark, type Scanner } from "./scanner.js";
import { Sections } from "./sections.js";

export interface StatementOptions {
  maxDepth: number;
  /** Whether a record that cannot be read is dropped. Otherwise it ends the reading. */
  recover: boolean;
  encoding: TextEncoding;
}

/** Those of ISO 10303-21. Any other must be user-defined, and start with `!`. */
const HEADER_RECORDS =
  /^(?:FILE_(?:DESCRIPTION|NAME|SCHEMA|POPULATION)|SCHEMA_POPULATION|SECTION_(?:LANGUAGE|CONTEXT)|!.*)$/;

/** Reads any one statement. Each is stored whole or dropped whole, and has no effect until all its bytes are there. */
export class StatementReader {
  readonly sections: Sections;
  private readonly parser: ParameterParser;

  constructor(
    private readonly scanner: Scanner,
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
    private readonly options: StatementOptions,
  ) {
    this.parser = new ParameterParser(scanner, sourceMap.population.tape, options.maxDepth, options.encoding);
    sourceMap.infinities = this.parser.infinities;
    this.sections = new Sections(scanner, this.parser);
  }

  /** The scanner is at `start`, the statement's first byte. */
  read(start: Mark): void {
    const { scanner, sections } = this;
    this.parser.startStatement();
    try {
      if (scanner.peek() !== HASH) this.withoutId(start);
      else if (sections.part === "data") this.instance(start);
      else if (sections.part === "start" || !isAtStatement(scanner)) scanner.unexpected(sections.expected);
      else {
        sections.enterData(start);
        this.reportPending({});
      }
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      if (sections.part === "start") fail("spf-malformed", error.place, error.problem, "fatal");
      this.skip(start, "spf-malformed", error);
    }
  }

  /** At the end of the file, of which `rest` is unread. */
  end(rest: string, place: Mark): void {
    this.parser.startStatement();
    this.sections.end(rest, place);
    this.reportPending({});
  }

  private instance(start: Mark): void {
    const { scanner, parser, sourceMap } = this;
    const { population } = sourceMap;
    const id = parser.id();
    scanner.expect(EQUALS);
    if (scanner.peek() === OPEN) {
      this.skip(start, "spf-unsupported", new Malformed(start, "complex instances, which join several entities"));
      return;
    }
    const name = parser.keyword("an entity's name");
    this.parameters();
    const address = population.tape.commit();
    if (population.rowOf(id) >= 0) {
      this.repeatedId(id, name, address, start);
      return;
    }
    const keyword = population.keyword(name);
    const row = population.append(id, keyword, address);
    sourceMap.set(row, start.line, start.column);
    if (parser.pending.length > 0) this.reportPending(sourceMap.placeOf(row), keyword.entity?.attributes);
  }

  private repeatedId(id: number, name: string, address: number, { line, column }: Mark): void {
    const { sourceMap, collector } = this;
    const { population } = sourceMap;
    const first = population.rowOf(id);
    const values = population.tape.read(address);
    const same = population.keywordAt(first)?.name === name && sameValue(population.valuesAt(first), values);
    const site = { line, column, id: `#${id}`, entity: population.schema.entity(name)?.name ?? name };
    const details = [site.id, sourceMap.lineAt(first)] as const;
    if (!same && !this.options.recover) fail("duplicate-id", site, ...details, "refused");
    collector.report("duplicate-id", site, ...details, same ? "same" : undefined);
    if (same) return;
    collector.drop("spf-second-record", site, site.id);
    if (collector.ignores("duplicate-id")) collector.unchecked.addUnread();
    const mentions: number[] = [];
    forEachRef(values, (mention) => mentions.push(mention));
    this.remember("spf-second-record", { id, name, mentions });
  }

  private withoutId(start: Mark): void {
    const { scanner, sections } = this;
    const word = this.parser.keyword(sections.expected);
    if (sections.keyword(word, start)) {
      this.reportPending({});
      return;
    }
    if (!sections.takesHeader || scanner.peek() !== OPEN) scanner.unexpected(sections.expected, start);
    const { tape, header } = this.sourceMap.population;
    this.parameters();
    sections.enterHeader(start);
    header.push({ type: word, values: tape.read(tape.commit()), line: start.line, column: start.column });
    if (!HEADER_RECORDS.test(word)) this.parser.finding("spf-unknown-header-record", start, word);
    this.reportPending({ entity: word });
  }

  private parameters(): void {
    const { scanner } = this;
    this.parser.parameters();
    const end = scanner.place;
    if (scanner.accept(SEMICOLON)) return;
    if (isAtStatement(scanner)) throw new Malformed(end, 'The record has no ";" at its end.');
    scanner.unexpected('";"');
  }

  private reportPending(record: Site, attributes: Attribute[] = []): void {
    for (const { position, report } of this.parser.pending)
      report(this.collector, { ...record, attribute: attributes[position]?.name });
  }

  private skip(start: Mark, code: "spf-malformed" | "spf-unsupported", { place, problem, inQuotes }: Malformed): void {
    const { population } = this.sourceMap;
    population.tape.rollBack();
    const skipped = this.options.recover ? skipStatement(this.scanner, start, inQuotes) : glanceAt(this.scanner, start);
    const { id, name } = skipped;
    const entity = this.sections.pastHeader ? population.schema.entity(name ?? "")?.name : undefined;
    const site = { ...place, id: id === undefined ? undefined : `#${id}`, entity: entity ?? name };
    if (!this.options.recover) fail(code, site, problem, "refused");
    this.collector.drop(code, site, problem, "skipped");
    this.remember(code, skipped);
  }

  /** Lets the checks tell what only follows from the loss of a record. */
  private remember(cause: Code, { id, name, mentions }: Skipped): void {
    if (this.sections.pastHeader && (id ?? name) !== undefined) this.collector.unreadEntities.add(name ?? "");
    // With the cause ignored, its effects are all that is left to report.
    if (this.collector.ignores(cause)) return;
    this.sourceMap.unread ??= new UnreadContent();
    const { missing, orphans } = this.sourceMap.unread;
    if (id !== undefined) missing.add(id);
    for (const mention of mentions) orphans.add(mention);
  }
}
