// Inputs for the benchmark's rows on datasets.
import { randomBytes } from "node:crypto";
import { appendFileSync, writeFileSync } from "node:fs";
import { guid, spf } from "../support/models.js";

function writeModel(path, records) {
  writeFileSync(path, spf(records.join("\n"), "IFC4"));
  return path;
}

/** A model, a table that gives each of its objects a filter, and one that corrects them all. */
export function writeTables(stem, rows) {
  const each = (make) => Array.from({ length: rows }, (_, i) => make(i + 1));
  const [table, corrections] = ["row", "hole"].map((key) => {
    const lines = each((id) => `${guid(id)},Logs,https://example.org/logs.csv,${key}=${id}`);
    writeFileSync(`${stem}-${key}.csv`, ["GlobalId,Dataset,Location,Filter", ...lines].join("\n"));
    return `${stem}-${key}.csv`;
  });
  const groups = each((id) => `#${id}=IFCGROUP('${guid(id)}',$,'G',$,$);`);
  return { model: writeModel(`${stem}.ifc`, groups), table, corrections };
}

/** A model that names a file beside it, which does not compress. */
export function writeLinked(stem, megabytes) {
  const block = randomBytes(2 ** 20);
  for (let i = 0; i < megabytes; i++) appendFileSync(`${stem}.bin`, block);
  return writeModel(`${stem}.ifc`, [`#1=IFCDOCUMENTREFERENCE('${stem.replace(/.*[\\/]/, "")}.bin',$,'Scan',$,$);`]);
}
