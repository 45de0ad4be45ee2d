import type { Collector } from "../../diagnostics/collector.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import type { SourceMap } from "../../model/source-map.js";
import { Ref } from "../../model/value.js";
import { editionWithXsd } from "../../schema/editions.js";
import type { StartTag, TextRun, XmlHandler } from "../events.js";
import { fromHeaderFields, type HeaderFields } from "../header.js";
import type { XmlName } from "../names.js";
import type { Binding, Namespaces } from "../namespaces.js";
import { NOTE_TARGET } from "../notes.js";
import { UNUSUAL } from "../plain-markup.js";
import type { XmlTokenizer } from "../tokenizer.js";
import type { Window } from "../window.js";
import { Context, type Frame } from "./context.js";
import type { Dialect } from "./detect.js";
import { ExactNotes } from "./exact-notes.js";
import { ContainerFrame } from "./outer-frames.js";
import { PlainInstances } from "./plain-instances.js";
import { openForeign } from "./unknown-frames.js";
import { adoptRun, type XmlRun } from "./xml-run.js";

/** Builds a population from the events of an ifcXML document, in any arrangement and either style. */
export class XmlReader implements XmlHandler {
  keepsBlanks = false;
  protected readonly context: Context;
  private readonly notes: ExactNotes;
  private readonly header: Partial<HeaderFields> = {};
  private readonly outer: Frame[] = [];
  protected frame: Frame;
  /** The fast path, which holds under the namespace declarations of the first instance. */
  private plain: { instances: PlainInstances; bindings: string } | undefined;
  private checkedVersion = -1;
  private hasUsualBindings = false;

  constructor(
    sourceMap: SourceMap,
    collector: Collector,
    limits: Limits,
    private readonly dialect: Dialect,
  ) {
    this.context = new Context(sourceMap, collector, limits, dialect);
    // Documents with notes of format 1 were written without a `schemaLocation`, and all later ones with this.
    const marksAll = dialect.locations.includes(`${dialect.edition?.id}.xsd`);
    this.notes = new ExactNotes(sourceMap, this.context.ids, collector, limits.spfDepth, marksAll);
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

  /** The namespace declarations in force at the first instance. Undefined until that is read. */
  get usualBindings(): Binding[] | undefined {
    return this.context.usualBindings;
  }

  /** Takes a run from `readXmlRuns` in place of the bytes that the tokenizer would get next, or gives false. */
  adopt(run: XmlRun, tokenizer: XmlTokenizer): boolean {
    return adoptRun(run, tokenizer, this.context, () => this.frame);
  }

  open(tag: StartTag): void {
    const { context, frame } = this;
    const outside = tag.name.prefix === "" && tag.namespaces.standard === "" && this.dialect.namespace !== "";
    if (outside) context.collector.report("element-without-namespace", context.placeOf(tag, frame), tag.name.local);
    if (tag.depth === 0) context.namespaces.add(tag.namespace);
    context.facts.read(tag);
    this.outer.push(frame);
    this.frame = context.namespaces.has(tag.namespace) ? frame.open(tag) : openForeign(context, tag, frame);
    this.keepsBlanks = this.frame.keepsBlanks;
    if (context.facts.dataCount > 0 || context.facts.remarks.length > 0) this.accountFor(tag, frame);
  }

  takeElement(window: Window, start: number, namespaces: Namespaces, _depth: number): number {
    const { frame, context } = this;
    if (!frame.takesInstancesPlainly || !context.usualBindings) return UNUSUAL;
    this.plain ??= {
      instances: new PlainInstances(context, window, namespaces),
      bindings: JSON.stringify(context.usualBindings),
    };
    if (namespaces.version !== this.checkedVersion) {
      this.checkedVersion = namespaces.version;
      this.hasUsualBindings = JSON.stringify(namespaces.declared) === this.plain.bindings;
    }
    const { instances } = this.plain;
    const end = this.hasUsualBindings ? instances.read(start) : UNUSUAL;
    if (end !== UNUSUAL) frame.receive?.(new Ref(instances.id), undefined);
    return end;
  }

  close(): void {
    this.frame.close();
    this.frame = this.outer.pop() as Frame;
    this.keepsBlanks = this.frame.keepsBlanks;
  }

  textRun(run: TextRun): void {
    this.frame.text(run);
    this.keepsBlanks = this.frame.keepsBlanks;
  }

  instruction(target: string, body: string, place: Place): void {
    if (target === NOTE_TARGET) this.notes.add(body, place);
  }

  /** Resolves all that had to wait for the end of the document. */
  finish(): void {
    const { population, sourceMap, restatements, ids, links } = this.context;
    population.header = fromHeaderFields(this.header, population.schema.edition.spfName);
    this.context.sharedValues.resolve();
    restatements.resolve();
    ids.settle();
    sourceMap.unread = this.context.unreadLog?.settle();
    links.restore();
    this.notes.apply(links, this.header);
    this.context.statedTypes?.check();
  }

  /** Reports the XML attributes that the element's frame has not stored. */
  private accountFor(tag: StartTag, outer: Frame): void {
    const { context } = this;
    const { facts, collector } = context;
    const place = context.placeOf(tag, this.frame === context.selfClosed ? outer : this.frame);
    for (const at of facts.data.slice(0, facts.dataCount))
      collector.drop("unknown-attribute", place, tag.name.local, (tag.names[at] as XmlName).qualified, []);
    for (const at of facts.remarks) {
      const name = tag.names[at] as XmlName;
      const { local, qualified } = name;
      if (facts.isForeign(name)) collector.drop("unknown-attribute", place, tag.name.local, qualified, []);
      else if (local === "nil") collector.report("unprefixed-nil", place);
      else collector.report("xml-metadata", place, local, tag.value(at));
    }
  }
}
