import { expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { archive } from "../../support/archives.js";
import { converted, guid, inChunks, refusal, xml } from "../../support/models.js";

const product = (entity, more = "") => `<${entity} id="i1" GlobalId="${guid(1)}"${more}/>`;
const road = xml(product("IfcRoad"), "IFC4");

test.each([
  ["IFC4", product("IfcRoad"), "IFC4X3"],
  ["IFC4", product("IfcBridge"), "IFC4X3"],
  ["IFC4X1", product("IfcTunnel"), "IFC4X4"],
  ["IFC4", '<IfcDistanceExpression DistanceAlong="1"/>', "IFC4X2"],
])("a document labelled %s with %s is read as %s", async (label, elements, schema) => {
  const report = await converted(xml(elements, label), "spf");
  expect(report).toMatchObject({ schema, instances: 1, codes: ["schema-later"] });
  expect(report.text).toContain(`FILE_SCHEMA(('${schema}`);
});

test.each([
  ["a stream", () => inChunks(road, 7)],
  ["an archive in a stream", () => inChunks(archive({ "a.ifcxml": road }), 50)],
])("so is %s", async (_, source) => {
  expect(await converted(source(), "xml", { validate: true })).toMatchObject({ schema: "IFC4X3", instances: 1 });
});

test("it is not where no later schema has all its entities, or a schema is named", async () => {
  for (const other of ["<IfcDoorStyle/>", "<IfcGadget/>"])
    expect((await refusal(read(xml(product("IfcRoad") + other, "IFC4")))).code).toBe("lossy-refused");
  expect((await refusal(read(road, { schema: "IFC4" }))).code).toBe("lossy-refused");
});

test("validate and a strict conversion hold it to its label", async () => {
  expect(await validate(road)).toMatchObject({ valid: false, schema: "IFC4" });
  expect((await refusal(converted(road, "spf", { strict: true }))).code).toBe("strict-refused");
});

test("an unknown attribute does not cost the instance, and a schema that the options rule out is passed over", async () => {
  const document = xml(product("IfcRoad", ' Lanes="2"'), "IFC4");
  for (const toSchema of [undefined, "IFC4X3"])
    expect(await converted(document, "spf", { lossy: true, toSchema })).toMatchObject({
      schema: "IFC4X3",
      instances: 1,
    });
  const held = await converted(road, "spf", { lossy: true, toSchema: "IFC4" });
  expect(held).toMatchObject({ schema: "IFC4", instances: 0, codes: expect.arrayContaining(["unknown-element"]) });
  expect((await refusal(converted(road, "spf", { toSchema: "IFC4" }))).code).toBe("lossy-refused");
});
