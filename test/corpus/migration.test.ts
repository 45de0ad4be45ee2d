import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { validate } from "../../src/node/index.js";
import { converted, refusal } from "../support/models.js";
import { meshesOf } from "./meshes.js";
import { filesIn, nameOf } from "./shared.js";

const files = filesIn("corpus/spf").map((file) => ({ file, name: nameOf(file) }));

async function errorsOf(source, skip = ["xsd", "where"]) {
  const { kinds } = await validate(source, { skip });
  return kinds.filter(({ severity }) => severity === "error").reduce((sum, { count }) => sum + count, 0);
}

const globalIdsOf = (text) =>
  Array.from(text.matchAll(/^#(\d+)= ?\w+\('([\w$]{22})',[#$]/gm), ([, id, guid]) => id + guid);

test.each(files)("$name goes up to IFC4X4 and down to IFC4X3", async ({ file }) => {
  const original = readFileSync(file);
  const { text, schema } = await converted(original, "spf");
  const errors = await errorsOf(original);
  const lossy = text.includes("IFCVOXELGRID(");

  const up = await converted(original, "spf", { toSchema: "IFC4X4" });
  if (lossy) expect((await refusal(converted(up.bytes, "spf", { toSchema: "IFC4X3" }))).entity).toMatch(/Voxel/);
  const down = await converted(up.bytes, "spf", { toSchema: "IFC4X3", lossy });
  const halfway = schema === "IFC2X3" ? [await converted(original, "spf", { toSchema: "IFC4" })] : [];
  for (const end of [...halfway, up, down]) {
    const kept = new Set(globalIdsOf(end.text));
    expect(globalIdsOf(text).filter((globalId) => !kept.has(globalId))).toEqual([]);
    // Validating the XML checks both its structure and the XSD.
    if (errors === 0) expect(await errorsOf((await converted(end.bytes, "xml")).bytes, ["where"])).toBe(0);
    else expect(await errorsOf(end.bytes)).toBeLessThanOrEqual(errors);
  }

  // web-ifc does not open IFC4X4.
  const [before, after] = [schema === "IFC4X4" ? undefined : meshesOf(original), meshesOf(down.bytes)];
  expect(after).toBeDefined();
  if (before) expect(after).toEqual(before);
});

test("the meshes that are compared show moved points", () => {
  const text = readFileSync(files.find(({ name }) => name.includes("Duplex")).file, "latin1");
  const moved = text.replace(/(?<=IFCCARTESIANPOINT\(\()[^,]+/g, (x) => (Number(x) + 1).toFixed(6));
  const [meshes, others] = [text, moved].map((one) => meshesOf(Buffer.from(one, "latin1")));
  expect(Object.values(meshes).filter(({ triangles }) => triangles > 0).length).toBeGreaterThan(100);
  expect(others).not.toEqual(meshes);
});
