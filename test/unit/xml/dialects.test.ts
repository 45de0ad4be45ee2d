import { describe, expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { codesOf, converted, guid, namespaceOf, recordsOf, refusal, spf, xml } from "../../support/models.js";

const point = '<IfcCartesianPoint id="i2" Coordinates="1 2"/>';
const placement = (location) => `<IfcAxis2Placement2D id="i1">${location}</IfcAxis2Placement2D>${point}`;
const placed = ["#1=IFCAXIS2PLACEMENT2D(#2,$);", "#2=IFCCARTESIANPOINT((1.,2.));"];
const aggregates = `<IfcRelAggregates id="i2" GlobalId="${guid(2)}"><RelatedObjects><IfcProject ref="i1" xsi:nil="true"/></RelatedObjects></IfcRelAggregates>`;
const project = (content) => `<IfcProject id="i1" GlobalId="${guid(1)}">${content}</IfcProject>`;
const aggregated = [`#1=IFCPROJECT('${guid(1)}',$,$,$,$,$,$,$,$);`, `#2=IFCRELAGGREGATES('${guid(2)}',$,$,$,#1,(#1));`];
const property = (value) => `<IfcPropertySingleValue id="i1" Name="a">${value}</IfcPropertySingleValue>`;
const measured = ["#1=IFCPROPERTYSINGLEVALUE('a',$,IFCREAL(0.5),$);"];

test.each([
  [
    "nesting",
    '<IfcAxis2Placement2D id="i1"><Location xsi:type="IfcCartesianPoint" id="i2" Coordinates="1 2"/></IfcAxis2Placement2D>',
    placed,
    [],
  ],
  [
    "any prefix",
    `<q:IfcCartesianPoint xmlns:q="${namespaceOf("IFC4X4")}" id="i2" Coordinates=" 1\n2 "/>`,
    placed.slice(1),
    [],
  ],
  ["a type that follows from the target", placement('<Location ref="i2" xsi:nil="true"/>'), placed, []],
  [
    "a type that follows from the attributes",
    '<IfcAxis2Placement2D id="i1"><Location id="i2" Coordinates="1 2"/></IfcAxis2Placement2D>',
    placed,
    ["inferred-type"],
  ],
  ["href", placement('<Location href="#i2" xsi:nil="true"/>'), placed, ["href-for-ref"]],
  [
    "end tags on empty elements",
    placement('<Location ref="i2"></Location><RefDirection xsi:type="IfcDirection" xsi:nil="true"></RefDirection>'),
    placed,
    ["ref-without-nil"],
  ],
  ["nil without its prefix", placement('<Location ref="i2" nil="true"/>'), placed, ["unprefixed-nil"]],
  [
    "i0, which SPF cannot have",
    `${placement('<Location ref="i2" xsi:nil="true"/>')}<IfcMaterial id="i0" Name="a"/>`,
    [...placed, "#3=IFCMATERIAL('a',$,$);"],
    [],
  ],
  [
    "a number in several pieces",
    property("<NominalValue><IfcReal-wrapper>0<!-- -->.<![CDATA[5]]></IfcReal-wrapper></NominalValue>"),
    measured,
    [],
  ],
  [
    "a list in an attribute and an element",
    '<IfcCartesianPoint id="i2" Coordinates="1"><Coordinates>2</Coordinates></IfcCartesianPoint>',
    placed.slice(1),
    ["nonstandard-form"],
  ],
  ["no xsi:nil", placement('<Location ref="i2"/>'), placed, ["ref-without-nil"]],
  [
    "a ref with content",
    placement('<Location xsi:type="IfcCartesianPoint" ref="i2" Coordinates="1 2"/>'),
    placed,
    ["ref-with-content"],
  ],
  [
    "a definition with a stray href",
    '<IfcCartesianPoint id="i2" href="see also" Coordinates="1 2"/>',
    placed.slice(1),
    ["stray-ref"],
  ],
  [
    "a needless wrapper",
    placement('<Location><IfcCartesianPoint ref="i2" xsi:nil="true"/></Location>'),
    placed,
    ["nonstandard-form"],
  ],
  [
    "a list as element text",
    '<IfcCartesianPoint id="i2"><Coordinates>1 2</Coordinates></IfcCartesianPoint>',
    placed.slice(1),
    ["nonstandard-form"],
  ],
  [
    "no namespace",
    '<IfcCartesianPoint xmlns="" id="i2" Coordinates="1 2"/>',
    placed.slice(1),
    ["element-without-namespace"],
  ],
  ["a name in another case", '<IfcCartesianPoint id="i2" coordinates="1 2"/>', placed.slice(1), ["name-case"]],
  ["an inverse in its wrapper", project(`<IsDecomposedBy>${aggregates}</IsDecomposedBy>`), aggregated, []],
  [
    "an inverse as a typed element",
    project(aggregates.replaceAll("IfcRelAggregates", "IsDecomposedBy")),
    aggregated,
    ["nonstandard-form"],
  ],
  ["an inverse with no element", project(aggregates), aggregated, ["nonstandard-form"]],
  ["no -wrapper", property("<NominalValue><IfcReal>.5</IfcReal></NominalValue>"), measured, ["nonstandard-form"]],
  [
    "a value with xsi:type",
    property('<NominalValue xsi:type="IfcReal">0.5</NominalValue>'),
    measured,
    ["nonstandard-form"],
  ],
  [
    "a decimal comma",
    property("<NominalValue><IfcReal-wrapper>0,5</IfcReal-wrapper></NominalValue>"),
    measured,
    ["decimal-comma"],
  ],
  [
    "NAN(SNAN)",
    '<IfcCartesianPoint id="i1" Coordinates="NAN(SNAN)"/>',
    ["#1=IFCCARTESIANPOINT(($));"],
    ["non-finite-number"],
  ],
  [
    "an upper-case enumeration",
    '<IfcActorRole id="i1" Role="Owner"/>',
    ["#1=IFCACTORROLE(.OWNER.,$,$);"],
    ["enumeration-case"],
  ],
  [
    "an empty list",
    '<IfcPerson id="i1" GivenName="" MiddleNames=""/>',
    ["#1=IFCPERSON($,$,'',$,$,$,$,$);"],
    ["empty-value"],
  ],
  [
    "pos out of order",
    '<IfcPolyline id="i1"><Points xmlns:e="urn:iso.org:standard:10303:part(28):version(2):xmlschema:common"><IfcCartesianPoint e:pos="10" ref="i9" xsi:nil="true"/><IfcCartesianPoint pos="9" ref="i8" xsi:nil="true"/></Points></IfcPolyline>',
    ["#1=IFCPOLYLINE((#8,#9));"],
    [],
  ],
  [
    "a wrapper-like instance whose first child is a reference",
    '<IfcCircle id="i3" Radius="1"/><IfcExtrudedAreaSolid id="i1"><Position><Location ref="i2" xsi:nil="true"/></Position></IfcExtrudedAreaSolid>',
    ["#1=IFCEXTRUDEDAREASOLID($,#4,$,$);", "#3=IFCCIRCLE($,1.);", "#4=IFCAXIS2PLACEMENT3D(#2,$,$);"],
    [],
  ],
  [
    "other ids, which get numbers above all that are named",
    '<IfcMaterialList id="list"><Materials><IfcMaterial ref="i007" xsi:nil="true"/><IfcMaterial Name="b"/></Materials></IfcMaterialList><IfcMaterial id="i007" Name="a"/><IfcMaterial id="i7" Name="c"/>',
    [
      "#10=IFCMATERIAL('a',$,$);",
      "#7=IFCMATERIAL('c',$,$);",
      "#8=IFCMATERIAL('b',$,$);",
      "#9=IFCMATERIALLIST((#10,#8));",
    ],
    [],
  ],
])("reads %s", async (_, elements, records, codes) => {
  expect((await recordsOf(xml(elements))).sort()).toEqual(records);
  expect(codesOf(await read(xml(elements)))).toEqual(codes);
});

describe("schemas", () => {
  test.each([
    ["http://www.iai-international.org/ifcXML2/RC2/IFC2X3", "IFC2X3"],
    ["http://www.buildingsmart-tech.org/ifcXML/IFC4_ADD1", "IFC4"],
    ["https://standards.buildingsmart.org/IFC/RELEASE/IFC4/ADD2_TC1/XML", "IFC4"],
    ["https://standards.buildingsmart.org/IFC/RELEASE/IFC4/Add2TC1", "IFC4"],
    ["https://standards.buildingsmart.org/IFC/DEV/IFC4_3/RC4", "IFC4X3"],
    ["https://standards.buildingsmart.org/IFC/RELEASE/IFC4/3/DEV/40bc1f2", "IFC4X3"],
  ])("%s is %s, and has no XSD", async (namespace, schema) => {
    const report = await validate(`<ifcXML xmlns="${namespace}"><IfcMaterial/></ifcXML>`);
    expect(report).toMatchObject({ schema, checks: ["syntax", "structure", "where"] });
    expect(codesOf(report)).toEqual(expect.arrayContaining(["xsd-unavailable", "missing-attribute"]));
  });

  test("IFC4 in the IFC2X3 style is told by its express element", async () => {
    const revit = `<d:iso_10303_28 xmlns:d="urn:oid:1.0.10303.28.2.1.3"><d:express schema_name="IFC4"/>
      <uos xmlns="http://www.iai-tech.org/ifcXML/IFC2x2/FINAL"><IfcMaterial id="i1"><Name>a</Name><Category>b</Category></IfcMaterial></uos></d:iso_10303_28>`;
    expect(await recordsOf(revit)).toEqual(["#1=IFCMATERIAL('a',$,'b');"]);
    expect(codesOf(await read(revit))).toEqual(["nonstandard-namespace", "nonstandard-style"]);
  });

  test("the schema option overrides detection, and a later schema is suggested", async () => {
    const document = xml('<IfcDatasetReference id="i1" Name="a"/>', "IFC4");
    expect((await validate(document)).diagnostics.find(({ code }) => code === "schema-mismatch").message).toContain(
      'the option schema: "IFC4X4"',
    );
    expect((await converted(document, "spf", { schema: "ifc4x4" })).text).toMatch(/'IFC4X4'[^$]*IFCDATASETREFERENCE/);
    expect((await refusal(read("<ifcXML/>"))).code).toBe("unknown-schema");
  });

  test.each([
    ["<ifc><header/></ifc>", "IfcConvert"],
    ["<mvdXML/>", "mvdXML"],
    ['<i:ids xmlns:i="urn:i"/>', "IDS"],
    ["<svg/>", "svg"],
  ])("%s is refused by name", async (text, name) => {
    expect(await refusal(read(text))).toMatchObject({ code: "not-ifcxml", message: expect.stringContaining(name) });
  });
});

test.each([
  ["an unknown entity", "<IfcGadget/>", "IfcGadget"],
  ["an unknown attribute", '<IfcMaterial Name="a" Colour="red"/>', "Colour"],
  ["an unknown child", '<IfcMaterial Name="a"><Colour/></IfcMaterial>', "Colour"],
  ["stray text", '<IfcMaterial Name="a">red</IfcMaterial>', "red"],
  ["a dangling inverse", project('<IsDecomposedBy><IfcRelAggregates ref="i5" xsi:nil="true"/></IsDecomposedBy>'), "i5"],
  [
    "two owners",
    project(`<IsDecomposedBy>${aggregates}</IsDecomposedBy>`) +
      '<IfcSite><IsDecomposedBy><IfcRelAggregates ref="i2" xsi:nil="true"/></IsDecomposedBy></IfcSite>',
    "RelatingObject",
  ],
])("%s is refused by name and line, even if ignored, unless the conversion is lossy", async (_, elements, name) => {
  const ignore = ["unknown-element", "unknown-attribute"];
  const expected = { line: 2, message: expect.stringContaining(name) };
  expect(await refusal(converted(xml(elements), "spf", { ignore }))).toMatchObject({
    code: "lossy-refused",
    ...expected,
  });
  expect((await converted(xml(elements), "spf", { lossy: true })).diagnostics).toMatchObject([
    { severity: "warning", ...expected },
  ]);
});

test.each([
  ["before", (reference, target) => reference + target],
  ["after", (reference, target) => target + reference],
])("validate warns of a reference that misnames its target, written %s it", async (_, order) => {
  const reference = placement('<Location xsi:type="IfcPointOnCurve" ref="i2" xsi:nil="true"/>').replace(point, "");
  expect(await validate(xml(order(reference, point)))).toMatchObject({
    valid: true,
    diagnostics: [
      { code: "misnamed-reference", message: "The reference says IfcPointOnCurve, but leads to IfcCartesianPoint i2." },
    ],
  });
});

test.each([
  ["3 3", 2, "((#1,#2,#3),(#4,#5,#6))", "((1.,2.,3.),(4.,5.,6.))"],
  ["2 2", 1, "((#1,#2),(#3,#4),(#5,#6))", "((1.,2.),(3.,4.),(5.,6.))"],
  ["4 4", 3, "((#1,#2,#3,#4,#5,#6))", "((1.,2.,3.,4.,5.,6.))"],
])(
  "a surface with the multiplicities %s, and no pos, has the rows that its knots give",
  async (counts, degree, points, weights) => {
    const six = (item) => [1, 2, 3, 4, 5, 6].map(item).join("");
    const [record] = await recordsOf(
      xml(`<IfcRationalBSplineSurfaceWithKnots id="i9" VDegree="${degree}" VMultiplicities="${counts}">
      <ControlPointsList>${six((n) => `<IfcCartesianPoint ref="i${n}" xsi:nil="true"/>`)}</ControlPointsList>
      <WeightsData>${six((n) => `<IfcReal-wrapper>${n}</IfcReal-wrapper>`)}</WeightsData></IfcRationalBSplineSurfaceWithKnots>`),
    );
    expect(record).toContain(`,${points},`);
    expect(record).toContain(`,${weights});`);
    const oneRow = spf(record.replace(points, "((#1,#2,#3,#4,#5,#6))"));
    expect(await recordsOf((await converted(oneRow, "xml")).text)).toEqual(await recordsOf(oneRow));
  },
);

test("an element of another schema is named as that, and a misspelt xmlns drops nothing", async () => {
  expect((await refusal(read(xml("<IfcTunnel/>", "IFC4"), { schema: "IFC4" }))).message).toContain(
    "It is an entity of IFC4X4.",
  );
  const misplaced = xml('<header><IfcMaterial Name="a"/></header>');
  expect(codesOf(await read(misplaced, { lossy: true }))).toEqual(["unknown-element"]);
  expect(await recordsOf(xml(point).replace("<ifcXML", `<ifcXML xlmns="${namespaceOf("IFC4X4")}"`))).toEqual(
    placed.slice(1),
  );
});
