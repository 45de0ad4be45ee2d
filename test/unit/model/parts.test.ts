import { describe, expect, test } from "vitest";
import { createModel as createIfc2x3 } from "../../../src/generated/ifc2x3.js";
import { createModel as createIfc4 } from "../../../src/generated/ifc4.js";
import { createModel } from "../../../src/generated/ifc4x4.js";
import { read, toSpf, toXml, validate } from "../../../src/node/index.js";
import { refusal, sample, spf } from "../../support/models.js";
import { count, house, named, names } from "./house.js";

const errorsOf = async (text) => (await validate(text)).diagnostics.filter(({ severity }) => severity === "error");

test("one association is exported with its object and dataset, and nothing else", async () => {
  const model = await read(sample("tunnel.ifc"));
  const text = await toXml(model, { only: [model.get(24)] });
  expect(await errorsOf(text)).toEqual([]);
  // The borehole's shape needs its context, and so the project with its units.
  const [project, shape] = [
    [1, 2, 3],
    [31, 32, 33, 34, 35, 36, 47, 48, 49, 50, 51, 52, 53],
  ];
  expect(Array.from(await read(text), ({ id }) => id)).toEqual([...project, 8, 9, 10, 11, 21, 23, 24, ...shape]);
  expect(await toXml(model)).toBe(sample("tunnel.ifcxml"));
  expect((await refusal(toXml(createModel(), { only: [model.get(24)] }))).code).toBe("foreign-instance");
});

describe.each([
  ["IFC2X3", createIfc2x3],
  ["IFC4", createIfc4],
])("in %s", (schema, create) => {
  test("an instance of any entity makes a valid part, and a valid copy", async () => {
    const model = await house(schema);
    for (const instance of new Map(Array.from(model, (each) => [each.type, each])).values()) {
      const copy = create();
      copy.copy(instance);
      for (const text of [await toSpf(model, { only: [instance] }), await toSpf(copy)])
        expect(await errorsOf(text), `${instance.type} #${instance.id}`).toEqual([]);
    }
  });

  test("a part has the style, layer and units of its shapes, and the parents of its storeys", async () => {
    const model = await house(schema);
    const part = await read(await toXml(model, { only: [named(model, "south"), named(model, "ground")] }));
    expect(names(part.all("IfcObjectDefinition")).sort()).toEqual(["building", "ground", "project", "south"]);
    expect(part.all("IfcPresentationLayerAssignment")[0].AssignedItems).toHaveLength(1);
    expect([count(part, "IfcStyledItem"), count(part, "IfcSIUnit")]).toEqual([1, 1]);
  });

  test("with its relationships, a wall brings all that describes it, and no other wall", async () => {
    const model = await house(schema);
    const only = [named(model, "north")];
    const part = await read(await toSpf(model, { only, withRelationships: true }));
    const north = named(part, "north");
    expect(names(part.all("IfcElement"))).toEqual(["north", "opening"]);
    expect(part.propertiesOf(north)).toEqual({ Common: { Rating: "F90", Finish: "bare" } });
    expect(names([part.containerOf(north), ...part.associated("IfcRelAssociatesMaterial", north)])).toEqual([
      "ground",
      "brick",
    ]);
  });

  test("walls copied one by one join the same relationships and layer", async () => {
    const [source, target] = [await house(schema), create()];
    const walls = source.all("IfcWall").map((wall) => target.copy(wall, { withRelationships: true }));
    expect(target.all("IfcRelDefinesByType").map(({ RelatedObjects }) => RelatedObjects)).toEqual([walls]);
    expect(target.all("IfcPresentationLayerAssignment").map(({ AssignedItems }) => AssignedItems.length)).toEqual([2]);
    expect(await errorsOf(await toSpf(target))).toEqual([]);
  });

  test("copies share what their originals share, and use the target's project, context and application", async () => {
    const [source, target] = [await house(schema), await house(schema)];
    const north = target.copy(named(source, "north"));
    const [opening, south] = target.copy([named(source, "opening"), named(source, "south")]);
    expect([north, south].map(({ GlobalId }) => source.byGlobalId(GlobalId).Name)).toEqual(["north", "south"]);
    expect(opening.VoidsElements.RelatingBuildingElement).toBe(north);
    expect(south.OwnerHistory).toBe(north.OwnerHistory);
    expect(target.copy(named(source, "north"))).toBe(north);
    const single = ["IfcProject", "IfcRepresentationContext", "IfcApplication"];
    expect(single.map((entity) => count(target, entity))).toEqual([1, 1, 1]);
    expect(await errorsOf(await toSpf(target))).toEqual([]);
  });

  test("a wall copied to another version of its model is placed in that version's storey", async () => {
    const source = await house(schema);
    const target = await read(await toSpf(source));
    expect((await refusal(() => target.copy(named(source, "south")))).code).toBe("duplicate-global-id");
    target.remove(named(target, "south"));
    const wall = target.copy(named(source, "south"));
    expect(wall.ObjectPlacement.PlacementRelTo).toBe(named(target, "ground").ObjectPlacement);
    expect(await errorsOf(await toSpf(target))).toEqual([]);
  });
});

test("a copy shows its original as it is now", async () => {
  const [source, target] = [await house(), createIfc4()];
  const [material] = source.all("IfcMaterial");
  target.copy(material);
  source.update(material, { Name: "stone" });
  expect(target.copy(material).Name).toBe("stone");
});

test("a copy that would be wrong is refused, and changes nothing", async () => {
  const [source, target] = [await house(), await house("IFC4", { Prefix: "CENTI" })];
  const size = target.size;
  const wall = named(source, "south");
  expect((await refusal(() => target.copy(wall))).message).toMatch(/in mm, and this model uses cm/);
  expect((await refusal(() => createModel().copy(wall))).code).toBe("wrong-schema");
  expect((await refusal(() => source.copy(wall))).code).toBe("already-added");
  const faulty = await read(spf("#1=IFCPOLYLINE((#2,#3));\n#4=IFCNOVELTY();", "IFC4"));
  expect((await refusal(() => target.copy(faulty.get(1)))).code).toBe("dangling-reference");
  expect((await refusal(() => target.copy(faulty.get(4)))).code).toBe("unknown-entity");
  expect(target.size).toBe(size);
  expect(target.copy(named(source, "brick wall")).HasPropertySets).toHaveLength(1);
});
