import { expect, test } from "vitest";
import { describeType } from "../../../src/model/describe.js";
import { read, validate } from "../../../src/node/index.js";
import { editionById } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { admits, baseOf, isKindOf } from "../../../src/schema/types.js";
import { codesOf, converted, guid, refusal, spf, xml } from "../../support/models.js";

const POINTS = "#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(2.,0.,0.),(0.,2.,0.)));";
const OLD_MESH = `${POINTS}\n#2=IFCTRIANGULATEDFACESET(#1,((0.,0.,1.),(0.,0.,-1.)),$,((1,2,3)),((2,1,2)));`;
const OLD_SHADING = "#3=IFCCOLOURRGB($,1.,0.,0.);\n#4=IFCSURFACESTYLESHADING(#3);";
const structural = ({ diagnostics }) => diagnostics.filter(({ check }) => check === "syntax" || check === "structure");

test.each([
  [OLD_MESH, "IFC4 ADD1", "Add1"],
  [`${OLD_MESH}\n${OLD_SHADING}`, "the first edition of IFC4", "final"],
])("SPF is read by the edition of IFC4 that fits, and the report says which", async (records, title, namespace) => {
  const text = spf(records, "IFC4");
  const report = await validate(text);
  expect(report).toMatchObject({ valid: true, schema: "IFC4" });
  expect(structural(report)).toMatchObject([{ severity: "info", message: expect.stringContaining(title) }]);
  const written = await converted(text, "xml", { validate: true });
  expect(written.codes).toEqual(["schema-edition"]);
  expect(written.text).toMatch(new RegExp(`/IFC4/${namespace}".* NormalIndex="2 1 2"`, "s"));
  expect((await converted(written.text, "spf")).text).toBe(text);
});

test("XML of the first edition becomes valid SPF, and keeps its NormalIndex on the way back", async () => {
  const document = xml(
    '<IfcTriangulatedFaceSet id="i1" Normals="0 1 0" CoordIndex="3 2 1" NormalIndex="1 1 1"><Coordinates CoordList="0 0 0 2 0 0 0 0 2"/></IfcTriangulatedFaceSet>',
    "IFC4_FINAL",
  );
  const { text } = await converted(document, "spf");
  expect((await validate(text)).valid).toBe(true);
  const back = (await converted(text, "xml")).text;
  expect(back).toContain('NormalIndex="1 1 1"');
  expect(back).not.toMatch(/PnIndex|ifcxml-exact/);
});

test.each([
  [
    "mixes editions",
    `${OLD_MESH}\n#3=IFCCARTESIANPOINT((0.,0.,0.));#4=IFCAXIS2PLACEMENT3D(#3,$,$);#5=IFCSPHERICALSURFACE(#4,1.);`,
    {},
    "wrong-type",
  ],
  ["has a later type", `${OLD_SHADING}\n#5=IFCPROPERTYSINGLEVALUE('a',$,IFCBINARY("0"),$);`, {}, "attribute-count"],
  ["fits none", OLD_MESH.replace("((2,1,2))", "('a')"), {}, "wrong-type"],
  ["is given its schema", OLD_MESH, { schema: "IFC4" }, "wrong-type"],
])("a file that %s stays with the latest edition", async (_, records, options, code) => {
  expect(structural(await validate(spf(records, "IFC4"), options))).toMatchObject([{ code }]);
});

test("a fault elsewhere does not hide the edition", async () => {
  const report = await validate(spf(`${OLD_MESH}\n#3=IFCMATERIAL($,$,$);`, "IFC4"));
  expect(structural(report)).toMatchObject([{ code: "schema-edition" }, { code: "missing-attribute" }]);
});

test("the revised entities are all those of which an earlier edition allows more", async () => {
  const [latest, ...earlier] = await Promise.all(["IFC4", "IFC4_ADD1", "IFC4_FINAL"].map(editionById).map(loadSchema));
  const allowsMore = (oldType, newType, old) => {
    const [a, b] = [baseOf(oldType), baseOf(newType)];
    if (a.kind === "entity" || a.kind === "select") {
      const lost = (entity) => !entity.abstract && admits(a, entity) && !admits(b, latest.entity(entity.name));
      return old.entities.some(lost) || [...(a.values?.keys() ?? [])].some((name) => !b.values?.has(name));
    }
    if (a.kind !== b.kind) return !(a.kind === "integer" && b.kind === "number");
    if (a.kind === "enumeration") return [...a.items].some((item) => !b.items.has(item));
    if (a.kind !== "aggregate") return (a.width ?? Infinity) > (b.width ?? Infinity);
    return a.min < b.min || a.max > b.max || (b.unique && !a.unique) || allowsMore(a.item, b.item, old);
  };
  const revised = editionById("IFC4").revised.map((name) => latest.entity(name));
  const missed = earlier.flatMap((old) =>
    old.entities.flatMap(({ name, attributes, abstract }) => {
      const now = latest.entity(name);
      if (abstract || revised.some((entity) => isKindOf(now, entity))) return [];
      if (now.abstract || attributes.length !== now.attributes.length) return [name];
      return attributes
        .filter(
          ({ optional, type }, i) =>
            optional > now.attributes[i].optional || allowsMore(type, now.attributes[i].type, old),
        )
        .map((attribute) => `${name}.${attribute.name}: ${describeType(attribute.type)}`);
    }),
  );
  expect(missed).toEqual([]);
});

test.each([
  ["IFC4X3_RC2", "IFC4X3", /"IFC4X3_RC2".*IFC4X3 ADD2.*option express/],
  ["IFC4_3", "IFC4X3", /"IFC4_3".*IFC4X3 ADD2/],
  ["IFC4X4_17AB", "IFC4X4", /"IFC4X4_17AB".*draft of 8 July 2024/],
])("a file that declares %s is told what judged it", async (declared, schema, message) => {
  expect(await validate(spf(`#1=IFCKERB('${guid(1)}',$,$,$,$,$,$,$,$);`, declared))).toMatchObject({
    schema,
    valid: true,
    diagnostics: [{ code: "schema-revision", line: 5, message: expect.stringMatching(message) }],
  });
});

test("so is XML in the namespace of a release candidate", async () => {
  const document =
    '<ifcXML xmlns="https://standards.buildingsmart.org/IFC/DEV/IFC4_3/RC4"><IfcMaterial Name="a"/></ifcXML>';
  const { message } = (await validate(document)).diagnostics.find(({ code }) => code === "schema-revision");
  expect(message).toMatch(/RC4".*IFC4X3 ADD2/);
});

test.each(["IFC2X3", "IFC4", "IFC4_ADD2", "IFC4_ADD1", "IFC4X1", "ifc4x3_add2", "IFC4X4"])(
  "%s is judged as declared, without remark",
  async (declared) => {
    expect(codesOf(await validate(spf("#1=IFCDIRECTION((1.,0.));", declared)))).toEqual([]);
  },
);

test.each([
  ["IFC2X_FINAL", "IFC2X3"],
  ["IFC2X2_FINAL", "IFC2X3"],
  ["IFC2X4_RC4", "IFC4"],
])("the refusal of %s suggests %s", async (declared, schema) => {
  const text = spf("#1=IFCDIRECTION((1.,0.));", declared);
  expect((await refusal(read(text))).message).toContain(`try the option schema: "${schema}"`);
  expect((await read(text, { schema })).schema).toBe(schema);
});
