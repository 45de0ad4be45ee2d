import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";
import { quote } from "../wording.js";

const ERROR = { check: "structure", severity: "error" } as const;
const WARNING = { check: "structure", severity: "warning" } as const;

export interface Cell {
  line: number;
  text: string;
}

/** What stops a comparison, and faults in a table of datasets. */
export const datasetsCodes = {
  "invalid-tolerance": {
    ...ERROR,
    aborts: true,
    summary: "The tolerance of a comparison is negative, or not a number.",
    message: (found: string) => `The tolerance must be a number from 0, not ${found}.`,
  },
  "diff-undecided": {
    ...ERROR,
    aborts: true,
    summary: "A comparison gave up its search for a pairing, and so has no verdict.",
    message: (tolerant: boolean) =>
      `The models have so many instances that are alike that the search for a pairing gave up. They may or may not be the same.${tolerant ? " A smaller tolerance tells more of them apart." : ""}`,
  },
  "no-datasets-in-schema": {
    ...ERROR,
    summary: "Datasets were to be attached to a model of a schema that has none.",
    message: (schema: string, chosen: boolean) =>
      chosen
        ? `${schema} has no datasets. Attach them with ${option("toSchema", "IFC4X4")}. Converting that result with ${option("toSchema", "IFC4X3")} keeps them as documents.`
        : `The model is ${schema}, and only IFC4X4 has datasets. Add ${option("toSchema", "IFC4X4")} to migrate it.`,
  },
  "table-unreadable": {
    ...ERROR,
    summary: "A table of datasets is not CSV, or not text in its encoding.",
    message: (problem: string) => `The table cannot be read: ${problem}.`,
  },
  "table-no-header": {
    ...ERROR,
    summary: "No row of a table names the columns that are needed.",
    message: (lacking: string | undefined) =>
      lacking
        ? `The header has no column ${lacking}.`
        : "The table has no header. One row must name the columns: GlobalId or ObjectName, Dataset, and any of Name, Location, Format, SchemaReference and Filter.",
  },
  "table-encoding": {
    ...WARNING,
    summary: "A table is not in UTF-8 or UTF-16, and was read as Windows-1252.",
    message: (example: string) =>
      `The table is not in UTF-8, so it is read as Windows-1252, which gives ${quote(example)}. If that is wrong, name its encoding with ${option("tableEncoding")}.`,
  },
  "table-repeated-column": {
    ...ERROR,
    summary: "A table has two columns with one heading.",
    message: (heading: string) => `The header has more than one column ${heading}.`,
  },
  "table-unknown-column": {
    ...WARNING,
    summary: "A table has a column that is not attached.",
    message: (heading: string, suggestion: string) => `The column ${quote(heading)} is not attached.${suggestion}`,
  },
  "table-no-heading": {
    ...WARNING,
    summary: "A cell of a table is in a column without a heading.",
    message: (row: number, cell: string) =>
      `Row ${row}: ${quote(cell)} is not attached, since its column has no heading.`,
  },
  "table-no-rows": {
    ...WARNING,
    summary: "A table has only a header.",
    message: () => "The table has no rows below its header.",
  },
  "table-extra-cell": {
    ...ERROR,
    summary: "A row of a table has more cells than the header.",
    message: (row: number, cell: string, delimiter: string) =>
      `Row ${row} goes on past the last column, with ${quote(cell)}. A cell that has ${delimiter === "\t" ? "a tab" : `"${delimiter}"`} in it must be in quotes.`,
  },
  "table-empty-cell": {
    ...ERROR,
    summary: "A row of a table names no object, or no dataset.",
    message: (row: number, heading: string) => `Row ${row} has no ${heading}.`,
  },
  "table-unknown-object": {
    ...ERROR,
    summary: "A row of a table names an object that the model lacks.",
    message: (row: number, sought: string, near: string | undefined) =>
      `Row ${row}: no object has ${sought}.${near === undefined ? "" : ` Did you mean ${quote(near)}?`}`,
  },
  "table-ambiguous-object": {
    ...ERROR,
    summary: "A row of a table fits several objects.",
    message: (row: number, count: number, shown: string[], advice: string) =>
      `Row ${row} fits ${count} objects: ${shown.join(", ")}${count > shown.length ? " and more" : ""}. ${advice}`,
  },
  "table-not-an-object": {
    ...ERROR,
    summary: "A row of a table gives the GlobalId of a relationship.",
    message: (row: number, instance: string) =>
      `Row ${row}: that GlobalId is of ${instance}, which cannot have a dataset.`,
  },
  "table-other-name": {
    ...ERROR,
    summary: "The GlobalId and the ObjectName in a row of a table are not of one object.",
    message: (row: number, globalId: string, actual: string, given: string) =>
      `Row ${row}: the object with the GlobalId ${quote(globalId)} is named ${quote(actual)}, not ${quote(given)}. Correct or clear one of the two cells.`,
  },
  "table-ambiguous-dataset": {
    ...ERROR,
    summary: "A row of a table fits several datasets of the model.",
    message: (row: number, dataset: string) =>
      `Row ${row}: the model has several datasets ${quote(dataset)}, and the other cells do not single out one of them.`,
  },
  "table-contradiction": {
    ...ERROR,
    summary: "Two rows of a table describe one dataset differently.",
    message: (dataset: string, heading: string, here: Cell, there: Cell) =>
      `Row ${here.line} gives the dataset ${quote(dataset)} the ${heading} ${quote(here.text)}, but row ${there.line} gives it ${quote(there.text)}.`,
  },
  "table-too-long": {
    ...ERROR,
    summary: "A cell of a table is longer than IFC allows.",
    message: (row: number, heading: string, length: number, width: number) =>
      `Row ${row}: ${heading} has ${length} characters, and IFC allows ${width}.`,
  },
  "table-dataset-updated": {
    check: "structure",
    severity: "info",
    summary: "A table changed a dataset that the model already had.",
    message: (dataset: string, heading: string, before: string | undefined, after: string) =>
      `The dataset ${quote(dataset)} now has the ${heading} ${quote(after)}${before ? `, in place of ${quote(before)}` : ""}.`,
  },
} satisfies Record<string, Definition>;
