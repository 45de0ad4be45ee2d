// Rewrites the few things in a workbook's XML that the library would read otherwise than a spreadsheet does.
import { utf8 } from "../bytes/byte-writer.js";
import { decodeUtf8 } from "../bytes/decode.js";

/** Stands for a built-in format of a date or time that differs from country to country. */
export const REGIONAL_FORMAT = "[$-regional]";

/** The numbers of those formats: two runs for East Asia, and one for Thailand. A file need not spell them out. */
const REGIONAL_IDS = [27, 50, 71].flatMap((first, run) =>
  Array.from({ length: [10, 9, 11][run] as number }, (_, i) => first + i),
);
const REGIONAL_FORMATS = REGIONAL_IDS.map((id) => `<numFmt numFmtId="${id}" formatCode="${REGIONAL_FORMAT}"/>`);

const PREFIX = String.raw`(?:\w+:)?`;
const FORMULA = String.raw`\s*<${PREFIX}f\b[^<>]*(?:/>|>[^<]*</${PREFIX}f>)\s*`;

const STYLES = new RegExp(String.raw`<${PREFIX}styleSheet\b[^<>]*(?<!/)>`);
const READING_AID = new RegExp(String.raw`(<${PREFIX}rPh\b[^<>]*>\s*<${PREFIX}t\b[^<>]*>)[^<]*`, "g");
const TEXT_WITHOUT_RESULT = new RegExp(String.raw`\st=["']str["'](?=[^<>]*>${FORMULA}</)`, "g");
const ISO_DATE = new RegExp(
  String.raw`(\st=["']d["'][^<>]*>(?:${FORMULA}|\s*)<${PREFIX}v>)(\d{4}-\d\d-\d\d)(T[\d:.]+)?[^<]*`,
  "g",
);

/** One entry of an `.xlsx` archive. */
export function mendedPart(bytes: Uint8Array): Uint8Array {
  const xml = decodeUtf8(bytes);
  if (xml === undefined) return bytes;
  const mended = xml
    // These come first, so that the workbook's own formats of the same numbers win.
    .replace(STYLES, (start) => `${start}<numFmts>${REGIONAL_FORMATS.join("")}</numFmts>`)
    // How to pronounce a Japanese text is no part of it.
    .replace(READING_AID, "$1")
    // With its type, a formula that has no result would pass for an empty text.
    .replace(TEXT_WITHOUT_RESULT, "")
    // Only a date with a time and no zone is read alike in every time zone.
    .replace(ISO_DATE, (_, start, date, time = "T00:00:00") => start + date + time);
  return mended === xml ? bytes : utf8(mended);
}
