import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { converted, guid, namespaceOf, recordsOf, refusal, sample, spf, xml } from "../../support/models.js";

const points = "#2=IFCCARTESIANPOINT((0.,0.,0.));\n#3=IFCCARTESIANPOINT((1.,0.,0.));";
const wall = (id) => `#${id}=IFCWALL('${guid(id)}',$,$,$,$,$,$,$,$);`;

test("the samples convert to each other, byte for byte", async () => {
  expect((await converted(sample("tunnel.ifc"), "xml")).text).toBe(sample("tunnel.ifcxml"));
  expect((await converted(sample("tunnel.ifcxml"), "spf")).text).toBe(sample("tunnel.ifc"));
});

test.each([
  ["tabs and line breaks", "IFC4", "#1=IFCMATERIAL('a\\X2\\0009000A\\X0\\<\"',$,$);", 'Name="a&#9;&#10;&lt;&quot;"'],
  [
    "a value in a select",
    "IFC4",
    "#1=IFCPROPERTYSINGLEVALUE('a',$,IFCLOGICAL(.U.),$);",
    "<IfcLogical-wrapper>unknown</IfcLogical-wrapper>",
  ],
  ["a flattened list", "IFC4", "#1=IFCCARTESIANPOINTLIST3D(((0.,1.,2.),(3.,4.,5.5)));", 'CoordList="0 1 2 3 4 5.5"'],
  [
    "a binary of whole octets",
    "IFC4",
    `#1=IFCBLOBTEXTURE(.T.,.F.,$,$,$,'PNG',"089AB");`,
    '<RasterCode xsi:type="IfcBinary">89AB</RasterCode>',
  ],
  [
    "a binary of five bits",
    "IFC4",
    `#1=IFCBLOBTEXTURE(.T.,.F.,$,$,$,'PNG',"317");`,
    '<RasterCode xsi:type="IfcBinary" extraBits="3">B8</RasterCode>',
  ],
  [
    "inner lists as text",
    "IFC4",
    "#1=IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3),((4,5,6),(7,8,9,10)));",
    "<Seq-IfcPositiveInteger-wrapper>7 8 9 10<",
  ],
  [
    "a nested list of references",
    "IFC4",
    `#1=IFCBSPLINESURFACEWITHKNOTS(1,1,((#2,#3),(#3,#2,#2)),.UNSPECIFIED.,.F.,.F.,.F.,(2,2),(2,2),(0.,1.),(0.,1.),.UNSPECIFIED.);\n${points}`,
    /ifc:arraySize="2 3">[^$]*<IfcCartesianPoint ref="i2" xsi:nil="true" pos="1 2"\/>/,
  ],
  [
    "a relationship that many objects share",
    "IFC4",
    `${wall(1)}\n${wall(2)}\n#3=IFCRELDEFINESBYTYPE('${guid(3)}',$,$,$,(#1,#2),#4);\n#4=IFCWALLTYPE('${guid(4)}',$,$,$,$,$,$,$,$,.SHEAR.);`,
    /(<IsTypedBy xsi:type="IfcRelDefinesByType" ref="i3" xsi:nil="true"\/>[^$]*){2}/,
  ],
  [
    "an entity that the XSD has no element for",
    "IFC4X3_ADD2",
    "#1=IFCMIRROREDPROFILEDEF(.AREA.,$,#2,*,$);\n#2=IFCCIRCLEPROFILEDEF(.AREA.,$,$,1.);",
    '<IfcDerivedProfileDef xsi:type="IfcMirroredProfileDef" id="i1"',
  ],
  [
    "a list in IFC2X3",
    "IFC2X3",
    "#1=IFCDIRECTION((0.,1.));",
    /<DirectionRatios ex:cType="list">\s*<ex:double-wrapper pos="0">0</,
  ],
  [
    "a select in IFC2X3",
    "IFC2X3",
    "#1=IFCPROPERTYSINGLEVALUE('a b',$,IFCLABEL(' '),$);",
    /<Name>a b<\/Name>\s*<NominalValue>\s*<IfcLabel> <\/IfcLabel>/,
  ],
])("%s has its standard form, valid and with no note", async (_, schema, records, expected) => {
  const { text, codes } = await converted(spf(records, schema), "xml");
  expect(text).toMatch(expected);
  expect(codes).toEqual([]);
  expect(text).not.toContain("ifcxml-exact #");
  expect(await recordsOf(text)).toEqual(records.split("\n"));
  expect((await validate(text)).diagnostics.filter(({ check }) => check === "xsd")).toEqual([]);
});

test("repeated openings give one warning, when written and when met", async () => {
  const voids = [2, 3, 4].map(
    (id) =>
      `#${id}=IFCOPENINGELEMENT('${guid(id)}',$,$,$,$,$,$,$,$);\n#1${id}=IFCRELVOIDSELEMENT('${guid(10 + id)}',$,$,$,#1,#${id});`,
  );
  const { text, diagnostics } = await converted(spf([wall(1), ...voids].join("\n"), "IFC4"), "xml", { validate: true });
  expect(diagnostics).toMatchObject([{ code: "repeated-inverse", id: "#1" }]);
  expect(await validate(text)).toMatchObject({
    valid: true,
    diagnostics: [{ code: "repeated-inverse", severity: "warning" }],
  });
});

test("a namespace brings its edition's forms, and must be one of the schema's", async () => {
  const model = spf(`${wall(1)}\n${wall(2)}\n#3=IFCRELAGGREGATES('${guid(3)}',$,$,$,#1,(#2));`, "IFC4");
  const namespace = "http://www.buildingsmart-tech.org/ifcXML/IFC4/final";
  const { text, diagnostics } = await converted(model, "xml", { namespace, validate: true });
  expect(text).toContain('<RelatingObject xsi:type="IfcWall" ref="i1"');
  expect(diagnostics).toEqual([]);
  expect(await validate(text)).toMatchObject({
    valid: true,
    schema: "IFC4",
    checks: ["syntax", "xsd", "structure", "where"],
  });
  expect((await refusal(converted(sample("tunnel.ifc"), "xml", { namespace }))).code).toBe("invalid-option");
});

test("with unrepairedXsd, an owner is restated for each further opening, and returns unchanged", async () => {
  const openings = [2, 4, 6].flatMap((id) => [
    `#${id}=IFCOPENINGELEMENT('${guid(id)}',$,$,$,$,$,$,$,$);`,
    `#${id + 1}=IFCRELVOIDSELEMENT('${guid(id + 1)}',$,$,$,#1,#${id});`,
  ]);
  const records = [`#1=IFCWALL('${guid(1)}',$,$,$,$,$,$,$,$);`, ...openings];
  const usual = await converted(spf(records.join("\n"), "IFC4"), "xml");
  expect(usual.diagnostics).toMatchObject([
    { code: "repeated-inverse", message: expect.stringContaining("unrepairedXsd") },
  ]);
  const { text, codes } = await converted(spf(records.join("\n"), "IFC4"), "xml", {
    unrepairedXsd: true,
    validate: true,
  });
  expect(codes).toEqual([]);
  expect(text.match(/<IfcWall (id|ref)="i1"[^>]*>\s*<HasOpenings [^>]*>\s*<\/IfcWall>/g)).toHaveLength(3);
  expect((await converted(text, "spf")).codes).toEqual([]);
  expect(await recordsOf(text)).toEqual(records);
});

test.each(["IFC2X3", "IFC4"])(
  "the root of %s says where its schema is, and no header field is blank",
  async (schema) => {
    const original = spf("#1=IFCORGANIZATION($,'a',$,$,$);", schema).replace("(''),(''),''", "(' '),('a'),'  '");
    const { text } = await converted(original, "xml");
    expect(text.split("\n")[1]).toContain(` xsi:schemaLocation="${namespaceOf(schema)} ${schema}.xsd"`);
    expect(text).not.toMatch(/> +</);
    expect((await converted(text, "spf")).text).toBe(original);
  },
);

test("another edition's namespace is refused if a value would change its meaning there", async () => {
  const mesh = (indices) =>
    xml(`<IfcTriangulatedFaceSet id="i1" Normals="0 0 1" CoordIndex="1 1 1" ${indices}/>`, "IFC4_FINAL");
  const options = { namespace: namespaceOf("IFC4") };
  expect((await converted(mesh(""), "xml", options)).text).toContain('CoordIndex="1 1 1"');
  expect(await refusal(converted(mesh('NormalIndex="1 1 1"'), "xml", options))).toMatchObject({
    code: "namespace-misfit",
    attribute: "NormalIndex",
  });
});
