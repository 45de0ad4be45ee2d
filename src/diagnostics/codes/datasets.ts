import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";
import { printable, quote } from "../wording.js";

const ERROR = { check: "structure", severity: "error" } as const;
const WARNING = { check: "structure", severity: "warning" } as const;

export interface Cell {
  line: number;
  text: string;
}

const INFO = { check: "structure", severity: "info" } as const;

const partOf = (filter: string | undefined) => (filter ? `the filter ${quote(filter)}` : "no filter");

/** What stops a comparison, faults in a table of datasets, and what a list of objects has to say. */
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
      `${chosen ? `${schema} has no datasets` : `The model is ${schema}, and only IFC4X4 has datasets`}. Add ${option("asDocuments")} to attach them as documents, which viewers open. Or migrate the model with ${option("toSchema", "IFC4X4")}, which few viewers open.`,
  },
  "documents-not-needed": {
    ...ERROR,
    summary: "Datasets were to be attached as documents to a model of IFC4X4.",
    message: () =>
      `IFC4X4 has datasets of its own. Leave out ${option("asDocuments")}, or write a schema that viewers open with ${option("toSchema", "IFC4X3")}.`,
  },
  "property-unknown": {
    ...WARNING,
    summary: "None of the objects listed has a property that was asked for.",
    message: (path: string, near: string | undefined) =>
      `No object in the list has ${quote(path)}.${near ? ` Did you mean ${quote(near)}?` : path.includes(".") ? "" : " Name it with its set, as in Pset_WallCommon.FireRating."}`,
  },
  "property-repeated": {
    ...WARNING,
    summary: "An object has two sets of one name, which give a property that was asked for different values.",
    message: (path: string, set: string) =>
      `It has more than one value for ${quote(path)}, and the first is listed. Another is in the set ${quote(set)}.`,
  },
  "table-unreadable": {
    ...ERROR,
    summary: "A table of datasets is neither CSV nor a sound workbook, or is not text in its encoding.",
    message: (problem: string) => `The table cannot be read: ${problem}.`,
  },
  "table-several-sheets": {
    ...ERROR,
    summary: "Several sheets of a workbook have the columns that are needed.",
    message: (sheets: string[]) =>
      `Several sheets have the columns: ${sheets.map(quote).join(", ")}. Choose one with ${option("sheet")}.`,
  },
  "table-unknown-sheet": {
    ...ERROR,
    summary: "A workbook lacks the sheet that was asked for.",
    message: (name: string, sheets: string[]) =>
      `The workbook has no sheet ${quote(name)}. It has ${sheets.map(quote).join(", ")}.`,
  },
  "table-faulty-cell": {
    ...ERROR,
    summary: "A cell of a workbook has an error, a formula without a result, or a number that cannot be shown.",
    message: (address: string, fault: string) => `Cell ${address} cannot be used: ${printable(fault)}.`,
  },
  "table-local-date": {
    ...WARNING,
    summary: "A cell of a workbook has a date that each computer shows in its own way.",
    message: (address: string, text: string) =>
      `Cell ${address} is read as ${quote(text)}, since each computer shows its date in its own way. For another form, give it a custom format, or enter it as text.`,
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
      `Row ${here.line} gives the dataset ${quote(dataset)} the ${heading} ${quote(here.text)}, but row ${there.line} gives it ${quote(there.text)}.` +
      (heading === "Location"
        ? " A dataset has one location. Give each file a Dataset of its own; or, if these are parts of one file, name the file in Location and the part in Filter."
        : ""),
  },
  "table-too-long": {
    ...ERROR,
    summary: "A cell of a table is longer than IFC allows.",
    message: (row: number, heading: string, length: number, width: number) =>
      `Row ${row}: ${heading} has ${length} characters, and IFC allows ${width}.`,
  },
  "table-second-filter": {
    ...WARNING,
    summary: "A row of a table gives an object a second part of one dataset.",
    message: (
      row: number,
      object: string,
      dataset: string,
      filter: string | undefined,
      earlier: { filter: string | undefined; line?: number },
    ) =>
      `Row ${row} gives ${object} the dataset ${quote(dataset)} with ${partOf(filter)}, and it also has it with ${partOf(earlier.filter)}` +
      (earlier.line ? `, from row ${earlier.line}.` : `. If the row is a correction, add ${option("replace")}.`),
  },
  "table-link-removed": {
    ...INFO,
    summary: "An object lost a dataset, since a table that replaces the dataset's links has no row for it.",
    message: (object: string, dataset: string, filter: string | undefined) =>
      `Removed from ${object}: the dataset ${quote(dataset)}${filter ? ` with ${partOf(filter)}` : ""}.`,
  },
  "table-reference-removed": {
    ...INFO,
    summary: "A reference that no object had was removed, since a table that replaces its dataset's links lacks it.",
    message: (dataset: string, filter: string | undefined) =>
      `Removed a reference that no object had: to the dataset ${quote(dataset)}, with ${partOf(filter)}.`,
  },
  "table-kept-by-type": {
    ...WARNING,
    summary: "An object that a replacing table leaves out keeps a dataset through its type.",
    message: (object: string, dataset: string, type: string) =>
      `${object} has no row, but keeps the dataset ${quote(dataset)} through its type, ${type}. To take it away, delete the type's row too.`,
  },
  "table-dataset-updated": {
    ...INFO,
    summary: "A table changed a dataset that the model already had.",
    message: (dataset: string, heading: string, before: string | undefined, after: string) =>
      `The dataset ${quote(dataset)} now has the ${heading} ${quote(after)}${before ? `, in place of ${quote(before)}` : ""}.`,
  },
} satisfies Record<string, Definition>;
