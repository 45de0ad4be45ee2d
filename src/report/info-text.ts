import type { AssociatedObject } from "../datasets/associated-objects.js";
import { printable } from "../diagnostics/wording.js";
import type { Info, InstanceSummary } from "../operations/info.js";
import { editionById, type SchemaName } from "../schema/editions.js";
import { grouped, plural } from "./findings.js";
import type { Paint } from "./paint.js";

const OBJECTS_SHOWN = 10;

export function schemaLabel(schema: SchemaName): string {
  return editionById(schema).draft ? `${schema} (draft)` : schema;
}

/** Such as `IfcBorehole #4 "BH-01"`. */
export function instanceLabel({ entity, id, name, identification, location }: InstanceSummary): string {
  return printable(
    [entity, id, identification, name && `"${name}"`, location && `<${location}>`].filter(Boolean).join(" "),
  );
}

export function objectLine(object: AssociatedObject, paint: Paint): string {
  return `${instanceLabel(object)}${object.viaType ? paint("faint", ", through its type") : ""}`;
}

/** The facts about a file that it states, as labels and values. */
export function infoFacts({
  format,
  zipEntry,
  schema,
  declared,
  exporter,
  header,
  instances,
}: Info): [label: string, value: string][] {
  const facts: [string, string][] = [
    [
      "Format",
      `${format === "spf" ? "SPF" : "ifcXML"}${zipEntry === undefined ? "" : `, as ${zipEntry} in an ifcZIP`}`,
    ],
    ["Schema", schemaLabel(schema)],
    ["Declared as", declared === schema ? "" : declared],
    ["Exporter", exporter],
    ["Toolkit", header.preprocessorVersion === exporter ? "" : header.preprocessorVersion],
    ["Name", header.name],
    ["Time stamp", header.timeStamp],
    ["Author", header.author.join(", ")],
    ["Organization", header.organization.join(", ")],
    ["Authorization", header.authorization],
    ["Description", header.description.join(", ")],
    ["Instances", grouped(instances)],
  ];
  return facts.filter(([, value]) => value !== "").map(([label, value]) => [label, printable(value)]);
}

export function infoText(info: Info, paint: Paint): string {
  const counts = Object.entries(info.entities);
  const width = String(counts[0]?.[1] ?? 0).length;
  const associations = info.associations.flatMap(({ kind, relating, parent, filter, objects }) => [
    `  ${kind} ${instanceLabel(relating)}`,
    ...(parent ? [`    ${paint("faint", "part of")} ${instanceLabel(parent)}`] : []),
    ...(filter ? [`    ${paint("faint", "filter")} ${printable(filter)}`] : []),
    ...objects.slice(0, OBJECTS_SHOWN).map((object) => `    ${objectLine(object, paint)}`),
    ...(objects.length > OBJECTS_SHOWN
      ? [`    and ${plural(objects.length - OBJECTS_SHOWN, "more object")}; --format json lists them all`]
      : []),
  ]);
  const lines = [
    ...infoFacts(info).map(([label, value]) => `${paint("strong", `${label}:`.padEnd(15))}${value}`),
    "",
    paint("strong", "Entities"),
    ...counts.map(([entity, count]) => `  ${String(count).padStart(width)} ${entity}`),
    "",
    paint("strong", "Associations"),
    ...(associations.length > 0 ? associations : ["  No datasets, documents or classifications."]),
  ];
  return `${lines.join("\n")}\n`;
}
