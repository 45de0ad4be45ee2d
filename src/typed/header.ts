import { fail } from "../diagnostics/error.js";
import { printable, quote } from "../diagnostics/wording.js";
import { usualViewDefinition } from "../ifc/model-views.js";
import {
  type Header,
  type HeaderFields,
  type HeaderRecord,
  headerOf,
  headerRecords,
  withRecord,
} from "../model/header.js";
import { VERSION } from "../model/version.js";
import { type Edition, editionNamed } from "../schema/editions.js";

/** "Company - Application - Version". */
const ORIGINATING_SYSTEM = `ifcxml - ifcxml - ${VERSION}`;

const TIME_STAMP = /^(\d{4}-\d\d-\d\d)(T([01]\d|2[0-3]):[0-5]\d(:([0-5]\d|60)([.,]\d+)?)?(Z|[+-]\d\d(:?\d\d)?)?)?$/;

/** A header that cannot be changed in place, since the model would not see that. */
export function frozenHeader(records: readonly HeaderRecord[]): Readonly<Header> {
  const header = headerOf(records);
  for (const value of Object.values(header)) Object.freeze(value);
  return Object.freeze(header);
}

/** The header of a new model. What the program leaves out is filled in so that it passes buildingSMART's policy. */
export function newHeader(given: HeaderFields, schemaName: string): HeaderRecord[] {
  checkHeader(given, headerOf([]));
  const timeStamp = given.timeStamp ?? new Date().toISOString().replace(/\.\d+/, "");
  const originatingSystem = given.originatingSystem ?? ORIGINATING_SYSTEM;
  const description = given.description ?? [usualViewDefinition((editionNamed(schemaName) as Edition).family)];
  return headerRecords({ ...given, description, timeStamp, originatingSystem }, schemaName);
}

/** A model's header records with the fields that a program assigns. */
export function assignedHeader(records: HeaderRecord[], given: HeaderFields): HeaderRecord[] {
  checkHeader(given, headerOf(records));
  return headerRecords(given, "")
    .filter(({ type }) => type !== "FILE_SCHEMA")
    .reduce(withRecord, records);
}

/** A header with all its fields may be one that was read, so its time stamp may have any form. `validate` judges it. */
function checkHeader(given: unknown, current: Header): void {
  if (typeof given !== "object" || given === null) throw new TypeError("Expected an object of header fields.");
  const isWhole = Object.keys(current).every((field) => field in given);
  for (const [field, value] of Object.entries(given)) {
    const refuse = (problem: string) => fail("invalid-header", {}, printable(field), problem);
    if (!Object.hasOwn(current, field)) refuse(`is unknown; expected ${Object.keys(current).join(", ")}`);
    if (value === undefined || value === null) continue;
    if (!Array.isArray(current[field as keyof Header])) {
      if (typeof value !== "string") refuse("must be a string");
    } else if (!Array.isArray(value) || !Array.from(value).every((item) => typeof item === "string"))
      refuse(`must be an array of strings${typeof value === "string" ? `, such as [${quote(value)}]` : ""}`);
    if (field === "timeStamp" && value !== "" && value !== current.timeStamp && !isWhole && !isTimeStamp(value))
      refuse(`is ${quote(value)}; expected an ISO 8601 date and time such as 2026-01-15T09:30:00`);
  }
}

function isTimeStamp(text: string): boolean {
  const day = TIME_STAMP.exec(text)?.[1];
  return day !== undefined && new Date(`${day}T00:00:00Z`).toJSON()?.startsWith(day);
}
