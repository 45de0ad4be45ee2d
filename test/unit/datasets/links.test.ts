import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { TextWriter, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js";
import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { archive } from "../../support/archives.js";
import { ifcxml, scratch } from "../../support/command.js";
import { attached, piles } from "../../support/datasets.js";
import { codesOf, converted, refusal, spf } from "../../support/models.js";

const documents = (...locations) =>
  spf(
    locations.map((at, i) => `#${i + 1}=IFCDOCUMENTREFERENCE('${at.replaceAll("\\", "\\\\")}',$,'N',$,$);`).join("\n"),
    "IFC4",
  );
const files = new Map(["logs/a.csv", "logs/BH 1.csv", "#1 100%.csv", "b.ifc"].map((name) => [name, `in ${name}`]));
const linkCodes = async (model, options) =>
  codesOf(await validate(model, { links: true, ...options })).filter((code) => code.startsWith("link-"));
const packed = (model, options) => converted(model, "spf", { zipEntry: "m.ifc", pack: true, files, ...options });

async function filesOf(bytes) {
  const [, ...entries] = await new ZipReader(new Uint8ArrayReader(new Uint8Array(bytes)), {
    useWebWorkers: false,
  }).getEntries();
  return Object.fromEntries(
    await Promise.all(entries.map(async (it) => [it.filename, await it.getData(new TextWriter())])),
  );
}

test.each([
  ...["logs/a.csv", "./x/../logs/a.csv#row=2", "logs/BH%201.csv", "logs/BH 1.csv", "#1 100%.csv", "logs/"].map((at) => [
    at,
  ]),
  ...["https://example.org/a%20b?c#d", "urn:isbn:1"].map((at) => [at]),
  ...["logs/b.csv", "logs/a.csv/x", "#2.csv", "www.example.org"].map((at) => [at, "link-missing"]),
  ...["Logs/a.csv", "logs/A.CSV"].map((at) => [at, "link-case"]),
  ...["../a.csv", "logs/../../a.csv", "%2e%2e/a.csv"].map((at) => [at, "link-outside"]),
  ...["C:\\logs\\a.csv", "c:/a", "\\\\server\\a", "/home/a", "file:///a", "~/a"].map((at) => [at, "link-local"]),
  ...["https:/example.org", "https://example.org/a b", "http://a:b", "https://a/%zz"].map((at) => [
    at,
    "link-malformed",
  ]),
  ["logs\\a.csv", "link-backslash"],
  ...["logs/#12.pdf", "logs/????.csv", "logs#1.csv", "logs/a.csv/"].map((at) => [at, "link-missing"]),
  ...["http://localhost:3000/a", "https://127.0.0.1/a", "http://[::1]/", "smb://nas/a"].map((at) => [at, "link-local"]),
  ...["htps://example.org/a", "BH1:log.csv", "www.example.org:8080/a"].map((at) => [at, "link-scheme"]),
  ["https://https://example.org", "link-malformed"],
  ["HTTPS://localhost.example.org/?next=https://example.org"],
])("the location %s", async (location, ...codes) => {
  expect(await linkCodes(documents(location), { files })).toEqual(codes);
});

test("textures, formats and filters are checked, and only when asked", async () => {
  const model = spf(`#1=IFCIMAGETEXTURE(.T.,.T.,$,$,$,'brick.png');#2=IFCDATASETREFERENCE($,'D',$,$,#3,'k=1');
    #3=IFCDATASETINFORMATION('D','N'${",$".repeat(10)},'csv'${",$".repeat(5)});`);
  expect(await linkCodes(model, { files })).toEqual(["link-missing", "link-filter-alone", "link-format"]);
  expect(await linkCodes(spf("#1=IFCIMAGETEXTURE(.T.,.T.,.TEXTURE.,$,'logs');", "IFC2X3"), { files })).toEqual([
    "link-missing",
  ]);
  expect(await validate(model, { files })).toMatchObject({ valid: true, diagnostics: [] });
  expect((await validate(model, { links: true })).skipped).toContainEqual({
    check: "links",
    reason: expect.stringContaining("not known"),
  });
});

test("in an archive, locations start at the model's folder", async () => {
  const zipped = (location) => archive({ "top/m.ifc": documents(location), "top/in.csv": "", "out.csv": "" });
  expect(await linkCodes(zipped("in.csv"))).toEqual([]);
  expect(await linkCodes(zipped("out.csv"))).toEqual(["link-missing"]);
  expect(await linkCodes(zipped("logs/a.csv"), { files })).toEqual(["link-not-packed"]);
  const result = await packed(zipped("logs/a.csv"), { zipEntry: "n.ifc" });
  expect(await filesOf(result.bytes)).toEqual({ "top/in.csv": "", "out.csv": "", "top/logs/a.csv": "in logs/a.csv" });
});

test("each file is packed once, and no other", async () => {
  const result = await packed(documents("logs/a.csv", "logs/a.csv#2", "logs/BH%201.csv", "https://example.org/x"));
  expect(await filesOf(result.bytes)).toEqual({ "logs/a.csv": "in logs/a.csv", "logs/BH 1.csv": "in logs/BH 1.csv" });
  expect(await linkCodes(result.bytes)).toEqual([]);
  expect((await packed(result.bytes)).codes).not.toContain("pack-two-files");
  const edited = new Map([["logs/a.csv", "in logs/a.csx"]]);
  expect((await packed(result.bytes, { files: edited })).codes).toContain("pack-two-files");
});

test.each(["none.csv", "Logs/a.csv", "../a.csv", "C:\\a.csv", "logs", "b.ifc"])(
  "%s stops packing, unless it is lossy",
  async (location) => {
    const model = documents(location, "logs/a.csv");
    expect((await refusal(packed(model, { ignore: ["pack-failed"] }))).code).toBe("lossy-refused");
    expect(await packed(model, { lossy: true })).toMatchObject({
      packed: ["logs/a.csv"],
      codes: ["pack-failed", "pack-added"],
    });
  },
);

test("a file is not passed over because the model has its name", async () => {
  const options = { zipEntry: "m.xml", files: new Map([["m.xml", "<logs/>"]]) };
  expect((await refusal(packed(documents("m.xml"), options))).message).toContain("the model has that name");
});

test("attach warns of the rows that it adds, and of no others", async () => {
  const table = "ObjectName,Dataset,Location,Format,Filter\nP1,A,logs/a.csv,csv,\nP1,B,logs/b.csv,,\nP1,C,,,k";
  const result = await attached(piles("IFC4X4"), table, { files });
  expect(result.table.diagnostics.map(({ code, line, severity }) => [code, line, severity])).toEqual([
    ["link-format", 2, "warning"],
    ["link-missing", 3, "warning"],
    ["link-filter-alone", 4, "warning"],
  ]);
  expect((await attached(result.text, table, { files })).codes).toEqual([]);
});

test("the command packs from the folders of the model and the table, and follows no link out of them", async () => {
  const path = scratch();
  for (const folder of ["model", "table", "model-other"]) mkdirSync(path(folder));
  writeFileSync(path("model/m.ifc"), piles("IFC4X4"));
  for (const name of ["model/a.csv", "table/b.csv", "model-other/c.csv"]) writeFileSync(path(name), name);
  symlinkSync("a.csv", path("model/alias.csv"));
  symlinkSync("../model-other/c.csv", path("model/file.csv"));
  symlinkSync("../model-other", path("model/folder"));
  async function pack(output, ...locations) {
    writeFileSync(
      path("table/t.csv"),
      `ObjectName,Dataset,Location\n${locations.map((at) => `P1,${at},${at}`).join("\n")}`,
    );
    return ifcxml(["attach", path("model/m.ifc"), path("table/t.csv"), path(output), "--pack"]);
  }
  for (const location of ["file.csv", "folder/c.csv", "../model-other/c.csv"]) {
    expect(await pack("out.ifczip", location)).toMatchObject({ code: 1, err: expect.stringContaining("leads out") });
    expect(existsSync(path("out.ifczip"))).toBe(false);
  }
  expect((await pack("out.ifc", "a.csv")).code).toBe(2);
  expect(await pack("out.ifczip", "alias.csv", "b.csv")).toMatchObject({
    code: 0,
    err: expect.not.stringContaining("warning"),
  });
  expect(await filesOf(readFileSync(path("out.ifczip")))).toEqual({
    "alias.csv": "model/a.csv",
    "b.csv": "table/b.csv",
  });
});
