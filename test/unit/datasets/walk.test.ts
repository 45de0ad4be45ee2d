import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ifcxml, scratch } from "../../support/command.js";
import { piles, usesOf } from "../../support/datasets.js";

test.each(["IFC2X3", "IFC4"])("the whole job, from a list of objects to a package and back: %s", async (schema) => {
  const path = scratch();
  async function run(command, ...args) {
    const result = await ifcxml([command, ...args.map((arg) => (/\.(ifc\w*|csv)$/.test(arg) ? path(arg) : arg))]);
    expect(result, result.err + result.out).toMatchObject({ code: 0 });
    return result;
  }
  async function expectModel(file, inSchema, uses) {
    const report = JSON.parse((await run("validate", file, "--format", "json")).out);
    expect([report].flat()[0].files?.[0] ?? report).toMatchObject({ valid: true, schema: inSchema });
    expect(await usesOf(readFileSync(path(file)))).toEqual(uses);
  }
  writeFileSync(path("model.ifc"), piles(schema));
  mkdirSync(path("logs"));
  for (const name of ["piles.xml", "water.csv"]) writeFileSync(path(`logs/${name}`), `content of ${name}`);

  const list = await run("objects", "model.ifc", "--property", "Ground.Depth", "--format", "csv");
  const added = {
    ObjectName: "Dataset,Location,Filter",
    Site: "W,logs/watr.csv,",
    P1: "L,logs/piles.xml,k=1",
    P2: "L,,k=9",
  };
  const lines = list.out.trim().split("\r\n");
  const filled = lines.map((line) => `${line},${added[line.split(",")[1]] ?? ",,"}`).join("\n");
  writeFileSync(path("table.csv"), filled);

  const first = await run("attach", "model.ifc", "table.csv", "first.ifc", "--as-documents");
  expect(first.err).toMatch(
    /^\S+table.csv:3: warning: .*Did you mean "logs\/water.csv".*\nAttached 3 rows.* 2 rows were passed over/,
  );
  await expectModel("first.ifc", schema, [
    "P1 L logs/piles.xml k=1",
    "P2 L logs/piles.xml k=9",
    "Site W logs/watr.csv",
  ]);
  expect(await ifcxml(["validate", path("first.ifc"), "--links"])).toMatchObject({
    code: 1,
    out: expect.stringContaining("link-missing"),
  });

  writeFileSync(path("table.csv"), filled.replace("k=9", "k=2").replace("watr", "water"));
  const corrected = await run("attach", "first.ifc", "table.csv", "second.ifc", "--replace");
  expect(corrected.err).toContain("Removed 1 link and 1 reference.");
  const uses = ["P1 L logs/piles.xml k=1", "P2 L logs/piles.xml k=2", "Site W logs/water.csv"];
  await expectModel("second.ifc", schema, uses);
  expect(readFileSync(path("second.ifc"), "utf8")).not.toMatch(/k=9|watr/);
  await run("validate", "second.ifc", "--links");

  await run("convert", "second.ifc", "package.ifczip", "--pack");
  rmSync(path("logs"), { recursive: true });
  await expectModel("package.ifczip", schema, uses);
  await run("validate", "package.ifczip", "--links");

  await run("convert", "package.ifczip", "up.ifczip", "--to", "xml", "--to-schema", "IFC4X4");
  await expectModel("up.ifczip", "IFC4X4", uses);
  await run("convert", "up.ifczip", "up.ifcxml");
  expect(readFileSync(path("up.ifcxml"), "utf8").match(/<IfcRelAssociates\w+|Document|IFC dataset/g)).toEqual(
    Array(3).fill("<IfcRelAssociatesDataset"),
  );

  await run("convert", "up.ifczip", "down.ifczip", "--to-schema", "IFC4X3");
  await expectModel("down.ifczip", "IFC4X3", uses);
  await run("validate", "down.ifczip", "--links");
  await run("convert", "down.ifczip", "again.ifcxml", "--to-schema", "IFC4X4");
  await run("diff", "up.ifcxml", "again.ifcxml");
});

test.each([
  [["--to-schema", "IFC4X4"], false, /\nThe result is valid IFC4X4\.\n$/],
  [["--to-schema", "IFC4X4"], true, /\nThe result is not valid IFC4X4: it has 1 error that the source had too\.\n$/],
  [["--as-documents", "--repair"], true, /^Repaired .*\nThe result is valid IFC4\.\n$/s],
])("attach %j ends on whether the result is valid", async (flags, isFaulty, ending) => {
  const path = scratch();
  const model = piles("IFC4");
  writeFileSync(path("model.ifc"), isFaulty ? model.replace("(#21,#22,#23)", "(#21,#22,#23,#23)") : model);
  writeFileSync(path("table.csv"), "ObjectName,Dataset\nP1,D");
  const { err } = await ifcxml(["attach", path("model.ifc"), path("table.csv"), path("out.ifc"), ...flags]);
  expect(err).toMatch(ending);
});
