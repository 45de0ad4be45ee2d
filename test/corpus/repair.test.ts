import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { read, validate } from "../../src/node/index.js";
import { expressAt } from "../../src/node/schema-files.js";
import { converted } from "../support/models.js";
import { meshesOf } from "./meshes.js";
import { filesIn, nameOf, shared } from "./shared.js";

const express = await expressAt(shared("schemas"));
const TO_REPAIR = filesIn("corpus/exports/to-repair");
const ALL = ["spf", "exports", "xml"].flatMap((folder) => filesIn(`corpus/${folder}`, /\.ifc(xml|zip)?$/i));

const errorsIn = ({ kinds }) => kinds.filter(({ severity }) => severity === "error");
const total = (counts) => counts.reduce((sum, count) => sum + count, 0);
const kindOf = ({ code, rule, entity, attribute }) => `${code} ${rule} ${entity} ${attribute}`;

/** Each object's GlobalId, properties, quantities and materials. */
async function meaningOf(source) {
  const model = await read(source, { lossy: true });
  const plain = (value) => JSON.stringify(value, (_, part) => (part?.entity && part.id ? part.id : part));
  return model.all("IfcObjectDefinition").map((object) => ({
    globalId: object.GlobalId,
    properties: model.propertiesOf(object),
    quantities: model.quantitiesOf(object),
    materials: plain(model.materialsOf(object).map(({ name, thickness, fraction }) => [name, thickness, fraction])),
  }));
}

/** Bounds to a micrometre, since a placement that is folded into another is rounded once more. */
function expectSameMeshes(before, after) {
  const [old, mended] = [meshesOf(before) ?? {}, meshesOf(after) ?? {}];
  const near = (bounds) => bounds.map((bound) => (Number.isFinite(bound) ? expect.closeTo(bound, 6) : bound));
  const expected = Object.entries(old).map(([id, mesh]) => [id, { ...mesh, min: near(mesh.min), max: near(mesh.max) }]);
  expect(mended).toEqual(Object.fromEntries(expected));
}

describe("repair", () => {
  it("makes at least 80% of the exports valid, as SPF and as XML, by the interpreter too", async () => {
    const invalid = [];
    for (const file of TO_REPAIR) {
      for (const to of ["spf", "xml"]) {
        const { bytes } = await converted(readFileSync(file), to, { repair: true });
        if (!(await validate(bytes)).valid || !(await validate(bytes, { express })).valid) invalid.push(nameOf(file));
      }
    }
    expect(new Set(invalid).size, invalid.join()).toBeLessThanOrEqual(0.2 * TO_REPAIR.length);
  });

  it.each(ALL.map((file) => [nameOf(file), file]))("does no harm to %s", async (_, file) => {
    const source = readFileSync(file);
    const mended = await converted(source, "spf", { repair: true, lossy: true });
    const plain = await converted(source, "spf", { lossy: true });
    if (mended.repair.changes.length === 0) return expect(mended.bytes.equals(plain.bytes)).toBe(true);

    const [before, after] = [await validate(plain.bytes), await validate(mended.bytes)];
    expect(before.valid).toBe(false);
    const known = new Map(errorsIn(before).map((kind) => [kindOf(kind), kind]));
    const counts = new Map(errorsIn(after).map((kind) => [kindOf(kind), kind.count]));
    // Each kind keeps just the errors that `validate` said it would, so none is added.
    const foretold = [...known].map(([key, { count, repairable }]) => [key, count - repairable]);
    expect.soft(counts).toEqual(new Map(foretold.filter(([, left]) => left > 0)));
    expect.soft(before.repairable).toBe(total([...known.values()].map(({ repairable }) => repairable)));

    expect.soft(await meaningOf(mended.bytes)).toEqual(await meaningOf(plain.bytes));
    expectSameMeshes(plain.bytes, mended.bytes);
    expect((await converted(mended.bytes, "spf", { repair: true })).repair.changes).toEqual([]);
  });
});
