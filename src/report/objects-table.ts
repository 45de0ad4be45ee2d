import { HEADINGS, OBJECT_HEADINGS } from "../datasets/columns.js";
import { valueText } from "../datasets/listed-value.js";
import type { ListedObject } from "../datasets/object-list.js";
import { printable } from "../diagnostics/wording.js";
import type { ObjectList } from "../operations/objects.js";
import { type Cell, csvLines } from "../table/write-csv.js";
import { plural } from "./findings.js";
import type { Paint } from "./paint.js";

type List = Pick<ObjectList, "objects" | "properties">;
type Column = [heading: string, cellOf: (object: ListedObject) => Cell];

/** A longer text pushes the rest of its own line aside, and does not widen the column. */
const WIDEST = 40;

const FIXED_COLUMNS: Column[] = [
  [HEADINGS.globalId, ({ globalId }) => globalId],
  [HEADINGS.objectName, ({ name }) => name],
  [OBJECT_HEADINGS.entity, ({ entity }) => entity],
  [OBJECT_HEADINGS.type, ({ type }) => type],
  [OBJECT_HEADINGS.container, ({ container }) => container],
  [OBJECT_HEADINGS.tag, ({ tag }) => tag],
];

/** The lines of a table that `attach` reads once it has a column `Dataset`. */
export function objectsCsv({ objects, properties }: List): Generator<string> {
  const columns = [...FIXED_COLUMNS, ...properties.flatMap((path) => propertyColumns(path, objects))];
  return csvLines(function* () {
    yield columns.map(([heading]) => heading);
    for (const object of objects) yield columns.map(([, cellOf]) => cellOf(object));
  });
}

/** Numbers stay bare, for sums. Their unit is in the heading, or where they have several, in a column of its own. */
function propertyColumns(path: string, objects: readonly ListedObject[]): Column[] {
  const at = ({ properties }: ListedObject) => (Object.hasOwn(properties, path) ? properties[path] : undefined);
  const cellOf = (object: ListedObject) => {
    const value = at(object)?.value;
    return value === undefined || typeof value === "number" ? value : valueText({ value });
  };
  const [unit, ...others] = new Set(objects.flatMap((object) => at(object) ?? []).map((value) => value.unit));
  if (others.length === 0) return [[unit ? `${path} [${unit}]` : path, cellOf]];
  return [
    [path, cellOf],
    [`${path} unit`, (object) => at(object)?.unit],
  ];
}

/** Aligned columns, without those that are empty. */
export function* objectsText({ objects, properties }: List, paint: Paint): Generator<string> {
  const asked = properties.map(
    (path): Column => [
      path,
      ({ properties: values }) => (Object.hasOwn(values, path) && values[path] ? valueText(values[path]) : undefined),
    ],
  );
  const columns = [...FIXED_COLUMNS.filter(([, cellOf]) => objects.some(cellOf)), ...asked];
  const textsOf = (object: ListedObject) => columns.map(([, cellOf]) => printable(String(cellOf(object) ?? "")));
  const headings = columns.map(([heading]) => printable(heading));
  let widths = headings.map(({ length }) => length);
  for (const object of objects)
    widths = textsOf(object).map(({ length }, at) => Math.max(widths[at] ?? 0, Math.min(length, WIDEST)));
  const lineOf = (texts: string[]) =>
    texts
      .map((text, at) => text.padEnd(widths[at] ?? 0))
      .join("  ")
      .trimEnd();
  if (objects.length > 0) yield `${paint("strong", lineOf(headings))}\n`;
  for (const object of objects) yield `${lineOf(textsOf(object))}\n`;
  yield `${paint("faint", `${plural(objects.length, "object")}.`)}\n`;
}
