import { expect, test } from "vitest";
import { Job } from "../../../src/job/job.js";
import { load } from "../../../src/job/load.js";
import { ModelView } from "../../../src/model/view/model-view.js";
import { writeSpf } from "../../../src/spf/writer.js";
import { BatchBuilder } from "../../../src/web/view/batch.js";
import { displayCopyOf } from "../../../src/web/work/display-copy.js";
import { drawnHouse } from "../../support/drawn-house.js";

test.each([
  ["IFC4", "IFC4"],
  ["IFC4X1", "IFC4X3_ADD2"],
  ["IFC4X2", "IFC4X3_ADD2"],
  ["IFC4X4", "IFC4X3_ADD2"],
])("%s is drawn from a copy in %s, with the same ids, and the model stays as it is", async (schema, drawnAs) => {
  const { sourceMap, population } = await load(drawnHouse(schema), {}, Job.forgiving({}));
  const written = () => Buffer.concat(Array.from(writeSpf(population), ([chunk]) => Buffer.from(chunk))).toString();
  const before = written();
  const copy = await (await displayCopyOf(new ModelView(sourceMap), Job.forgiving({}))).text();
  expect(copy).toContain(`FILE_SCHEMA(('${drawnAs}'))`);
  expect(copy).toMatch(/^#30=IFCBUILDINGELEMENTPROXY\(.*'Loft wall',\$,\$,#31,#34,/m);
  expect(written()).toBe(before);
});

test("a batch has z up, keeps millimetres at map coordinates, and leaves out what is not finite", () => {
  const triangle = (size) => Float32Array.of(0, 0, 0, 0, 0, 0, size, 0, 0, 0, 0, 0, 0, 2, -3, 0, 0, 0);
  const movedBy = (x, y, z) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1];
  const [corners, red] = [Uint32Array.of(0, 1, 2), [1, 0, 0, 1]];
  const builder = new BatchBuilder();
  builder.add(7, triangle(1), corners, movedBy(500_000, 400, -6_000_000), red);
  builder.add(8, triangle(Number.NaN), corners, movedBy(0, 0, 0), red);
  builder.add(9, triangle(1), corners, movedBy(500_000.001, 400, -6_000_000), red);
  const { boxes, indices, items, positions } = builder.take();
  expect(builder.origin).toEqual([500_000, 6_000_000, 400]);
  expect(boxes[0]).toEqual([7, [0, 0, 0, 1, 3, 2]]);
  expect([...items, ...indices]).toEqual([7, 7, 7, 9, 9, 9, 0, 1, 2, 3, 4, 5]);
  expect(positions[9]).toBeCloseTo(0.001, 6);
});
