import { expect, test } from "vitest";
import { diff, IfcError, info, validate } from "../../../src/node/index.js";
import { attach } from "../../../src/operations/attach.js";
import { datasets } from "../../../src/operations/datasets.js";
import { datasetsCsv } from "../../../src/report/datasets-csv.js";
import { json } from "../../../src/report/json.js";
import { jsonPieces } from "../../../src/report/json-pieces.js";
import { codesOf, guid, sample, spf } from "../../support/models.js";

const [tunnel, boreholes, logs] = ["tunnel.ifc", "boreholes.ifc", "borehole-logs.csv"].map(sample);

async function attached(model, table, options = {}) {
  const chunks = [];
  const report = await attach(model, table, (chunk) => chunks.push(chunk), { to: "spf", validate: false, ...options });
  return { ...report, text: Buffer.concat(chunks).toString() };
}

/** The errors that a table is refused with, as codes and rows. */
async function faults(model, table, options = {}) {
  const chunks = [];
  const error = await attach(model, table, (chunk) => chunks.push(chunk), { to: "spf", ...options }).catch((e) => e);
  expect(error).toBeInstanceOf(IfcError);
  expect(chunks).toEqual([]);
  return error.diagnostics.filter(({ severity }) => severity === "error").map(({ code, line }) => [code, line]);
}

const csvOf = async (model) => [...datasetsCsv(await datasets(model))].join("");
const usesOf = async (model) =>
  (await datasets(model)).datasets.flatMap(({ dataset, filter, objects }) =>
    objects.map(({ name }) => [name, dataset, filter].filter(Boolean).join(" ")),
  );
const group = (id, name, globalId = guid(id)) => `#${id}=IFCGROUP('${globalId}',$,'${name}',$,$);`;
const dataset = (id, identification, name) =>
  `#${id}=IFCDATASETINFORMATION('${identification}','${name}'${",$".repeat(16)});`;
const link = (id, object, relating) => `#${id}=IFCRELASSOCIATESDATASET('${guid(id)}',$,$,$,(#${object}),#${relating});`;

test("the IFC4 sample and its table of logs give valid IFC4X4 ifcXML", async () => {
  expect(await validate(boreholes)).toMatchObject({ valid: true, schema: "IFC4" });
  const result = await attached(boreholes, logs, { to: "xml", toSchema: "IFC4X4", validate: true });
  expect(result).toMatchObject({ attached: { datasets: 2, references: 3, added: 4 }, table: { diagnostics: [] } });
  expect(await validate(result.text)).toMatchObject({ valid: true, schema: "IFC4X4" });
  const fields = {
    dataset: "GI-2026",
    name: "Borehole logs",
    location: "logs/boreholes.xml",
    format: "application/xml",
    schemaReference: "logs/boreholes.xsd",
  };
  expect((await datasets(result.text)).datasets).toMatchObject([
    { ...fields, objects: [] },
    ...["BH-01", "BH-02", "BH-03"].map((name) => ({ ...fields, filter: `//hole[@id='${name}']`, objects: [{ name }] })),
    { dataset: "GW-2026", name: "Groundwater levels, Lärchberg", objects: [{ entity: "IfcSite" }] },
  ]);
});

const delimited = (delimiter) => logs.replace(/,(?! )/g, delimiter);
test.each([
  ["with semicolons", delimited(";")],
  ["with tabs and no quotes", delimited("\t").replaceAll('"', "")],
  ["with a space after each comma", delimited(", ")],
  ["with a byte order mark and CR LF", Buffer.from(`\ufeff${logs.replaceAll("\n", "\r\n")}`)],
  ["with CR alone", logs.replaceAll("\n", "\r")],
  ["in UTF-16", Buffer.from(`\ufeff${delimited("\t")}`, "utf16le")],
  ["in big-endian UTF-16 without a mark", Buffer.from(logs, "utf16le").swap16()],
  ["in Windows-1252", Buffer.from(logs, "latin1")],
  ["under a title", `sep=;\nLogs, 6" casing;;\nDataset;March\n\n${delimited(";")}`],
  ["with empty rows and columns", logs.replace(/^(.+)$/gm, ",$1,,\n\n,,,")],
  ["with other spellings in the header", logs.replace("ObjectName,Dataset", '"object name", DATASET ')],
  ["with its rows reversed", [logs.split("\n")[0], ...logs.split("\n").slice(1).reverse()].join("\n")],
  ["with a no-break space in a name", logs.replace("North ", "North\u00a0")],
  [
    "with spaces around its quotes",
    logs.replace(/"[^"]*"|(?<=,)[\w./:-]+(?=,)/g, (cell) => ` "${cell.replaceAll('"', "")}" `),
  ],
  ["with tabs, and a space after its quotes", delimited("\t").replace(/"[^"]*"/g, "$& ")],
  ["twice over", logs + logs],
])("the table gives the same model %s", async (_, table) => {
  const [usual, resaved] = await Promise.all(
    [logs, table].map((one) => attached(boreholes, one, { toSchema: "IFC4X4" })),
  );
  expect(await diff(usual.text, resaved.text)).toMatchObject({ same: true });
});

test("a code page is never guessed in silence, and can be named", async () => {
  const table = Buffer.from("ObjectName,Dataset\nBH-01,\xc1\xf3\xf0", "latin1");
  expect(codesOf((await attached(tunnel, table)).table)).toEqual(["table-encoding"]);
  expect(await usesOf((await attached(tunnel, table, { tableEncoding: "windows-1251" })).text)).toContain("BH-01 Бур");
});

test("references show their parent and filter, and occurrences what their type has", async () => {
  expect(await usesOf(tunnel)).toEqual([
    "Lärchberg tunnel GI-2026",
    "BH-01 GI-2026 //hole[@id='BH-01']",
    "BH-02 GI-2026 //hole[@id='BH-02']",
    "Rock bolt 4 m PT-7",
    "RB-001 PT-7",
  ]);
  expect((await info(tunnel)).associations[1]).toMatchObject({
    parent: { identification: "GI-2026" },
    filter: "//hole[@id='BH-01']",
  });
});

test.each([
  ["the sample", tunnel],
  [
    "two datasets with one identification",
    spf(group(1, "a") + dataset(2, "D", "x") + dataset(3, "D", "y") + link(4, 1, 2) + link(5, 1, 3)),
  ],
  [
    "a reference without a parent",
    spf(`${group(1, "a")}#2=IFCDATASETREFERENCE('logs.csv',$,'Logs',$,$,'k=1');${link(3, 1, 2)}`),
  ],
  [
    "a reference without a filter",
    spf(`${group(1, "a") + dataset(2, "D", "x")}#3=IFCDATASETREFERENCE('p.csv',$,$,$,#2,$);${link(4, 1, 3)}`),
  ],
  ["a repeated GlobalId", spf(group(1, "a") + group(2, "a", guid(1)) + dataset(3, "D", "x") + link(4, 2, 3))],
  ["awkward text", spf(group(1, " =a ") + dataset(2, "''-1", ' "x";\\X\\0D\\X\\0Ay ') + link(3, 1, 2))],
])("attaching a model's own table changes nothing: %s", async (_, model) => {
  const result = await attached(model, await csvOf(model));
  expect(result.attached).toMatchObject({ added: 0, updated: 0 });
  expect(result.attached.present).toBeGreaterThan(0);
  expect((await diff(model, result.text)).same).toBe(true);
});

test("an edited table updates a dataset and says so, and a new row reuses what is there", async () => {
  const edited = `${(await csvOf(tunnel)).replaceAll("gi-2026.xml", "final.xml")},Main tube,GI-2026,,,,,//hole[@id='BH-01']`;
  const result = await attached(tunnel, edited);
  expect(result.attached).toEqual({ datasets: 0, references: 0, updated: 1, added: 1, present: 5 });
  expect(codesOf(result.table)).toEqual(["table-dataset-updated"]);
  expect((await diff(tunnel, result.text)).differences).toMatchObject([
    { kind: "added", after: { entity: "IfcRelAssociatesDataset" } },
    { attributes: [{ attribute: "Location", after: "'https://example.org/final.xml'" }] },
  ]);
});

test.each(["=1+1", "+x", "-5", "@id", "'=already", "''@twice"])(
  "%s is written as text, and read back",
  async (filter) => {
    const model = spf(
      `${group(1, "a") + dataset(2, "D", "x")}#3=IFCDATASETREFERENCE($,$,$,$,#2,'${filter.replaceAll("'", "''")}');${link(4, 1, 3)}`,
    );
    const table = await csvOf(model);
    expect(table).toContain(`,'${filter},`);
    expect(await usesOf((await attached(spf(group(1, "a")), table)).text)).toEqual([`a D ${filter}`]);
  },
);

test("every faulty row is reported by its number, even if its code is ignored, and nothing is written", async () => {
  const model = spf(
    group(1, "a") + group(2, "twin") + group(3, "twin") + dataset(4, "D", "x") + dataset(5, "D", "y") + link(6, 1, 4),
  );
  const rows = [
    ["A title"],
    ["GlobalId,ObjectName,Dataset,Name"],
    [',a,E,"two\nlines"'],
    [""],
    [",b,E,", "table-unknown-object"],
    [`${guid(9)},,E,`, "table-unknown-object"],
    [",twin,E,", "table-ambiguous-object"],
    [`${guid(2)},a,E,`, "table-other-name"],
    [`${guid(6)},,E,`, "table-not-an-object"],
    [`${guid(2)},,E,other`, "table-contradiction"],
    [`${guid(2)},,D,`, "table-ambiguous-dataset"],
    [",a,,x", "table-empty-cell"],
    [",,E,", "table-empty-cell"],
    [`,a,F,${"n".repeat(256)}`, "table-too-long"],
    [",a,G,one, two", "table-extra-cell"],
  ];
  expect(await faults(model, rows.map(([row]) => row).join("\n"), { ignore: ["table-unknown-object"] })).toEqual(
    rows.flatMap(([, code], i) => (code ? [[code, i + 1]] : [])),
  );
});

test.each([
  ["", "table-unreadable", undefined],
  ["PK\x03\x04", "table-unreadable", undefined],
  [tunnel, "table-unreadable", undefined],
  ['ObjectName,Dataset\nBH-01,a\nBH-02,"b\n', "table-unreadable", 3],
  ['ObjectName,Dataset\n\nBH-01,"a\nBH-02,"b"\n', "table-unreadable", 3],
  [Buffer.from("ObjectName,Dataset\nBH-01,\xc3\xa4\nBH-02,\xe4", "latin1"), "table-unreadable", undefined],
  ["\nObjectName,Name\nBH-01,a", "table-no-header", 2],
  ["ObjectName,Dataset,dataset\nBH-01,a,b", "table-repeated-column", 1],
])("a table that cannot be used is refused: case %#", async (table, code, line) => {
  expect(await faults(tunnel, table)).toEqual([[code, line]]);
});

test("what is not attached is named", async () => {
  const { diagnostics } = (await attached(tunnel, "ObjectName,Dataset,Locaton,\nBH-01,a,b,c")).table;
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringContaining("Did you mean Location?"),
    expect.stringContaining('Row 2: "c"'),
  ]);
});

test("a schema without datasets is refused", async () => {
  for (const toSchema of [undefined, "IFC4X3"])
    expect(await faults(boreholes, logs, { toSchema })).toEqual([["no-datasets-in-schema", undefined]]);
});

test("a report written in pieces is the same JSON", async () => {
  const long = Array.from({ length: 1200 }, (_, i) => ({ i, text: "a\n\u202e" }));
  for (const report of [await info(tunnel), { none: undefined, empty: [], parts: [{ long, more: [[1], []] }, 2] }])
    expect([...jsonPieces(report)].join("")).toBe(json(report));
});
