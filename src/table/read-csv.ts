import { CsvError, parse } from "csv-parse/browser/esm/sync";
import { fail } from "../diagnostics/error.js";

const DELIMITERS = [",", ";", "\t", "|"];

/** A line split at one of the delimiters, as a guess at the header. */
export interface Split {
  /** Counted from 1. */
  line: number;
  delimiter: string;
  cells: string[];
}

/** Delimited text. Only its header shows what the delimiter is, and which lines above are a title. */
export class CsvText {
  private readonly lines: string[];

  constructor(text: string) {
    this.lines = text.replace(/^\ufeff+/, "").split(/\r\n?|\n/);
  }

  get isEmpty(): boolean {
    return this.lines.every((line) => line.trim() === "");
  }

  /** The first lines, each split at every delimiter in turn. Their quotes are left in. */
  *splits(count: number): Generator<Split> {
    for (const [above, text] of this.lines.slice(0, count).entries())
      for (const delimiter of DELIMITERS) yield { line: above + 1, delimiter, cells: text.split(delimiter) };
  }

  /** The records from a header on, without the spaces around their cells. */
  recordsFrom({ line: header, delimiter }: Split): string[][] {
    const lines = unpadded(this.lines.slice(header - 1).join("\n"), delimiter).split("\n");
    const parsed = (part: string[], firstRow: number, lenient: boolean) => {
      const dialect = { delimiter, record_delimiter: "\n", ltrim: delimiter !== "\t", relax_column_count: true };
      try {
        return parse(part.join("\n"), { ...dialect, relax_quotes: lenient });
      } catch (error) {
        if (!(error instanceof CsvError)) throw error;
        const line = firstRow + Number(error.records);
        fail("table-unreadable", { line }, `row ${line} has a quote that is misplaced or never closed`);
      }
    };
    // Quotes within a cell are common in filters, and people who type a table do not double them.
    const records = parsed(lines, header, true);
    let start = 0;
    records.forEach((cells, i) => {
      const end = start + cells.join().split("\n").length;
      // A record of several lines must be quoted properly, or a stray quote would swallow the rows below it.
      if (end > start + 1) parsed(lines.slice(start, end), header + i, false);
      start = end;
    });
    return records.map((cells) => cells.map((cell) => cell.trim()));
  }
}

/** Without the spaces around a quoted cell, for which the parser would take its quotes as part of the text. */
function unpadded(text: string, delimiter: string): string {
  const [edge, spaces] = [`[\\n${delimiter}]`, `[^\\S\\n${delimiter}]*`];
  return text.replace(new RegExp(`(?<=^|${edge})${spaces}("[^"]*(?:""[^"]*)*")${spaces}(?=${edge}|$)`, "g"), "$1");
}
