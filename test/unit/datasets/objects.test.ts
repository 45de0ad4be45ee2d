import { expect, test } from "vitest";
import { objects } from "../../../src/node/index.js";
import { objectsCsv } from "../../../src/report/objects-table.js";
import { ifcxml } from "../../support/command.js";
import { piles } from "../../support/datasets.js";
import { guid, refusal } from "../../support/models.js";

const set = (id, name, members, object) =>
  `#${id}=IFCPROPERTYSET('${guid(id)}',$,'${name}',$,(${members}));#${id + 1}=IFCRELDEFINESBYPROPERTIES('${guid(id + 1)}',$,$,$,(#${object}),#${id});`;
const model = piles(
  "IFC4",
  `#40=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#41=IFCPROPERTYSINGLEVALUE('Depth',$,IFCLENGTHMEASURE(-9.5),#40);
  #42=IFCPROPERTYSINGLEVALUE('No. of tests',$,IFCLABEL('=1'),$);#43=IFCPROPERTYSINGLEVALUE('Wet',$,IFCBOOLEAN(.F.),$);
  #44=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCLENGTHMEASURE(5.),IFCLENGTHMEASURE(1.),$,$);
  #45=IFCPROPERTYSINGLEVALUE('Depth',$,IFCLABEL('deep'),$);#46=IFCQUANTITYLENGTH('Length',$,#40,2.,$);
  ${set(50, "Ground", "#41,#42,#43,#44", 22)}${set(52, "Other", "#41", 22)}${set(54, "Other", "#45", 21)}${set(56, "Other", "#41", 21)}
  #60=IFCELEMENTQUANTITY('${guid(60)}',$,'Qto',$,$,(#46));#61=IFCRELDEFINESBYPROPERTIES('${guid(61)}',$,$,$,(#22),#60);`,
);
const entity = "ifcbuildingelement";

test("objects come with their type, container and tag, and their values in the project's units", async () => {
  const property = ["Ground.Depth", "Ground.No. of tests", "Ground.Wet", "Ground.Range", "Qto.Length"];
  const list = await objects(model, { entity, property });
  expect(list.objects[1]).toEqual({
    globalId: guid(22),
    name: "P2",
    entity: "IfcBuildingElementProxy",
    type: "T",
    container: "Site",
    tag: "tag 2",
    properties: {
      "Ground.Depth": { value: -9500, unit: "mm" },
      "Ground.No. of tests": { value: "=1" },
      "Ground.Wet": { value: false },
      "Ground.Range": { value: "UpperBoundValue: 5 mm; LowerBoundValue: 1 mm" },
      "Qto.Length": { value: 2000, unit: "mm" },
    },
  });
  expect(list.objects.map(({ properties }) => properties["Ground.Depth"]?.value)).toEqual([undefined, -9500, 12000]);
  expect(list.diagnostics).toEqual([]);
});

test("the CSV has a unit in the heading, or in a column if it varies, and no formula", async () => {
  const list = await objects(model, { entity, property: ["Ground.Depth", "Other.Depth", "Ground.No. of tests"] });
  expect([...objectsCsv(list)].map((line) => line.trim().split(",").slice(6).join())).toEqual([
    "Ground.Depth [mm],Other.Depth,Other.Depth unit,Ground.No. of tests",
    ",deep,,",
    "-9500,-9500,mm,'=1",
    "12000,,,",
  ]);
  expect(list.diagnostics).toMatchObject([{ code: "property-repeated", id: "#21" }]);
});

test("a misspelt entity or property is named", async () => {
  expect((await refusal(objects(model, { entity: "IfcWal" }))).message).toContain("Did you mean IfcWall?");
  const { diagnostics } = await objects(model, { property: "Depth" });
  expect(diagnostics).toMatchObject([{ code: "property-unknown", message: expect.stringContaining(".Depth") }]);
});

test("the command's flags repeat, and types are listed only when asked for", async () => {
  const names = async (...flags) =>
    JSON.parse((await ifcxml(["objects", "-", "--format", "json", ...flags], { stdin: model })).out).objects.map(
      ({ name }) => name,
    );
  expect(await names()).toEqual(["Project", "Site", "P1", "P2", "P3"]);
  expect(await names("--entity", "IfcTypeObject", "--entity", "IfcSite")).toEqual(["Site", "T"]);
  const { out } = await ifcxml(["objects", "-", "--property", "Ground.Depth"], { stdin: model });
  expect(out).toMatch(/P3 +IfcBuildingElementProxy +T +Site +tag 3 +12000 mm\n5 objects\.\n$/);
});
