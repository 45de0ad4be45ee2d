import type { Place } from "../../diagnostics/diagnostic.js";
import { editionOfNamespace } from "../../schema/editions.js";
import { CONTAINER_ELEMENTS, HEADER_FIELDS } from "../../schema/xml-names.js";
import type { StartTag, TextRun } from "../events.js";
import type { HeaderFields } from "../header.js";
import type { XmlName } from "../names.js";
import type { Context, Frame } from "./context.js";
import { openInstance } from "./elements.js";
import { EmptyFrame, openUnknown } from "./unknown-frames.js";

const HEADERS = ["header", "iso_10303_28_header"];
/** The XML attributes of a root or `uos` that describe the document, and say nothing about the model. */
const FRAMING = ["version", "schema", "express", "configuration", "description"];
/** ISO 10303-28's elements that name the schema and the mapping, with their XML attributes. */
const DESCRIPTIONS = new Map([
  ["express", ["external", "schema_name", "schema_identifier", "schema_version"]],
  ["schema_population", ["governing_schema", "governed_sections", "determination_method"]],
  ["configuration", ["targetNamespace", "schema", "configuration-location", "external"]],
]);

/** The document, its root, or a `uos`: whatever has instances as its children. */
export class ContainerFrame implements Frame {
  readonly keepsBlanks = false;
  readonly takesInstancesPlainly = true;

  constructor(
    private readonly context: Context,
    private readonly header: Partial<HeaderFields>,
    readonly place: Place,
  ) {}

  open(tag: StartTag): Frame {
    const { context } = this;
    const { local } = tag.name;
    const meaning = context.vocabulary.meaningOf(tag.name);
    if (meaning?.kind === "entity") {
      context.usualBindings ??= tag.namespaces.declared;
      return openInstance(context, meaning, tag, undefined);
    }
    if (HEADERS.includes(local)) return new HeaderFrame(context, this.header, undefined, tag.place);
    const known = CONTAINER_ELEMENTS.includes(local) ? FRAMING : DESCRIPTIONS.get(local);
    if (!known)
      return openUnknown(context, tag, this, `in ${context.population.schema.name}`, context.vocabulary.typeNames());
    const { facts } = context;
    const others = facts.data
      .slice(0, facts.dataCount)
      .filter((at) => !known.includes((tag.names[at] as XmlName).local) && !namesSchema(tag.value(at)));
    facts.data.splice(0, others.length, ...others);
    facts.dataCount = others.length;
    return known === FRAMING
      ? new ContainerFrame(context, this.header, tag.place)
      : new EmptyFrame(context, tag.place, local);
  }

  text(run: TextRun): void {
    this.context.dropText(run, this);
  }

  close(): void {}
}

/** Whether a text is only an IFC namespace, as in a misspelt `xmlns`. */
function namesSchema(text: string): boolean {
  return /^https?:\/\/\S+$/.test(text) && editionOfNamespace(text) !== undefined;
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

  text(run: TextRun): void {
    if (this.field) this.header[this.field] = (this.header[this.field] ?? "") + run.value;
    else this.context.dropText(run, this);
  }

  close(): void {}
}
