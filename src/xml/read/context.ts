import type { Collector } from "../../diagnostics/collector.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import type { Limits } from "../../diagnostics/limits.js";
import type { Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import type { Value } from "../../model/value.js";
import type { Attribute, Entity, Inverse } from "../../schema/types.js";
import type { StartTag, TextRun } from "../events.js";
import type { Binding } from "../namespaces.js";
import type { Dialect } from "./detect.js";
import { XmlIds } from "./ids.js";
import { InverseLinks } from "./inverse-links.js";
import { OwnNamespaces } from "./own-namespaces.js";
import { NumberList } from "./plain-values.js";
import { Restatements } from "./restatements.js";
import { SharedValues } from "./shared-values.js";
import { StatedTypes } from "./stated-types.js";
import { type Position, TagFacts } from "./tag-facts.js";
import { EmptyFrame } from "./unknown-frames.js";
import { UnreadLog } from "./unread-log.js";
import { type EntityWords, Vocabulary } from "./vocabulary.js";

/** The reader's state for one open element. It stores all that the element holds, or records it as dropped. */
export interface Frame {
  /** Whether text that is only white space is part of its value. */
  readonly keepsBlanks: boolean;
  /** Where a finding about its content belongs. */
  readonly place: Site;
  /** Whether it has nothing to say of a child that defines an instance, and ignores white space. It may `receive` them. */
  readonly takesInstancesPlainly?: boolean;
  receive?(value: Value, pos: Position): void;
  /** Gives the frame of a child. `Context.facts` has already read the tag. */
  open(tag: StartTag): Frame;
  text(run: TextRun): void;
  close(): void;
}

/** Takes the value of an element once it is known. */
export interface Receiver {
  receive(value: Value, pos: Position): void;
  /** The attribute or inverse that the value is for. */
  readonly member: Attribute | Inverse;
  /** Where a finding about that value belongs. */
  readonly place: Site;
}

/** What the frames of one document share. */
export class Context {
  readonly population: Population;
  readonly facts: TagFacts;
  readonly namespaces: OwnNamespaces;
  readonly ids: XmlIds;
  readonly vocabulary: Vocabulary;
  readonly links: InverseLinks;
  readonly restatements: Restatements;
  readonly sharedValues: SharedValues;
  /** The one frame for all elements that end with their start tag, and have nothing to do then. */
  readonly selfClosed: Frame = new EmptyFrame(this, {}, "");
  // Kept only for validation.
  readonly statedTypes: StatedTypes | undefined;
  readonly unreadLog: UnreadLog | undefined;
  /** The names that look like entities, and that the schema lacks. */
  readonly unknownEntities = new Set<string>();
  /** False when the whole document is in another schema's style, which is reported once and not for each value. */
  readonly reportsForms: boolean;
  /** The namespace declarations in force at the first instance. */
  usualBindings: Binding[] | undefined;

  constructor(
    readonly sourceMap: SourceMap,
    readonly collector: Collector,
    limits: Limits,
    dialect: Dialect,
  ) {
    const { population } = sourceMap;
    this.population = population;
    this.ids = new XmlIds(sourceMap);
    this.vocabulary = new Vocabulary(population.schema);
    this.namespaces = new OwnNamespaces(dialect.namespace);
    this.facts = new TagFacts(this.ids, this.vocabulary, this.namespaces);
    this.sharedValues = new SharedValues(population, this.ids, collector, limits);
    this.links = new InverseLinks(sourceMap, this.ids, collector);
    this.restatements = new Restatements(sourceMap, this.ids, this.links, collector);
    this.statedTypes = sourceMap.memberPlaces && new StatedTypes(sourceMap, this.ids, collector);
    // With the cause ignored, its effects are all that is left to report.
    const listsCauses = !collector.ignores("unknown-element") && !collector.ignores("unknown-attribute");
    this.unreadLog = sourceMap.memberPlaces && listsCauses ? new UnreadLog(this.ids) : undefined;
    this.reportsForms = dialect.style === population.schema.style;
  }

  /** Stores an instance under an id that has no row yet, and gives its row. */
  addRow(id: number, entity: Entity, words: EntityWords, values: readonly (Value | NumberList)[]): number {
    const { population } = this;
    const { tape } = population;
    for (let i = 0; i < values.length; i++) {
      const value = values[i] as Value | NumberList;
      if (value instanceof NumberList) value.writeTo(tape);
      else tape.value(value);
    }
    words.keyword ??= population.keyword(entity.name);
    const row = population.append(id, words.keyword, tape.commit());
    this.ids.defined(id, row);
    return row;
  }

  /** The place of a tag within what `outer` reads. */
  placeOf(tag: StartTag, outer: { place: Site }): Site {
    return { ...outer.place, ...tag.place };
  }

  nonstandard(where: { place: Site }, what: string, form: string): void {
    if (this.reportsForms) this.collector.report("nonstandard-form", where.place, what, form);
  }

  dropText(run: TextRun, frame: Frame): void {
    if (!run.blank && run.value.trim() !== "") this.collector.drop("unexpected-text", frame.place, run.value);
  }
}
