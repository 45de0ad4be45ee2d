import type { Collector } from "../../diagnostics/collector.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import type { SourceMap } from "../../model/source-map.js";
import { editionWithXsd } from "../../schema/editions.js";
import type { StartTag, XmlHandler } from "../events.js";
import { fromHeaderFields, type HeaderFields } from "../header.js";
import { NOTE_TARGET } from "../notes.js";
import { Context, type Frame } from "./context.js";
import type { Dialect } from "./detect.js";
import { ExactNotes } from "./exact-notes.js";
import { ContainerFrame } from "./outer-frames.js";

/** Builds a population from the events of an ifcXML document, in any arrangement and either style. */
export class XmlReader implements XmlHandler {
  keepsBlanks = false;
  private readonly context: Context;
  private readonly notes: ExactNotes;
  private readonly header: Partial<HeaderFields> = {};
  private readonly outer: Frame[] = [];
  private frame: Frame;

  constructor(
    sourceMap: SourceMap,
    collector: Collector,
    limits: Limits,
    private readonly dialect: Dialect,
  ) {
    this.context = new Context(sourceMap, collector, dialect);
    this.notes = new ExactNotes(sourceMap, collector, limits.spfDepth);
    this.frame = new ContainerFrame(this.context, this.header, {});
    const { name, style } = sourceMap.population.schema;
    if (!editionWithXsd(dialect.namespace))
      collector.report("nonstandard-namespace", dialect.place, dialect.namespace, name);
    if (dialect.style !== style)
      collector.report("nonstandard-style", dialect.place, name, dialect.style.toUpperCase());
  }

  get unknownEntities(): Iterable<string> {
    return this.context.unknownEntities;
  }

  open(tag: StartTag): void {
    const { context, frame } = this;
    const outside = tag.name.prefix === "" && tag.namespaces.standard === "" && this.dialect.namespace !== "";
    if (outside)
      context.collector.report("element-without-namespace", () => context.placeOf(tag, frame), tag.name.local);
    context.facts.read(tag);
    this.outer.push(frame);
    this.frame = frame.open(tag);
    this.keepsBlanks = this.frame.keepsBlanks;
  }

  close(): void {
    this.frame.close();
    this.frame = this.outer.pop() as Frame;
    this.keepsBlanks = this.frame.keepsBlanks;
  }

  text(text: string): void {
    this.frame.text(text);
    this.keepsBlanks = this.frame.keepsBlanks;
  }

  instruction(target: string, body: string, place: Place): void {
    if (target === NOTE_TARGET) this.notes.add(body, place);
  }

  /** Resolves all that had to wait for the end of the document. */
  finish(): void {
    const { population, sourceMap, restatements, ids, links } = this.context;
    population.header = fromHeaderFields(this.header, population.schema.edition.spfName);
    restatements.resolve();
    ids.settle();
    sourceMap.unread = this.context.unreadLog?.settle();
    links.restore();
    this.notes.apply(links);
    this.context.statedTypes?.check();
  }
}
