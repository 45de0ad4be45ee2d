import { readFileSync } from "node:fs";
import { banner } from "./banner.js";

/** The version of the dataset that the source table was made from. */
const VERSION = "13.101";
/** IOGP numbers new systems upwards. The systems from this code on have blocks that were laid out long ago. */
const FIRST_OLD_BLOCK = 20_000;

/** The profile's table of EPSG codes, from a file with the columns code, kind, metres per unit, and deprecated. */
export function epsgModule(file: string): string {
  const [, ...lines] = readFileSync(file, "utf8").trim().split(/\r?\n/);
  const rows = lines.map((line) => line.split("\t")).sort(([a], [b]) => Number(a) - Number(b));
  const groups = new Map<string, [first: number, last: number][]>();
  for (const [text, kind, metres, deprecated] of rows) {
    const facts = `kind: "${kind}"${metres ? `, metresPerUnit: ${Number(metres)}` : ""}${deprecated === "1" ? ", isDeprecated: true" : ""}`;
    const ranges = groups.get(facts) ?? [];
    const [code, open] = [Number(text), ranges.at(-1)];
    if (open?.[1] === code - 1) open[1] = code;
    else ranges.push([code, code]);
    groups.set(facts, ranges);
  }
  const entries = [...groups].map(([facts, ranges]) => {
    const codes = ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`));
    return `    { ${facts}, codes: "${codes.join(" ")}" },\n`;
  });
  const newest = Math.max(...rows.map(([code]) => Number(code)).filter((code) => code < FIRST_OLD_BLOCK));
  return `// ${banner()} Facts of the EPSG Geodetic Parameter Dataset, which is owned by IOGP (epsg.org).
import type { EpsgTable } from "../epsg.js";

export const epsg: EpsgTable = {
  version: "${VERSION}",
  groups: [
${entries.join("")}  ],
  laterCodes: [${newest + 1}, ${FIRST_OLD_BLOCK - 1}],
};
`;
}
