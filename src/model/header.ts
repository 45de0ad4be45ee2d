import type { Value } from "./value.js";

/** One record of an SPF header, as it was read. */
export interface HeaderRecord {
  /** In upper case. */
  type: string;
  values: Value[];
  line?: number;
  column?: number;
}

/** What a file says about itself. */
export interface Header {
  /** Usually the model view, such as `ViewDefinition [ReferenceView]`. */
  description: string[];
  name: string;
  /** An ISO 8601 date and time. */
  timeStamp: string;
  author: string[];
  organization: string[];
  preprocessorVersion: string;
  originatingSystem: string;
  authorization: string;
}

/** The fields of a header, each of which may be left out. */
export type HeaderFields = { [Field in keyof Header]?: Header[Field] | undefined };

/** The three records that every SPF header has. */
export function headerRecords(header: HeaderFields, schemaName: string): HeaderRecord[] {
  const list = (items: string[] | undefined) => (items?.length ? [...items] : [""]);
  return [
    { type: "FILE_DESCRIPTION", values: [list(header.description), "2;1"] },
    {
      type: "FILE_NAME",
      values: [
        header.name ?? "",
        header.timeStamp ?? "",
        list(header.author),
        list(header.organization),
        header.preprocessorVersion ?? "",
        header.originatingSystem ?? "",
        header.authorization ?? "",
      ],
    },
    { type: "FILE_SCHEMA", values: [[schemaName]] },
  ];
}

/** Reads what it can from records that may be missing or faulty. */
export function headerOf(records: readonly HeaderRecord[]): Header {
  const file = valuesOf(records, "FILE_NAME");
  const text = (index: number) => texts(file[index]).join(", ");
  return {
    description: texts(valuesOf(records, "FILE_DESCRIPTION")[0]),
    name: text(0),
    timeStamp: text(1),
    author: texts(file[2]),
    organization: texts(file[3]),
    preprocessorVersion: text(4),
    originatingSystem: text(5),
    authorization: text(6),
  };
}

/** The name in FILE_SCHEMA. */
export function declaredSchema(records: readonly HeaderRecord[]): string | undefined {
  return texts(valuesOf(records, "FILE_SCHEMA")[0])[0];
}

/** The records with `record` in the place of the one of its type, or at their end. */
export function withRecord(records: readonly HeaderRecord[], record: HeaderRecord): HeaderRecord[] {
  const at = records.findIndex(({ type }) => type === record.type);
  return at < 0 ? [...records, record] : records.with(at, record);
}

/** The records with another name in FILE_SCHEMA, which keeps its place in the source. */
export function withSchemaName(records: readonly HeaderRecord[], name: string): HeaderRecord[] {
  const { line, column } = records.find(({ type }) => type === "FILE_SCHEMA") ?? {};
  return withRecord(records, { type: "FILE_SCHEMA", values: [[name]], line, column });
}

function valuesOf(records: readonly HeaderRecord[], type: string): Value[] {
  return records.find((record) => record.type === type)?.values ?? [];
}

function texts(value: Value | undefined): string[] {
  return (Array.isArray(value) ? value : [value]).filter(
    (item): item is string => typeof item === "string" && item !== "",
  );
}
