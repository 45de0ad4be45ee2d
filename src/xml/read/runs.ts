// Reads elements from the middle of a document, without knowing what is around them.
import { utf8 } from "../../bytes/byte-writer.js";
import type { Code } from "../../diagnostics/codes.js";
import { Collector } from "../../diagnostics/collector.js";
import { IfcError } from "../../diagnostics/error.js";
import type { Limits } from "../../diagnostics/limits.js";
import { MemberPlaces } from "../../model/member-places.js";
import { packRun, type RunSearch, startRun } from "../../model/run.js";
import { Ref, type Value } from "../../model/value.js";
import type { Schema } from "../../schema/schema.js";
import { escapeXml } from "../characters.js";
import { LEVELS_TAKEN, type StartTag } from "../events.js";
import { IN_NAME } from "../names.js";
import type { Binding, Namespaces } from "../namespaces.js";
import { XmlTokenizer } from "../tokenizer.js";
import type { Window } from "../window.js";
import type { Context, Frame, Receiver } from "./context.js";
import type { Dialect } from "./detect.js";
import { openInstance } from "./elements.js";
import { XmlReader } from "./reader.js";
import type { Position } from "./tag-facts.js";
import { memberNumbers, type XmlRun } from "./xml-run.js";

export interface XmlRunOptions {
  limits: Limits;
  dialect: Dialect;
  /** The namespace declarations that are taken to be in force. */
  bindings: Binding[];
  precisePlaces: boolean;
}

const LT = 0x3c;
const PIECE_BYTES = 64 * 1024;
/** Elements within a long one that does not end in the part are read again, until the part is read this many times. */
const MOST_PASSES = 3;
/** Thrown at anything that only the reader of the whole document can deal with. */
const DOUBT = Symbol("doubt");

function doubt(): never {
  throw DOUBT;
}

/**
 * Reads the runs of sibling instances in any part of a document, flat or nested. Each starts at what looks like an
 * entity's start tag. That may as well be within a comment or a CDATA section, which `adoptRun` then finds out.
 */
export function readXmlRuns(part: Uint8Array, schema: Schema, options: XmlRunOptions, search: RunSearch): XmlRun[] {
  const runs: XmlRun[] = [];
  const declarations = options.bindings.map(([prefix, uri]) => ` xmlns${prefix && ":"}${prefix}="${escapeXml(uri)}"`);
  const root = utf8(`<run${declarations.join("")}>`);
  let bytesLeft = MOST_PASSES * part.length;
  for (let start = nextInstance(part, 0), left = search.attempts; start >= 0 && left > 0 && bytesLeft > 0; ) {
    const reader = new RunReader(part.length, schema, options);
    const isAtEnd = reader.read(root, part.subarray(start));
    const run = reader.length >= search.leastBytes && reader.pack(start);
    if (run) runs.push(run);
    else left--;
    bytesLeft -= reader.reached;
    const from = start + (isAtEnd ? reader.length : reader.reached) + 1;
    start = part.length - from < search.leastBytes ? -1 : nextInstance(part, from);
  }
  return runs;
}

/** The offset of the next `<Ifc` or `<prefix:Ifc`, or -1. */
function nextInstance(part: Uint8Array, from: number): number {
  for (let at = part.indexOf(LT, from); at >= 0; at = part.indexOf(LT, at + 1)) {
    let name = at + 1;
    for (let next = name; IN_NAME[part[next] ?? 0] === 1; next++) if (part[next] === 0x3a) name = next + 1;
    if (part[name] === 0x49 && part[name + 1] === 0x66 && part[name + 2] === 0x63) return at;
  }
  return -1;
}

/** Ends the run at any finding. One that is reported only once is taken to have been reported before. */
class NoFindings extends Collector {
  readonly assumed = new Set<Code>();
  isReading = false;

  override report(): void {
    if (this.isReading) doubt();
  }

  override drop(): void {
    doubt();
  }

  override count(code: Code): number {
    this.assumed.add(code);
    return 1;
  }
}

/** Stands for the unknown parent of a run's elements. */
class Siblings implements Frame, Receiver {
  readonly keepsBlanks = false;
  readonly takesInstancesPlainly = true;
  readonly place = {};
  readonly ids: number[] = [];
  readonly positions: Position[] = [];
  /** The start tag of the last element, and how much was read before it. All of that is beyond doubt. */
  readonly last = { offset: 0, line: 1, column: 1, rows: 0, items: 0, slots: 0, links: 0, statedTypes: 0 };

  constructor(private readonly context: Context) {}

  get member(): never {
    return doubt();
  }

  /** Before a child's attributes are looked at. */
  reach(offset: number, line: number, column: number): void {
    const { context, last } = this;
    if (!context.restatements.isEmpty || !context.sharedValues.isEmpty) doubt();
    last.offset = offset;
    last.line = line;
    last.column = column;
    last.rows = context.population.rows;
    last.items = this.ids.length;
    last.slots = context.ids.provisionalCount;
    last.links = context.links.length;
    last.statedTypes = context.statedTypes?.length ?? 0;
  }

  open(tag: StartTag): Frame {
    const { context } = this;
    this.reach(tag.start, tag.line, tag.column);
    const meaning = context.vocabulary.meaningOf(tag.name);
    return meaning?.kind === "entity" && !context.facts.hasRef ? openInstance(context, meaning, tag, this) : doubt();
  }

  receive(value: Value, pos: Position): void {
    if (pos !== undefined) this.positions[this.ids.length] = pos;
    this.ids.push(value instanceof Ref ? value.id : doubt());
  }

  text(): void {
    doubt();
  }

  close(): void {
    doubt();
  }
}

/** The usual reader, within a parent that it does not know. */
class RunReader extends XmlReader {
  /** The offset of the last start tag. */
  reached = 0;
  private depth = 0;
  private readonly siblings: Siblings;
  private readonly findings: NoFindings;

  constructor(
    bytes: number,
    schema: Schema,
    private readonly options: XmlRunOptions,
  ) {
    const sourceMap = startRun(bytes, schema);
    if (options.precisePlaces) sourceMap.memberPlaces = new MemberPlaces();
    const findings = new NoFindings();
    super(sourceMap, findings, options.limits, options.dialect);
    findings.isReading = true;
    this.findings = findings;
    this.siblings = new Siblings(this.context);
    this.frame = this.siblings;
    this.context.usualBindings = options.bindings;
  }

  /** How many bytes are beyond doubt. */
  get length(): number {
    return this.siblings.last.offset;
  }

  /** False if it stopped before the end of the bytes. */
  read(root: Uint8Array, bytes: Uint8Array): boolean {
    const tokenizer = new XmlTokenizer(this, this.options.limits);
    try {
      tokenizer.push(root);
      tokenizer.countFromHere();
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) tokenizer.push(bytes.subarray(at, at + PIECE_BYTES));
      return true;
    } catch (error) {
      if (error !== DOUBT && !(error instanceof IfcError)) throw error;
      return false;
    }
  }

  override open(tag: StartTag): void {
    if (tag.depth === 0) return;
    if (tag.depth > this.depth) this.depth = tag.depth;
    this.reached = tag.start;
    super.open(tag);
  }

  override takeElement(window: Window, start: number, namespaces: Namespaces, depth: number): number {
    this.reached = window.base + start;
    if (depth === 1) this.siblings.reach(this.reached, window.line, start - window.beforeLine);
    if (depth + LEVELS_TAKEN > this.depth) this.depth = depth + LEVELS_TAKEN;
    return super.takeElement(window, start, namespaces, depth);
  }

  override instruction(): void {
    doubt();
  }

  pack(start: number): XmlRun | undefined {
    const { sourceMap, population, ids, links, statedTypes } = this.context;
    const { last, ids: items, positions } = this.siblings;
    const extent = {
      start: start + 1,
      end: start + last.offset + 1,
      endPlace: { line: last.line, column: last.column },
    };
    const run = packRun(sourceMap, last.rows, extent);
    const { numbers } = memberNumbers(population.schema);
    return (
      run && {
        ...run,
        bindings: this.options.bindings,
        depth: this.depth,
        assumed: [...this.findings.assumed],
        items: Int32Array.from(items.slice(0, last.items)),
        positions: positions.slice(0, last.items),
        provisional: ids.pack(last.slots),
        links: links.pack(last.links, numbers),
        statedTypes: statedTypes?.pack(last.statedTypes, numbers),
        memberPlaces: sourceMap.memberPlaces?.pack(last.rows),
      }
    );
  }
}
