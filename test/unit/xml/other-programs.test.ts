import { expect, test } from "vitest";
import { diff, read, validate } from "../../../src/node/index.js";
import { codesOf, converted, namespaceOf, recordsOf, refusal, spf, xml } from "../../support/models.js";

const vendor = 'xmlns:x="urn:example:tool"';

test.each(["Description", "cType", "pos", "arraySize", "ref", "type", "nil", "schemaLocation"])(
  "an attribute %s of another namespace is not IFC's",
  async (name) => {
    const document = xml(`<IfcMaterial ${vendor} id="i1" Name="a" x:${name}="1"/>`);
    expect(await refusal(read(document))).toMatchObject({
      code: "lossy-refused",
      message: expect.stringContaining(`x:${name}`),
    });
    expect(await recordsOf(document, { lossy: true })).toEqual(["#1=IFCMATERIAL('a',$,$);"]);
  },
);

test("a prefix is judged by the namespace that it has in its place", async () => {
  const own = `xmlns:x="${namespaceOf("IFC4X4")}"`;
  const materials = [own, vendor, own].map((declared) => `<IfcMaterial ${declared} Name="a" x:Description="b"/>`);
  const records = await recordsOf(xml(materials.join("")), { lossy: true });
  expect(records.map((record) => record.includes("'b'"))).toEqual([true, false, true]);
});

test.each([
  `<IfcMaterial id="i1" Name="a"><x:Description ${vendor}>b</x:Description></IfcMaterial>`,
  '<IfcMaterial id="i1" Name="a"/><IfcMaterial xmlns="urn:example:tool" Name="b"><Part/></IfcMaterial>',
])("an element of another namespace is not IFC's: %s", async (elements) => {
  expect((await refusal(read(xml(elements)))).message).toContain("urn:example:tool");
  expect(await recordsOf(xml(elements), { lossy: true })).toEqual(["#1=IFCMATERIAL('a',$,$);"]);
});

test("reals past the range of a double are not called the same, and a model's are found as its file's are", async () => {
  const circle = (radius) => spf(`#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,${radius});`);
  const report = await diff(circle("3.E999"), circle("4.E999"), { ignore: ["non-finite-number"] });
  expect(report).toMatchObject({ same: false, dropped: [[{ attribute: "Radius" }], [{ line: 8 }]] });
  for (const radius of ["-1.#INF", "NaN"]) {
    const verdict = await validate(await read(circle(radius)), { skip: ["xsd"] });
    expect(verdict).toMatchObject({ valid: false, diagnostics: [{ code: "non-finite-number", attribute: "Radius" }] });
  }
});

test.each([
  ['<IfcDirection DirectionRatios="1 -4E-700"/>', ["spf-tiny-number"]],
  [`<IfcCircleProfileDef ProfileType="area" Radius="0.${"0".repeat(400)}1"/>`, ["spf-tiny-number"]],
  ['<IfcDirection DirectionRatios="0e-700 0.000 5e-324"/>', []],
])("a real that becomes zero is warned of (%#)", async (element, codes) => {
  expect((await converted(xml(element), "spf")).codes).toEqual(codes);
});

test.each(["libxmljs2", "libxml2-wasm"])("ids outside ASCII stay apart for %s", async (engine) => {
  const withIds = (...ids) => xml(ids.map((id) => `<IfcMaterial id="${id}" Name="a"/>`).join(""));
  expect(codesOf(await validate(withIds("ö", "_246_", "é246é", "é", "öö"), { engine }))).toEqual([]);
  expect((await validate(withIds("ö", "ö"), { engine })).valid).toBe(false);
});

test("in IFC2X3, an empty string has one tag as a single value, and two within a list", async () => {
  const records = [
    "#1=IFCPROPERTYSINGLEVALUE('a',$,IFCTEXT(''),$);",
    "#2=IFCPROPERTYLISTVALUE('b',$,(IFCTEXT('')),$);",
  ];
  const { text, codes } = await converted(spf(records.join("\n"), "IFC2X3"), "xml", { validate: true });
  expect(text).toMatch(/<NominalValue>\s*<IfcText\/>\s*<\/NominalValue>[^]*<IfcText pos="0"><\/IfcText>/);
  expect([codes, await recordsOf(text)]).toEqual([[], records]);
});

test("an empty attribute is an info that names it", async () => {
  const { diagnostics } = await read(xml('<IfcPerson FamilyName="a" PrefixTitles=""/>'));
  expect(diagnostics).toMatchObject([{ severity: "info", message: expect.stringContaining("IfcPerson.PrefixTitles") }]);
});

test("GeometryGym's names of attributes are read", async () => {
  const { text, codes } = await converted(
    xml(`<IfcDerivedProfileDef id="i1" ProfileType="area"><ContainerProfile id="i2" xsi:type="IfcCircleProfileDef" Radius="1"/></IfcDerivedProfileDef>
<IfcAlignmentSegment id="i3"><GeometricParameters id="i4" xsi:type="IfcAlignmentVerticalSegment"/></IfcAlignmentSegment>`),
    "spf",
  );
  expect(codes).toEqual(["other-name"]);
  expect(text).toContain("#1=IFCDERIVEDPROFILEDEF(.AREA.,$,#2,");
  expect(text).toMatch(/#3=IFCALIGNMENTSEGMENT\(.*#4\)/);
});

test.each([
  ["1.#INF,-1.#INF", "INF -INF", true],
  ["1.79769313486232E+308,0.", "1.79769313486232e+308 0", true],
  ["1.#INF,0.", "-INF 0", false],
  ["5.E500,0.", "INF 0", false],
  ["5.E500,6.E500", "6.E500 5.E500", false],
])("the infinite reals %s and %s are the same: %s", async (inSpf, inXml, same) => {
  const first = await read(spf(`#1=IFCCARTESIANPOINT((${inSpf}));`));
  expect((await diff(first, xml(`<IfcCartesianPoint Coordinates="${inXml}"/>`))).same).toBe(same);
});
