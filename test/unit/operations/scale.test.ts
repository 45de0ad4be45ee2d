// Sizes at which recursion would overflow the stack, and quadratic work would never end. The benchmark has the times.
import { expect, test } from "vitest";
import { createModel } from "../../../src/generated/ifc4x4.js";
import { diff, read, validate } from "../../../src/node/index.js";
import { EXTREME_MODELS } from "../../support/extreme-models.js";
import { converted } from "../../support/models.js";

const SIZE = 150_000;

test.each(Object.keys(EXTREME_MODELS))("%s is converted both ways, validated and compared", async (name) => {
  const text = EXTREME_MODELS[name](SIZE);
  const asXml = (await converted(text, "xml")).bytes;
  expect((await diff(text, (await converted(asXml, "spf")).bytes)).same).toBe(true);
  const { valid, omitted } = await validate(asXml);
  expect(valid).toBe(name !== "findings");
  expect(omitted.find(({ code }) => code === "unknown-enumeration-value")?.count).toBe(
    name === "findings" ? SIZE - 100 : undefined,
  );
});

test("a long chain of plain objects is added without recursion", () => {
  const RelativePlacement = {
    type: "IfcAxis2Placement2D",
    Location: { type: "IfcCartesianPoint", Coordinates: [0, 0] },
  };
  let placement = { type: "IfcLocalPlacement", RelativePlacement };
  for (let i = 1; i < SIZE; i++)
    placement = { type: "IfcLocalPlacement", RelativePlacement, PlacementRelTo: placement };
  const model = createModel();
  model.add(placement);
  expect(model.size).toBe(SIZE + 2);
});

test("ids just below 2^53 leave room for fresh ones", async () => {
  const model = await read(EXTREME_MODELS.sparse(3));
  const { id } = model.add({ type: "IfcMaterial", Name: "a" });
  expect([id, model.get(2 ** 53).type]).toEqual([1, "IfcCartesianPoint"]);
});
