import { detach } from "../../bytes/decode.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import { CONTAINER_ELEMENTS, HEADER_FIELDS } from "../../schema/xml-names.js";
import type { StartTag } from "../events.js";
import type { HeaderFields } from "../header.js";
import type { Context, Frame } from "./context.js";
import { IGNORED, openInstance, openUnknown } from "./elements.js";

const HEADERS = ["header", "iso_10303_28_header"];
/** ISO 10303-28's description of the schema and the mapping, which says nothing about the model. */
const DESCRIPTIONS = ["express", "schema_population", "configuration"];

/** The document, its root, or a `uos`: whatever has instances as its children. */
export class ContainerFrame implements Frame {
  readonly keepsBlanks = false;

  constructor(
    private readonly context: Context,
    private readonly header: Partial<HeaderFields>,
    readonly place: Place,
  ) {}

  open(tag: StartTag): Frame {
    const { context } = this;
    const { local } = tag.name;
    const meaning = context.vocabulary.meaningOf(tag.name);
    if (meaning?.kind === "entity") return openInstance(context, meaning, tag, undefined);
    if (CONTAINER_ELEMENTS.includes(local)) return new ContainerFrame(context, this.header, tag.place);
    if (HEADERS.includes(local)) return new HeaderFrame(context, this.header, undefined, tag.place);
    if (DESCRIPTIONS.includes(local)) return IGNORED;
    return openUnknown(context, tag, this, `in ${context.population.schema.name}`, context.vocabulary.typeNames());
  }

  text(text: string): void {
    if (text.trim() !== "") this.context.collector.drop("unexpected-text", this.place, text);
  }

  close(): void {}
}

/** The header, or with a `field` one of its children. */
class HeaderFrame implements Frame {
  readonly keepsBlanks = true;

  constructor(
    private readonly context: Context,
    private readonly header: Partial<HeaderFields>,
    private readonly field: keyof HeaderFields | undefined,
    readonly place: Place,
  ) {}

  open(tag: StartTag): Frame {
    const field = HEADER_FIELDS.find((name) => name === tag.name.local);
    if (!field || this.field) return openUnknown(this.context, tag, this, "within the header", HEADER_FIELDS);
    if (this.header[field]) this.header[field] += ", ";
    return new HeaderFrame(this.context, this.header, field, tag.place);
  }

  text(text: string): void {
    if (this.field) this.header[this.field] = (this.header[this.field] ?? "") + detach(text);
    else if (text.trim() !== "") this.context.collector.drop("unexpected-text", this.place, text);
  }

  close(): void {}
}
