import { describe, expect, test } from "vitest";
import { createModel } from "../../../src/generated/ifc4x4.js";
import { IfcError, read, toSpf, toXml, validate, write } from "../../../src/node/index.js";
import { ModelCore } from "../../../src/typed/model.js";
import { guid, refusal, spf } from "../../support/models.js";
import { randomSource } from "../../support/random.js";
import { count, house, label, named, names, point, property } from "./house.js";

const dataset = () => ({ type: "IfcDatasetInformation", Identification: "a", Name: "b" });
const errorsOf = async (text) => (await validate(text)).diagnostics.filter(({ severity }) => severity === "error");
const unchecked = (model) => toSpf(model, { validate: false });

describe.each(["IFC2X3", "IFC4"])("removing, in %s", (schema) => {
  test("a wall takes its opening, and the shapes and styles of both, and leaves what is shared", async () => {
    const model = await house(schema);
    const [north, opening] = [named(model, "north"), named(model, "opening")];
    const removed = model.remove(north);
    expect(removed[0]).toBe(north);
    expect(removed).toContain(opening);
    expect(names(model.all("IfcElement"))).toEqual(["south"]);
    const ofOneWall = ["IfcShapeRepresentation", "IfcExtrudedAreaSolid", "IfcProfileDef", "IfcStyledItem"];
    expect(ofOneWall.map((entity) => count(model, entity))).toEqual([1, 1, 1, 1]);
    expect(model.all("IfcPresentationLayerAssignment")[0].AssignedItems).toHaveLength(1);
    expect(await errorsOf(await toSpf(model))).toEqual([]);
  });

  test("a loop may come to what has already gone with another, but not to one instance twice", async () => {
    const model = await house(schema);
    const elements = model.all("IfcElement");
    for (const element of elements) model.remove(element);
    expect([count(model, "IfcElement"), count(model, "IfcPresentationLayerAssignment")]).toEqual([0, 0]);
    expect((await refusal(() => model.remove(elements[0]))).code).toBe("foreign-instance");
    expect(await errorsOf(await toSpf(model))).toEqual([]);
  });

  test("a building with storeys stays", async () => {
    const model = await house(schema);
    const before = await unchecked(model);
    expect((await refusal(() => model.remove(named(model, "building")))).code).toBe("still-required");
    expect(await unchecked(model)).toBe(before);
  });
});

describe("removing", () => {
  test("an owner history takes no association with it", async () => {
    const model = await house("IFC2X3");
    const [association] = model.all("IfcRelAssociatesMaterial");
    const { OwningUser, OwningApplication } = association.OwnerHistory;
    const own = { type: "IfcOwnerHistory", OwningUser, OwningApplication, ChangeAction: "NOCHANGE", CreationDate: 1 };
    model.update(association, { OwnerHistory: own });
    const cause = await refusal(() => model.remove(association.OwnerHistory));
    expect(cause).toMatchObject({ code: "still-required", entity: association.type, attribute: "OwnerHistory" });
  });

  test("what only a rule ties to an instance goes with it, or holds it", async () => {
    const model = await house();
    const HasPropertySets = [{ type: "IfcDoorLiningProperties" }];
    const kind = { Name: "a", PredefinedType: "DOOR", OperationType: "NOTDEFINED" };
    const type = model.add({ type: "IfcDoorType", ...kind, HasPropertySets });
    expect(model.remove(type).map((instance) => instance.type)).toEqual(["IfcDoorType", "IfcDoorLiningProperties"]);

    const ForLayerSet = {
      type: "IfcMaterialLayerSet",
      MaterialLayers: [{ type: "IfcMaterialLayer", LayerThickness: 1 }],
    };
    const placing = { LayerSetDirection: "AXIS2", DirectionSense: "POSITIVE", OffsetFromReferenceLine: 0 };
    const usage = model.add({ type: "IfcMaterialLayerSetUsage", ForLayerSet, ...placing });
    const wall = model.add({ type: "IfcWallStandardCase" });
    model.associate("IfcRelAssociatesMaterial", usage, [wall]);
    expect(await refusal(() => model.remove(usage))).toMatchObject({ code: "still-required", entity: wall.type });
    expect(await errorsOf(await toSpf(model, { only: [wall] }))).toEqual([]);
    expect(model.remove(wall)).toContain(usage);
  });

  test("a door that was placed by a placement that goes along stays where it is", async () => {
    const model = await house("IFC2X3");
    const { ObjectPlacement, OwnerHistory } = named(model, "opening");
    const quarterTurn = { type: "IfcDirection", DirectionRatios: [0, 1, 0] };
    model.update(ObjectPlacement.RelativePlacement, { Axis: model.all("IfcDirection")[0], RefDirection: quarterTurn });
    const RelativePlacement = { type: "IfcAxis2Placement3D", Location: point(10, 0, 5) };
    const placement = { type: "IfcLocalPlacement", PlacementRelTo: ObjectPlacement, RelativePlacement };
    const door = model.add({ type: "IfcDoor", OwnerHistory, ObjectPlacement: placement });
    model.remove(named(model, "north"));
    // The wall and the opening were each at (1, 2, 0) within the one before.
    const { PlacementRelTo, RelativePlacement: axes } = door.ObjectPlacement;
    expect(PlacementRelTo).toBe(named(model, "ground").ObjectPlacement);
    expect([axes.Location.Coordinates, axes.RefDirection.DirectionRatios]).toEqual([
      [2, 14, 5],
      [0, 1, 0],
    ]);
    expect(await errorsOf(await toSpf(model))).toEqual([]);
  });

  test.each([
    [
      "a list within a list",
      "#9=IFCBSPLINESURFACEWITHKNOTS(1,1,((#1,#2),(#3,#4)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,2),(0.,1.),(0.,1.),.UNSPECIFIED.);",
    ],
    ["a list that has it twice", "#9=IFCPOLYLINE((#1,#2,#1));"],
    ["a long list that has it many times", `#9=IFCPOLYLINE((${"#1,".repeat(40)}#2));`],
  ])("breaks no bounds of %s", async (_, record) => {
    const points = [1, 2, 3, 4].map((id) => `#${id}=IFCCARTESIANPOINT((${id}.,0.,0.));`).join("\n");
    const model = await read(spf(`${points}\n${record}`));
    expect(await refusal(() => model.remove(model.get(1)))).toMatchObject({ code: "still-required", id: "#9" });
  });

  test("the members of a long list cost no copy of it, and every read and job sees them go", async () => {
    const model = await house("IFC4", { spare: 200 });
    const [containment] = model.all("IfcRelContainedInSpatialStructure");
    const { population } = ModelCore.of(model);
    const row = population.rowOf(containment.id);
    const address = population.addressAt(row);
    for (const wall of model.all("IfcWall").slice(2, -1)) {
      expect(model.containerOf(wall).Name).toBe("ground");
      model.update(containment, { Name: wall.Name });
      model.remove(wall);
    }
    expect(population.addressAt(row)).toBe(address);
    for (const seen of [await read(await toSpf(model)), model]) {
      const { Name, RelatedElements } = seen.get(containment.id);
      expect([Name, ...names(RelatedElements)]).toEqual(["spare 198", "north", "south", "spare 199"]);
    }
  });
});

describe("a plain object", () => {
  test("that has changed since its first use is a new instance, and so is all that holds it", () => {
    const model = createModel();
    const Location = point(0, 0, 0);
    const Axis = { type: "IfcDirection", DirectionRatios: [0, 0, 1] };
    const RelativePlacement = { type: "IfcAxis2Placement3D", Location, Axis };
    const ObjectPlacement = { type: "IfcLocalPlacement", RelativePlacement };
    const holes = [0, 5, 5].map((x) => {
      Location.Coordinates[0] = x;
      return model.add({ type: "IfcBorehole", ObjectPlacement });
    });
    expect(holes.map((hole) => hole.ObjectPlacement.RelativePlacement.Location.Coordinates[0])).toEqual([0, 5, 5]);
    expect([count(model, "IfcLocalPlacement"), count(model, "IfcDirection")]).toEqual([2, 1]);

    Location.Coordinates[0] = 9;
    const moved = model.add(Location);
    expect(model.add(RelativePlacement).Location).toBe(moved);
  });

  test("may be added again once a value, a typed value or its entity differs", () => {
    const model = createModel();
    const object = property("a", label("x"));
    const added = [model.add(object)];
    for (const change of [
      () => Object.assign(object.NominalValue, { value: "y" }),
      () => Object.assign(object, { Name: "b" }),
      () => delete object.NominalValue,
      () => Object.assign(object, { type: "IfcPropertyListValue" }),
    ]) {
      change();
      added.push(model.add(object));
    }
    expect(added.map(({ Name, NominalValue }) => Name + (NominalValue?.value ?? ""))).toEqual([
      "ax",
      "ay",
      "by",
      "b",
      "b",
    ]);
    expect(() => model.add(object)).toThrow(/already added/);
  });
});

describe("the header", () => {
  test("of a new model says when and by what it was made", () => {
    const { timeStamp, originatingSystem } = createModel().header;
    expect(Math.abs(Date.parse(timeStamp) - Date.now())).toBeLessThan(600_000);
    expect(originatingSystem).toContain("ifcxml");
    expect(createModel({ timeStamp: "" }).header.timeStamp).toBe("");
  });

  test.each([
    [{ author: "Me" }, /author must be an array of strings, such as \[.Me.\]/],
    [{ organization: [1] }, /organization must be an array of strings/],
    [{ name: ["a"] }, /name must be a string/],
    [{ timeStamp: new Date() }, /timeStamp must be a string/],
    [{ authors: [] }, /authors is unknown/],
  ])("is checked: %o", async (fields, message) => {
    const model = createModel({ name: "kept" });
    const expected = { code: "invalid-header", message: expect.stringMatching(message) };
    expect(await refusal(() => createModel(fields))).toMatchObject(expected);
    expect(await refusal(() => Object.assign(model, { header: { ...model.header, ...fields } }))).toMatchObject(
      expected,
    );
    expect(model.header.name).toBe("kept");
  });

  test("that was read suits a new model, faults and all, though a time stamp given alone is checked", async () => {
    const { header } = await read(spf("").replace("('','',", `('${"long ".repeat(60)}','Monday',`));
    for (const model of [
      createModel(header),
      createModel({ ...header, author: [] }),
      Object.assign(createModel(), { header }),
    ]) {
      model.add(dataset());
      expect((await read(await toXml(model))).header.timeStamp).toBe("Monday");
      expect(await toSpf(model)).toContain("'Monday'");
    }
    expect((await refusal(() => createModel({ timeStamp: "2026-02-30T00:00:00" }))).message).toMatch(/ISO 8601/);
  });

  test("keeps a time stamp that it was read with, and cannot be changed in place", async () => {
    const model = await read(spf("").replace("('','',", "('','Monday',"));
    model.header = { ...model.header, name: "a" };
    expect(model.header).toMatchObject({ name: "a", timeStamp: "Monday" });
    expect(() => model.header.author.push("Me")).toThrow(TypeError);
  });
});

describe("export throws for just the program's errors", () => {
  const long = "x".repeat(300);
  const hole = (id, name = long) => `#${id}=IFCBOREHOLE('${guid(id)}',$,'${name}',$,$,$,$,$,$);`;
  const opening = `#5=IFCOPENINGELEMENT('${guid(5)}',$,$,$,$,$,$,$,$);`;
  const faulty = () => read(spf([hole(1), hole(2), hole(3), hole(4, "sound"), opening].join("\n")));

  test.each([0, 1, undefined])("whatever the cap: %s", async (maxFindings) => {
    const model = await faulty();
    model.update(model.get(4), { Name: long });
    for (const exported of [toXml, toSpf])
      expect(await refusal(exported(model, { maxFindings }))).toMatchObject({ code: "string-width", id: "#4" });
  });

  test("also when only the XSD sees them, past the cap", async () => {
    const unit = "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);";
    const element = (id) => `#${id}=IFCDERIVEDUNITELEMENT(#1,1${"0".repeat(30)});`;
    const model = await read(spf([unit, element(2), element(3)].join("\n")));
    model.add(dataset());
    expect(await toXml(model, { maxFindings: 1 })).toContain("IfcDatasetInformation");
    model.add({ type: "IfcDerivedUnitElement", Unit: model.get(1), Exponent: 1e30 });
    expect(await refusal(toXml(model, { maxFindings: 1 }))).toMatchObject({ check: "xsd", id: "#5" });
  });

  test("not for a fault in an object that it associates or otherwise changes", async () => {
    const model = await faulty();
    model.associate("IfcRelAssociatesDataset", dataset(), [model.get(1), model.get(5)]);
    model.update(model.get(2), { Description: "changed", Name: long });
    const { diagnostics } = await write(model, () => {}, { to: "xml" });
    expect(diagnostics.map(({ code }) => code)).toEqual(
      expect.arrayContaining(["string-width", "inverse-cardinality"]),
    );
  });

  test("for a faulty value in the place of another", async () => {
    const model = await faulty();
    model.update(model.get(2), { Name: `${long}y` });
    expect(await refusal(toSpf(model))).toMatchObject({ code: "string-width", id: "#2" });
  });

  test("for too many members of an inverse that had too few", async () => {
    const model = await faulty();
    const voids = { type: "IfcRelVoidsElement", RelatedOpeningElement: model.get(5) };
    for (const id of [1, 2]) model.add({ ...voids, RelatingBuildingElement: model.get(id) });
    expect(await refusal(toSpf(model))).toMatchObject({ code: "inverse-cardinality", id: "#5" });
  });

  test("for a rule that it breaks in another instance, with allRules", async () => {
    const model = await house();
    model.update(model.all("IfcDirection")[0], { DirectionRatios: [1, 0, 0] });
    expect(await refusal(toSpf(model, { allRules: true }))).toMatchObject({
      check: "where",
      entity: "IfcExtrudedAreaSolid",
    });
  });

  test("for an instance that it never touched, but left without its holder", async () => {
    const model = await house();
    model.update(named(model, "south"), { Representation: undefined });
    expect(await refusal(toSpf(model))).toMatchObject({ code: "inverse-cardinality", attribute: "ShapeOfProduct" });
  });
});

describe.each(["IFC2X3", "IFC4"])("seeded changes to a valid %s model", (schema) => {
  /** Who refers to whom, from the text alone. */
  function referrersIn(text) {
    const referrers = new Map();
    for (const [, id, values] of text.matchAll(/^#(\d+)=(.*)$/gm))
      for (const target of new Set(values.match(/#\d+/g)))
        referrers.set(target, [...(referrers.get(target) ?? []), Number(id)]);
    return referrers;
  }

  function changes(model, { below, pick }) {
    const any = (entity) => pick(model.all(entity));
    const some = (entity) => model.all(entity).filter(() => below(8) > 0);
    const rooted = (type, fields) => model.add({ type, OwnerHistory: any("IfcOwnerHistory"), ...fields });
    const swap = () => {
      const instance = pick([...model]);
      const name = pick(Object.keys(instance.toJSON()).slice(2));
      const value = instance[name];
      const twin = (item) => (item?.id ? any(item.type) : item);
      const others = Array.isArray(value)
        ? [value.map(twin), value.slice(1), [...value, twin(value[0])]]
        : [twin(value)];
      model.update(instance, { [name]: pick([undefined, any(instance.type)[name], ...others]) });
    };
    return [
      swap,
      swap,
      swap,
      () => model.remove(pick([...model])),
      () => model.remove(any("IfcRoot")),
      () => model.remove(any("IfcElement")),
      () => model.update(any("IfcRoot"), { Description: `${below(9)}` }),
      () => model.update(any("IfcRelContainedInSpatialStructure"), { RelatedElements: some("IfcWall") }),
      () => rooted("IfcWall", {}),
      () =>
        rooted("IfcRelAssignsToGroup", {
          RelatingGroup: { type: "IfcGroup", OwnerHistory: any("IfcOwnerHistory") },
          RelatedObjects: some("IfcWall"),
        }),
    ];
  }

  test("end in a valid export or an error, and keep the inverses true", async () => {
    const text = await toSpf(await house(schema, { spare: 40 }));
    const outcomes = { valid: 0, thrown: 0, refused: 0 };
    for (let seed = 1; seed <= 30; seed++) {
      const model = await read(text);
      const random = randomSource(seed);
      for (let step = 0; step < 12; step++) {
        const size = model.size;
        try {
          random.pick(changes(model, random))();
        } catch (error) {
          if (!(error instanceof IfcError)) throw error;
          expect(model.size).toBe(size);
          outcomes.refused++;
        }
      }
      const inMemory = Array.from(model, (instance) => [instance.id, model.referrers(instance).map(({ id }) => id)]);
      const written = await unchecked(model);
      const referrers = referrersIn(written);
      for (const [id, ids] of inMemory)
        expect(
          ids.sort((a, b) => a - b),
          `seed ${seed}`,
        ).toEqual(referrers.get(`#${id}`) ?? []);
      const thrown = await toSpf(model, { maxFindings: 1, allRules: true }).then(
        () => false,
        (error) => error.code,
      );
      expect((await errorsOf(written)).length > 0, `seed ${seed}: ${thrown}`).toBe(Boolean(thrown));
      outcomes[thrown ? "thrown" : "valid"]++;
    }
    expect(Math.min(...Object.values(outcomes))).toBeGreaterThan(2);
  });

  test("that only remove objects always export", async () => {
    const text = await toSpf(await house(schema, { spare: 2 }));
    for (let seed = 1; seed <= 10; seed++) {
      const model = await read(text);
      const { pick } = randomSource(seed);
      for (let step = 0; step < 6; step++) {
        try {
          model.remove(pick([...model.all("IfcObjectDefinition"), ...model.all("IfcPropertyDefinition")]));
        } catch (error) {
          expect(error.code).toBe("still-required");
        }
      }
      expect(await errorsOf(await unchecked(model)), `seed ${seed}`).toEqual([]);
    }
  });
});
