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

/** The choices that the standard leaves to a writer. */
export interface XmlForm {
  namespace: string;
  /** Whether to restate an owner for each further opening, projection or filling, as the unrepaired XSDs need. */
  restates: boolean;
}

/** Writes a population as flat ifcXML. Yields each chunk with the number of rows done. */
export function* writeXml(
  sourceMap: SourceMap,
  form: XmlForm,
  collector: Collector,
): Generator<[chunk: Uint8Array, rows: number]> {
  const { population } = sourceMap;
  const out = new ByteWriter();
  writeXmlStart(out, population, form);
  const instances = new InstanceWriter(out, sourceMap, collector, form);
  // V8 optimises a long loop in a function of its own better than one in a generator.
  const fillChunk = (start: number): number => {
    let row = start;
    for (const { rows } = population; row < rows && !out.ready; row++) instances.write(row);
    return row;
  };
  for (let row = 0; row < population.rows; ) {
    row = fillChunk(row);
    for (const chunk of out.take()) yield [chunk, row];
  }
  instances.finish();
  writeXmlEnd(out, population);
  for (const chunk of out.finish()) yield [chunk, population.rows];
}

/** All that comes before the first instance. */
export function writeXmlStart(out: ByteWriter, population: Population, form: XmlForm): void {
  const older = population.schema.style === "ifc2x3";
  const namespace = escapeXml(form.namespace);
  const location = `${namespace} ${population.schema.edition.id}.xsd`;
  const declarations = `xmlns="${namespace}" xmlns:xsi="${XSI_NAMESPACE}" xsi:schemaLocation="${location}"`;
  out.ascii('<?xml version="1.0" encoding="UTF-8"?>\n');
  out.text(
    older
      ? `<ex:iso_10303_28 xmlns:ex="${EX_NAMESPACE}" ${declarations} version="2.0">\n`
      : `<ifcXML ${declarations}>\n`,
  );
  out.text(headerLines(population).join(""));
  if (older) out.ascii('  <uos id="uos_1">\n');
}

export function writeXmlEnd(out: ByteWriter, { schema }: Population): void {
  out.ascii(schema.style === "ifc2x3" ? "  </uos>\n</ex:iso_10303_28>\n" : "</ifcXML>\n");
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
  const counts = new Map<string, number>();
  for (const { type } of header) counts.set(type, (counts.get(type) ?? 0) + 1);
  const notes = header
    .filter(
      (record) =>
        counts.get(record.type) !== 1 ||
        !carried.some(({ type, values }) => type === record.type && sameValue(values, record.values)),
    )
    .map(({ type, values }) => `  ${formatNote({ type, values })}\n`);
  return children.length > 0 ? [`  <${name}>\n`, ...children, `  </${name}>\n`, ...notes] : notes;
}
