import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseAlgorithm } from "../../src/express/parse-algorithm.js";
import { parseExpress } from "../../src/express/parse-declarations.js";
import { parseWholeExpression } from "../../src/express/parse-expression.js";
import { validate } from "../../src/node/index.js";
import { expressAt, xsdAt } from "../../src/node/schema-files.js";
import { editionById, SCHEMA_NAMES } from "../../src/schema/editions.js";
import { loadSchema } from "../../src/schema/load.js";
import { everyEntity } from "../support/every-entity.js";
import { converted, refusal, sample, spf } from "../support/models.js";
import { filesIn, nameOf, shared } from "./shared.js";

const express = await expressAt(shared("schemas"));

async function errorsIn(file, options = {}) {
  return (await validate(readFileSync(file), options)).diagnostics.filter(({ severity }) => severity === "error");
}

async function disagreements(check, options) {
  const files = filesIn(`corpus/verdicts/${check}`);
  const names = [];
  for (const file of files) {
    const failed = (await errorsIn(file, options)).some((error) => error.check === check);
    if (failed !== file.includes("/fail-")) names.push(file.split("/").at(-1));
  }
  return { of: files.length, names };
}

test("the structure verdicts agree with their labels", async () => {
  expect(await disagreements("structure")).toEqual({ of: 13, names: [] });
});

const RULES = [
  { rules: "built-in", options: {} },
  { rules: "interpreted", options: { express } },
];

test.each(RULES)("the $rules WHERE verdicts agree with their labels, but for a string's case", async ({ options }) => {
  expect(await disagreements("where", options)).toEqual({
    of: 67,
    names: ["pass-3-box-alignment-CENTER-uppercase-ifc2x3.ifc"],
  });
});

const faults = readFileSync(shared("corpus/SOURCES.tsv"), "utf8")
  .split("\n")
  .map((line) => line.split("\t"))
  .filter(([path]) => path.includes("faulty"));

test.each(faults.map((columns) => ({ path: columns[0], noted: columns[4].split("; ").slice(1) })))(
  "$path is invalid for its noted faults",
  async ({ path, noted }) => {
    // The notes go by the latest edition of IFC4, where some of these files fit an earlier one.
    const options = { skip: ["where"], ...(path.includes("ifc4-examples/") && { schema: "IFC4" }) };
    const found = (await errorsIn(shared(`corpus/${path}`), options)).flatMap(({ code, entity = "", attribute }) => [
      `${entity.toUpperCase()}.${attribute}`,
      `${entity.toUpperCase()} ${code}`,
      `${attribute} ${code}`,
    ]);
    expect(noted.length).toBeGreaterThan(0);
    for (const fault of noted) {
      const [subject] = fault.split(":");
      const code = fault.includes("not a concrete")
        ? " unknown-entity"
        : fault.includes("values for")
          ? " attribute-count"
          : "";
      // A reference to an unknown entity is no finding of its own.
      if (fault.includes("bad value") && noted.some((other) => other.includes("not a concrete"))) continue;
      expect(found).toContain(fault.startsWith("more than one") ? "StyledByItem inverse-cardinality" : subject + code);
    }
  },
);

test("conforming files have only the errors that were checked to be real", async () => {
  const files = {};
  for (const file of filesIn("corpus/spf/conforming")) {
    const errors = await errorsIn(file);
    for (const key of new Set(errors.map(({ code, rule }) => rule ?? code))) files[key] = (files[key] ?? 0) + 1;
  }
  expect(files).toEqual({
    "invalid-header": 10,
    "invalid-global-id": 1,
    "inverse-cardinality": 1,
    "IfcBuildingElementProxy.CorrectTypeAssigned": 1,
    "IfcDerivedUnit.WR1": 1,
    "IfcGeometricRepresentationContext.North2D": 1,
    "IfcPerson.IdentifiablePerson": 1,
    "IfcQuantityWeight.WR22": 1,
    "IfcUnitAssignment.WR01": 3,
    "IfcVoxelData.IsAssignedToProduct": 4,
    "IfcVoxelData.VoxelGridRepresentation": 4,
  });
});

test.each(filesIn("schemas", /\.exp$/))("every rule, formula and function of %s parses", (file) => {
  const { where, derived, blocks } = parseExpress(readFileSync(file, "utf8")).bodies;
  expect([...where, ...derived].map(({ tokens }) => parseWholeExpression(tokens)).length).toBeGreaterThan(400);
  expect(blocks.map(parseAlgorithm).length).toBeGreaterThan(35);
});

test("the corpus, and every entity of every schema, runs through the rules", async () => {
  const inputs = [...filesIn("corpus/spf/faulty"), ...filesIn("corpus/xml", /\.ifc(xml|zip)$/i)].map((file) => [
    nameOf(file),
    readFileSync(file),
  ]);
  for (const name of SCHEMA_NAMES) inputs.push([name, everyEntity(await loadSchema(editionById(name)), 4).text]);
  for (const [name, input] of inputs)
    for (const { options } of RULES) expect((await validate(input, options)).checks, name).toContain("where");
});

test("a rule that is built in is not reported twice when the schema's own runs", async () => {
  const { diagnostics } = await validate(sample("invalid.ifcxml"), { express });
  expect(diagnostics.filter(({ id }) => id === "i23")).toMatchObject([
    { code: "where-rule", entity: "IfcDatasetReference" },
  ]);
});

test("with the schema's own file, a known rule has the plain sentence, and a known mistake is a warning", async () => {
  const input = spf(
    "#1=IFCSIUNIT(*,.ELECTRICCAPACITANCEUNIT.,$,.FARAD.);\n#2=IFCSIUNIT(*,.MASSUNIT.,$,.METRE.);",
    "IFC2X3",
  );
  const [builtIn] = (await validate(input)).diagnostics;
  expect((await validate(input, { express })).diagnostics).toMatchObject([
    { id: "#1", code: "rule-erratum", severity: "warning", rule: "IfcNamedUnit.WR1" },
    { id: "#2", code: "where-rule", message: builtIn.message },
  ]);
});

test("an earlier draft gives its own verdict, on SPF and on the XML written by it", async () => {
  const earlier = { express: await expressAt(shared("schemas/IFC4X4/earlier")) };
  const file = shared("corpus/spf/faulty/tunnel/project_team_IFCTunnelDep2.3.ifc");
  const mistyped = (errors) => errors.filter(({ code }) => code === "wrong-type").length;
  expect([mistyped(await errorsIn(file)), mistyped(await errorsIn(file, earlier))]).toEqual([29, 0]);
  const { bytes } = await converted(readFileSync(file), "xml", earlier);
  const misplaced = async (options) =>
    (await validate(bytes, options)).diagnostics.filter(({ code }) => code === "xsd-unexpected-element").length;
  expect(await misplaced(earlier)).toBe(0);
  expect(await misplaced({})).toBeGreaterThan(0);
});

test("published XSDs work as the user's own, and the one that does not compile is explained", async () => {
  const older = (await converted(spf("#1=IFCDIRECTION((0.,1.));", "IFC2X3"), "xml")).text;
  expect(await validate(older, { xsd: await xsdAt(shared("schemas/IFC2X3/IFC2X3.xsd")) })).toMatchObject({
    valid: true,
    checks: ["syntax", "xsd", "structure", "where"],
  });
  const broken = { xsd: await xsdAt(shared("schemas/IFC4X3/IFC4X3_ADD2.xsd")) };
  expect((await refusal(validate(older, broken))).message).toContain("maxOccurs");
});
