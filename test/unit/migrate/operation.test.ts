import { expect, test } from "vitest";
import { migrationText, verdictText } from "../../../src/migrate/report.js";
import { read, toSpf } from "../../../src/node/index.js";
import { migrate } from "../../../src/operations/migrate.js";
import { converted, namespaceOf, refusal } from "../../support/models.js";
import { migrated, model } from "./support.js";

const RECORDS = `
  #1=IFCBEAMSTANDARDCASE(@1,$,'a',$,$,$,$,$,$);
  #2=IFCBEAMSTANDARDCASE(@2,$,'b',$,$,$,$,$,$);
  #3=IFCDOORSTYLE(@3,$,'c',$,$,$,$,$,.REVOLVING.,.NOTDEFINED.,.T.,.F.);`;
const IFC4 = model(RECORDS, "IFC4");

test("the report says what changed, by kind and count", async () => {
  const { migration, schema, text } = await converted(IFC4, "spf", { toSchema: "ifc4.3" });
  expect(schema).toBe("IFC4X3");
  expect(text).toContain("FILE_SCHEMA(('IFC4X3_ADD2'));");
  expect(migrationText(migration)).toBe(`Migrated from IFC4 to IFC4X3:
  Entities replaced
    2  IfcBeamStandardCase -> IfcBeam
    1  IfcDoorStyle -> IfcDoorType
  Attributes kept as properties
    1  IfcDoorStyle.Sizeable
  Now required, and given a neutral value
    1  IfcDoorType.PredefinedType -> NOTDEFINED
  Instances added
    1  IfcPropertySingleValue
    1  IfcPropertySet
`);
});

test("SPF and XML migrate alike, to the same file each time", async () => {
  const options = { toSchema: "IFC4X4" };
  const { text } = await converted(IFC4, "xml", options);
  expect(text).toContain(namespaceOf("IFC4X4"));
  expect((await converted((await converted(IFC4, "xml")).bytes, "xml", options)).text).toBe(text);
});

test("findings on a migrated model point at the source's lines", async () => {
  const records = `${RECORDS}\n#4=IFCSLABSTANDARDCASE(@4,$,7,$,$,$,$,$,$);`;
  const { diagnostics } = await migrated(records, "IFC4", "IFC4X4", { validate: true });
  expect(diagnostics.find(({ code }) => code === "wrong-type")).toMatchObject({
    id: "#4",
    line: 11,
    entity: "IfcSlab",
  });
});

test("what the new schema requires is told from the faults that the source had", async () => {
  const records = `
    #1=IFCDIRECTION((0.,0.,0.));
    #2=IFCCARTESIANPOINT((1.));`;
  const { diagnostics, migration } = await migrated(records, "IFC2X3", "IFC4", { validate: true });
  expect(diagnostics.map(({ id, message }) => [id, message.split(" This ")[0].slice(0, 44)])).toEqual([
    ["#1", "The new schema requires what IFC2X3 did not."],
    ["#2", expect.stringMatching(/^This IfcCartesianPoint/)],
  ]);
  expect(verdictText(migration, 2)).toBe(
    "The result is not valid IFC4: it has 1 error by rules that IFC2X3 lacks, and 1 error that the source had too.\n",
  );
});

test("a fault that is only in the source's text leaves the verdict certain", async () => {
  const twice = "#1=IFCDIRECTION((1.,0.));\n".repeat(2);
  const { migration, codes } = await migrated(twice, "IFC4", "IFC4X3", { validate: true });
  expect(codes).toEqual(["duplicate-id"]);
  expect(migration).toMatchObject({ valid: true, newErrors: 0 });
});

test.each([
  [{ validate: true }, true],
  [{ validate: false }, undefined],
  [{ validate: true, allRules: false }, undefined],
  [{ validate: true, ignore: ["where-rule"] }, undefined],
])("with %j the verdict is %s", async (options, valid) => {
  expect((await migrated(RECORDS, "IFC4", "IFC4X3", options)).migration.valid).toBe(valid);
});

test.each([
  ["IFC4", "IFC2X3", "invalid-option"],
  ["IFC4", "IFC4X2", "invalid-option"],
  ["IFC4", "IFC4_ADD1", "invalid-option"],
  ["IFC4X3", "IFC4", "no-migration"],
  ["IFC4X4", "IFC4", "no-migration"],
])("there is no way from %s to %s", async (from, to, code) => {
  expect((await refusal(migrated("", from, to))).code).toBe(code);
});

test("the namespace is one of the target's", async () => {
  const namespace = namespaceOf("IFC4");
  expect((await refusal(converted(IFC4, "xml", { toSchema: "IFC4X4", namespace }))).code).toBe("invalid-option");
});

test("relabelling points to toSchema only if the model does not fit its new label", async () => {
  const { diagnostics, codes } = await converted(IFC4, "spf", { schema: "IFC4X4", validate: true });
  expect(codes).not.toContain("schema-mismatch");
  expect(diagnostics.find(({ code }) => code === "schema-relabelled").message).toContain('toSchema: "IFC4X4"');
  const mislabelled = model("#1=IFCTUNNEL(@1,$,$,$,$,$,$,$,$,.ROAD.);", "IFC4");
  const options = { schema: "IFC4X4", validate: true };
  expect((await converted(mislabelled, "spf", options)).codes).not.toContain("schema-relabelled");
});

test("migrate gives a model of its own, and leaves the original as it is", async () => {
  const original = await read(IFC4);
  original.remove(original.get(1));
  const before = await toSpf(original, { validate: false });
  const { model: copy, changes } = await migrate(original, "IFC4X4");
  expect([copy.schema, copy.get(1), copy.get(2).type]).toEqual(["IFC4X4", undefined, "IfcBeam"]);
  expect(changes).toContainEqual({ kind: "entity", from: "IfcBeamStandardCase", to: "IfcBeam", count: 1 });
  copy.add({ type: "IfcMaterial", Name: "Rock" });
  expect(await toSpf(original, { validate: false })).toBe(before);
  expect(original.add({ type: "IfcMaterial", Name: "Clay" }).Name).toBe("Clay");
  expect(copy.all("IfcMaterial").map(({ Name }) => Name)).toEqual(["Rock"]);
});

test("migrate refuses a loss unless it is lossy", async () => {
  const voxels = await read(model("#1=IFCVOXELGRID(1.,1.,1.,1,1,1,(.T.));", "IFC4X4"));
  expect(await refusal(migrate(voxels, "IFC4X3"))).toMatchObject({ code: "lossy-refused", entity: "IfcVoxelGrid" });
  expect((await migrate(voxels, "IFC4X3", { lossy: true })).model.size).toBe(0);
  expect(voxels.size).toBe(1);
});

test("an error that the program introduced does not get past export by way of a migration", async () => {
  const original = await read(model(`${RECORDS}\n#4=IFCSLABSTANDARDCASE(@4,$,7,$,$,$,$,$,$);`, "IFC4"));
  original.update(original.get(1), { Name: "sound" });
  expect(await toSpf((await migrate(original, "IFC4X3")).model)).toContain("'sound'");

  const RelatedObjects = [original.get(1)];
  original.add({ type: "IfcRelAggregates", RelatingObject: original.get(2), RelatedObjects });
  original.add({ type: "IfcRelAggregates", RelatingObject: original.get(4), RelatedObjects });
  await expect(migrate(original, "IFC4X3")).rejects.toMatchObject({ code: "inverse-cardinality" });
  expect((await migrate(original, "IFC4X3", { validate: false })).model.schema).toBe("IFC4X3");
});
