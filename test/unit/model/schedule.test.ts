import { describe, expect, test } from "vitest";
import { converted, refusal, spf } from "../../support/models.js";
import { depot, errorsIn, MILLIMETRE, modelOf, project, withGlobalIds } from "./depot.js";
import { count, house, named } from "./house.js";

const units = `${MILLIMETRE}
#90=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);
#91=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);
#92=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);
#93=IFCMONETARYUNIT('CHF');
#94=IFCDERIVEDUNIT((#95,#96),.MASSDENSITYUNIT.,$);
#95=IFCDERIVEDUNITELEMENT(#91,1);
#96=IFCDERIVEDUNITELEMENT(#3,-3);`;

const gate = () =>
  modelOf(`${project({ units, assigned: "#3,#90,#91,#92,#93,#94" })}
#20=IFCDOOR(@,$,'gate',$,$,$,$,$,$,$,$,$,$);
#21=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#22=IFCQUANTITYLENGTH('Height',$,#21,2.1,$);
#23=IFCQUANTITYAREA('Area',$,$,19000.,$);
#24=IFCQUANTITYWEIGHT('Weight',$,$,42000.,$);
#25=IFCELEMENTQUANTITY(@,$,'Sizes',$,$,(#22,#23,#24));
#26=IFCDIMENSIONALEXPONENTS(0,0,0,0,1,0,0);
#27=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);
#28=IFCMEASUREWITHUNIT(IFCREAL(1.8),#27);
#29=IFCCONVERSIONBASEDUNITWITHOFFSET(#26,.THERMODYNAMICTEMPERATUREUNIT.,'degF',#28,-459.67);
#30=IFCPROPERTYBOUNDEDVALUE('Climate',$,IFCTHERMODYNAMICTEMPERATUREMEASURE(212.),IFCTHERMODYNAMICTEMPERATUREMEASURE(32.),#29,$);
#31=IFCPROPERTYLISTVALUE('Gaps',$,(IFCREAL(0.005),IFCREAL(0.007)),#21);
#32=IFCPROPERTYSINGLEVALUE('Density',$,IFCMASSDENSITYMEASURE(0.0007),$);
#33=IFCMONETARYUNIT('EUR');
#34=IFCPROPERTYSINGLEVALUE('Price',$,IFCMONETARYMEASURE(900.),#33);
#35=IFCPROPERTYENUMERATION('Hands',(IFCLABEL('left'),IFCLABEL('right')),$);
#36=IFCPROPERTYENUMERATEDVALUE('Hand',$,(IFCLABEL('left')),#35);
#37=IFCPROPERTYSINGLEVALUE('Leaves',$,IFCINTEGER(2),$);
#38=IFCPROPERTYSET(@,$,'Data',$,(#30,#31,#32,#34,#36,#37));
#39=IFCDOOR(@,$,'twin',$,$,$,$,$,$,$,$,$,$);
#40=IFCRELDEFINESBYPROPERTIES(@,$,$,$,(#20,#39),IFCPROPERTYSETDEFINITIONSET((#25,#38)));
#41=IFCDOORPANELPROPERTIES(@,$,$,$,40.,.SWINGING.,0.6,.LEFT.,$);
#42=IFCDOORPANELPROPERTIES(@,$,$,$,$,.FIXEDPANEL.,0.4,.RIGHT.,$);
#43=IFCDOORTYPE(@,$,'double',$,$,(#41,#42),$,$,$,.DOOR.,.SWING_FIXED_LEFT.,$,$);
#44=IFCRELDEFINESBYTYPE(@,$,$,$,(#20),#43);`);

describe("values", () => {
  test("are in the project's units, or in SI", async () => {
    const model = await gate();
    const door = named(model, "gate");
    expect(model.quantitiesOf(door)).toEqual({ Sizes: { Height: 2100, Area: 19000, Weight: 42000 } });
    expect(model.quantitiesOf(door, { units: "si" })).toEqual({ Sizes: { Height: 2.1, Area: 1.9, Weight: 42 } });
    expect(model.propertiesOf(door).Data).toMatchObject({
      Climate: { UpperBoundValue: 100, LowerBoundValue: 0 },
      Gaps: [5, 7],
      Density: 0.0007,
      Price: Number.NaN,
    });
    expect(model.propertiesOf(door, { units: "si" }).Data).toMatchObject({
      Climate: { UpperBoundValue: 373.15, LowerBoundValue: 273.15 },
      Gaps: [0.005, 0.007],
      Density: 700,
    });
    expect((await refusal(() => model.propertiesOf(door, { units: "SI" }))).code).toBe("invalid-option");
  });

  test("come with their types and units, if asked", async () => {
    const model = await gate();
    const { Data } = model.propertiesOf(named(model, "gate"), { withUnits: true });
    expect(Data.Density).toEqual({ type: "IfcMassDensityMeasure", value: 0.0007, unit: "g/mm³" });
    expect(Data.Hand).toEqual([{ type: "IfcLabel", value: "left" }]);
    expect(Data.Price).toEqual({ type: "IfcMonetaryMeasure", value: 900, unit: "EUR" });
    expect(model.units).toMatchObject({
      AREAUNIT: { name: "cm²", factor: 1e-4, offset: 0 },
      MONETARYUNIT: { name: "CHF" },
    });
  });

  test("of two panels stay apart", async () => {
    const model = await gate();
    const sets = model.propertiesOf(named(model, "gate"));
    expect(sets.IfcDoorPanelProperties).toMatchObject({ PanelDepth: 40, PanelPosition: "LEFT" });
    expect(sets["IfcDoorPanelProperties (2)"]).toEqual({
      PanelOperation: "FIXEDPANEL",
      PanelWidth: 0.4,
      PanelPosition: "RIGHT",
    });
  });

  test("of a material are its properties", async () => {
    const model = await depot();
    expect(model.propertiesOf(model.get(30))).toEqual({ Pset_MaterialCommon: { MassDensity: 590 } });
  });

  test("that IFC2X3 overrides are the overriding ones, also after a change", async () => {
    const model = await house("IFC2X3");
    const [north, south] = model.all("IfcWall");
    const { OwnerHistory, RelatingPropertyDefinition } = model.all("IfcRelDefinesByProperties")[0];
    const OverridingProperties = [
      { type: "IfcPropertySingleValue", Name: "Rating", NominalValue: { type: "IfcLabel", value: "F120" } },
    ];
    model.add({
      type: "IfcRelOverridesProperties",
      OwnerHistory,
      RelatedObjects: [south],
      RelatingPropertyDefinition,
      OverridingProperties,
    });
    model.setProperty(south, "Common", "Finish", "tiled");
    expect([north, south].map((wall) => model.propertiesOf(wall).Common)).toEqual([
      { Rating: "F90", Finish: "bare" },
      { Rating: "F120", Finish: "tiled" },
    ]);
    expect(await errorsIn(model)).toEqual([]);
  });

  test.each([
    ["HECTO", "PT5M"],
    ["DECI", "PT0.3S"],
    ["MEGA", "PT833H20M"],
  ])("of time migrate from %sseconds", async (prefix, duration) => {
    const records = `#1=IFCPROJECT(@,$,'p',$,$,$,$,$,#2);\n#2=IFCUNITASSIGNMENT((#3));\n#3=IFCSIUNIT(*,.TIMEUNIT.,.${prefix}.,.SECOND.);
#4=IFCWORKPLAN(@,$,$,$,$,'a',#5,$,$,3.,$,#5,$,$,$);\n#5=IFCCALENDARDATE(1,2,2020);`;
    const { text } = await converted(spf(withGlobalIds(records), "IFC2X3"), "spf", { toSchema: "IFC4" });
    expect(text).toContain(`'${duration}'`);
  });
});

test("materials come through usages and sets, and an object's own override its type's", async () => {
  const model = await depot();
  const [wall, post] = [named(model, "partition"), named(model, "post")];
  expect(model.materialsOf(wall).map(({ name, thickness }) => [name, thickness])).toEqual([
    ["Larch", 45],
    [undefined, 20],
  ]);
  expect(model.materialsOf(wall, { units: "si" })[0]).toMatchObject({
    thickness: 0.045,
    category: "wood",
    material: model.get(30),
  });

  const RelatingType = model.add({ type: "IfcMemberType", Name: "post", PredefinedType: "POST" });
  model.add({ type: "IfcRelDefinesByType", RelatingType, RelatedObjects: [post] });
  const MaterialConstituents = [{ type: "IfcMaterialConstituent", Material: model.get(30), Fraction: 0.9 }];
  model.associate("IfcRelAssociatesMaterial", { type: "IfcMaterialConstituentSet", MaterialConstituents }, [
    RelatingType,
  ]);
  expect(model.materialsOf(post)).toMatchObject([{ name: "Larch", fraction: 0.9 }]);
  model.associate("IfcRelAssociatesMaterial", { type: "IfcMaterial", Name: "Steel" }, [post]);
  expect(model.materialsOf(post)).toMatchObject([{ name: "Steel" }]);

  const reference = (Identification, ReferencedSource) => ({
    type: "IfcClassificationReference",
    Identification,
    ReferencedSource,
  });
  const classify = (object, it) => model.associate("IfcRelAssociatesClassification", it, [object]);
  classify(RelatingType, model.get(39));
  classify(RelatingType, reference("9", { type: "IfcClassification", Name: "Costs" }));
  classify(post, reference("T7.1", model.get(39)));
  expect(model.classificationsOf(post).map(({ code, system }) => `${system} ${code}`)).toEqual([
    "Timbers T7.1",
    "Costs 9",
  ]);
});

describe("setProperty", () => {
  describe.each(["IFC2X3", "IFC4"])("in %s", (schema) => {
    test("changes one object, whatever it shares", async () => {
      const model = await house(schema, { spare: 1 });
      const [north, south, spare] = model.all("IfcWall");
      const [relation] = model.all("IfcRelDefinesByProperties");
      const { OwnerHistory, HasProperties } = relation.RelatingPropertyDefinition;
      model.update(relation, { RelatedObjects: [north, south] });
      const RelatingPropertyDefinition = { type: "IfcPropertySet", OwnerHistory, Name: "Common", HasProperties };
      model.add({ type: relation.type, OwnerHistory, RelatedObjects: [spare], RelatingPropertyDefinition });
      const ratings = () => [north, south, spare].map((wall) => model.propertiesOf(wall).Common.Rating);

      model.setProperty(spare, "Common", "Rating", "F15");
      expect(ratings()).toEqual(["F90", "F90", "F15"]);
      model.setProperty(north, "Common", "Rating", "F60");
      expect(ratings()).toEqual(["F60", "F90", "F15"]);
      const { size } = model;
      model.setProperty(north, "Common", "Rating", "F45");
      expect(model.size).toBe(size);
      model.setProperty(south, "Common", "Rating", undefined);
      expect(ratings()).toEqual(["F45", "F30", "F15"]);
      expect(count(model, "IfcPropertySingleValue")).toBe(4);
      expect(await errorsIn(model)).toEqual([]);
    });

    test("adds sets, overrides the type's, and serves types and materials", async () => {
      const model = await house(schema);
      const [north, south] = model.all("IfcWall");
      const [material] = model.all("IfcMaterial");
      model.setProperty(south, "Common", "Finish", "tiled");
      model.setProperty(model.typeOf(south), "Extra", "Checked", true);
      model.setProperty(south, "Qto_WallBaseQuantities", "Width", { type: "IfcLengthMeasure", value: 200 });
      model.setProperty(north, "Base", "Length", 4200);
      model.setProperty(material, "Lab", "Batch", 7);
      expect(model.propertiesOf(south)).toEqual({
        Common: { Rating: "F30", Finish: "tiled" },
        Extra: { Checked: true },
      });
      expect(model.propertiesOf(north).Common.Finish).toBe("bare");
      expect([south, north].map((wall) => model.quantitiesOf(wall, { units: "si" }))).toEqual([
        { Qto_WallBaseQuantities: { Width: 0.2 } },
        { Base: { Length: 4.2 } },
      ]);
      expect(model.propertiesOf(material)).toEqual({ Lab: { Batch: 7 } });
      expect((await refusal(() => model.setProperty(north, "Common", "Finish", undefined))).message).toMatch(
        /its type's/,
      );
      model.setProperty(material, "Lab", "Batch", undefined);
      expect(model.propertiesOf(material)).toEqual({});
      expect(await errorsIn(model)).toEqual([]);
    });
  });

  test("keeps each property's kind, type and unit, unless the value names another type", async () => {
    const model = await gate();
    const [door, twin] = [named(model, "gate"), named(model, "twin")];
    const all = (object) => ({ ...model.propertiesOf(object, { withUnits: true }), ...model.quantitiesOf(object) });
    const before = all(twin);
    model.setProperty(door, "Sizes", "Height", 2200);
    model.setProperty(door, "Data", "Gaps", [4, 6]);
    model.setProperty(door, "Data", "Hand", "right");
    model.setProperty(door, "Data", "Climate", { UpperBoundValue: 40 });
    model.setProperty(door, "Data", "Leaves", 3);
    model.setProperty(door, "Data", "Price", { type: "IfcText", value: "ask" });
    model.setProperty(model.typeOf(door), "IfcDoorPanelProperties (2)", "PanelDepth", 35);
    expect(all(door)).toMatchObject({
      Sizes: { Height: 2200 },
      Data: {
        Gaps: [{ type: "IfcReal", value: 4, unit: "mm" }, { value: 6 }],
        Hand: [{ value: "right" }],
        Climate: { UpperBoundValue: { value: 40 }, LowerBoundValue: { value: 0 } },
        Leaves: { type: "IfcInteger", value: 3 },
        Price: { type: "IfcText", value: "ask" },
      },
      IfcDoorPanelProperties: { PanelDepth: { value: 40 } },
      "IfcDoorPanelProperties (2)": { PanelDepth: { value: 35 } },
    });
    expect(all(twin)).toEqual(before);
    expect(await errorsIn(model)).toEqual([]);
  });

  test.each([
    ["Data", "Leaves", 2.5],
    ["Data", "Leaves", "two"],
    ["Data", "Hand", "middle"],
    ["Data", "Climate", 20],
    ["Data", "Density", { type: "IfcMassDensityMeasure", value: 700, unit: "kg/m³" }],
    ["Data", "New", { type: "IfcNonsense", value: 1 }],
    ["Sizes", "Depth", 40],
    ["Sizes", "Height", null],
    ["IfcDoorPanelProperties", "PanelDepth", 35],
  ])("refuses %s.%s = %o, and changes nothing", async (set, name, value) => {
    const model = await gate();
    const { size } = model;
    expect((await refusal(() => model.setProperty(named(model, "gate"), set, name, value))).severity).toBe("error");
    expect(model.size).toBe(size);
  });
});
