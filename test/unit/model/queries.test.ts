import { inspect } from "node:util";
import { expect, test } from "vitest";
import { read } from "../../../src/node/index.js";
import { guid, spf } from "../../support/models.js";
import { house, label, named, names, property } from "./house.js";

test("a GlobalId finds its instance through every change", async () => {
  const model = await house();
  const wall = named(model, "south");
  const { GlobalId } = wall;
  expect(model.byGlobalId(GlobalId)).toBe(wall);
  model.update(wall, { GlobalId: guid(1) });
  expect([model.byGlobalId(GlobalId), model.byGlobalId(guid(1))]).toEqual([undefined, wall]);
  model.remove(wall);
  expect(model.byGlobalId(guid(1))).toBeUndefined();
  const slab = model.add({ type: "IfcSlab", GlobalId: guid(1) });
  expect(model.byGlobalId(guid(1))).toBe(slab);
});

test("iteration has instances of unknown entities too, and ends though the loop adds and removes", async () => {
  const model = await read(spf("#1=IFCMATERIAL('a',$,$);\n#2=IFCMATERIAL('b',$,$);\n#7=IFCNOVELTY(#1);"));
  expect(model.referrers(model.get(1))).toEqual([model.get(7)]);
  const seen = [];
  for (const { id } of model) {
    seen.push(id);
    model.add({ type: "IfcMaterial", Name: "c" });
    if (id === 1) model.remove(model.get(2));
  }
  expect(seen).toEqual([1, 7]);
});

test("the type guard takes any value, and names of other schemas", async () => {
  const model = await house();
  const wall = named(model, "north");
  const entities = ["IfcWall", "IfcElement", "IfcSlab", "IfcBuiltElement"];
  expect(entities.map((entity) => model.is(wall, entity))).toEqual([true, true, false, false]);
  expect([undefined, "a", { type: "IfcWall" }].some((value) => model.is(value, "IfcWall"))).toBe(false);
});

test.each(["IFC2X3", "IFC4"])("an object's type, container, properties and quantities, in %s", async (schema) => {
  const model = await house(schema);
  const [north, south, opening, ground, building] = ["north", "south", "opening", "ground", "building"].map((name) =>
    named(model, name),
  );
  expect([model.typeOf(north).Name, model.typeOf(opening)]).toEqual(["brick wall", undefined]);
  expect(names([north, opening, ground].map((object) => model.containerOf(object)))).toEqual([
    "ground",
    "ground",
    "building",
  ]);
  expect(model.containerOf(building)).toBeUndefined();
  expect(model.propertiesOf(north)).toEqual({ Common: { Rating: "F90", Finish: "bare" } });
  expect(model.propertiesOf(south)).toEqual({ Common: { Rating: "F30", Finish: "bare" } });
  expect(model.propertiesOf(model.typeOf(south))).toEqual(model.propertiesOf(south));
  expect([model.quantitiesOf(north), model.quantitiesOf(south)]).toEqual([{ Base: { Length: 4000 } }, {}]);
});

test("every kind of property has a plain value", async () => {
  const model = await house();
  const slab = model.add({ type: "IfcSlab" });
  const [material] = model.all("IfcMaterial");
  const real = (value) => ({ type: "IfcReal", value });
  const HasProperties = [
    property("__proto__", { type: "IfcBoolean", value: false }),
    property("unset"),
    { type: "IfcPropertyEnumeratedValue", Name: "choice", EnumerationValues: [label("a")] },
    { type: "IfcPropertyListValue", Name: "list", ListValues: [real(1), real(2)] },
    { type: "IfcPropertyBoundedValue", Name: "range", LowerBoundValue: real(0) },
    { type: "IfcPropertyTableValue", Name: "table", DefiningValues: [real(1)], DefinedValues: [real(2)] },
    { type: "IfcPropertyReferenceValue", Name: "link", PropertyReference: material },
    { type: "IfcComplexProperty", Name: "nested", UsageName: "u", HasProperties: [property("inner", real(3))] },
  ];
  const value = [
    { type: "IfcPropertySet", Name: "All", HasProperties },
    { type: "IfcDoorLiningProperties", LiningDepth: 5 },
  ];
  const RelatingPropertyDefinition = { type: "IfcPropertySetDefinitionSet", value };
  model.add({ type: "IfcRelDefinesByProperties", RelatedObjects: [slab], RelatingPropertyDefinition });
  const { All, ...others } = model.propertiesOf(slab);
  expect(Object.entries(All)).toEqual([
    ["__proto__", false],
    ["unset", null],
    ["choice", ["a"]],
    ["list", [1, 2]],
    ["range", { LowerBoundValue: 0, UpperBoundValue: null, SetPointValue: null }],
    ["table", { DefiningValues: [1], DefinedValues: [2] }],
    ["link", material],
    ["nested", { inner: 3 }],
  ]);
  expect(others).toEqual({ IfcDoorLiningProperties: { LiningDepth: 5 } });
});

test("circles in a faulty model end", async () => {
  const model = await read(
    spf(`#1=IFCSLAB('${guid(1)}',$,$,$,$,$,$,$,$);
#2=IFCRELAGGREGATES('${guid(2)}',$,$,$,#1,(#1));
#3=IFCCOMPLEXPROPERTY('loop',$,'u',(#3));
#4=IFCPROPERTYSET('${guid(4)}',$,'Set',$,(#3));
#5=IFCRELDEFINESBYPROPERTIES('${guid(5)}',$,$,$,(#1),#4);`),
  );
  expect(model.containerOf(model.get(1))).toBeUndefined();
  expect(model.propertiesOf(model.get(1))).toEqual({ Set: { loop: { loop: model.get(3) } } });
});

test("logging and JSON show the attributes that are set, and name the instances referred to", async () => {
  const model = await read(spf("#1=IFCCARTESIANPOINT((1.,2.));\n#2=IFCPOLYLINE((#1,#1));\n#3=IFCMATERIAL('a',$,'b');"));
  const link = { id: 1, type: "IfcCartesianPoint" };
  expect(JSON.parse(JSON.stringify([...model]))).toEqual([
    { ...link, Coordinates: [1, 2] },
    { id: 2, type: "IfcPolyline", Points: [link, link] },
    { id: 3, type: "IfcMaterial", Name: "a", Category: "b" },
  ]);
  const line = model.get(2);
  const shown = (value) => inspect(value, { breakLength: Infinity });
  expect(shown(line)).toBe("{ id: 2, type: 'IfcPolyline', Points: [ IfcCartesianPoint #1, IfcCartesianPoint #1 ] }");
  model.remove(line);
  expect(shown(line)).toBe("{ id: 2, type: 'IfcPolyline', removed: true }");
  expect(JSON.parse(JSON.stringify(model))).toMatchObject({ schema: "IFC4X4", size: 1 });
});
