import { describe, expect, test } from "vitest";
import { createModel as createOlderModel, withTypes as withOlderTypes } from "../../../src/generated/ifc2x3.js";
import { createModel, withTypes } from "../../../src/generated/ifc4x4.js";
import { diff, read, toSpf, toXml, validate, write } from "../../../src/node/index.js";
import { guid, namespaceOf, refusal, sample, spf } from "../../support/models.js";

const dataset = () => ({ type: "IfcDatasetInformation", Identification: "a", Name: "b" });
const names = (instances) => instances.map(({ Name }) => Name);
const tunnel = async () => withTypes(await read(sample("tunnel.ifcxml")));

describe("adding", () => {
  test("plain objects that refer to each other become one instance each, with fresh GlobalIds", () => {
    const model = createModel();
    const hole = { type: "IfcBorehole", Name: "BH" };
    const relationship = model.add({
      type: "IfcRelAssociatesDataset",
      RelatedObjects: [hole],
      RelatingDataset: dataset(),
    });
    const added = model.add(hole);
    expect(model.size).toBe(3);
    expect(relationship.RelatedObjects[0]).toBe(added);
    expect(added.HasAssociations).toEqual([relationship]);
    expect(added.GlobalId).toMatch(/^[0-3][\w$]{21}$/);
    expect(added.GlobalId).not.toBe(relationship.GlobalId);
    expect(() => model.add(hole)).toThrow(/already added/);
  });

  test("every kind of value is written and read back", async () => {
    const model = createModel();
    const texture = {
      RepeatS: true,
      RepeatT: false,
      Parameter: ["a"],
      RasterFormat: "PNG",
      RasterCode: Uint8Array.of(1, 255),
    };
    const { id } = model.add({ type: "IfcBlobTexture", ...texture });
    const value = model.add({
      type: "IfcPropertySingleValue",
      Name: "a",
      NominalValue: { type: "IfcLogical", value: "UNKNOWN" },
    });
    const unit = model.add({ type: "IfcSIUnit", UnitType: "LENGTHUNIT", Name: "METRE" });
    const text = await toSpf(model);
    expect(text).toContain(`IFCBLOBTEXTURE(.T.,.F.,$,$,('a'),'PNG',"001FF")`);
    expect(text).toContain("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)");
    const again = await read(await toXml(model));
    expect(again.get(id)).toMatchObject(texture);
    expect(again.get(value.id).NominalValue).toEqual({ type: "IfcLogical", value: "UNKNOWN" });
    expect(again.get(unit.id).Prefix).toBeUndefined();
  });

  test.each([
    [
      { RelatingDataset: { ...dataset(), type: "IfcDocumentInformation" } },
      "wrong-reference-type",
      /RelatingDataset.*expected IfcDatasetSelect/,
    ],
    [{ RelatingDataset: undefined }, "missing-attribute", /RelatingDataset is required/],
    [{ RelatedObjects: [] }, "aggregate-size", /RelatedObjects has 0 items; expected at least 1/],
    [{ Nmae: "a" }, "unknown-attribute", /Did you mean Name/],
    [{ Name: 4 }, "wrong-type", /Name has 4/],
    [{ type: "IfcRelAssociatesDatset" }, "unknown-entity", /Did you mean IfcRelAssociatesDataset/],
    [{ type: "IfcRelAssociates" }, "abstract-entity", /abstract/],
    [{ RelatedObjects: [{ type: "IfcSite", RefElevation: Number.NaN }] }, "wrong-type", /NaN/],
    [{ RelatedObjects: [createModel().add({ type: "IfcSite" })] }, "foreign-instance", /belongs to another/],
  ])("a JavaScript caller's mistake %# is named, and changes nothing", async (mistake, code, message) => {
    const model = createModel();
    const object = {
      type: "IfcRelAssociatesDataset",
      RelatedObjects: [{ type: "IfcSite" }],
      RelatingDataset: dataset(),
      ...mistake,
    };
    expect(await refusal(() => model.add(object))).toMatchObject({ code, message: expect.stringMatching(message) });
    expect(model.size).toBe(0);
  });
});

describe("associations", () => {
  test("an object's datasets include its type's, each once", async () => {
    const model = await tunnel();
    const [bolt] = model.all("IfcGroundReinforcementElement");
    const [tests] = model.associated("IfcRelAssociatesDataset", bolt);
    model.associate("IfcRelAssociatesDataset", dataset(), [bolt]);
    model.associate("IfcRelAssociatesDataset", tests, [bolt], { Name: "again" });
    expect(names(model.associated("IfcRelAssociatesDataset", bolt))).toEqual(["b", "Pull-out tests"]);
    expect(model.associated("IfcRelAssociatesDocument", bolt)).toEqual([]);
  });

  test("other kinds work the same, in IFC2X3 too", async () => {
    const model = createOlderModel();
    const organization = { type: "IfcOrganization", Name: "o" };
    const OwnerHistory = {
      type: "IfcOwnerHistory",
      OwningUser: {
        type: "IfcPersonAndOrganization",
        ThePerson: { type: "IfcPerson", FamilyName: "f" },
        TheOrganization: organization,
      },
      OwningApplication: {
        type: "IfcApplication",
        ApplicationDeveloper: organization,
        Version: "1",
        ApplicationFullName: "a",
        ApplicationIdentifier: "a",
      },
      ChangeAction: "ADDED",
      CreationDate: 0,
    };
    const wall = model.add({ type: "IfcWall", OwnerHistory });
    model.associate("IfcRelAssociatesMaterial", { type: "IfcMaterial", Name: "brick" }, [wall]);
    expect(names(model.associated("IfcRelAssociatesMaterial", wall))).toEqual(["brick"]);
    expect((await validate(await toXml(model))).diagnostics).toEqual([]);
  });
});

describe("changing", () => {
  test("an update shows in attributes and inverses", async () => {
    const model = await tunnel();
    const [first, second] = model.all("IfcBorehole");
    const [relationship] = first.HasAssociations;
    model.update(relationship, { RelatedObjects: [second], Name: "moved" });
    model.update(first, { Name: undefined });
    expect([first.Name, first.HasAssociations, names(second.HasAssociations)]).toEqual([
      undefined,
      [],
      [undefined, "moved"],
    ]);
  });

  test("an update cannot change the entity", async () => {
    const model = await tunnel();
    const [hole] = model.all("IfcBorehole");
    expect((await refusal(() => model.update(hole, { type: "IfcSite", Name: "x" }))).code).toBe("entity-changed");
    expect(hole.Name).toBe("BH-01");
  });

  test("removing takes references and emptied relationships with it", async () => {
    const model = await tunnel();
    const [first, second] = model.all("IfcBorehole");
    const size = model.size;
    model.remove(first);
    // With its association, the three instances of its placement, and the seven of its shape.
    expect(model.size).toBe(size - 12);
    expect(second.ContainedInStructure[0].RelatedElements).toEqual([second]);
    expect(() => first.Name).toThrow(/removed/);
    expect((await validate(model)).diagnostics).toEqual([]);
  });

  test("what another instance requires is not removed", async () => {
    const model = await tunnel();
    expect((await refusal(() => model.remove(model.all("IfcCartesianPoint")[0]))).code).toBe("still-required");
    expect(await toXml(model)).toBe(sample("tunnel.ifcxml"));
  });

  test("the header can be replaced, and types must be the model's own", async () => {
    const model = await tunnel();
    model.header = { ...model.header, author: ["Survey team"] };
    expect(await toXml(model)).toContain("<author>Survey team</author>");
    expect((await refusal(() => withOlderTypes(model))).code).toBe("wrong-schema");
  });
});

describe("exporting", () => {
  test("an invalid authored model throws with its diagnostics, before any output", async () => {
    const model = createModel();
    for (const Name of ["a", "b".repeat(300)]) model.add({ type: "IfcSite", GlobalId: guid(1), Name });
    const chunks = [];
    const error = await write(model, (chunk) => chunks.push(chunk), { to: "xml" }).catch((thrown) => thrown);
    expect(error.diagnostics.map(({ code }) => code).sort()).toEqual(["duplicate-global-id", "string-width"]);
    expect(chunks).toEqual([]);
    expect(await toSpf(model, { validate: false })).toContain("bbb");
  });

  test("a fault that only the XSD sees throws too", async () => {
    const model = createModel();
    model.add({
      type: "IfcDerivedUnitElement",
      Exponent: 1e30,
      Unit: { type: "IfcSIUnit", UnitType: "LENGTHUNIT", Name: "METRE" },
    });
    expect(await refusal(toXml(model))).toMatchObject({ check: "xsd", attribute: "Exponent" });
  });

  test("a GlobalId taken from a later instance throws", async () => {
    const model = await tunnel();
    const [first, second] = model.all("IfcBorehole");
    model.update(first, { GlobalId: second.GlobalId });
    expect((await refusal(toSpf(model))).code).toBe("duplicate-global-id");
  });

  test("a job sees the model as it was when called", async () => {
    const model = await tunnel();
    const jobs = [toXml(model), toSpf(model), validate(model), diff(sample("tunnel.ifc"), model)];
    const [first, second] = model.all("IfcBorehole");
    model.remove(first);
    model.add({ type: "IfcSite", GlobalId: second.GlobalId });
    model.update(second, { Name: "later" });
    model.header = { ...model.header, name: "later" };
    expect(await Promise.all(jobs)).toMatchObject([
      sample("tunnel.ifcxml"),
      sample("tunnel.ifc"),
      { valid: true },
      { same: true },
    ]);
  });

  test("jobs that see one model through different editions do not disturb each other", async () => {
    // IFC4's first edition has no IfcIndexedPolyCurve.
    const model = await read(
      spf("#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(1.,1.)));\n#2=IFCINDEXEDPOLYCURVE(#1,$,$);", "IFC4"),
    );
    const options = [{ namespace: namespaceOf("IFC4_FINAL") }, {}];
    const alone = [await toXml(model, options[0]), await toXml(model, options[1])];
    const seen = new Set();
    const onProgress = () => seen.add(model.all("IfcIndexedPolyCurve").length);
    expect(await Promise.all(options.map((option) => toXml(model, { ...option, onProgress })))).toEqual(alone);
    expect([...seen]).toEqual([1]);
  });

  test("the faults that a model was read with do not keep additions from being exported", async () => {
    const model = withTypes(await read(sample("invalid.ifcxml")));
    const [site] = model.all("IfcSite");
    model.associate("IfcRelAssociatesDataset", dataset(), model.all("IfcTunnel"));
    expect(await toXml(model)).toContain('Identification="a"');
    model.add({ type: "IfcRelAggregates", RelatingObject: site, RelatedObjects: model.all("IfcTunnel") });
    expect((await refusal(toXml(model))).code).toBe("inverse-cardinality");
  });
});
