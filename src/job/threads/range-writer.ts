import { ByteWriter } from "../../bytes/byte-writer.js";
import type { Code } from "../../diagnostics/codes.js";
import { Collector } from "../../diagnostics/collector.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import type { Population } from "../../model/population.js";
import { SourceMap } from "../../model/source-map.js";
import { spfRows } from "../../spf/writer.js";
import type { XmlForm } from "../../xml/write/document.js";
import { InstanceWriter } from "../../xml/write/instances.js";

/** A finding of the writer. Its place is filled in by the thread that knows where the instances came from. */
export interface Warning {
  code: Code;
  row: number;
  member: string | undefined;
  details: unknown[];
}

export interface WrittenRange {
  chunks: Uint8Array[];
  warnings: Warning[];
}

class Warnings extends Collector {
  readonly list: Warning[] = [];

  override report(code: Code, { row, attribute }: Site, ...details: unknown[]): void {
    this.list.push({ code, row: row as number, member: attribute, details });
  }
}

/** Writes ranges of rows in any order, as XML in a form, or without one as SPF. */
export class RangeWriter {
  private readonly out = new ByteWriter();
  private readonly warnings = new Warnings();
  private readonly rows: { write(row: number): void; finish?(): void };

  constructor(population: Population, form: XmlForm | undefined) {
    const { out, warnings } = this;
    this.rows = form ? new InstanceWriter(out, new SourceMap(population), warnings, form) : spfRows(out, population);
  }

  write(start: number, end: number): WrittenRange {
    writeRows(this.rows, start, end);
    this.rows.finish?.();
    return { chunks: this.out.finish(), warnings: this.warnings.list.splice(0) };
  }
}

/** V8 optimises a long loop best in a function of its own. */
function writeRows(rows: { write(row: number): void }, start: number, end: number): void {
  for (let row = start; row < end; row++) rows.write(row);
}
