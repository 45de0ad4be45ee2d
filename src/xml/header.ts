import { type HeaderRecord, headerOf, headerRecords } from "../model/header.js";
import type { XmlStyle } from "../schema/table.js";
import type { HEADER_FIELDS } from "../schema/xml-names.js";
import { replaceForbidden } from "./characters.js";

export type HeaderFields = Record<(typeof HEADER_FIELDS)[number], string>;

/** Stands in where IFC2X3 requires a time stamp and the model has none that the XSD accepts. */
const NO_TIME = "1970-01-01T00:00:00";

/** The closest header that the XSD accepts. An empty field is one with nothing to say. */
export function toHeaderFields(records: readonly HeaderRecord[], style: XmlStyle): HeaderFields {
  const header = headerOf(records);
  const older = style === "ifc2x3";
  // xBim fails on a field that is only white space.
  const text = (...items: string[]) => replaceForbidden(items.join(", ")).replace(/^\s+$/, "");
  return {
    name: older ? asUri(text(header.name)) : text(header.name),
    time_stamp: isDateTime(header.timeStamp) ? header.timeStamp : older ? NO_TIME : "",
    author: text(...header.author),
    organization: text(...header.organization),
    preprocessor_version: text(header.preprocessorVersion),
    originating_system: text(header.originatingSystem),
    authorization: text(header.authorization),
    documentation: text(...header.description),
  };
}

export function fromHeaderFields(fields: Partial<HeaderFields>, schemaName: string): HeaderRecord[] {
  const header = {
    description: [fields.documentation ?? ""],
    name: fields.name,
    timeStamp: fields.time_stamp?.trim(),
    author: [fields.author ?? ""],
    organization: [fields.organization ?? ""],
    preprocessorVersion: fields.preprocessor_version,
    originatingSystem: fields.originating_system,
    authorization: fields.authorization,
  };
  return headerRecords(header, schemaName);
}

/** Escapes what would keep a name from being an `xs:anyURI`. A drive letter passes as a URI scheme. */
function asUri(name: string): string {
  const scheme = /^[A-Za-z]:(?!\/\/)/.exec(name)?.[0] ?? "";
  const rest = name.slice(scheme.length).replace(/%(?![0-9A-Fa-f]{2})|[#[\]:@]/g, (character) => {
    return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  });
  return scheme + rest;
}

function isDateTime(text: string): boolean {
  const match =
    /^(?!0000)(\d{4}-\d\d-\d\d)T([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,12})?(Z|[+-](0\d|1[0-3]):[0-5]\d)?$/.exec(text);
  const date = new Date(`${match?.[1]}T00:00:00Z`);
  return !Number.isNaN(date.getTime()) && date.toISOString().slice(0, 10) === match?.[1];
}
