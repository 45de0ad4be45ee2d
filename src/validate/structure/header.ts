import type { Collector } from "../../diagnostics/collector.js";
import { describeValue } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { isDateTime } from "./formats.js";

/** The records that ISO 10303-21 requires, in order, with their attributes. Those marked `[]` are lists. */
const RECORDS = {
  FILE_DESCRIPTION: ["description[]", "implementation_level"],
  FILE_NAME: [
    "name",
    "time_stamp",
    "author[]",
    "organization[]",
    "preprocessor_version",
    "originating_system",
    "authorization",
  ],
  FILE_SCHEMA: ["schema_identifiers[]"],
};

export function checkHeader(sourceMap: SourceMap, collector: Collector): void {
  const { header } = sourceMap.population;
  let previous = -1;
  for (const [type, attributes] of Object.entries(RECORDS)) {
    const at = header.findIndex((record) => record.type === type);
    const record = header[at];
    const place = { line: record?.line, column: record?.column, entity: type };
    const report = (problem: string, attribute?: string) =>
      collector.report("invalid-header", { ...place, attribute }, type, problem);
    if (!record) {
      if (!wasSkipped(type, collector)) report("is missing");
      continue;
    }
    if (at < previous) report(`is out of order; expected ${Object.keys(RECORDS).join(", ")}`);
    if (header.findLastIndex((other) => other.type === type) !== at) report("is given twice");
    previous = at;
    if (record.values.length !== attributes.length) {
      report(`has ${record.values.length} values; expected ${attributes.length}`);
      continue;
    }
    const timeStamp = record.values[attributes.indexOf("time_stamp")];
    // An empty string is how a header says nothing.
    if (typeof timeStamp === "string" && timeStamp !== "" && !isDateTime(timeStamp))
      collector.report("header-time-stamp", { ...place, attribute: "time_stamp" }, timeStamp);
    record.values.forEach((value, index) => {
      const [name, isList] = (attributes[index] as string).split("[");
      const items = isList && Array.isArray(value) && value.length > 0 ? value : undefined;
      const wrong = items
        ? items.find((item) => typeof item !== "string")
        : isList || typeof value !== "string"
          ? value
          : undefined;
      if (wrong === undefined) return;
      report(
        `has ${describeValue(sourceMap, wrong)} in ${name}; expected ${isList ? "a list of one or more strings, such as ('')" : "a string, such as ''"}`,
        name,
      );
    });
  }
}

function wasSkipped(type: string, collector: Collector): boolean {
  for (const { code, entity } of collector.findings()) if (code === "spf-malformed" && entity === type) return true;
  return false;
}
