import { mkdirSync, writeFileSync } from "node:fs";
import { beforeEach, expect, test } from "vitest";
import { archive } from "../support/archives.js";
import { ifcxml, scratch } from "../support/command.js";
import { EXTREME_MODELS } from "../support/extreme-models.js";
import { faultyDoors, faultyHouse } from "../support/faulty-house.js";
import { guid, sample, spf, xml } from "../support/models.js";
import { TOY_RECORDS, toyExpress } from "../support/toy-express.js";
import {
  address,
  clicking,
  downloaded,
  drop,
  mishaps,
  page,
  picture,
  shows,
  verdict,
  withoutWebGl,
} from "./browser.js";

// All but the picture must work without WebGL.
beforeEach(withoutWebGl);

test("the server is on loopback, and serves nothing but the page", async () => {
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await fetch(`${address}..%2Findex.js`)).status).toBe(404);
  await picture("empty");
});

test("a valid file shows its verdict and datasets, and converts as the command does", async () => {
  await drop("north.ifc", sample("tunnel.ifc"));
  expect(await verdict()).toBe("Valid IFC4X4 (draft)");
  await shows("#summary", /Pull-out tests.*RB-001.*through its type/);
  await shows("#view", "This browser has no WebGL");
  await picture("valid");
  const { out } = await ifcxml(["convert", "samples/tunnel.ifc", "-", "--to", "xml"]);
  expect(await downloaded(clicking("Download as ifcXML"))).toEqual({ name: "north.ifcxml", text: out });
});

test("an invalid file shows its findings, which can be filtered and downloaded", async () => {
  await drop("invalid.ifcxml", sample("invalid.ifcxml"));
  expect(await verdict()).toBe("Not valid IFC4X4 (draft)");
  expect(await page.textContent("#checks")).toContain("XSD checked");
  await shows("#findings", "raod");
  expect(await page.locator(".finding").count()).toBe(5);
  await picture("invalid");
  await page.emulateMedia({ colorScheme: "dark" });
  await page.setViewportSize({ width: 420, height: 860 });
  await picture("narrow");
  await page.getByLabel("Filter the findings").fill("ifctunnel");
  expect(await page.locator(".finding").allTextContents()).toEqual([
    expect.stringMatching(/Did you mean ROAD.*Line 33.*PredefinedType="raod"/),
  ]);
  await page.getByLabel("Errors").uncheck();
  await shows("#findings", /^No finding matches the filters\.$/);
  const { out } = await ifcxml(["validate", "samples/invalid.ifcxml", "--format", "json", "--engine", "libxml2-wasm"]);
  expect((await downloaded(clicking("Report as JSON"))).text).toBe(out.replace("samples/", ""));
});

test("it works by keyboard", async () => {
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  expect(await verdict()).toBe("Valid IFC4X4 (draft)");
  await shows("#view", "WebGL");
  for (let stop = 0; stop < 9; stop++) await page.keyboard.press("Tab");
  expect((await downloaded(() => page.keyboard.press("Enter"))).text).toBe(sample("tunnel.ifc"));
});

test("a model's text stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  await drop(
    `${markup}.ifczip`,
    archive({
      [`${markup}.ifc`]: sample("tunnel.ifc")
        .replaceAll("BH-01", markup)
        .replace(/(IFCBOREHOLE\(')\w/, `$1${markup}`),
    }),
  );
  await page
    .locator("#findings")
    .getByRole("button", { name: `Show ${markup}` })
    .first()
    .click();
  for (const part of ["#verdict", "#findings", "#summary", "#chosen"]) await shows(part, markup);
  expect(await page.locator("main img").count()).toBe(0);
});

test("several files each get a verdict, and the report keeps a model's markup as text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const marked = spf(`#1=IFCCARTESIANPOINT((0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCLOCALPLACEMENT($,#2);
    #4=IFCWALL('${guid(4)}',$,'${markup}',$,$,#3,$,$,$);`);
  await drop("a.ifc", sample("tunnel.ifc"), "b.ifcxml", sample("invalid.ifcxml"), `c${markup}.ifc`, marked);
  expect(await verdict()).toBe("Not valid IFC4X4 (draft)");
  expect(await page.textContent("#delivery-title")).toBe("1 of 3 files valid");
  expect(await page.locator("#files strong").allTextContents()).toEqual(
    ["Valid", "Not valid", "Not valid"].map((word) => `${word} IFC4X4 (draft)`),
  );
  await picture("delivery");
  await clicking("a.ifc")();
  await page.getByRole("heading", { name: "Valid IFC4X4 (draft)", exact: true }).waitFor();
  expect((await downloaded(clicking("Report on all as CSV"))).text).toMatch(/^b\.ifcxml,error,[^]*^c<img/m);

  const report = scratch()("report.html");
  writeFileSync(report, (await downloaded(clicking("Report on all as HTML"))).text);
  await page.goto(`file://${report}`);
  expect(mishaps.splice(0)).toEqual([`file://${report}`]);
  expect(await page.textContent("body")).toMatch(/1 of 3 files valid[^]*<img src=x onerror=alert\(1\)> IfcWall/);
  expect(await page.locator("img").count()).toBe(0);
});

test("a report on hundreds of faulty elements prints on two pages", async () => {
  const report = scratch()("report.html");
  await ifcxml(["validate", "-", "--output", report], { stdin: faultyHouse({ more: faultyDoors(300) }) });
  await page.goto(`file://${report}`);
  expect(mishaps.splice(0)).toEqual([`file://${report}`]);
  expect(await page.getByText("Door 50 IfcDoor").isVisible()).toBe(true);
  const pages = (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g);
  expect(pages.length).toBeLessThanOrEqual(2);
});

test("a folder is searched in depth for models", async () => {
  const path = scratch();
  mkdirSync(path("delivery/north"), { recursive: true });
  for (const name of ["north/A.IFC", "b.ifc", "notes.txt"])
    writeFileSync(path(`delivery/${name}`), sample("tunnel.ifc"));
  await page.setInputFiles("#folder", path("delivery"));
  await verdict();
  expect(await page.locator("#files button").allTextContents()).toEqual(["delivery/b.ifc", "delivery/north/A.IFC"]);
  expect(await page.textContent("#delivery-title")).toBe("2 of 2 files valid");
});

test("repeats are grouped with their true count, and the CSV report has them all", async () => {
  const records = Array.from({ length: 150 }, (_, i) => `#${i + 1}=IFCMATERIAL($,$,$);`);
  await drop("many.ifc", spf([...records, "#200=IFCORGANIZATION($,$,$,$,$);"].join("\n")));
  await verdict();
  await shows("#findings", /Required value missing: Name151.*In all: 150 IfcMaterial, 1 IfcOrganization/);
  expect((await page.locator("#findings").boundingBox()).height).toBeLessThan(400);
  expect((await downloaded(clicking("Report as CSV"))).text.match(/missing-attribute/g)).toHaveLength(151);
});

test("the switch adds buildingSMART's rules", async () => {
  await drop("north.ifc", sample("tunnel.ifc"));
  await verdict();
  await page.getByLabel("rules of buildingSMART's validation service").check();
  expect(await verdict()).toBe("Not valid IFC4X4 (draft)");
  await shows("#findings", "Unofficial schema version (IFC101)");
  expect(await page.textContent("#caveats")).toBe("");
});

test("a model is migrated, and gets datasets from a table, as by the command", async () => {
  await drop("site.ifc", sample("boreholes.ifc"));
  await verdict();
  await page.getByLabel("Schema to convert to").selectOption("IFC4X3");
  const { out } = await ifcxml(["convert", "samples/boreholes.ifc", "-", "--to", "spf", "--to-schema", "IFC4X3"]);
  expect(await downloaded(clicking("Download as .ifc"))).toEqual({ name: "site-IFC4X3.ifc", text: out });
  expect(await page.textContent("#notice")).toContain("Migrated from IFC4 to IFC4X3");

  await drop("faulty.csv", "ObjectName,Dataset,Name\nNowhere,A,B");
  await page.getByText(/Row 2: .*Nowhere/).waitFor();
  await page.getByLabel("Schema to convert to").selectOption("IFC4X4");
  await page.setInputFiles("#table", "samples/borehole-logs.csv");
  await shows("#verdict-title", "Valid IFC4X4 (draft)");
  await shows("#summary", /Part of .*Filter: /);
  const attached = await downloaded(clicking("Download the result"));
  expect(attached.name).toBe("site-IFC4X4-datasets.ifc");
  const listed = await ifcxml(["datasets", "-", "--format", "csv"], { stdin: attached.text });
  expect((await downloaded(clicking("Datasets as CSV"))).text).toBe(listed.out);
});

test("two models are compared", async () => {
  await drop("a.ifc", sample("tunnel.ifc"), "b.ifc", sample("tunnel.ifc").replace("BH-01", "BH-09"));
  await verdict();
  await clicking("Compare with")();
  await page.getByText("a.ifc against b.ifc. Different").waitFor();
  expect(await page.textContent("#notice pre")).toMatch(/Name went from BH-01 to BH-09/);
  await page.setInputFiles("#partner-file", "samples/tunnel.ifcxml");
  await page.getByText("a.ifc against tunnel.ifcxml. Same model").waitFor();
});

test("an unreadable file says why, and content is dropped only on request", async () => {
  await drop("plan.pdf", "%PDF-1.7");
  expect(await verdict()).toBe("Cannot be read");
  await shows("#findings", "it is a PDF");
  await drop("extra.ifcxml", xml('<IfcMaterial Name="a" Colour="red"/>'));
  await clicking("Download as .ifc")();
  expect((await downloaded(clicking("Convert without it"))).text).toContain("IFCMATERIAL('a',$,$)");
  await drop("broken.ifc", spf("#1=IFCMATERIAL('a',$,$);\n#2=IFCMATERIAL(1.2.3);"));
  await page.getByText("broken.ifc: 1 error").waitFor();
  await clicking("Download as ifcXML")();
  expect((await downloaded(clicking("Convert without it"))).text).toContain('<IfcMaterial id="i1" Name="a"/>');
});

test("a dropped EXPRESS schema has its rules checked", async () => {
  await drop("toy.exp", toyExpress("FALSE"));
  await drop("toy.ifc", spf(TOY_RECORDS));
  await verdict();
  await shows("#findings", "IfcProbe.Tested");
});

test("a 50 MB model shows progress, can be cancelled, and leaves the page free while it is checked", async () => {
  const file = scratch()("large.ifc");
  writeFileSync(file, EXTREME_MODELS.chain(1_350_000));
  const underWay = () =>
    page.waitForFunction(
      () => !document.querySelector("#working").hidden && document.querySelector("#progress").value > 0,
    );
  await page.setInputFiles("#file", file);
  await underWay();
  await picture("working");
  await clicking("Cancel")();
  expect(await page.textContent("#notice")).toBe("Cancelled.");
  await page.setInputFiles("#file", file);
  await underWay();
  expect(await verdict()).toBe("Valid IFC4X4 (draft)");
  await shows("#summary", "1,350,002");
});
