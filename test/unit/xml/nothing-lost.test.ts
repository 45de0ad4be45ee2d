import { describe, expect, test } from "vitest";
import { IfcError, read, validate } from "../../../src/node/index.js";
import { codesOf, converted, guid, namespaceOf, recordsOf, refusal, sample, spf, xml } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

const height = '<IfcPropertySingleValue id="i1" Name="Height"/>';
const set = (content) =>
  `<IfcPropertySet id="i2" GlobalId="${guid(2)}"><HasProperties>${content}</HasProperties></IfcPropertySet>`;
const property = (id, wrapper) =>
  `<IfcPropertySingleValue id="i${id}" Name="p"><NominalValue>${wrapper}</NominalValue></IfcPropertySingleValue>`;
const axis = (attributes, x) =>
  `<IfcAxis2Placement2D ${attributes}><Location xsi:type="IfcCartesianPoint" Coordinates="${x} 0"/></IfcAxis2Placement2D>`;
const circle = (position) => `<IfcCircle id="i2" Radius="1"><Position>${position}</Position></IfcCircle>`;
const voids = (id) =>
  `<HasOpenings GlobalId="${guid(id)}"><RelatedOpeningElement xsi:type="IfcOpeningElement" GlobalId="${guid(id + 10)}"/></HasOpenings>`;
const wall = (attributes, content) => `<IfcWall ${attributes}>${content}</IfcWall>`;

test.each([
  ["another value in a reference", height + set('<IfcPropertySingleValue ref="i1" Name="Acoustic"/>'), "Name"],
  [
    "a value that its target lacks",
    height +
      set(
        '<IfcPropertySingleValue ref="i1"><NominalValue><IfcLabel-wrapper>Rw 52</IfcLabel-wrapper></NominalValue></IfcPropertySingleValue>',
      ),
    "NominalValue",
  ],
  ["another nested instance in a reference", axis('id="i1"', 1) + circle(axis('ref="i1"', 2)), "Location"],
  ["text in a reference", height + set('<IfcGadget ref="i1">oak</IfcGadget>'), "oak"],
  ["an instance in a configuration", '<configuration><IfcMaterial Name="oak"/></configuration>', "IfcMaterial"],
  ["text in the express element", "<express>oak</express>", "oak"],
  ["an attribute of a header field", '<header><name finish="oak">a</name></header>', "finish"],
  ["a second id", '<IfcMaterial xmlns:x="urn:x" id="i1" x:id="oak" Name="a"/>', "x:id"],
  ["an href beside a ref", height + set('<IfcPropertySingleValue ref="i1" href="oak"/>'), "href"],
  ["a value's ref to nothing", property(1, '<IfcLabel-wrapper ref="oak" xsi:nil="true"/>'), "oak"],
  ["a value's href to another document", property(1, '<IfcLabel-wrapper href="oak.xml#v"/>'), "oak.xml"],
  [
    "a value's ref to another type",
    property(1, '<IfcReal-wrapper id="v">1</IfcReal-wrapper>') + property(2, '<IfcLabel-wrapper ref="v"/>'),
    "this type",
  ],
  ["a top-level reference to nothing", '<IfcMaterial ref="oak" xsi:nil="true"/>', "oak"],
  ["a note that is no record", "<?ifcxml-exact #1=IFCMATERIAL('oak?>", "oak"],
])("%s is refused, and dropped with a warning only if that is allowed", async (_, elements, named) => {
  const expected = { line: 2, message: expect.stringContaining(named) };
  expect(await refusal(converted(xml(elements), "spf"))).toMatchObject({ code: "lossy-refused", ...expected });
  expect((await refusal(converted(xml(elements), "spf", { lossy: true, strict: true }))).code).toBe("lossy-refused");
  expect((await converted(xml(elements), "spf", { lossy: true })).diagnostics).toContainEqual(
    expect.objectContaining({ severity: "warning", ...expected }),
  );
  expect((await validate(xml(elements))).valid).toBe(false);
});

test.each([
  ["the same", axis('ref="i1"', 1)],
  ["empty", '<IfcAxis2Placement2D ref="i1"><Location xsi:type="IfcCartesianPoint"/></IfcAxis2Placement2D>'],
])("a reference whose content is %s is only a reference", async (_, reference) => {
  const document = xml(axis('id="i1"', 1) + circle(reference));
  expect(await recordsOf(document)).toEqual([
    "#3=IFCCARTESIANPOINT((1.,0.));",
    "#1=IFCAXIS2PLACEMENT2D(#3,$);",
    "#2=IFCCIRCLE(#1,1.);",
  ]);
  expect(codesOf(await read(document))).toEqual(["ref-with-content"]);
});

test("a restated owner gains its further links, but none twice, and nothing is said", async () => {
  const first = wall(`id="i1" GlobalId="${guid(1)}"`, voids(2));
  const model = await read(xml(first + wall('ref="i1"', voids(3)) + wall('ref="i1"', voids(2)), "IFC4"));
  expect(model.get(1).HasOpenings.map(({ RelatedOpeningElement }) => RelatedOpeningElement.GlobalId)).toEqual([
    guid(12),
    guid(13),
  ]);
  expect([model.size, model.diagnostics]).toEqual([5, []]);
});

test("a value that one wrapper defines reaches all that refer to it, before it or after", async () => {
  const elements = [
    property(1, '<IfcLabel-wrapper href="#v"/>'),
    property(2, '<IfcLabel-wrapper id="v">oak</IfcLabel-wrapper>'),
    property(3, '<IfcLabel-wrapper ref="v" xsi:nil="true"/>'),
  ];
  expect(await recordsOf(xml(elements.join("")))).toEqual(
    [1, 2, 3].map((id) => `#${id}=IFCPROPERTYSINGLEVALUE('p',$,IFCLABEL('oak'),$);`),
  );
  expect(
    (await refusal(read(xml(elements.join("").replace("oak", "oak".repeat(60))), { limits: { valueBytes: 300 } })))
      .code,
  ).toBe("limit-exceeded");
});

test("no instance is given the number of a dangling inverse", async () => {
  const report = await validate(
    xml(`<IfcBuilding id="i1" GlobalId="${guid(1)}"><IsDecomposedBy><IfcRelAggregates ref="i2" xsi:nil="true"/></IsDecomposedBy></IfcBuilding>
      <IfcRelAggregates id="spare" GlobalId="${guid(2)}"><RelatedObjects><IfcBuilding ref="i1" xsi:nil="true"/></RelatedObjects></IfcRelAggregates>`),
  );
  expect(codesOf(report)).toEqual(["dangling-inverse", "missing-attribute"]);
});

test("a strict conversion sets nothing aside", async () => {
  const document = xml('<IfcMaterial id="i1" Name="a" path="oak"/>');
  expect((await converted(document, "spf")).codes).toEqual(["xml-metadata"]);
  expect((await refusal(converted(document, "spf", { strict: true, ignore: ["xml-metadata"] }))).code).toBe(
    "strict-refused",
  );
});

describe("a marker anywhere reaches the output, or the conversion is refused", async () => {
  const older = await converted(
    spf(
      "#1=IFCCARTESIANPOINT((1.,2.));\n#2=IFCPOLYLINE((#1,#1));\n#3=IFCPROPERTYSINGLEVALUE('a',$,IFCLABEL('b'),#4);\n#4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);",
      "IFC2X3",
    ),
    "xml",
  );
  const documents = {
    flat: sample("tunnel.ifcxml"),
    nested: xml(
      `<header><name>a</name></header>${height}${axis('id="i5"', 1)}${circle(axis('ref="i5"', 1)).replace("i2", "i6")}` +
        set(
          `<IfcPropertySingleValue ref="i1"></IfcPropertySingleValue>${property(7, '<IfcLabel-wrapper id="v">b</IfcLabel-wrapper>')}${property(8, '<IfcLabel-wrapper ref="v"/>')}`,
        ) +
        wall(`id="w" GlobalId="${guid(1)}"`, voids(3)) +
        wall('ref="w"', voids(4)),
      "IFC4",
    ),
    IFC2X3: older.text,
    Revit: `<d:iso_10303_28 xmlns:d="urn:d" version="2.0"><d:express id="e" schema_name="IFC4"></d:express><d:schema_population governing_schema="e"/><d:configuration/>
      <uos xmlns="${namespaceOf("IFC2X3")}" id="u"><IfcMaterial id="i1"><Name>a</Name></IfcMaterial><IfcMaterialList id="i2"><Materials><IfcMaterial ref="i1"/></Materials></IfcMaterialList></uos></d:iso_10303_28>`,
  };
  const attributes = [
    'zzmark="1"',
    'Extra="zzmark"',
    'Name="zzmark"',
    'Description="zzmark"',
    'xmlns:q="urn:q" q:Name="zzmark"',
  ];
  const contents = [
    "zzmark",
    "<![CDATA[zzmark]]>",
    "<zzmark/>",
    "<Name>zzmark</Name>",
    "<author>zzmark</author>",
    "<IfcLabel-wrapper>zzmark</IfcLabel-wrapper>",
    '<IfcLabel-wrapper ref="zzmark"/>',
    '<IfcMaterial Name="zzmark"/>',
    '<IfcMaterial ref="i1" Name="zzmark"/>',
    '<IfcPropertySingleValue ref="i1"><Name>zzmark</Name></IfcPropertySingleValue>',
    "<NominalValue><IfcText-wrapper>zzmark</IfcText-wrapper></NominalValue>",
    "<?ifcxml-exact #900=IFCGADGET('zzmark');?>",
    "<?ifcxml-exact zzmark?>",
  ];

  test.each(Object.entries(documents))("in %s XML", async (_, document) => {
    await converted(document, "spf");
    const { pick, below } = randomSource(document.length);
    const tags = [...document.matchAll(/<(\/?)([\w:-]+)[^<>]*?(\/?)>/g)];
    const outcomes = { kept: 0, refused: 0, lost: [] };
    for (let run = 0; run < 400; run++) {
      const { 0: tag, 1: closing, 2: name, 3: empty, index } = pick(tags);
      const start = tag.slice(0, -1 - empty.length);
      const marked = closing
        ? pick(contents) + tag
        : below(3) === 0
          ? `${start} ${pick(attributes)}${empty}>`
          : `${start}>${pick(contents)}${empty && `</${name}>`}`;
      const input = document.slice(0, index) + marked + document.slice(index + tag.length);
      const result = await converted(input, pick(["spf", "xml"])).catch((error) => error);
      if (result instanceof IfcError) outcomes.refused++;
      else if (/zzmark/i.test(result.text)) outcomes.kept++;
      else outcomes.lost.push(result instanceof Error ? result : marked);
    }
    expect(outcomes.lost).toEqual([]);
    expect(Math.min(outcomes.kept, outcomes.refused)).toBeGreaterThan(20);
  });
});
