import { describe, expect, test } from "vitest";
import { createModel as createIfc2x3 } from "../../../src/generated/ifc2x3.js";
import { createModel } from "../../../src/generated/ifc4.js";
import { read, toSpf } from "../../../src/node/index.js";
import { converted, refusal, spf } from "../../support/models.js";
import { depot, errorsIn, modelOf, project, withGlobalIds } from "./depot.js";
import { count, house, named, names } from "./house.js";

const related = { withRelationships: true };
const another = (options) => modelOf(project(options), "IFC4", 1000);
const counts = (model, ...entities) => entities.map((entity) => count(model, entity));

const ways = {
  only: async (model, only, options) => read(await toSpf(model, { only, ...options })),
  copy: (model, only, options) => {
    const target = model.schema === "IFC4" ? createModel() : createIfc2x3();
    target.copy(only, options);
    return target;
  },
  "copy, one by one": (model, only, options) => {
    const target = model.schema === "IFC4" ? createModel() : createIfc2x3();
    for (const instance of only) target.copy(instance, options);
    return target;
  },
};

describe.each(Object.keys(ways))("taken by %s", (way) => {
  async function take(wanted, options) {
    const model = await depot();
    const part = await ways[way](
      model,
      wanted.map((name) => named(model, name)),
      options,
    );
    expect(await errorsIn(part)).toEqual([]);
    return part;
  }

  test("a shape comes with the project's place on the map", async () => {
    const [conversion] = (await take(["partition"])).all("IfcMapConversion");
    expect([conversion.Eastings, conversion.TargetCRS.Name]).toEqual([2600000, "EPSG:2056"]);
  });

  test("in IFC2X3, that is the project's sets", async () => {
    const model = await house("IFC2X3");
    model.setProperty(named(model, "project"), "ePSet_MapConversion", "Eastings", {
      type: "IfcLengthMeasure",
      value: 7,
    });
    model.setProperty(named(model, "project"), "Other", "Note", "stays behind");
    const part = await ways[way](model, [named(model, "south")]);
    expect(part.propertiesOf(named(part, "project"))).toEqual({ ePSet_MapConversion: { Eastings: 7 } });
  });

  test("a number without a shape comes with its unit", async () => {
    const model = await depot();
    const part = await ways[way](model, [model.get(31)]);
    expect(part.units.LENGTHUNIT.name).toBe("mm");
  });

  test("a link stays if all its ends are taken", async () => {
    const links = ["IfcRelFillsElement", "IfcRelSpaceBoundary", "IfcRelConnectsPorts"];
    expect(counts(await take(["partition", "hatch", "store"], related), ...links)).toEqual([1, 1, 0]);
    expect(counts(await take(["hatch", "store", "inlet"], related), ...links)).toEqual([0, 0, 0]);
    const ducts = await take(["inlet", "outlet"], related);
    expect(counts(ducts, ...links)).toEqual([0, 0, 1]);
    expect(ducts.all("IfcRelAssignsToGroup").map((it) => names([it.RelatingGroup, ...it.RelatedObjects]))).toEqual([
      ["air", "inlet", "outlet"],
    ]);
  });

  test("what describes a profile or a material comes with relationships", async () => {
    const part = await take(["partition"], related);
    expect(part.propertiesOf(part.all("IfcProfileDef")[0])).toEqual({ Stock: { Supplier: "mill" } });
    expect(part.classificationsOf(part.all("IfcMaterial")[0])).toMatchObject([{ code: "T7", system: "Timbers" }]);
  });

  test("a part brings its whole and that one's storey, and only the whole brings all parts", async () => {
    const part = await take(["post"], related);
    expect(names(part.all("IfcElement")).sort()).toEqual(["frame", "post"]);
    expect(part.containerOf(named(part, "post")).Name).toBe("deck");
    for (const wanted of [["frame"], ["post", "frame"]]) {
      const all = await take(wanted, related);
      expect(named(all, "frame").IsDecomposedBy.map((it) => names(it.RelatedObjects))).toEqual([["post", "rail"]]);
    }
  });
});

describe("copying", () => {
  test("gives a material its colour and properties, whatever came first", async () => {
    const source = await depot();
    for (const first of [source.get(30), source.get(33), named(source, "partition")]) {
      const target = await another();
      target.copy(first);
      target.copy(named(source, "partition"), related);
      target.copy(named(source, "partition"), related);
      const described = ["IfcMaterialProperties", "IfcMaterialDefinitionRepresentation", "IfcRelAssociatesMaterial"];
      expect(counts(target, "IfcMaterial", "IfcProject", "IfcMapConversion", ...described)).toEqual([1, 1, 1, 1, 1, 1]);
      expect(await errorsIn(target)).toEqual([]);
    }
  });

  test("refuses a second project, and changes nothing", async () => {
    const [source, target] = [await depot(), await another()];
    const { size } = target;
    expect((await refusal(() => target.copy(source))).code).toBe("second-project");
    expect(target.size).toBe(size);
  });

  test.each([
    ["2600300.,1200000.,400.,1.,0.", "Eastings"],
    ["2600000.,1200000.,400.,0.,1.", "XAxisAbscissa"],
  ])("refuses a placement for a project that lies at %s", async (map, attribute) => {
    const [source, target] = [await depot(), await another({ map })];
    const cause = await refusal(() => target.copy(named(source, "partition")));
    expect(cause).toMatchObject({ code: "different-units", message: expect.stringContaining(attribute) });
    expect(target.copy(source.get(30)).Name).toBe("Larch");
  });

  const unit = (type, name, factor, base) => ({
    assigned: "#3",
    units: `#3=IFCCONVERSIONBASEDUNIT(#90,.${type}.,'${name}',#91);\n#90=IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0);
#91=IFCMEASUREWITHUNIT(IFCREAL(${factor}),#92);\n#92=IFCSIUNIT(*,.${type}.,$,.${base}.);`,
  });
  const degrees = unit("PLANEANGLEUNIT", "degree", Math.PI / 180, "RADIAN");
  const si = (type, prefix, name) => ({ units: `#3=IFCSIUNIT(*,.${type}.,${prefix},.${name}.);` });
  const length = (name, factor) => unit("LENGTHUNIT", name, factor, "METRE");
  const trimmed = (curve) =>
    `#20=IFCTRIMMEDCURVE(#21,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(90.)),.T.,.PARAMETER.);\n#21=${curve};`;
  const holding = (value) => `#20=IFCPROPERTYSINGLEVALUE('a',$,${value},$);`;
  const perKelvin = (prefix) => ({
    units: `#3=IFCDERIVEDUNIT((#90,#91),.THERMALCONDUCTANCEUNIT.,$);\n#90=IFCDERIVEDUNITELEMENT(#92,1);
#91=IFCDERIVEDUNITELEMENT(#93,-1);\n#92=IFCSIUNIT(*,.POWERUNIT.,${prefix},.WATT.);\n#93=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);`,
  });

  test.each([
    [
      "an arc, from degrees to radians",
      trimmed("IFCCIRCLE(#6,1.)"),
      degrees,
      si("PLANEANGLEUNIT", "$", "RADIAN"),
      false,
    ],
    ["an arc, to no unit of angle", trimmed("IFCCIRCLE(#6,1.)"), degrees, si("MASSUNIT", "$", "GRAM"), false],
    ["a trimmed polyline", trimmed("IFCPOLYLINE((#4,#4))"), degrees, si("MASSUNIT", "$", "GRAM"), true],
    [
      "one name with two factors",
      holding("IFCLENGTHMEASURE(1.)"),
      length("ft", 0.3048),
      length("ft", 0.3048006096),
      false,
    ],
    ["two names with one factor", holding("IFCLENGTHMEASURE(1.)"), length("foot", 0.3048), length("ft", 0.3048), true],
    [
      "a measure whose unit has another name",
      holding("IFCTHERMALCONDUCTIVITYMEASURE(1.)"),
      perKelvin("$"),
      perKelvin(".KILO."),
      false,
    ],
    ["grams, to no unit of mass", holding("IFCMASSMEASURE(1.)"), si("MASSUNIT", "$", "GRAM"), degrees, false],
    ["kilograms, to no unit of mass", holding("IFCMASSMEASURE(1.)"), si("MASSUNIT", ".KILO.", "GRAM"), degrees, true],
  ])("minds the units of %s", async (_, records, from, to, isSame) => {
    const [source, target] = [await modelOf(`${project(from)}\n${records}`), await another(to)];
    if (isSame) expect(target.copy(source.get(20)).type).toBe(source.get(20).type);
    else expect((await refusal(() => target.copy(source.get(20)))).code).toBe("different-units");
  });

  test("joins only a relationship that says the same, and shares only what is equal", async () => {
    const records = (values) => `#1=IFCOBJECTIVE('quiet',$,.HARD.,$,$,$,$,$,$,.REQUIREMENT.,$);
#2=IFCWALL(@,$,'a',$,$,$,$,$,$);\n#3=IFCWALL(@,$,'b',$,$,$,$,$,$);
#4=IFCRELASSOCIATESCONSTRAINT(@,$,$,$,(#2),'by day',#1);\n#5=IFCRELASSOCIATESCONSTRAINT(@,$,$,$,(#3),'by night',#1);
#6=IFCPROPERTYENUMERATION('Grade',(${values}),$);\n#7=IFCPROPERTYENUMERATEDVALUE('Grade',$,$,#6);`;
    const [source, target] = [await modelOf(records("IFCLABEL('A')")), createModel()];
    const walls = source.all("IfcWall").map((wall) => target.copy(wall, related));
    expect(walls.map((wall) => wall.HasAssociations[0].Intent)).toEqual(["by day", "by night"]);
    expect(count(target, "IfcObjective")).toBe(1);

    const lists = [];
    for (const label of "ABA")
      lists.push(target.copy((await modelOf(records(`IFCLABEL('${label}')`))).get(7)).EnumerationReference);
    expect(lists.map((list) => list.EnumerationValues[0].value)).toEqual(["A", "B", "A"]);
    expect(lists[2]).toBe(lists[0]);
  });

  test.each(["source", "target"])("shares no earlier copy after a change in the %s", async (side) => {
    const [source, target] = [await house(), createModel()];
    target.copy(named(source, "north"), related);
    const changed = { source, target }[side];
    changed.update(changed.all("IfcMaterial")[0], { Name: "stone" });
    changed.setProperty(named(changed, "brick wall"), "Common", "Finish", "painted");
    const south = target.copy(named(source, "south"), related);
    expect(target.materialsOf(south).map(({ name }) => name)).toEqual([side === "source" ? "stone" : "brick"]);
    expect(target.propertiesOf(south)).toEqual(source.propertiesOf(named(source, "south")));
    expect(count(target, "IfcBuildingStorey")).toBe(1);
    expect(await errorsIn(target)).toEqual([]);
  });
});

describe("removing", () => {
  test("takes what only the removed used, and leaves their contents in the next container", async () => {
    const model = await depot();
    model.remove([named(model, "store"), named(model, "inlet"), named(model, "frame")]);
    expect(names(["crate", "post"].map((name) => model.containerOf(named(model, name))))).toEqual(["deck", "deck"]);
    model.remove(named(model, "crate"));
    const gone = ["IfcColourRgbList", "IfcCartesianPointList", "IfcPlane", "IfcConnectionGeometry"];
    expect(counts(model, "IfcLocalPlacement", "IfcPort", ...gone)).toEqual([2, 1, 0, 0, 0, 0]);
    model.remove(named(model, "partition"));
    expect(counts(model, "IfcProfileDef", "IfcProfileProperties", "IfcMaterial", "IfcMaterialProperties")).toEqual([
      0, 0, 1, 1,
    ]);
    expect(await errorsIn(model)).toEqual([]);
  });

  test("leaves an element one container, if the program then gives it another", async () => {
    const model = await depot();
    const [crate, RelatingStructure] = [named(model, "crate"), named(model, "depot")];
    model.remove(named(model, "store"));
    model.add({ type: "IfcRelContainedInSpatialStructure", RelatingStructure, RelatedElements: [crate] });
    expect(crate.ContainedInStructure.map((it) => it.RelatingStructure.Name)).toEqual(["depot"]);
  });

  test("a load keeps its location", async () => {
    const loads = (
      locations,
    ) => `#1=IFCSTRUCTURALLOADTEMPERATURE('a',$,$,$);\n#2=IFCSTRUCTURALLOADTEMPERATURE('b',$,$,$);
#3=IFCSTRUCTURALLOADCONFIGURATION($,(#1,#2),${locations});`;
    const [placed, unplaced] = [await modelOf(loads("((0.),(4.))")), await modelOf(loads("$"))];
    expect(await refusal(() => placed.remove(placed.get(1)))).toMatchObject({
      code: "still-required",
      attribute: "Values",
    });
    expect(unplaced.remove(unplaced.get(1))).toHaveLength(1);
  });

  describe.each(["IFC2X3", "IFC4"])("in %s", (schema) => {
    test("a building goes with its storeys", async () => {
      const model = await house(schema);
      model.remove(model.all("IfcSpatialStructureElement"));
      expect(names(model.all("IfcProduct"))).toEqual(["north", "south", "opening"]);
      expect(named(model, "south").ObjectPlacement.PlacementRelTo === undefined).toBe(schema === "IFC2X3");
      expect(await errorsIn(model)).toEqual([]);
    });

    test("a wall's shape and placement can go to a slab, with their style and layer", async () => {
      const model = await house(schema);
      const walls = model.all("IfcWall").map((wall) => {
        const { OwnerHistory, ObjectPlacement, Representation } = wall;
        model.remove(wall);
        return { OwnerHistory, ObjectPlacement, Representation };
      });
      expect(count(model, "IfcPresentationLayerAssignment")).toBe(0);
      expect(walls[0].Representation.Representations[0].Items[0].Depth).toBe(2500);
      const { size } = model;
      await refusal(() => model.add({ type: "IfcRelAggregates", RelatingObject: { type: "IfcSlab", ...walls[0] } }));
      expect(model.size).toBe(size);

      model.update(walls[1].ObjectPlacement.RelativePlacement.Location, { Coordinates: [7, 7, 7] });
      const slabs = walls.map((fields) => model.add({ type: "IfcSlab", ...fields }));
      const bodies = slabs.map(({ Representation }) => Representation.Representations[0]);
      expect(model.all("IfcPresentationLayerAssignment").map((layer) => layer.AssignedItems)).toEqual([bodies]);
      expect(bodies.map(({ Items }) => Items[0].StyledByItem.length)).toEqual([1, 1]);
      expect(model.referrers(slabs[1].ObjectPlacement)).toEqual([slabs[1]]);
      expect(slabs[1].ObjectPlacement.RelativePlacement.Location.Coordinates).toEqual([7, 7, 7]);
      expect(counts(model, "IfcExtrudedAreaSolid", "IfcOpeningElement")).toEqual([2, 0]);
      expect(await errorsIn(model)).toEqual([]);
    });
  });
});

test("a shape that migration drops takes its styled item along", async () => {
  const records = withGlobalIds(
    `#1=IFCVOXELGRID(1.,$,$,1,$,$,(.T.));\n#2=IFCSTYLEDITEM(#1,(#3),$);\n#3=IFCCURVESTYLE('a',$,IFCPOSITIVELENGTHMEASURE(1.),$,$);`,
  );
  const { text } = await converted(spf(records), "spf", { toSchema: "IFC4X3", lossy: true });
  expect(text.match(/^#\d+=\w+/gm)).toEqual(["#3=IFCCURVESTYLE"]);
});
