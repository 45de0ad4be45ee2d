import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { csv } from "../../../src/report/csv.js";
import { faultsOf } from "../../../src/report/faults.js";
import { html } from "../../../src/report/html.js";
import { painter } from "../../../src/report/paint.js";
import { PROFILE_TITLES } from "../../../src/report/titles/profile.js";
import { RULE_TITLES, ruleTitle } from "../../../src/report/titles/rules.js";
import { titleOf } from "../../../src/report/titles/title.js";
import { validationText } from "../../../src/report/validation-text.js";
import { RULES } from "../../../src/validate/profile/catalogue.js";
import { loadWhereRules } from "../../../src/validate/rules/catalogue.js";
import { faultyDoors, faultyHouse, idsRequiring } from "../../support/faulty-house.js";
import { converted, guid } from "../../support/models.js";

const reportOn = async (source, options) => ({ file: "mill.ifc", ...(await validate(source, options)) });
const WALL = { entity: "IfcWall", id: "#20", name: "North", globalId: guid(20), tag: "W-7" };

test.each([
  ["a quantity", "#25", { element: WALL, storey: "Loft", propertySet: "Sizes", property: "Sill" }],
  ["a material's property", "#31", { element: WALL, propertySet: "Physics", property: "Porosity", material: "Cork" }],
  ["a relationship", "#40", { element: { globalId: guid(15) }, storey: "Loft", space: "2.1 Study" }],
  ["the element itself", "#50", { element: { name: "Hatch", globalId: guid(50), tag: "D-1" }, storey: "Loft" }],
])("a finding in %s says where to look", async (_, id, expected) => {
  expect((await validate(faultyHouse())).diagnostics.find((finding) => finding.id === id)).toMatchObject(expected);
});

test("a relationship names its element before its container, and a nested property its path", async () => {
  const more = `#100=IFCRELCONTAINEDINSPATIALSTRUCTURE('bad',$,$,$,(#101),#15);
#101=IFCFURNITURE('${guid(101)}',$,'Desk',$,$,$,$,$,$);
#102=IFCPROPERTYSINGLEVALUE('Depth',$,IFCPOSITIVELENGTHMEASURE(0.),$);
#103=IFCCOMPLEXPROPERTY('Drawer',$,'u',(#102));
#104=IFCPROPERTYSET('${guid(104)}',$,'Joinery',$,(#103));
#105=IFCRELDEFINESBYPROPERTIES('worse',$,$,$,(#101),#104);`;
  const { diagnostics } = await validate(faultyHouse({ more }));
  const place = { element: { name: "Desk" }, storey: "Loft", space: "2.1 Study" };
  expect(diagnostics.slice(-3)).toMatchObject([
    { id: "#100", ...place },
    { id: "#102", ...place, propertySet: "Joinery", property: "Drawer / Depth" },
    { id: "#105", ...place, propertySet: "Joinery" },
  ]);
});

test("ifcXML gives the same places", async () => {
  const places = ({ diagnostics }) =>
    diagnostics
      .filter(({ check }) => check === "where")
      .map((it) => [it.rule, it.element?.globalId, it.storey, it.property]);
  const { text } = await converted(faultyHouse(), "xml");
  expect(places(await validate(text, { skip: ["xsd"] })).sort()).toEqual(places(await validate(faultyHouse())).sort());
});

test("JSON and CSV gain the fields at the end, and JSON keeps the order of lines", async () => {
  const report = await reportOn(faultyHouse());
  expect(report.diagnostics.map(({ id }) => id)).toEqual(["#4", "#25", "#31", "#40", "#50", "#60"]);
  expect(Object.keys(report.diagnostics[1]).join(" ")).toMatch(/owner excerpt element storey propertySet property$/);
  const rows = parse(csv([report]), { bom: true, columns: true });
  expect(Object.keys(rows[0]).slice(15, 17)).toEqual(["ownerName", "elementEntity"]);
  expect(rows[2]).toMatchObject({ elementName: "North", elementTag: "W-7", storey: "Loft", material: "Cork" });
});

test("faults are ordered by harm, under titles in words", async () => {
  const more = `#100=IFCSPROCKET();\n#101=IFCCOLUMN('${guid(101)}',$,$,$,$,$,$,$,$);`;
  const report = await reportOn(faultyHouse({ more }), { ids: idsRequiring(["Named", "IFCCOLUMN", "Name"]) });
  expect(faultsOf(report).map((fault) => [fault.harm, titleOf(fault), fault.affected?.elements])).toEqual([
    ["Unreadable data", "Entity that the schema lacks", undefined],
    ["Unmet requirements", "Specification not met: Named", 1],
    ["Shapes and data", "Ratio that is 0 or negative", 2],
    ["Shapes and data", "Negative length quantity", 1],
    ["Shapes and data", "Required value missing: RelatedBuildingElement", 1],
    ["Shapes and data", "Length that is 0 or negative", 1],
    ["Shapes and data", "Type without a name", 1],
    ["Bookkeeping", "Owner history with a change but no date", undefined],
  ]);
  expect(validationText(report, painter(false))).toMatch(
    /^mill\.ifc has 8 kinds of fault.*\n {2}Entity that[^]*no date \(1 error; --repair mends it\)\n\n/,
  );
});

test.each([1, 100])("elements are counted in full with a cap of %i", async (maxFindings) => {
  const ids = idsRequiring(["Tagged", "IFCDOOR", "Tag"]);
  const { affected } = await validate(faultyHouse({ more: faultyDoors(150) }), { maxFindings, ids });
  expect(affected).toContainEqual({ fault: "where-rule IfcPositiveLengthMeasure.WR1", elements: 151 });
  expect(affected).toContainEqual({ fault: "ids-failed 0", elements: 150 });
});

test("every rule has a title in words, and no title is for a rule that does not exist", async () => {
  expect(Object.keys(PROFILE_TITLES).sort()).toEqual(RULES.map(({ code }) => code));
  const rules = await loadWhereRules();
  const titled = Object.entries(RULE_TITLES).flatMap(([entity, titles]) =>
    Object.keys(titles).flatMap((labels) => labels.split(" ").map((label) => `${entity}.${label}`)),
  );
  expect(titled.filter((name) => !rules.has(name))).toEqual([]);
  expect([...rules.keys()].map((name) => ruleTitle(name)).filter((title) => /Ifc|WR\d|[a-z][A-Z]/.test(title))).toEqual(
    [],
  );
  expect(ruleTitle("IfcIShapeProfileDef.WR2", "WebThickness")).toBe("Faulty I shape profile: web thickness");
});

test("the HTML names the exporter, our version and the date, and opens with the kinds of fault", async () => {
  const page = await html([await reportOn(faultyHouse())], new Date(2031, 4, 6));
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(page).toContain(`ifcxml ${version} on 2031-05-06`);
  expect(page).toMatch(/Exporter: Drafter 4\.[^]*Kind of fault[^]*Bookkeeping[^]*>yes<[^]*<article/);
});

test("the HTML says each thing once, and cuts its tables short only in print", async () => {
  const report = await reportOn(faultyHouse({ more: faultyDoors(30) }));
  const page = await html([report]);
  expect(page.match(/OverallHeight has the value/g)).toHaveLength(1);
  expect(page).toMatch(/<tr><td class="text">Door 6 .*\n<tr class="on-screen"><td class="text">Door 7 [^]*Door 29 /);
  expect(page).toContain('on-paper">And 23 more findings');
  expect((await html([report, report])).match(/LengthValue must be 0 or more/g)).toHaveLength(1);
});

test("the HTML has a bar for each specification", async () => {
  const ids = idsRequiring(["Tagged", "IFCDOOR", "Tag"], ["Named", "IFCWALL", "Name"], ["Piled", "IFCPILE", "Name"]);
  const page = await html([await reportOn(faultyHouse({ more: faultyDoors(3) }), { ids })]);
  expect(page).toContain("IDS failed");
  expect(Array.from(page.matchAll(/width: (\d+)%"/g), ([, share]) => share)).toEqual(["25", "100", "0"]);
  expect(page).toMatch(/Specification not met: Tagged[^]*Requires: [^]*Door 2 /);
  expect(page.match(/This IfcDoor has no Tag/g)).toHaveLength(1);
});
