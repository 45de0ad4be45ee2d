import { mkdirSync, writeFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { archive } from "../support/archives.js";
import { ifcxml, scratch } from "../support/command.js";
import { faultyDoors, faultyHouse } from "../support/faulty-house.js";
import { guid, sample, spf, xml } from "../support/models.js";
import { workbook } from "../support/workbooks.js";
import { clicking, downloaded, drop, page, requested, shows, withoutWebGl } from "./browser.js";

beforeEach(withoutWebGl);

const unfold = (text) => page.getByText(text, { exact: true }).click();

test("a model without shapes loads nothing of the view", async () => {
  await drop("house.ifc", faultyHouse());
  await shows("#summary", "Drafter");
  expect(requested.filter((name) => /^(picture|mesher|web-ifc|snapshots|ids|workbook|attach)/.test(name))).toEqual([]);
});

test("the filter and an element's own list have the findings beyond the cap", async () => {
  await drop("doors.ifc", faultyHouse({ more: faultyDoors(300) }));
  await page.getByLabel("Filter the findings").fill('"door 287"');
  await shows("#findings", /1 of 301.*"Door 287"/);
  await clicking("Show Door 287")();
  await shows("#chosen", /Door 287.*error.*OverallHeight/s);
  await page.getByLabel("Filter the findings").fill("door 300");
  await shows("#findings", "No finding matches");
});

test("repairs and migrations build on each other, and are undone in turn", async () => {
  await drop("site.ifc", sample("boreholes.ifc").replace("$,$,$,$,(#6),#2)", "$,$,$,$,(#6,#6),#2)"));
  await clicking("Repair 1 error")();
  await shows("#verdict", /^\s*Valid IFC4\s.*site-repaired\.ifc/s);
  await page.getByLabel("Schema to convert to").selectOption("IFC4X3");
  await clicking("Migrate")();
  await shows("#changes", "repaired 1 error; migrated to IFC4X3");
  expect((await downloaded(clicking("Download as .ifc"))).text).toMatch(/IFC4X3.*IFCPROJECT\([^;]*,\(#6\),#2\)/s);
  await clicking("Undo")();
  await shows("#verdict", "site-repaired.ifc");
  await clicking("Undo")();
  await shows("#verdict", "site.ifc: 1 error");
  expect(await page.isVisible("#changes")).toBe(false);
});

test("a workbook is attached in the model's own schema, and the work outlasts new settings and files", async () => {
  const rows = [
    ["ObjectName", "Dataset", "Name"],
    ["BH-02", "PT-1", "Pump test"],
  ];
  await drop("site.ifc", sample("boreholes.ifc"), "tests.xlsx", workbook({ Tests: rows }));
  await shows("#notice", "IFC4 has no entities for datasets, so they are documents.");
  await shows("#summary", /datasetPT-1 · Pump test.*BH-02/);
  await drop("boreholes.ids", sample("boreholes.ids"));
  await shows("#verdict", /Valid IFC4, IDS failed\s*site-datasets\.ifc/);
  await shows("#specifications", /failedBoreholes state their depth 3 of 3 fail/);
  await drop("other.ifc", sample("tunnel.ifc"));
  await clicking("Go back to it")();
  expect((await downloaded(clicking("Download the result"))).text).toMatch(/'IFC4'.*IFCDOCUMENTINFORMATION\('PT-1'/s);
});

test("the table of objects is the command's", async () => {
  await drop("house.ifc", faultyHouse());
  await unfold("More tools and options");
  await page.getByLabel("Entities").fill("IfcWall, IfcDoor");
  await page.getByLabel("Properties").fill("Sizes.Sill");
  const flags = ["--entity", "IfcWall,IfcDoor", "--property", "Sizes.Sill", "--format", "csv"];
  const { out } = await ifcxml(["objects", "-", ...flags], { stdin: faultyHouse() });
  expect((await downloaded(clicking("Objects as CSV"))).text).toBe(out);
});

test("links are looked for in a folder and in an archive, and a folder's IDS is used", async () => {
  const model = spf("#1=IFCDOCUMENTREFERENCE('logs/a.txt',$,'A',$,$);#2=IFCDOCUMENTREFERENCE('logs/b.txt',$,'B',$,$);");
  const path = scratch();
  mkdirSync(path("job/north/logs"), { recursive: true });
  writeFileSync(path("job/north/m.ifc"), model);
  writeFileSync(path("job/north/logs/a.txt"), "a");
  writeFileSync(path("job/rules.ids"), sample("boreholes.ids"));
  await unfold("More options");
  await page.getByLabel("Check links").check();
  await page.setInputFiles("#folder", path("job"));
  await shows("#findings", 'no file "logs/b.txt"');
  expect(await page.textContent("#findings")).not.toContain('no file "logs/a.txt"');
  expect(await page.textContent("#verdict-title")).toContain("IDS failed");
  await clicking("Remove rules.ids")();
  await drop("m.ifczip", archive({ "m.ifc": model, "logs/b.txt": "b" }));
  await shows("#findings", 'no file "logs/a.txt"');
  expect(await page.textContent("#findings")).not.toContain('no file "logs/b.txt"');
});

test("an encoding is used to read, and the unrepaired XSD to write", async () => {
  const opening = (id) => `#${id}=IFCOPENINGELEMENT('${guid(id)}',$,$,$,$,$,$,$,$);
    #${id + 1}=IFCRELVOIDSELEMENT('${guid(id + 1)}',$,$,$,#1,#${id});`;
  const text = spf(`#1=IFCWALL('${guid(1)}',$,'\xd1\xf2\xe5\xed\xe0',$,$,$,$,$,$);${opening(2)}${opening(4)}`, "IFC4");
  const file = scratch()("wall.ifc");
  writeFileSync(file, text, "latin1");
  await unfold("More options");
  await page.locator("#encoding").selectOption("windows-1251");
  await page.setInputFiles("#file", file);
  await unfold("More tools and options");
  const usual = await downloaded(clicking("Download as ifcXML"));
  await page.getByLabel("Unrepaired XSD").check();
  const restated = await downloaded(clicking("Download as ifcXML"));
  const { out } = await ifcxml(["convert", file, "-", "--to", "xml", "--encoding", "windows-1251", "--unrepaired-xsd"]);
  expect(restated.text).toBe(out);
  expect(usual.text).toContain('Name="Стена"');
  expect(usual.text).not.toBe(out);
});

test("a result outlasts other files and settings, and is judged by the IDS that came with them", async () => {
  await drop("site.ifc", sample("boreholes.ifc"), "logs.csv", sample("borehole-logs.csv"));
  await shows("#verdict", "site-datasets.ifc");
  await drop("other.ifc", faultyHouse(), "boreholes.ids", sample("boreholes.ids"));
  await shows("#verdict", "other.ifc");
  await drop("third.ifc", faultyHouse());
  await shows("#verdict", "third.ifc");
  await clicking("Go back to it")();
  await shows("#verdict", /IDS failed\s*site-datasets\.ifc/);
});

test("a table that comes with an IDS is attached, in the schema that was chosen", async () => {
  await drop("site.ifc", sample("boreholes.ifc"));
  await page.getByLabel("Schema to convert to").selectOption("IFC4X4");
  await drop("a.csv", sample("borehole-logs.csv"), "b.csv", sample("borehole-logs.csv"));
  await shows("#notice", "one table");
  await drop("boreholes.ids", sample("boreholes.ids"), "logs.csv", sample("borehole-logs.csv"));
  await shows("#verdict", "site-IFC4X4-datasets.ifc");
});

test("long names are searched whole, and a fault picks out its own elements whatever their GlobalIds", async () => {
  const name = `Door:${"Single flush, ".repeat(12)}:4711`;
  const doors = Array.from({ length: 150 }, (_, i) => `#${100 + i}=IFCDOOR('x${i}',$,'D',$,$,$,$,$,-1.,$,$,$,$);`);
  const twins = [`'${name}',$,$,$,$,$,-1.`, "'Twin',$,$,$,$,$,1."].map(
    (values, i) => `#${i + 1}=IFCDOOR('${guid(1)}',$,${values},$,$,$,$);`,
  );
  await drop("doors.ifc", spf([...twins, ...doors].join("\n"), "IFC4"));
  await page.getByLabel("Filter the findings").fill(name);
  await shows("#findings", "1 of 151");
  await clicking("Show 151 elements")();
  expect(await page.locator("#picked-label").filter({ visible: true }).textContent()).toMatch(/: 151 elements$/);
  await page.getByLabel("Find an element").fill("Twin");
  await shows("#element-list", "No element matches");
});

test("a result whose check is cancelled is not called sound", async () => {
  await drop("site.ifc", sample("boreholes.ifc"));
  await page.getByLabel("Schema to convert to").selectOption("IFC4X3");
  await page.evaluate(() => {
    const phase = document.querySelector("#phase");
    const cancel = () => phase.textContent.startsWith("site-IFC4X3") && document.querySelector("#cancel").click();
    new MutationObserver(cancel).observe(phase, { childList: true });
  });
  await clicking("Migrate")();
  await shows("#verdict", /Not checked\s*site-IFC4X3\.ifc: none of the checks has run/);
  await shows("#findings", "The model has not been checked.");
});

test("agreeing to a loss holds for the conversion that was refused", async () => {
  await drop("broken.ifc", spf("#1=IFCMATERIAL('a',$,$);\n#2=IFCMATERIAL(1.2.3);", "IFC4"));
  await clicking("Download as ifcXML")();
  await shows("#notice", "Convert without it");
  await page.getByLabel("Schema to convert to").selectOption("IFC4X3");
  expect((await downloaded(clicking("Convert without it"))).name).toBe("broken.ifcxml");
});

test("a table comes with the warnings of reading its model", async () => {
  await drop("extra.ifcxml", xml(`<IfcWall GlobalId="${guid(1)}" Nmae="North"/>`));
  await unfold("More tools and options");
  await downloaded(clicking("Objects as CSV"));
  await shows("#notice", /The table is saved, with warnings.*Nmae/s);
});
