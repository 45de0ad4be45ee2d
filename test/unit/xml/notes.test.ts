import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { codesOf, converted, guid, recordsOf, spf, withoutNotes, xml } from "../../support/models.js";

const phones = "#1=IFCTELECOMADDRESS($,$,$,('+44 20 7946 0000','+44 20 7946 0001'),$,$,$,$,$);";
const styles =
  "#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCSTYLEDITEM(#1,(#4),$);\n#3=IFCSTYLEDITEM(#1,(#4),$);\n#4=IFCCURVESTYLE($,$,$,$,$);";

test.each([
  ["spaces in a list of strings", phones, "note-list-item"],
  ["a forbidden character", "#1=IFCMATERIAL('a\\X2\\001E\\X0\\b ?> c',$,$);", "note-character"],
  ["several styled items", styles, "note-no-inverse"],
  ["an owner that is missing", `#1=IFCRELAGGREGATES('${guid(1)}',$,$,$,#9,(#8));`, "note-no-inverse"],
  ["a ragged flattened list", "#1=IFCCARTESIANPOINTLIST3D(((0.,0.),(1.,1.,1.,1.)),$);", "note-list-shape"],
  ["an empty optional list", "#1=IFCPERSON($,'a',$,(),$,$,$,$);", "note-list-shape"],
  [
    "an unknown entity",
    "#1=IFCMATERIALLIST((#2));\n#2=IFCGADGET(1,1.,.A.,(('b'),$),IFCNOVEL(*));",
    "note-unknown-entity",
  ],
  ["a surplus attribute", "#1=IFCMATERIAL('a',$,$,7);", "note-attribute-count"],
  ["too few attributes", "#1=IFCMATERIAL('a');", "note-attribute-count"],
  ["a number for a string", "#1=IFCMATERIAL(12,IFCTEXT('b'),$);", "note-value"],
  ["$ for *", "#1=IFCSIUNIT($,.LENGTHUNIT.,$,.METRE.);", "note-value"],
  ["an untyped value in a select", "#1=IFCPROPERTYSINGLEVALUE('a',$,'b',$);", "note-value"],
])("a note keeps %s", async (_, records, code) => {
  const { text, codes } = await converted(spf(records), "xml");
  expect(codes).toEqual([code]);
  expect(await recordsOf(text)).toEqual(records.split("\n"));
  expect(await recordsOf(withoutNotes(text))).not.toEqual(records.split("\n"));
});

test.each([
  ["an abstract entity", `#1=IFCOBJECT('${guid(1)}',$,$,$,$);`],
  ["an unknown enumeration value", "#1=IFCACTORROLE(.JESTER.,$,$);"],
  ["a missing value", "#1=IFCMATERIAL($,$,$);"],
  ["a dangling reference", "#1=IFCMATERIALLIST((#77));"],
  ["a reference of the wrong type", "#1=IFCMATERIALLIST((#1));"],
  ["a value of another select", "#1=IFCCURVESTYLE($,$,IFCLABEL('a'),$,$);"],
  ["a real for an integer", "#1=IFCDERIVEDUNITELEMENT(#1,1.5);"],
])("the standard form carries %s, so there is no note", async (_, record) => {
  const { text } = await converted(spf(record), "xml");
  expect(text).not.toContain("ifcxml-exact");
  expect(await recordsOf(text)).toEqual([record]);
});

test.each([
  ["its element is edited", phones, ['0001"', '0002"'], "'0002'"],
  ["another attribute is added", phones, ['id="i1"', 'id="i1" Description="b"'], "($,'b',$,('+44','20'"],
  ["its owner has room again", styles, [/<StyledByItem.*/, ""], "#3=IFCSTYLEDITEM($,"],
])("an edit wins when %s", async (_, records, [from, to], expected) => {
  const edited = (await converted(spf(records), "xml")).text.replace(from, to);
  const { text, codes } = await converted(edited, "spf");
  expect(text).toContain(expected);
  expect(codes).toEqual(["stale-note"]);
});

test("a note does not bring back a removed element, and survives reformatting", async () => {
  const { text } = await converted(spf(phones), "xml");
  expect(await recordsOf(text.replace(/<IfcTelecomAddress.*/, ""))).toEqual([]);
  expect(await recordsOf(text.replace(/>\s+</g, "><").replace('id="i1" ', "id = 'i1'\r\n"))).toEqual([phones]);
});

test.each(["IFC4X4_DEV", "IFC2X3"])("header notes keep what a %s header cannot, without a warning", async (schema) => {
  const original = spf("", schema)
    .replace("'','',(''),", "'100% [a]:b','2026-01-15T09:30:00+0100',('Ann','Bo'),")
    .replace("\n\n", "\n");
  const { text, codes } = await converted(original, "xml", { validate: true });
  expect(codes).toEqual([]);
  expect((await validate(text)).diagnostics).toEqual([]);
  expect((await converted(text, "spf")).text).toBe(original);
  expect((await read(text.replace("Ann, Bo<", "Cy<"))).header.author).toEqual(["Cy"]);
});

test.each(["IFC4X4", "IFC2X3"])(
  "%s with every kind of note opens whole, in format 1 and as written now",
  async (schema) => {
    const [original, released] = ["ifc", "ifcxml"].map((extension) =>
      readFileSync(`test/fixtures/format-1-${schema}.${extension}`, "utf8"),
    );
    for (const document of [released, (await converted(original, "xml")).text]) {
      const { text, codes } = await converted(document, "spf");
      expect(codes).toEqual([]);
      expect(text.split("\n").sort()).toEqual(original.split("\n").sort());
    }
  },
);

test("the note of an instance that was #0 still finds it", async () => {
  const released = xml(
    `<IfcMaterial id="i0" Name="a"/><?ifcxml-exact #0=IFCMATERIAL('a',$,$,#0);?><?ifcxml-exact #1=IFCGADGET(#0);?>`,
  );
  expect(await recordsOf(released)).toEqual(["#2=IFCMATERIAL('a',$,$,#2);", "#1=IFCGADGET(#2);"]);
});

test("a header record that is given twice returns twice", async () => {
  const original = spf("#1=IFCMATERIAL('a',$,$);").replace("ENDSEC", "FILE_NAME('b','',(''),(''),'','','');\nENDSEC");
  expect((await converted((await converted(original, "xml")).text, "spf")).text).toBe(original);
});

test.each([
  ["#1=IFCPROPERTYSINGLEVALUE('a',$,IFCBOOLEAN(.TRUE.),$);", /(<IfcBoolean-wrapper>true<.*>)/],
  ["#1=IFCPROPERTYSINGLEVALUE('a',$,IFCLOGICAL(.UNKNOWN.),$);", /(<IfcLogical-wrapper>unknown<.*>)/],
  ["#1=IFCCURVESTYLE($,$,$,$,.FALSE.);", /(ModelOrDraughting="false")/],
  ["#1=IFCACTORROLE('Owner',$,$);", /(Role="owner")/],
  ["#1=IFCAXIS2PLACEMENT2D((#1),$);", /(<Location .*ref="i1".*>)/],
  ["#1=IFCTRIMMEDCURVE(#1,(0.5),(#1),.T.,.PARAMETER.);", /(<IfcParameterValue-wrapper>0.5<.*>)/],
  [
    `#1=IFCRELDEFINESBYPROPERTIES('${guid(1)}',$,$,$,$,(#1,#1));`,
    /(<IfcPropertySetDefinitionSet-wrapper>[^]*-wrapper>)/,
  ],
])("the element has what %s plainly means, and an edit of that wins", async (record, form) => {
  const { text } = await converted(spf(record), "xml");
  expect(text).toMatch(form);
  expect(await recordsOf(text)).toEqual([record]);
  expect((await converted(text.replace(form, ""), "spf")).codes).toEqual(["stale-note"]);
});

describe("after other people's edits", () => {
  const swapped = (text, ...pairs) =>
    text.replace(/"i(\d+)"/g, (whole, id) => {
      const pair = pairs.find((ids) => ids.includes(Number(id)));
      return pair ? `"i${pair.find((other) => other !== Number(id))}"` : whole;
    });
  const asXml = async (...records) => (await converted(spf(records.join("\n")), "xml")).text;
  const doorType = (id) => `#${id}=IFCDOORTYPE('${guid(id)}',$,'Door ${id}',$,$,$,$,$,$,.DOOR.,.NOTDEFINED.,$,$);`;
  const onType = [doorType(1), doorType(2), `#3=IFCRELDEFINESBYPROPERTIES('${guid(3)}',$,$,$,(#1),$);`];

  test("a note follows an object that is renumbered", async () => {
    const model = await read(swapped(await asXml(...onType), [1, 2]));
    expect([model.get(3).RelatedObjects[0].Name, model.diagnostics]).toEqual(["Door 1", []]);
  });

  test.each([
    ["deleted", (text) => text.replace(/<IfcDoorType id="i1".*/, "")],
    ["replaced", (text) => text.replace(`GlobalId="${guid(1)}"`, `GlobalId="${guid(9)}"`)],
  ])("a note is stale if its target is %s", async (_, edit) => {
    const model = await read(edit(await asXml(...onType)));
    expect([model.get(3).RelatedObjects, codesOf(model)]).toEqual([undefined, ["stale-note"]]);
  });

  test("a note does not move to the equal twin of its target", async () => {
    const shape = (n) =>
      `#${n}=IFCCARTESIANPOINT((0.,0.));#${n + 1}=IFCAXIS2PLACEMENT2D(#${n},$);#${n + 2}=IFCLOCALPLACEMENT($,#${n + 1});#${n + 3}=IFCWALL('${guid(n)}',$,$,$,$,#${n + 2},$,$,$);`;
    const text = await asXml(shape(10), shape(20), "#1=IFCGADGET(#10);");
    const reordered = text.replace(/( *<IfcCartesianPoint id="i10"[^]*?<\/IfcWall>\n)([^]*)(<\/ifcXML>)/, "$2$1$3");
    expect((await converted(reordered, "spf")).text).toContain("#1=IFCGADGET(#10);");
    expect(await converted(swapped(text, [10, 20], [11, 21], [12, 22]), "spf")).toMatchObject({
      codes: ["stale-note"],
      text: expect.stringContaining("#1=IFCGADGET($);"),
    });
  });

  test("a dangling reference does not reach a new element with its id", async () => {
    const text = await asXml(`#1=IFCRELAGGREGATES('${guid(1)}',$,$,$,#9,(#1));`);
    const model = await read(text.replace("</ifcXML>", '<IfcMaterial id="i9" Name="new"/>$&'));
    expect([model.get(1).RelatingObject, codesOf(model)]).toEqual([undefined, ["stale-note"]]);
  });

  test.each([
    ["now", (text) => text],
    ["in format 1", (text) => text.replace(/\/\*.*?\*\//g, "")],
  ])("an instance that only a note holds, written %s, gives up its id to a new element", async (_, asWritten) => {
    const text = asWritten(await asXml("#1=IFCGADGET('kept');", "#2=IFCWIDGET(#1);"));
    const edited = text.replace("</ifcXML>", '<IfcMaterial id="i1" Name="new"/>$&');
    expect(await recordsOf(edited)).toEqual([
      "#1=IFCMATERIAL('new',$,$);",
      "#3=IFCGADGET('kept');",
      "#2=IFCWIDGET(#3);",
    ]);
    expect((await converted(edited, "spf")).codes).toEqual(["stale-note"]);
  });
});
