import { expect, test } from "vitest";
import { laterEntitiesOf } from "../../../src/ifc/kinds.js";
import { editionNamed } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { attribute, classification, entity, material, partOf, property, specification } from "../../support/ids.js";
import { converted } from "../../support/models.js";
import { checked, MILLIMETRES, model } from "./support.js";

const DOOR = entity("IFCDOOR");
const door = (rest = "") => `${MILLIMETRES}#1=IFCDOOR(@,'D-12','',$,$,$,$,2100.,800.,$,$,$);${rest}`;
const withProperty = (record, more = "") =>
  model(door(`#2=${record};#3=IFCPROPERTYSET(@,'Set',$,(#2));#4=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#3);${more}`));
const single = (value, unit = "$") => `IFCPROPERTYSINGLEVALUE('P',$,${value},${unit})`;
const bounded = (lower, upper, point) =>
  `IFCPROPERTYBOUNDEDVALUE('P',$,${[upper, lower, undefined, point].map((one) => (one ? `IFCREAL(${one}.)` : "$"))})`;
const statusOf = async (source, requirement, selecting = DOOR) =>
  (await checked(source, specification(selecting, requirement))).statuses[0];

test("a finding names the element, what it has and what it must have, with the instructions", async () => {
  const rating = property(
    "Set",
    "P",
    { enumeration: ["EI30", "EI60"] },
    { dataType: "IFCLABEL", instructions: "See the fire plan" },
  );
  const width = attribute("OverallWidth", { minInclusive: 0.9 });
  const source = withProperty(single("IFCLABEL('EI15')"));
  for (const input of [source, (await converted(source, "xml")).text]) {
    const { errors } = await checked(
      input,
      specification(DOOR, rating + width, { instructions: "Ask the architect." }),
    );
    expect(errors).toEqual([
      'IfcDoor "D-12" has the P "EI15" in Set; it must be "EI30" or "EI60". It has the OverallWidth 800 mm (0.8 m); it must be at least 0.9 m (900 mm). Instructions: See the fire plan. Ask the architect.',
    ]);
  }
});

const RANGE = { minExclusive: 2, maxInclusive: 5 };
test.each([
  [single("IFCLENGTHMEASURE(300.)"), { maxInclusive: 0.3 }, "passed"],
  [single("IFCLENGTHMEASURE(300.0001)"), { maxInclusive: 0.3 }, "failed"],
  [single("IFCLENGTHMEASURE(300.0001)"), "0.3", "passed"],
  [single("IFCLENGTHMEASURE(300.002)"), "0.3", "failed"],
  [single("IFCMASSMEASURE(2500.)", "#10"), "2.5", "passed"],
  [single("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)", "#11"), "293.15", "passed"],
  [single("IFCAREAMEASURE(4.)"), "4", "passed"],
  [single("IFCLENGTHMEASURE(3.)", "#12"), "3", "not checked"],
  [single("IFCINTEGER(9007199254740993)"), "9007199254740992", "failed"],
  [single("IFCBOOLEAN(.F.)"), "0", "passed"],
  [single("IFCBOOLEAN(.F.)"), undefined, "passed"],
  [single("IFCLOGICAL(.U.)"), undefined, "failed"],
  [single("IFCLABEL('30')"), { minInclusive: 1 }, "failed"],
  [single("IFCLABEL('\\X4\\0001F600\\X0\\')"), { length: 1 }, "passed"],
  [single("IFCDATE('2026-03-01')"), { minInclusive: "2026-01-01", maxExclusive: "2026-03-02" }, "passed"],
  [single("IFCDURATION('PT36H')"), { maxInclusive: "P1D" }, "failed"],
  ["IFCPROPERTYLISTVALUE('P',$,(IFCREAL(3.),IFCREAL(9.)),$)", "9", "passed"],
  ["IFCPROPERTYLISTVALUE('P',$,(IFCREAL(3.),IFCREAL(9.)),$)", RANGE, "failed"],
  [bounded(3, 5), RANGE, "passed"],
  [bounded(2, 3), RANGE, "failed"],
  [bounded(3), RANGE, "failed"],
  [bounded(3), { minInclusive: 3 }, "passed"],
  [bounded(2, 4), "3", "passed"],
  [bounded(2, 4), "5", "failed"],
  [bounded(1, 5, 3), "2", "failed"],
  [bounded(), undefined, "failed"],
])("%s against %j is %s", async (record, value, status) => {
  const units = `#10=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);#11=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);
    #12=IFCCONTEXTDEPENDENTUNIT(#13,.LENGTHUNIT.,'brick');#13=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);`;
  expect(await statusOf(withProperty(record, units), property("Set", "P", value))).toBe(status);
});

test.each([
  [attribute("Description", undefined, { cardinality: "prohibited" }), "failed"],
  [attribute("Description", "x", { cardinality: "optional" }), "failed"],
  [attribute("Tag", "x", { cardinality: "optional" }), "passed"],
  [attribute("Name", "Other", { cardinality: "prohibited" }), "passed"],
  [attribute("IsDefinedBy"), "failed"],
  [property("Set", "P", undefined, { cardinality: "prohibited" }), "failed"],
  [property("Set", "P", "x", { cardinality: "optional" }), "passed"],
  [property("Set", "P"), "failed"],
])("on an empty Description and an unset property, %s is %s", async (requirement, status) => {
  expect(await statusOf(withProperty(single("$")), requirement)).toBe(status);
});

test("of two sets of one name, either may have the property, and both must be right", async () => {
  const second = `#5=${single("IFCLABEL('b')")};#6=IFCPROPERTYSINGLEVALUE('Q',$,IFCLABEL('q'),$);
    #7=IFCPROPERTYSET(@,'Set',$,(#5,#6));#8=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#7);`;
  const source = withProperty(single("IFCLABEL('a')"), second);
  const { statuses } = await checked(
    source,
    specification(DOOR, property("Set", "Q", "q")),
    specification(DOOR, property("Set", "P", "a")),
  );
  expect(statuses).toEqual(["passed", "failed"]);
});

test("partOf follows the named relation only, and all of them if none is named", async () => {
  const source = model(
    door(`#2=IFCOPENINGELEMENT(@,$,$,$,$,$,$,$);#3=IFCWALL(@,'W',$,$,$,$,$,$);#4=IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$);
    #5=IFCRELFILLSELEMENT(@,$,$,#2,#1);#6=IFCRELVOIDSELEMENT(@,$,$,#3,#2);#7=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#3),#4);
    #8=IFCRELAGGREGATES(@,$,$,#1,(#4));`),
  );
  const requirements = [
    partOf("IFCWALL", { relation: "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT" }),
    partOf("IFCBUILDINGSTOREY"),
    partOf("IFCBUILDINGSTOREY", { relation: "IFCRELCONTAINEDINSPATIALSTRUCTURE" }),
    partOf("IFCDOOR"),
  ];
  const { statuses } = await checked(source, ...requirements.map((one) => specification(DOOR, one)));
  expect(statuses).toEqual(["passed", "passed", "failed", "failed"]);
});

test("in IFC2X3, an occurrence goes by the name and predefined type that its type gives it", async () => {
  const source = model(
    `#1=IFCFLOWTERMINAL(@,'A',$,$,$,$,$);#2=IFCFLOWTERMINAL(@,'B',$,$,$,$,$);
    #3=IFCAIRTERMINALTYPE(@,$,$,$,$,$,$,$,.GRILLE.);#4=IFCRELDEFINESBYTYPE(@,$,$,(#1),#3);
    #5=IFCCLASSIFICATION('s','1',$,'Sys');#6=IFCCLASSIFICATIONREFERENCE($,'57.1',$,#5);#7=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#3),#6);
    #8=IFCMATERIAL('Steel');#9=IFCRELASSOCIATESMATERIAL(@,$,$,(#3),#8);`,
    "IFC2X3",
  );
  const { specifications, warnings } = await checked(
    source,
    specification(entity("IFCAIRTERMINAL", "GRILLE"), classification("Sys", "57.1") + material("Steel")),
    specification(entity("IFCFLOWTERMINAL"), entity("IFCAIRTERMINAL")),
  );
  expect(specifications).toMatchObject([
    { applicable: 1, failed: 0 },
    { applicable: 2, failed: 1 },
  ]);
  expect(warnings).toEqual([]);
});

test("IFC2X3 has the 57 later entities that buildingSMART lists, and IFC4 has each of them", async () => {
  const [old, next] = await Promise.all(["IFC2X3", "IFC4"].map((name) => loadSchema(editionNamed(name))));
  const later = new Map(laterEntitiesOf(old).map(({ name, occurrence }) => [name, occurrence.name]));
  expect(later.size).toBe(57);
  const moved = [...later].filter(([name, occurrence]) => next.entity(name).supertype.name !== occurrence);
  expect(Object.fromEntries(moved)).toEqual({
    IfcSpaceHeater: "IfcEnergyConversionDevice",
    IfcVibrationIsolator: "IfcEquipmentElement",
  });
});

test("a specification without an entity selects whatever has its facets", async () => {
  const source = model(
    `#1=IFCMATERIAL('Oak',$,'wood');#2=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('x'),$);#3=IFCMATERIALPROPERTIES('Set',$,(#2),#1);
    #4=IFCBUILTELEMENT(@,'Oak',$,$,$,$,$);#5=IFCRELASSOCIATESMATERIAL(@,$,$,(#4),#1);`,
    "IFC4X3_ADD2",
  );
  const selecting = [attribute("Name", "Oak"), property("Set", "P"), material("wood")];
  const { specifications } = await checked(source, ...selecting.map((one) => specification(one)));
  expect(specifications.map(({ applicable }) => applicable)).toEqual([2, 1, 1]);
});

test.each([
  ["'Sys'", "'A'", "passed"],
  ["'Sys'", "'B'", "failed"],
  ["'Other'", "'B'", "passed"],
  ["$", "'B'", "failed"],
])("an optional code A of Sys, on a door with the system %s and the code %s, is %s", async (system, code, status) => {
  const records = `#2=IFCCLASSIFICATION($,$,$,${system},$,$,$);#3=IFCCLASSIFICATIONREFERENCE($,${code},$,#2,$,$);
    #4=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#3);`;
  expect(await statusOf(model(door(records)), classification("Sys", "A", { cardinality: "optional" }))).toBe(status);
});

test("an entity's own unit is only for its values, and not for a scale, an exponent or a time step", async () => {
  const source = model(`#1=IFCMAPCONVERSION($,#2,5000.,0.,0.,1.,0.,2.);#2=IFCPROJECTEDCRS('x',$,$,$,$,$,#3);
    #3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#4=IFCDERIVEDUNITELEMENT(#3,2);
    #5=IFCREGULARTIMESERIES('T',$,'a','b',.DISCRETE.,.MEASURED.,$,#3,60.,());`);
  const wanted = Object.entries({ Eastings: "5", XAxisAbscissa: "1", Scale: "2", Exponent: "2", TimeStep: "60" });
  const { statuses } = await checked(source, ...wanted.map(([name, value]) => specification(attribute(name, value))));
  expect(statuses).toEqual(wanted.map(() => "passed"));
});
