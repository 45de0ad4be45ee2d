import { expect, test } from "vitest";
import { EDITIONS } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { admits, isKindOf } from "../../../src/schema/types.js";
import { whyItCannotFail } from "./cannot-fail.js";
import { runTrials } from "./run.js";
import { FIXTURES, SCHEMA_RULES } from "./trials.js";

const TRIALS = SCHEMA_RULES.flatMap(({ trials }) => trials);

for (const fixture of FIXTURES)
  test(fixture.title, async () => {
    const trials = TRIALS.filter((trial) => trial.fixture === fixture);
    expect(trials.length, "No edition has such a rule.").toBeGreaterThan(0);
    await runTrials(trials);
  });

test("every check of every edition has a fixture that keeps it, and one that breaks it", () => {
  const gaps = SCHEMA_RULES.flatMap((it) => {
    const needed = [
      "ok",
      !whyItCannotFail(it) && "breaks",
      it.rule.overlooked && "warns",
      it.rule.isExcused && "excused",
    ].filter(Boolean);
    const missing = needed.filter((kind) => !it.trials.some((trial) => trial.kind === kind));
    return missing.map((kind) => `${it.name} of ${it.edition} has no change of the kind "${kind}"`);
  });
  expect(gaps).toEqual([]);
});

test.each(EDITIONS)("the reasons why some checks cannot fail hold in $id", async (edition) => {
  const schema = await loadSchema(edition);
  const admitted = (entity, attribute) => {
    const { base } = schema.entity(entity).attributes.find(({ name }) => name === attribute);
    return schema.entities.filter((it) => !it.abstract && admits(base, it));
  };
  const otherThan = (entities, ...kinds) =>
    entities
      .filter((it) => !kinds.some((kind) => schema.entity(kind) && isKindOf(it, schema.entity(kind))))
      .map(({ name }) => name);
  const solids = [
    "IfcSolidModel",
    "IfcHalfSpaceSolid",
    "IfcCsgPrimitive3D",
    "IfcTessellatedFaceSet",
    "IfcBooleanResult",
  ];
  for (const operand of ["FirstOperand", "SecondOperand"])
    expect(otherThan(admitted("IfcBooleanResult", operand), ...solids)).toEqual([]);
  expect(otherThan(admitted("IfcShapeRepresentation", "ContextOfItems"), "IfcGeometricRepresentationContext")).toEqual(
    edition.id === "IFC2X3" ? ["IfcRepresentationContext"] : [],
  );
});
