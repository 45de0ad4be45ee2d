import { mkdirSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { validate } from "../../../src/node/index.js";
import { scratch } from "../../support/command.js";
import { guid, namespaceOf, xml } from "../../support/models.js";
import { STYLES } from "./documents.js";

const older = (elements) => STYLES.IFC2X3.frame(namespaceOf("IFC2X3"), elements);
const ofXsd = async (document, options) =>
  (await validate(document, options)).diagnostics.filter(({ check }) => check === "xsd");

afterEach(() => vi.unstubAllEnvs());

describe.each([undefined, "libxml2-wasm"])("with the engine %s", (engine) => {
  test("white space that XSD collapses is no fault", async () => {
    const document = xml(`<header><time_stamp>\n 2026-01-15T09:30:00 </time_stamp></header>
      <IfcPropertySingleValue Name="a"><NominalValue><IfcInteger-wrapper>\n\t5\n</IfcInteger-wrapper></NominalValue></IfcPropertySingleValue>
      <IfcDimensionalExponents LengthExponent=" 1" MassExponent="0&#10;"/>
      <IfcAxis2Placement2D><Location xsi:type=" IfcCartesianPoint " Coordinates=" 0  0 "/></IfcAxis2Placement2D>`);
    expect(await ofXsd(document, { engine })).toEqual([]);
  });

  test("white space in an enumeration is one", async () => {
    expect(await ofXsd(xml('<IfcActorRole Role=" owner"/>'), { engine })).toMatchObject([
      { code: "xsd-invalid-value" },
    ]);
  });
});

test("the name of the temporary folder does not matter", async () => {
  const folder = scratch()("a#b %41?");
  mkdirSync(folder);
  vi.stubEnv("TMPDIR", folder);
  expect(await ofXsd(older("<IfcMaterial/>"))).toMatchObject([{ message: "IfcMaterial lacks Name." }]);
});

test.each([
  [
    older("").replace("<uos", "<ex:express/><uos"),
    "express is not allowed here in iso_10303_28; expected iso_10303_28_header or uos. The XSD check cannot go on past it.",
  ],
  [
    older("").replace(/xmlns:ex="[^"]*"/, 'xmlns:ex="an old one"'),
    /no such element in the namespace "an old one"; expected "urn:iso.org:standard:10303/,
  ],
  [xml('<IfcPolyline><Points xmlns=""/></IfcPolyline>'), /no such element without a namespace; expected "http/],
  [xml(`<IfcProject GlobalId="${guid(1)}"><IfcRelNests/></IfcProject>`), /It belongs inside IsNestedBy\.$/],
  [xml("<IfcAxis2Placement3D><Axis/></IfcAxis2Placement3D>"), /Axis is not allowed .* expected Location\.$/],
])("the message names the cause, case %#", async (document, message) => {
  expect((await ofXsd(document))[0].message).toMatch(message);
});

test("findings past the cap are counted by kind, and matched with those of other checks", async () => {
  const many = (count, element) => Array.from({ length: count }, (_, i) => element(i)).join("\n");
  const document = xml(
    [
      many(300, (i) => `<IfcMaterial id="m${i}" Name="a" pos="x${i}"/>`),
      many(40, (i) => `<IfcActorRole Role="owner" pos="y${i}"/>`),
      many(200, (i) => `<IfcCartesianPoint Coordinates="0 0 0 ${i}"/>`),
    ].join("\n"),
  );
  const { kinds } = await validate(document, { maxFindings: 2, skip: ["where", "profile"] });
  expect(kinds.filter(({ check }) => check === "xsd")).toMatchObject([
    { entity: "IfcMaterial", attribute: "pos", count: 300, first: { message: expect.stringContaining('"x0"') } },
    { entity: "IfcActorRole", attribute: "pos", count: 40, first: { message: expect.stringContaining('"y0"') } },
  ]);
  expect(kinds.filter(({ entity }) => entity === "IfcCartesianPoint")).toMatchObject([
    { check: "structure", count: 200 },
  ]);
});
