import { ByteWriter } from "../../bytes/byte-writer.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { Population } from "../../model/population.js";
import type { SourceMap } from "../../model/source-map.js";
import { sameValue } from "../../model/value.js";
import { EX_NAMESPACE, XSI_NAMESPACE } from "../../schema/editions.js";
import { HEADER_FIELDS } from "../../schema/xml-names.js";
import { escapeXml } from "../characters.js";
import { fromHeaderFields, toHeaderFields } from "../header.js";
import { formatNote } from "../notes.js";
import { InstanceWriter } from "./instances.js";

/** Writes a population as flat ifcXML. Yields each chunk with the number of rows done. */
export function* writeXml(
  sourceMap: SourceMap,
  namespace: string,
  collector: Collector,
): Generator<[chunk: Uint8Array, rows: number]> {
  const { population } = sourceMap;
  const out = new ByteWriter();
  const older = population.schema.style === "ifc2x3";
  const declarations = `xmlns="${escapeXml(namespace)}" xmlns:xsi="${XSI_NAMESPACE}"`;
  out.ascii('<?xml version="1.0" encoding="UTF-8"?>\n');
  out.text(
    older
      ? `<ex:iso_10303_28 xmlns:ex="${EX_NAMESPACE}" ${declarations} version="2.0">\n`
      : `<ifcXML ${declarations}>\n`,
  );
  out.text(headerLines(population).join(""));
  if (older) out.ascii('  <uos id="uos_1">\n');
  const instances = new InstanceWriter(out, sourceMap, collector, namespace, older ? 2 : 1);
  for (let row = 0; row < population.rows; row++) {
    instances.write(row);
    if (out.ready) for (const chunk of out.take()) yield [chunk, row];
  }
  out.ascii(older ? "  </uos>\n</ex:iso_10303_28>\n" : "</ifcXML>\n");
  for (const chunk of out.finish()) yield [chunk, population.rows];
}

/** The header element, and a note for each SPF header record that it does not carry. */
function headerLines({ header, schema }: Population): string[] {
  const older = schema.style === "ifc2x3";
  const [name, prefix] = older ? ["ex:iso_10303_28_header", "ex:"] : ["header", ""];
  const fields = toHeaderFields(header, schema.style);
  const carried = fromHeaderFields(fields, schema.edition.spfName);
  const children = HEADER_FIELDS.filter((field) => older || fields[field] !== "").map(
    (field) => `    <${prefix}${field}>${escapeXml(fields[field])}</${prefix}${field}>\n`,
  );
  const notes = header
    .filter((record) => !carried.some(({ type, values }) => type === record.type && sameValue(values, record.values)))
    .map(({ type, values }) => `  ${formatNote({ type, values })}\n`);
  return children.length > 0 ? [`  <${name}>\n`, ...children, `  </${name}>\n`, ...notes] : notes;
}
