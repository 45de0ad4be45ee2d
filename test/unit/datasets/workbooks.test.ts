import { expect, onTestFinished, test, vi } from "vitest";
import { archive } from "../../support/archives.js";
import { attached, piles, usesOf } from "../../support/datasets.js";
import { refusal } from "../../support/models.js";
import { workbook } from "../../support/workbooks.js";

const model = piles("IFC4X4");
const HEADER = ["ObjectName", "Dataset", "Location", "Filter"];
const ROWS = [
  ["P1", "Lärchberg & co", "https://example.org/a", "a<1"],
  ["P2", "Lärchberg & co", "", "'=x"],
  ["Site", "W", "", ""],
];
const withDataset = (cell, options) => workbook({ Logs: [HEADER, ["P1", cell]] }, options);
const read = (table, options) => attached(model, table, { validate: false, ...options });

test.each([
  ["plainly", [HEADER, ...ROWS]],
  ["under a title", [["Logs of March"], [], HEADER, ...ROWS]],
  ["with empty rows and columns", [HEADER, ...ROWS].flatMap((row) => [["", ...row], []])],
  ["with headers in another case", [["OBJECT NAME", "dataset", "location", " FILTER "], ...ROWS]],
])("a table gives the same file as CSV and as a workbook, %s", async (_, rows) => {
  const usual = await read([HEADER, ...ROWS].join("\n"));
  expect(usual.attached.added).toBe(3);
  for (const table of [rows.join("\n"), workbook({ Notes: [["Read me"]], Logs: rows })])
    expect((await read(table)).text).toBe(usual.text);
});

test.each([
  [{ value: 7, format: "000" }, "007"],
  [{ value: 7, format: '"BH-"00' }, "BH-07"],
  [{ value: 0.25, format: 9 }, "25%"],
  [{ value: 0.30000000000000004 }, "0.3"],
  [{ value: 12345678901234 }, "12345678901234"],
  [{ value: 46085, format: "dd.mm.yyyy" }, "04.03.2026"],
  [{ value: 1, type: "b" }, "TRUE"],
  [{ value: "ab", type: "str", formula: '"a"&"b"' }, "ab"],
  [{ value: 2, formula: "1+1" }, "2"],
  [{ value: "7", type: "str", format: '"BH-"@' }, "BH-7"],
  [{ value: "a", type: "str", format: "0;-0" }, "a"],
])("the cell %j arrives as %s", async (cell, text) => {
  const result = await read(withDataset(cell));
  expect([await usesOf(result.text), result.codes]).toEqual([[`P1 ${text}`], []]);
});

test("a date in each computer's own form is read as in ISO 8601, with a warning, from either epoch", async () => {
  for (const [value, from1904] of [
    [46085, false],
    [44623, true],
  ]) {
    const result = await read(withDataset({ value, format: 14 }, { from1904 }));
    expect(await usesOf(result.text)).toEqual(["P1 2026-03-04"]);
    expect(result.table.diagnostics).toMatchObject([
      { code: "table-local-date", message: expect.stringMatching(/B2/) },
    ]);
  }
});

test.each([
  [{ value: "#N/A", type: "e", formula: "NA()" }, "#N/A"],
  [{ formula: "1+1" }, "not been worked out"],
  [{ value: "1.23456789012346E+19" }, "more digits"],
  [{ formula: '"a"&"b"', type: "str" }, "not been worked out"],
  [{ value: 5, format: ";;;" }, "hides"],
  [{ value: "a", type: "str", format: ";;;" }, "hides"],
  [{ value: -5, format: "yyyy-mm-dd" }, "cannot be shown"],
])("the cell %j is refused by its address", async (cell, cause) => {
  const { code, line, message } = await refusal(read(withDataset(cell)));
  expect({ code, line }).toEqual({ code: "table-faulty-cell", line: 2 });
  expect(message).toMatch(new RegExp(`B2.*${cause}`));
});

test("a merged cell counts in each of its rows, and an error in a column that is not read does no harm", async () => {
  const rows = [
    ["ObjectName", "Dataset", "Tag"],
    ["P1", "D", { value: "#REF!", type: "e" }],
    ["P2", ""],
    ["P3", ""],
  ];
  expect(await usesOf((await read(workbook({ Logs: { rows, merged: "B2:B3" } }))).text)).toEqual(["P1 D", "P2 D"]);
});

test.each([
  [31, 46085, "2026-03-04"],
  [58, 46085.5, "2026-03-04 12:00:00"],
  [32, 0.75, "18:00:00"],
  [81, 46085, "2026-03-04"],
])("the built-in format %i of an Asian country gives a date or time, with a warning", async (format, value, text) => {
  const result = await read(withDataset({ value, format }));
  expect([await usesOf(result.text), result.codes]).toEqual([[`P1 ${text}`], ["table-local-date"]]);
});

test("a workbook's own spelling of a built-in format wins", async () => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="31" formatCode="yyyy.mm"/></numFmts>
    <cellXfs><xf numFmtId="0"/><xf numFmtId="31"/></cellXfs></styleSheet>`;
  const table = withDataset({ value: 46085, format: 31 }, { more: { "xl/styles.xml": styles } });
  expect(await usesOf((await read(table)).text)).toEqual(["P1 2026.03"]);
});

test.each(["2026-03-04", "2026-03-04T00:00:00Z"])(
  "the stored date %s keeps its day west of Greenwich",
  async (value) => {
    vi.stubEnv("TZ", "America/New_York");
    onTestFinished(() => void vi.unstubAllEnvs());
    const table = withDataset({ value, type: "d", format: "dd.mm.yyyy hh:mm" });
    expect(await usesOf((await read(table)).text)).toEqual(["P1 04.03.2026 00:00"]);
  },
);

test("a text comes without its reading aid, and a formula may give an empty one", async () => {
  const sheet = `<worksheet><sheetData><row><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c r="C1" t="s"><v>3</v></c></row>
    <row><c r="A2" t="s"><v>4</v></c><c r="B2" t="inlineStr"><is><t>地質</t><rPh sb="0" eb="2"><t>チシツ</t></rPh></is></c>
    <c r="C2" t="str"><f>""</f><v></v></c></row></sheetData></worksheet>`;
  const table = withDataset("D", { more: { "xl/worksheets/sheet0.xml": sheet } });
  expect(await usesOf((await read(table)).text)).toEqual(["P1 地質"]);
});

test.each(["C3:D3", "D2:D3"])("a value that the merged cell %s covers is not read", async (merged) => {
  const rows = [HEADER, ["P1", "D"], ["P2", "D", "", "covered"]];
  expect(await usesOf((await read(workbook({ Logs: { rows, merged } }))).text)).toEqual(["P1 D", "P2 D"]);
});

test("a tie between sheets is settled by name, and a hidden sheet gives way", async () => {
  const sheet = (dataset) => [HEADER, ["P1", dataset]];
  const both = workbook({ March: sheet("a"), April: sheet("b") });
  expect(await refusal(read(both))).toMatchObject({
    code: "table-several-sheets",
    message: expect.stringMatching(/"March", "April"/),
  });
  expect(await usesOf((await read(both, { sheet: "april" })).text)).toEqual(["P1 b"]);
  expect((await refusal(read(both, { sheet: "May" }))).code).toBe("table-unknown-sheet");
  const old = workbook({ Old: { rows: sheet("a"), hidden: true }, New: sheet("b") });
  expect(await usesOf((await read(old)).text)).toEqual(["P1 b"]);
  expect(await refusal(read(workbook({ A: [[], ["ObjectName"]] })))).toMatchObject({
    code: "table-no-header",
    line: 2,
  });
});

test("the limits on archives apply, and what is no sound workbook is refused", async () => {
  const table = withDataset("D");
  expect((await refusal(read(table, { limits: { inflatedBytes: 500 } }))).code).toBe("limit-exceeded");
  const bomb = withDataset("D", { more: { "xl/theme/theme1.xml": Buffer.alloc(17 * 2 ** 20, " ") } });
  expect((await refusal(read(bomb))).message).toContain("inflateRatio");
  const broken = withDataset("D", { more: { "xl/worksheets/sheet0.xml": "<worksheet><sheetData" } });
  for (const other of [table.subarray(0, 300), archive({ "content.xml": "<a/>" }), broken])
    expect((await refusal(read(other))).code).toBe("table-unreadable");
});
