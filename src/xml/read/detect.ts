import type { Place } from "../../diagnostics/diagnostic.js";
import { fail } from "../../diagnostics/error.js";
import { type Edition, editionNamed, editionOfNamespace, editionWithXsd } from "../../schema/editions.js";
import type { XmlStyle } from "../../schema/table.js";
import type { StartTag, XmlHandler } from "../events.js";

/** What the start of an ifcXML document says about the rest. */
export interface Dialect {
  style: XmlStyle;
  /** The namespace that stands for IFC in it; empty if there is none. */
  namespace: string;
  /** Undefined if neither its namespace nor its `express` element names a supported schema. */
  edition: Edition | undefined;
  /** The `schema_name` of its `express` element. */
  schemaName: string | undefined;
  /** The words of its `schemaLocation`. */
  locations: readonly string[];
  place: Place;
}

/** Other XML that people take for ifcXML, by the name of its root. */
const OTHER_KINDS = new Map([
  [
    "ifc",
    "the XML that IfcOpenShell's IfcConvert writes, which follows no standard schema. Convert the original .ifc file instead",
  ],
  ["mvdXML", "mvdXML, a model view definition"],
  ["ids", "an IDS, an information delivery specification"],
  ["schema", "an XML schema (XSD)"],
  ["Markup", "the markup of a BCF topic"],
  ["gbXML", "gbXML, a green building model"],
  ["CityModel", "CityGML"],
  ["LandXML", "LandXML"],
  ["COLLADA", "COLLADA geometry"],
  ["html", "a web page"],
]);

/** Listens to a document up to its first instance. Fails if it is XML of another kind. */
export class DialectDetector implements XmlHandler {
  readonly keepsBlanks = false;
  /** Whether the rest of the document can add nothing. */
  done = false;
  private style: XmlStyle = "ifc4";
  private place: Place = {};
  private schemaName: string | undefined;
  /** The namespaces of the elements first, then those only declared, then the hints of `schemaLocation`. */
  private readonly used: string[] = [];
  private readonly declared: string[] = [];
  private readonly hinted: string[] = [];

  open(tag: StartTag): void {
    if (this.done) return;
    const { local } = tag.name;
    if (tag.depth === 0) this.root(tag);
    if (local === "express") this.schemaName ??= tag.attribute("schema_name");
    this.done = local.startsWith("Ifc") || local === "ifcXML";
    if (tag.depth > 0 && !this.done && local !== "uos") return;
    this.used.push(tag.namespace);
    for (const [, uri] of tag.namespaces.declared) this.declared.push(uri);
    for (const hint of (tag.attribute("schemaLocation") ?? "").split(/\s+/)) this.hinted.push(hint);
  }

  close(): void {}
  instruction(): void {}

  get dialect(): Dialect {
    const known = this.used.findLast(editionOfNamespace) ?? this.declared.find(editionOfNamespace);
    const family = editionOfNamespace(known ?? "")?.family;
    // A document that mixes spellings of one schema's namespace is judged by the standard one.
    const standard = [known ?? "", ...this.used, ...this.declared].find(
      (uri) => family && editionWithXsd(uri)?.family === family,
    );
    const namespace = standard ?? known ?? this.used.at(-1) ?? "";
    const implied = editionOfNamespace(namespace) ?? editionOfNamespace(this.hinted.find(editionOfNamespace) ?? "");
    const named = this.schemaName ? editionNamed(this.schemaName) : implied;
    const edition = named?.family === implied?.family ? implied : named;
    return {
      style: this.style,
      namespace,
      edition,
      schemaName: this.schemaName,
      locations: this.hinted,
      place: this.place,
    };
  }

  private root(tag: StartTag): void {
    const { local } = tag.name;
    const implied = editionOfNamespace(tag.namespace);
    this.place = tag.place;
    if (local === "iso_10303_28" || local === "uos") this.style = "ifc2x3";
    else if (local.startsWith("Ifc") && implied) this.style = implied.family === "IFC2X3" ? "ifc2x3" : "ifc4";
    else if (local !== "ifcXML")
      fail("not-ifcxml", tag.place, OTHER_KINDS.get(local) ?? `XML whose root element is ${local}`);
  }
}
