import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { read, toSpf } from "../../src/node/index.js";
import { randomSource } from "../support/random.js";
import { filesIn, nameOf } from "./shared.js";

const files = filesIn("corpus/spf").filter((file) => statSync(file).size < 300_000);

// Exporting throws if a change, or cutting out a part, has added an error.
test.each(files.map((file) => [nameOf(file), file]))("%s is queried, cut into parts and emptied", async (_, file) => {
  const model = await read(readFileSync(file));
  const objects = model.all("IfcObjectDefinition");
  const { pick } = randomSource(1);
  for (const object of objects) {
    expect(model.byGlobalId(object.GlobalId)?.GlobalId).toBe(object.GlobalId);
    expect(model.containerOf(object)).not.toBe(object);
    expect(model.propertiesOf(object)).toMatchObject(
      Object.fromEntries(Object.keys(model.propertiesOf(model.typeOf(object) ?? object)).map((name) => [name, {}])),
    );
  }
  for (let i = 0; i < 4 && objects.length > 0; i++) {
    const { id } = pick(model.all("IfcRoot"));
    expect(await toSpf(model, { only: [model.get(id)], withRelationships: i % 2 === 0, allRules: true })).toContain(
      `\n#${id}=`,
    );
  }
  const elements = model.all("IfcElement");
  for (const half of [elements.filter((_, i) => i % 2 === 0), elements]) {
    for (const element of half.filter(({ id }) => model.get(id))) {
      try {
        model.remove(element);
      } catch (error) {
        expect(error.code).toBe("still-required");
      }
    }
    await toSpf(model, { allRules: true });
  }
});
