import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { validate } from "../../src/node/index.js";
import { converted, refusal } from "../support/models.js";
import { meshesOf } from "./meshes.js";
import { filesIn, nameOf } from "./shared.js";

const files = filesIn("corpus/spf").map((file) => ({ file, name: nameOf(file) }));

async function errorsOf(source) {
  const { kinds } = await validate(source, { skip: ["where", "profile"] });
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
  for (const end of [up, down]) {
    const kept = new Set(globalIdsOf(end.text));
    expect(globalIdsOf(text).filter((globalId) => !kept.has(globalId))).toEqual([]);
    // Validating the XML checks both its structure and the XSD.
    const checked = errors === 0 ? (await converted(end.bytes, "xml")).bytes : end.bytes;
    expect(await errorsOf(checked)).toBeLessThanOrEqual(errors);
  }

  // web-ifc does not open IFC4X4.
  const [before, after] = [schema === "IFC4X4" ? undefined : meshesOf(original), meshesOf(down.bytes)];
  expect(after).toBeDefined();
  if (before) expect(after).toEqual(before);
});
