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
  Array.from(text.matchAll(/^#(\d+)= ?(\w+)\('([\w$]{22})',[#$]/gm), ([, id, entity, guid]) => ({
    entity,
    key: id + guid,
  }));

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
    const kept = new Set(globalIdsOf(end.text).map(({ key }) => key));
    const gone = globalIdsOf(text).filter(({ key }) => !kept.has(key));
    // Only sets and relationships that are merged into others may go, and the report counts them.
    expect(gone.filter(({ entity }) => !/^IFC(REL|PROPERTYSET$)/.test(entity))).toEqual([]);
    const merged = (end === down ? up : end).migration.changes.filter(({ kind }) => kind === "merged");
    expect(gone.length).toBeLessThanOrEqual(merged.reduce((sum, { count }) => sum + count, 0));
    // Validating the XML checks both its structure and the XSD.
    if (errors === 0) expect(await errorsOf((await converted(end.bytes, "xml")).bytes, ["where"])).toBe(0);
    else expect(await errorsOf(end.bytes)).toBeLessThanOrEqual(errors);
  }

  // web-ifc does not open IFC4X4.
  const [before, after] = [schema === "IFC4X4" ? undefined : meshesOf(original), meshesOf(down.bytes)];
  expect(after).toBeDefined();
  if (before) expect(after).toEqual(before);
});

const LATER = { IFC2X3: ["IFC4", "IFC4X3", "IFC4X4"], IFC4X3: ["IFC4X4"], IFC4X4: [] };
const NEVER_GAINED = ["IFC102", "SPS005", "SPS007", "OJT001"];

test.each(
  [...filesIn("corpus/spf"), ...filesIn("corpus/exports/to-migrate"), ...filesIn("cases/migration")].map((file) => ({
    file,
    name: nameOf(file),
  })),
)("$name, if it is valid, stays so and gains no error of form or place", async ({ file }) => {
  const check = async (source) => {
    const { kinds, schema } = await validate(source, { skip: ["xsd"], profile: "buildingsmart" });
    const errors = kinds.filter(({ severity }) => severity === "error");
    const countOf = (code) => errors.reduce((sum, { rule, count }) => sum + (rule === code ? count : 0), 0);
    return {
      schema,
      countOf,
      faults: errors.filter(({ check }) => check !== "profile").map(({ first }) => first.message),
    };
  };
  const original = readFileSync(file);
  const before = await check(original);
  if (file.includes("migrat")) expect(before.faults).toEqual([]);
  for (const toSchema of before.faults.length > 0 ? [] : (LATER[before.schema] ?? ["IFC4X3", "IFC4X4"])) {
    const after = await check((await converted(original, "spf", { toSchema })).bytes);
    expect(after.faults).toEqual([]);
    expect(NEVER_GAINED.filter((code) => after.countOf(code) > before.countOf(code))).toEqual([]);
  }
});

test.each(filesIn("corpus/exports/to-migrate").map((file) => ({ file, name: nameOf(file) })))(
  "$name keeps its meshes",
  async ({ file }) => {
    const original = readFileSync(file);
    expect(meshesOf((await converted(original, "spf", { toSchema: "IFC4X3" })).bytes)).toEqual(meshesOf(original));
  },
);

test("the meshes that are compared show moved points", () => {
  const text = readFileSync(files.find(({ name }) => name.includes("Duplex")).file, "latin1");
  const moved = text.replace(/(?<=IFCCARTESIANPOINT\(\()[^,]+/g, (x) => (Number(x) + 1).toFixed(6));
  const [meshes, others] = [text, moved].map((one) => meshesOf(Buffer.from(one, "latin1")));
  expect(Object.values(meshes).filter(({ triangles }) => triangles > 0).length).toBeGreaterThan(100);
  expect(others).not.toEqual(meshes);
});
