import { expect, test } from "vitest";
import { convert } from "../../../src/node/index.js";
import { converted, spf } from "../../support/models.js";

/** Enough instances for the check to get a thread. */
const points = (coordinates) =>
  spf(Array.from({ length: 110_000 }, (_, i) => `#${i + 1}=IFCCARTESIANPOINT((${coordinates(i + 1)}));`).join("\n"));

test("a large output is checked by shape, with the findings of an exhaustive check", async () => {
  const model = points((id) => (id % 50_000 === 0 ? "0.,0.,0.,0." : `0.,${id}.`));
  const [byShape, exhaustive] = await Promise.all(
    [false, true].map((exhaustive) => converted(model, "xml", { validate: true, exhaustive })),
  );
  expect(byShape.diagnostics.filter(({ check }) => check === "xsd")).toMatchObject([
    { id: "#50000" },
    { id: "#100000" },
  ]);
  expect(byShape.diagnostics).toEqual(exhaustive.diagnostics);
  expect(byShape.bytes.equals(exhaustive.bytes)).toBe(true);
});

test("its check ends when its sink fails", async () => {
  const threads = () => process.report.getReport().workers.length;
  const before = threads();
  let chunks = 0;
  const sink = () => {
    if (++chunks === 3) throw new Error("full");
  };
  await expect(
    convert(
      points(() => "0.,0."),
      sink,
      { to: "xml" },
    ),
  ).rejects.toThrow("full");
  await expect.poll(threads, { timeout: 20_000 }).toBe(before);
});
