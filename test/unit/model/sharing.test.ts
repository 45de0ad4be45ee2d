import { describe, expect, test } from "vitest";
import { createModel } from "../../../src/generated/ifc4.js";
import { read, toSpf } from "../../../src/node/index.js";
import { errorsIn, MILLIMETRE, modelOf, project } from "./depot.js";
import { count, named, names } from "./house.js";

const related = { withRelationships: true };
const wall = (id, name) => `#${id}=IFCWALL(@,$,'${name}',$,$,$,$,$,$);`;
const label = (id, name, text) => `#${id}=IFCPROPERTYSINGLEVALUE('${name}',$,IFCLABEL('${text}'),$);`;
const set = (id, name, members, holders) => `#${id}=IFCPROPERTYSET(@,$,'${name}',$,(${members}));
#${id + 1}=IFCRELDEFINESBYPROPERTIES(@,$,$,$,(${holders}),#${id});`;
const inProject = (...records) => modelOf([project(), ...records].join("\n"));
const METRE = "#91=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);";

describe("setProperty", () => {
  test.each(["C30", undefined])("with %s, leaves a material that shares the property alone", async (value) => {
    const model = await inProject(
      "#20=IFCMATERIAL('a',$,$);\n#21=IFCMATERIAL('b',$,$);",
      label(22, "Grade", "C20"),
      label(23, "Mix", "wet"),
      "#24=IFCMATERIALPROPERTIES('M',$,(#22,#23),#20);\n#25=IFCMATERIALPROPERTIES('M',$,(#22,#23),#21);",
    );
    model.setProperty(model.get(20), "M", "Grade", value);
    expect(model.propertiesOf(model.get(20)).M.Grade).toBe(value);
    expect(model.propertiesOf(model.get(21)).M).toEqual({ Grade: "C20", Mix: "wet" });
  });

  test("leaves an object alone that overrides with the same property", async () => {
    const model = await modelOf(
      [wall(1, "a"), wall(2, "b"), label(3, "F", "own"), label(4, "F", "usual"), set(10, "P", "#3", "#1")]
        .concat("#12=IFCPROPERTYSET(@,$,'P',$,(#4));", "#13=IFCRELOVERRIDESPROPERTIES(@,$,$,$,(#2),#12,(#3));")
        .join("\n"),
      "IFC2X3",
    );
    model.setProperty(model.get(1), "P", "F", "new");
    expect([1, 2].map((id) => model.propertiesOf(model.get(id)).P.F)).toEqual(["new", "own"]);
  });

  test("keeps the keys of two sets of one name, also in the file", async () => {
    const model = await inProject(
      ...[wall(20, "a"), wall(21, "b"), label(22, "F", "first"), label(23, "F", "second")],
      ...[set(30, "P", "#22", "#20,#21"), set(32, "P", "#23", "#20,#21")],
    );
    model.setProperty(model.get(20), "P", "F", "new");
    for (const one of [model, await read(await toSpf(model))]) {
      expect(one.propertiesOf(one.get(20))).toEqual({ P: { F: "new" }, "P (2)": { F: "second" } });
      expect(one.propertiesOf(one.get(21))).toEqual({ P: { F: "first" }, "P (2)": { F: "second" } });
    }
  });

  test("tells two properties of one name apart", async () => {
    const model = await inProject(
      ...[wall(20, "a"), wall(21, "b"), label(22, "F", "one"), label(23, "F", "two")],
      set(30, "P", "#22,#23", "#20,#21"),
    );
    model.setProperty(model.get(20), "P", "F", "x");
    model.setProperty(model.get(21), "P", "F (2)", "y");
    expect(model.propertiesOf(model.get(20)).P).toEqual({ F: "x", "F (2)": "one" });
    expect(model.propertiesOf(model.get(21)).P).toEqual({ F: "two", "F (2)": "y" });
  });

  test("refuses to override a type's second set of a name, which would change its first", async () => {
    const model = await inProject(
      ...[wall(20, "a"), label(22, "F", "first"), label(23, "F", "second")],
      "#24=IFCPROPERTYSET(@,$,'P',$,(#22));\n#25=IFCPROPERTYSET(@,$,'P',$,(#23));",
      "#26=IFCWALLTYPE(@,$,'t',$,$,(#24,#25),$,$,$,.STANDARD.);\n#27=IFCRELDEFINESBYTYPE(@,$,$,$,(#20),#26);",
    );
    expect(() => model.setProperty(model.get(20), "P (2)", "F", "new")).toThrow("Change it on the type");
  });

  test("gives an object's own copy of a property the original's references", async () => {
    const model = await inProject(
      ...[wall(20, "a"), wall(21, "b"), label(22, "F", "old"), set(30, "P", "#22", "#20,#21")],
      "#40=IFCLIBRARYREFERENCE($,'F',$,$,$,$);\n#41=IFCEXTERNALREFERENCERELATIONSHIP($,$,#40,(#22));",
    );
    model.setProperty(model.get(20), "P", "F", "new");
    expect(model.get(41).RelatedResourceObjects.map((it) => it.NominalValue.value)).toEqual(["old", "new"]);
  });

  test("does not take the unit from a bound that stays", async () => {
    const range = "#22=IFCPROPERTYBOUNDEDVALUE('Span',$,IFCLENGTHMEASURE(3.),IFCLENGTHMEASURE(1.),#91,$);";
    const model = await inProject(METRE, wall(20, "a"), range, set(30, "P", "#22", "#20"));
    const positive = (value) => ({ type: "IfcPositiveLengthMeasure", value });
    const change = (value) => model.setProperty(model.get(20), "P", "Span", value);
    expect(() => change({ UpperBoundValue: positive(4000) })).toThrow("only all together");
    expect(() => change({ UpperBoundValue: positive(4000), LowerBoundValue: 500 })).toThrow("only all together");
    change({ UpperBoundValue: positive(4000), LowerBoundValue: positive(500) });
    expect(model.propertiesOf(model.get(20)).P.Span).toMatchObject({ UpperBoundValue: 4000, LowerBoundValue: 500 });
  });

  test("keeps the unit of a property that has no value yet", async () => {
    const empty = "#22=IFCPROPERTYSINGLEVALUE('Gap',$,$,#91);";
    const model = await inProject(METRE, wall(20, "a"), empty, set(30, "P", "#22", "#20"));
    model.setProperty(model.get(20), "P", "Gap", 50);
    expect(model.propertiesOf(model.get(20)).P.Gap).toBe(50);
    expect(model.propertiesOf(model.get(20), { units: "si" }).P.Gap).toBe(0.05);
  });
});

describe("remove", () => {
  test("takes an IFC2X3 space boundary with its element, and the old axes of a restated placement", async () => {
    const model = await modelOf(
      `#1=IFCWALL(@,$,'wall',$,$,#2,$,$);
#2=IFCLOCALPLACEMENT($,#3);
#3=IFCAXIS2PLACEMENT3D(#4,$,$);
#4=IFCCARTESIANPOINT((1.,0.,0.));
#5=IFCDOOR(@,$,'door',$,$,#6,$,$,$,$);
#6=IFCLOCALPLACEMENT(#2,#7);
#7=IFCAXIS2PLACEMENT3D(#8,$,$);
#8=IFCCARTESIANPOINT((0.,2.,0.));
#9=IFCSPACE(@,$,'room',$,$,$,$,$,.ELEMENT.,.INTERNAL.,$);
#10=IFCRELSPACEBOUNDARY(@,$,$,$,#9,#1,$,.PHYSICAL.,.INTERNAL.);`,
      "IFC2X3",
    );
    model.remove(model.get(1));
    expect(count(model, "IfcRelSpaceBoundary")).toBe(0);
    expect(model.all("IfcCartesianPoint").map((point) => point.Coordinates)).toEqual([[1, 2, 0]]);
    expect(model.get(6).RelativePlacement.Location.Coordinates).toEqual([1, 2, 0]);
  });

  test("lets a program go on asking about what went along", async () => {
    const model = await inProject(
      "#20=IFCDUCTSEGMENT(@,$,'duct',$,$,$,$,$,$);\n#21=IFCDISTRIBUTIONPORT(@,$,'port',$,$,$,$,$,$,$);",
      "#22=IFCRELNESTS(@,$,$,$,#20,(#21));",
    );
    const port = model.get(21);
    model.remove(model.get(20));
    expect([model.referrers(port), model.propertiesOf(port), model.typeOf(port)]).toEqual([[], {}, undefined]);
  });

  test("keeps a long layer and the list of an entity true while shapes go and come back", async () => {
    const model = await inProject();
    const shapes = Array.from({ length: 40 }, () =>
      model.add({ type: "IfcShapeRepresentation", ContextOfItems: model.get(5), Items: [model.get(4)] }),
    );
    const layer = model.add({ type: "IfcPresentationLayerAssignment", Name: "L", AssignedItems: shapes });
    const place = (type, shape) =>
      model.add({ type, Representation: { type: "IfcProductDefinitionShape", Representations: [shape] } });
    const walls = shapes.map((shape) => place("IfcWall", shape));
    expect(count(model, "IfcShapeRepresentation")).toBe(40);
    model.remove(walls.slice(0, 3));
    model.remove(place("IfcSlab", shapes[0]));
    for (const at of [1, 0]) place("IfcSlab", shapes[at]);
    const ids = (instances) => instances.map(({ id }) => id);
    expect(ids(layer.AssignedItems)).toEqual(ids([...shapes.slice(3), shapes[1], shapes[0]]));
    expect(ids(model.all("IfcShapeRepresentation"))).toEqual(ids(shapes.toSpliced(2, 1)));
  });
});

describe("copy", () => {
  const oneByOne = (model, wanted, target = createModel()) => {
    for (const name of wanted) target.copy(named(model, name), related);
    return target;
  };

  test.each(["abcxy", "cyaxb", "ybxca"])("in the order %s, keeps each nest and its order", async (order) => {
    const model = await inProject(
      ...[..."abcxyw"].map((name, at) => wall(20 + at, name)),
      "#30=IFCRELNESTS(@,$,$,$,#25,(#20,#21,#22));\n#31=IFCRELNESTS(@,$,$,$,#25,(#24,#23));",
    );
    const nests = oneByOne(model, order).all("IfcRelNests");
    expect(nests.map((nest) => nest.RelatedObjects.map(({ Name }) => Name).join("")).sort()).toEqual(["abc", "yx"]);
  });

  test("adds a member once that two relationships bring", async () => {
    const model = await inProject(
      ...[wall(20, "a"), wall(21, "b"), "#22=IFCGROUP(@,$,'g',$,$);"],
      "#23=IFCRELASSIGNSTOGROUP(@,$,$,$,(#20,#21),$,#22);\n#24=IFCRELASSIGNSTOGROUP(@,$,$,$,(#21),$,#22);",
    );
    const target = oneByOne(model, "ab");
    expect(names(target.all("IfcRelAssignsToGroup")[0].RelatedObjects)).toEqual(["a", "b"]);
    expect(await errorsIn(target)).toEqual([]);
  });

  test.each(["wrs", "srw", "rws"])("in the order %s, pairs the boundaries on both sides of a wall", async (order) => {
    const space = (id, name) => `#${id}=IFCSPACE(@,$,'${name}',$,$,$,$,$,.ELEMENT.,$,$);`;
    const boundary = (id, room, other) =>
      `#${id}=IFCRELSPACEBOUNDARY2NDLEVEL(@,$,'${id}',$,#${room},#20,$,.PHYSICAL.,.INTERNAL.,$,#${other});`;
    const model = await inProject(
      wall(20, "w"),
      space(21, "r"),
      space(22, "s"),
      boundary(30, 21, 31),
      boundary(31, 22, 30),
    );
    const pairs = oneByOne(model, order)
      .all("IfcRelSpaceBoundary")
      .map((it) => `${it.Name} ${it.CorrespondingBoundary?.Name}`);
    expect(pairs.sort()).toEqual(["30 31", "31 30"]);
  });

  test("refuses a project in millimetres after a copy in metres, as it does the other way round", async () => {
    const records = `${wall(20, "a")}\n#22=IFCPROPERTYSINGLEVALUE('H',$,IFCLENGTHMEASURE(2.),$);\n${set(30, "P", "#22", "#20")}`;
    const [metres, millimetres] = await Promise.all(
      [MILLIMETRE.replace(".MILLI.", "$"), MILLIMETRE].map((units, at) =>
        modelOf(`${project({ units })}\n${records}`, "IFC4", at * 1000),
      ),
    );
    expect(() => oneByOne(millimetres, "a", oneByOne(metres, "a"))).toThrow("would come along uses mm");
    expect(() => oneByOne(metres, "a", oneByOne(millimetres, "a"))).toThrow("this model uses mm");
  });

  test("lists a new context in the target's project", async () => {
    const plan = "(#5,#20),#2);\n#20=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,$,#6,$);";
    const model = await modelOf(project().replace("(#5),#2);", plan));
    const target = await modelOf(project(), "IFC4", 1000);
    target.copy(model.get(20));
    expect(target.get(1).RepresentationContexts.map((it) => it.ContextType)).toEqual(["Model", "Plan"]);
  });
});
