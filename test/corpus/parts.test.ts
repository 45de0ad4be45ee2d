// Random parts of public models, taken both ways. Each object must be what it was in the whole.
import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { read, toSpf } from "../../src/node/index.js";
import { randomSource } from "../support/random.js";
import { meshesOf } from "./meshes.js";
import { filesIn, nameOf } from "./shared.js";

const BUILDINGS = /Duplex_Arch|SampleHouse|FZK-Haus/;
const files = filesIn("corpus/spf").filter((file) => BUILDINGS.test(file) || statSync(file).size < 150_000);

/** An instance and all that it refers to, without ids. */
function unfolded(value, depth = 0) {
  if (Array.isArray(value)) return value.map((item) => unfolded(item, depth));
  if (typeof value !== "object" || value === null) return value;
  if (!value.toJSON) return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, unfolded(it, depth)]));
  // A curve may be long, and is shared by all that is placed along it.
  if (depth > 12 || /Curve$/.test(value.type)) return value.type;
  const names = Object.keys(value.toJSON()).filter((name) => name !== "id" && name !== "OwnerHistory");
  return Object.fromEntries(names.map((name) => [name, unfolded(value[name], depth + 1)]));
}

function factsOf(model, object) {
  const si = { units: "si" };
  const isPlaced = object.ObjectPlacement !== undefined;
  const operations = model.schema === "IFC2X3" ? [] : model.all("IfcCoordinateOperation");
  return unfolded({
    properties: model.propertiesOf(object, si),
    quantities: model.quantitiesOf(object, si),
    materials: model.materialsOf(object, si).map(({ name, thickness }) => ({ name, thickness })),
    container: model.containerOf(object)?.GlobalId,
    placement: object.ObjectPlacement,
    lengthFactor: isPlaced && (model.units.LENGTHUNIT?.factor ?? 1),
    map: isPlaced && operations.map((operation) => JSON.stringify(unfolded(operation))).sort(),
  });
}

const drawn = (text) => meshesOf(Buffer.from(text));

test.for(files.map((file) => [nameOf(file), file]))(
  "parts of %s keep what their objects are",
  async ([, file], { skip }) => {
    const bytes = readFileSync(file);
    const model = await read(bytes);
    const elements = model.all("IfcElement");
    if (elements.length === 0) return skip();
    const whole = meshesOf(bytes);
    const { createModel } = await import(`../../src/generated/${model.schema.toLowerCase()}.ts`);
    const { pick } = randomSource(17);
    for (let round = 0; round < (BUILDINGS.test(file) ? 4 : 1); round++) {
      const only = [...new Set(Array.from({ length: 4 }, () => pick(elements)))];
      const options = { withRelationships: true, validate: false };
      const texts = [await toSpf(model, { only, ...options })];
      const copy = createModel();
      try {
        for (const object of only) copy.copy(object, options);
        texts.push(await toSpf(copy, options));
      } catch (error) {
        // What a faulty model, or another edition, cannot hand over is refused.
        const isUsual = nameOf(file).includes("conforming") && error.code !== "wrong-schema";
        if (isUsual || !error.code) throw error;
      }
      for (const text of texts) {
        const [part, meshes] = [await read(text), whole && drawn(text)];
        for (const object of only) {
          const taken = part.byGlobalId(object.GlobalId);
          expect(factsOf(part, taken), `#${object.id}`).toEqual(factsOf(model, object));
          if (whole) expect(meshes[taken.id], `#${object.id}`).toEqual(whole[object.id]);
        }
      }
    }
  },
);
