import { archive } from "./archives.js";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const escaped = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");

/**
 * An .xlsx file, made without the library that reads it. A sheet is its rows, or `{ rows, hidden, merged }`.
 * A cell is a text, or `{ value, type, format, formula }`, where a format is a pattern or the number of a built-in one.
 */
export function workbook(sheets, { from1904 = false, more = {} } = {}) {
  const [strings, formats] = [[], [0]];
  function cell(content, address) {
    if (content === "") return "";
    if (typeof content === "string") return `<c r="${address}" t="s"><v>${strings.push(content) - 1}</v></c>`;
    const { value, type = "n", format, formula } = content;
    const style = format === undefined ? 0 : formats.push(format) - 1;
    const inner = (formula ? `<f>${escaped(formula)}</f>` : "") + (value === undefined ? "" : `<v>${value}</v>`);
    return `<c r="${address}" t="${type}" s="${style}">${inner}</c>`;
  }
  const list = Object.entries(sheets).map(([name, sheet]) => ({ name, ...(sheet.rows ? sheet : { rows: sheet }) }));
  const parts = list.map(({ rows, merged }, i) => {
    const data = rows.map((cells, above) => {
      const inner = cells.map((content, at) => cell(content, String.fromCharCode(65 + at) + (above + 1)));
      return `<row r="${above + 1}">${inner.join("")}</row>`;
    });
    const merges = merged ? `<mergeCells><mergeCell ref="${merged}"/></mergeCells>` : "";
    return [
      `xl/worksheets/sheet${i}.xml`,
      `<worksheet ${MAIN}><sheetData>${data.join("")}</sheetData>${merges}</worksheet>`,
    ];
  });
  const relationships = (targets) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
      .map(([type, target], i) => `<Relationship Id="r${i}" Type="${RELATED}/${type}" Target="${target}"/>`)
      .join("")}</Relationships>`;
  const tabs = list.map(
    ({ name, hidden }, i) =>
      `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"${hidden ? ' state="hidden"' : ""}/>`,
  );
  const patterns = formats.map((format, i) =>
    typeof format === "string" ? `<numFmt numFmtId="${200 + i}" formatCode="${escaped(format)}"/>` : "",
  );
  const styles = formats.map((format, i) => `<xf numFmtId="${typeof format === "string" ? 200 + i : format}"/>`);
  return archive({
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATED}"><workbookPr date1904="${Number(from1904)}"/><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...list.map((_, i) => ["worksheet", `worksheets/sheet${i}.xml`]),
      ["sharedStrings", "sharedStrings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/sharedStrings.xml": `<sst ${MAIN}>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet ${MAIN}><numFmts>${patterns.join("")}</numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(parts),
    ...more,
  });
}
