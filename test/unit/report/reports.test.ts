import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { explain } from "../../../src/operations/explain.js";
import { csv } from "../../../src/report/csv.js";
import { faultsOf } from "../../../src/report/faults.js";
import { html } from "../../../src/report/html.js";
import { junit } from "../../../src/report/junit.js";
import { painter } from "../../../src/report/paint.js";
import { validationText } from "../../../src/report/validation-text.js";
import { ifcxml } from "../../support/command.js";
import { spf } from "../../support/models.js";

const plain = painter(false);
const rowsOf = (text) => parse(text, { bom: true, columns: true });

/** One code in three kinds: 1,200 materials and 3 organizations lack a name, and 2 layers, which are also in no set, a thickness. */
const FLOOD = spf(
  [
    ...Array(1200).fill("IFCMATERIAL($,$,$)"),
    ...Array(3).fill("IFCORGANIZATION($,$,$,$,$)"),
    ...Array(2).fill("IFCMATERIALLAYER($,$,$,$,$,$,$)"),
  ]
    .map((record, index) => `#${index + 1}=${record};`)
    .join("\n"),
);

test.each([
  ["validate", "--format", "text"],
  ["validate", "--format", "junit"],
  ["validate", "--format", "html"],
  ["convert", "-", "--to", "spf"],
])("%s %s %s shows every kind with its true count, whatever the cap", async (command, ...flags) => {
  const { out, err } = await ifcxml([command, "-", ...flags, "--max-findings", "1"], { stdin: FLOOD });
  const text = command === "convert" ? err : out;
  expect(text).toMatch(/1,203[^]*1,200 IfcMaterial, 3 IfcOrganization/);
  expect(text).toContain("IfcMaterialLayer.LayerThickness");
});

test("CSV has a row for each finding, and says so if a cap is asked for", async () => {
  const rows = async (...flags) =>
    rowsOf((await ifcxml(["validate", "-", "--format", "csv", ...flags], { stdin: FLOOD })).out);
  const all = await rows();
  expect(all).toHaveLength(1207);
  expect(all[1200]).toMatchObject({
    file: "-",
    code: "missing-attribute",
    line: "1208",
    id: "#1201",
    attribute: "Name",
  });
  expect((await rows("--max-findings", "5")).map(({ message }) => message).slice(7)).toEqual([
    "1,200 more findings of this code, not listed.",
  ]);
});

test("a report that has been through JSON is grouped alike", async () => {
  const report = await validate(FLOOD, { maxFindings: 2 });
  expect(faultsOf(JSON.parse(JSON.stringify(report)))).toEqual(faultsOf(report));
});

test("the verdict says when only the header is at fault", async () => {
  const verdictOn = async (records) =>
    (await ifcxml(["validate", "-", "-q"], { stdin: spf(records).replace("(''),(''),", "(),(),") })).out;
  expect(await verdictOn("#1=IFCMATERIAL('a',$,$);")).toBe(
    "-: invalid IFC4X4 (draft), 2 errors; only the header is at fault\n",
  );
  expect(await verdictOn("#1=IFCMATERIAL($,$,$);")).toBe("-: invalid IFC4X4 (draft), 3 errors\n");
});

/** A report of one finding for each set of fields. */
function reportOf(...findings) {
  const diagnostics = findings.map((fields, index) => ({
    ...{ check: "where", code: "where-rule", severity: "error", message: "Wrong.", entity: "IfcDirection" },
    ...{ line: index + 1, id: `#${index + 1}`, ...fields },
  }));
  const kinds = diagnostics.map((first) => ({ ...first, count: 1, first }));
  const checks = ["syntax", "structure", "where"];
  return { file: "a.ifc", schema: "IFC4", valid: false, checks, skipped: [], diagnostics, omitted: [], kinds };
}

test("findings are grouped by their rule, and shown with it and with their owner", async () => {
  const owner = { entity: "IfcWall", id: "#9", name: "North", globalId: "2O2Fr$t4X7Zf8NOew3FLOH" };
  const report = reportOf({ rule: "IfcA.One", owner }, { rule: "IfcA.Two" }, { rule: "IfcA.One", message: "Other." });
  expect(faultsOf(report).map(({ findings }) => findings.map(({ id }) => id))).toEqual([["#1", "#3"], ["#2"]]);
  for (const text of [validationText(report, plain), junit([report]), await html([report]), csv([report])])
    expect(text).toMatch(/IfcA\.One[^]*(North.*2O2Fr|2O2Fr.*North)[^]*IfcA\.Two/);
});

test("HTML explains a fault by its rule, or else by its code", async () => {
  const page = await html([reportOf({ rule: "IfcShapeModel.WR11" }, { code: "dangling-reference" })]);
  for (const name of ["IfcShapeModel.WR11", "dangling-reference"])
    expect(page).toContain((await explain(name)).text.split(/[\n"`]| As published/)[0]);
});

test("a check that ran without some of its rules says so, and is not called skipped", async () => {
  const report = reportOf();
  report.checks.push("profile");
  report.skipped.push({ check: "profile", reason: "ABC001 needs solid geometry" });
  for (const text of [validationText(report, plain), await html([report])])
    expect(text).toMatch(/Checks run: .*profile[^]*Not run in full: profile \(ABC001/);
  expect(junit([report])).toContain('name="profile"><system-out>Not run in full: ABC001');
});

test("a model's text stays text in HTML", async () => {
  const text = '"><script>alert(1)</script>&amp;';
  const owner = { entity: text, id: text, name: text, globalId: text };
  const fields = { message: text, id: text, globalId: text, attribute: text, rule: text, owner };
  const report = reportOf({ ...fields, entity: text }, { ...fields, entity: undefined, excerpt: { text, column: 1 } });
  const page = await html([{ ...report, file: text, skipped: [{ check: "xsd", reason: text }] }]);
  expect(page).toContain("&quot;&gt;&lt;script&gt;alert(1)&lt;/script&gt;&amp;amp;");
  expect(page).not.toMatch(/<script|src=|url\(|href="[^#]/);
});

test.each([
  ['a "b", c', 'a "b", c'],
  ["Küche\r\n", "Küche\\u000d\\u000a"],
  ["=1+1", "'=1+1"],
  [" +1", "' +1"],
  ["-2", "'-2"],
  ["@SUM(A1)", "'@SUM(A1)"],
  ["a;=1+1", "a;{'}=1+1"],
])("in CSV, the name %j is the text %j", (name, cell) => {
  expect(rowsOf(csv([reportOf({ owner: { entity: "IfcWall", name } })]))).toMatchObject([{ ownerName: cell }]);
});
