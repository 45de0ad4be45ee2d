import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { converted, guid, spf } from "../../support/models.js";
import { checked, findingsOf, modelOf } from "./support.js";

const SOUND = {
  views: "'ViewDefinition [ReferenceView_V1.2]'",
  time: "2026-01-15T09:30:00",
  system: "Acme - Draw 2026 - 4.1",
};
const PROJECT = `#1=IFCPROJECT('${guid(1)}',$,'Depot',$,$,$,$,$,$);`;

function file(header = {}, records = PROJECT) {
  const { views, time, system, schema = "IFC4" } = { ...SOUND, ...header };
  return spf(records, schema)
    .replace("((''),'2;1')", `((${views}),'2;1')`)
    .replace("('','',(''),(''),'','','')", `('','${time}',(''),(''),'','${system}','')`);
}

test("a sound file is valid, and all rules ran on it", async () => {
  const report = await checked(file());
  expect(report).toMatchObject({ valid: true, checks: expect.arrayContaining(["profile"]) });
  expect(report.rulesNotRun).toEqual([]);
  expect(report.skipped.filter(({ check }) => check === "profile")).toEqual([]);
});

test.each([
  [{ views: "''" }, "names no model view"],
  [{ views: "'ViewDefinition [ReferenceView]'" }, 'the model view "ReferenceView"'],
  [{ views: "'ViewDefinition [ReferenceView_V1.2]','my export'" }, '"my export" in its description'],
  [{ views: "'ViewDefinition [ReferenceView_V1.2, IFC4Precast]'" }, undefined],
  [{ views: "'ViewDefinition [ReferenceView_V1.2, QuantityTakeOffAddOnView]'" }, "an add-on view"],
  [{ views: "'ViewDefinition [CoordinationView_V2.0, QuantityTakeOffAddOnView]'", schema: "IFC2X3" }, undefined],
  [{ views: "'ViewDefinition [ReferenceView_V1.2]','Option [Scale: 100]'" }, undefined],
  [{ time: "2026-02-30T09:30:00" }, "the time stamp"],
  [{ time: "2026-01-15T09:30:00.5+01:00" }, undefined],
  [{ system: "Draw 4.1" }, "must have the form"],
  [{ system: "Acme - Draw-It - 4.1" }, 'the name "Draw-It"'],
  [{ system: "Acme - Draw - spring edition" }, 'the version "spring edition"'],
  [{ system: "Acme - Draw - 4.1.0-beta" }, undefined],
])("the header policy on %j, in SPF and in XML", async (header, words) => {
  const text = file(header, "#1=IFCCARTESIANPOINT((0.,0.));");
  for (const source of [text, (await converted(text, "xml")).text]) {
    const messages = (await findingsOf("HEADER-POLICY", source)).map(({ message }) => message);
    expect(messages).toEqual(words ? [expect.stringContaining(words)] : []);
  }
});

test.each([
  ["raw UTF-8", file({}, PROJECT.replace("Depot", "Dépôt")), 8],
  ["a real without a point", file({}, `${PROJECT}\n#2=IFCCARTESIANPOINT((1E-5,0.));`), 9],
  ["lower case", file({}, PROJECT.replace("IFCPROJECT", "IfcProject")), 8],
  ["#0", file({}, PROJECT.replace("#1", "#0")), 8],
  ["a byte order mark", `\ufeff${file()}`, 1],
  ["a further header record", file().replace("ENDSEC;", "!MINE('x');\nENDSEC;"), 6],
])("the strict grammar makes one error of %s, which is otherwise forgiven", async (_, text, line) => {
  const source = Buffer.from(text);
  expect((await validate(source)).valid).toBe(true);
  const { valid, diagnostics } = await checked(source, { ignore: ["profile-warning"] });
  expect(valid).toBe(false);
  expect(diagnostics.filter(({ duplicate }) => !duplicate)).toMatchObject([{ rule: "SPF-GRAMMAR", line }]);
  expect((await checked(source, { ignore: ["SPF-GRAMMAR"] })).valid).toBe(true);
});

test.each(["IFC4X3", "IFC4X3_ADD1", "IFC4X4"])("%s is no official version", async (schema) => {
  expect(await findingsOf("IFC101", file({ schema }))).toMatchObject([{ severity: "error", line: 5 }]);
});

test("the draft has the rules of IFC4X3, whose tables do not judge its new entities", async () => {
  const tunnel = `1 IfcProject; 2 IfcTunnel; 3 IfcTunnelPart; 4 IfcRelAggregates RelatingObject=#1 RelatedObjects=(#2)
    5 IfcRelAggregates RelatingObject=#2 RelatedObjects=(#3)
    6 IfcPropertySet Name='Pset_TunnelSomething'; 7 IfcRelDefinesByProperties RelatedObjects=(#2) RelatingPropertyDefinition=#6`;
  const rulesIn = async (lines) => {
    const { kinds } = await checked(await modelOf("IFC4X4", lines), { ignore: ["profile-warning", "HEADER-POLICY"] });
    return kinds.flatMap(({ check, rule }) => (check === "profile" ? rule : [])).sort();
  };
  expect(await rulesIn(tunnel)).toEqual(["IFC101"]);
  expect(await rulesIn(`${tunnel}; 8 IfcAlignment; 7 RelatedObjects=(#8)`)).toEqual(["ALB004", "IFC101", "PSE001"]);
});

test("a finding on a property names the element that has it", async () => {
  const text = await modelOf(
    "IFC4",
    `1 IfcWall Name='North'; 2 IfcRelDefinesByProperties RelatedObjects=(#1) RelatingPropertyDefinition=#3
    3 IfcPropertySet Name='Pset_WallCommon' HasProperties=(#4); 4 IfcPropertySingleValue Name='Colour'`,
  );
  const owner = { entity: "IfcWall", name: "North", globalId: guid(1) };
  expect(await findingsOf("PSE001", text)).toMatchObject([{ id: "#4", owner }]);
});

test.each([
  ["lacks a value", (text) => text.replace(",$,(#2),#1)", ",(#2),#1)"), "attribute-count"],
  ["is misspelt", (text) => text.replace("INSPATIAL", "INSPACIAL"), "unknown-entity"],
])("an element is not called homeless because its relationship %s", async (_, spoil, code) => {
  const lines = "1 IfcSite; 2 IfcWall; 3 IfcRelContainedInSpatialStructure RelatingStructure=#1 RelatedElements=(#2)";
  const ignore = ["profile-warning", "HEADER-POLICY", "SPS002"];
  const { diagnostics } = await checked(spoil(await modelOf("IFC4", lines)), { ignore });
  expect(diagnostics).toMatchObject([{ code }]);
});
