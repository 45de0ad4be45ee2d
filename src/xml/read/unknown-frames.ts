import type { Site } from "../../diagnostics/diagnostic.js";
import { printable, quote } from "../../diagnostics/wording.js";
import { schemasWithEntity } from "../../schema/entity-schemas.js";
import type { StartTag, TextRun } from "../events.js";
import type { Context, Frame } from "./context.js";
import { openInstance } from "./elements.js";
import { InstanceFrame } from "./instance-frame.js";

/** Drops an element that the model cannot hold. */
export function openUnknown(
  context: Context,
  tag: StartTag,
  outer: { place: Site },
  where: string,
  known: Iterable<string>,
): Frame {
  const { facts, unreadLog } = context;
  const name = facts.hasType && !facts.type ? printable(facts.typeText.slice(0, 200)) : tag.name.local;
  const isOtherEntity = name.startsWith("Ifc") && !name.endsWith("-wrapper") && !context.vocabulary.has(name);
  if (isOtherEntity && context.unknownEntities.size < 1000) {
    context.unknownEntities.add(name);
    context.collector.unreadEntities.add(name.toUpperCase());
  }
  const place = context.placeOf(tag, outer);
  if (place.entity === undefined && facts.hasId)
    Object.assign(place, { id: context.sourceMap.label(facts.id), entity: name });
  // The other schemas are loaded only once the document has been read, which is before any message is worded.
  const otherSchemas = () => (isOtherEntity && schemasWithEntity(name)?.schemas) || [];
  context.collector.drop("unknown-element", place, name, where, known, otherSchemas);
  if (facts.hasId) unreadLog?.missing(facts.id);
  if (facts.hasRef) unreadLog?.orphan(facts.ref);
  facts.dataCount = 0;
  return new DroppedFrame(context, place);
}

/** Drops an element of another vocabulary, whatever its local name. */
export function openForeign(context: Context, tag: StartTag, outer: Frame): Frame {
  context.facts.dataCount = 0;
  context.facts.remarks.length = 0;
  if (outer instanceof DroppedFrame) return outer;
  const place = context.placeOf(tag, outer);
  const where = `to IFC, as its namespace is ${quote(tag.namespace)}`;
  context.collector.drop("unknown-element", place, tag.name.qualified, where, [], () => []);
  return new DroppedFrame(context, place);
}

/** An element that is recorded as dropped, with all that it holds. The instances of known entities in it are still read. */
class DroppedFrame implements Frame {
  readonly keepsBlanks = false;

  constructor(
    private readonly context: Context,
    readonly place: Site,
  ) {}

  open(tag: StartTag): Frame {
    const { vocabulary, facts, unreadLog } = this.context;
    const meaning = facts.hasType ? facts.type : vocabulary.meaningOf(tag.name);
    if (facts.hasRef) unreadLog?.orphan(facts.ref);
    if (meaning?.kind !== "entity" || (facts.hasRef && facts.dataCount === 0)) {
      facts.dataCount = 0;
      return this;
    }
    const frame = openInstance(this.context, meaning, tag, undefined);
    if (frame instanceof InstanceFrame && !facts.hasRef) unreadLog?.orphan(frame.id);
    return frame;
  }

  text(): void {}
  close(): void {}
}

/** An element that has no place for content, so that whatever it holds is dropped. */
export class EmptyFrame implements Frame {
  readonly keepsBlanks = false;

  constructor(
    private readonly context: Context,
    readonly place: Site,
    private readonly name: string,
  ) {}

  open(tag: StartTag): Frame {
    return openUnknown(this.context, tag, this, `within ${this.name}`, []);
  }

  text(run: TextRun): void {
    this.context.dropText(run, this);
  }

  close(): void {}
}
