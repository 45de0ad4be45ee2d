import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { wordingOfInverse } from "../../../src/diagnostics/inverse-wording.js";
import { explain, validate } from "../../../src/node/index.js";
import { EDITIONS } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { ifcxml } from "../../support/command.js";
import { codesOf, guid, spf, xml } from "../../support/models.js";

const messageOf = async (code, source, options) =>
  (await validate(source, options)).diagnostics.find((finding) => finding.code === code)?.message;

const AXES = "#1=IFCCARTESIANPOINT((0.,0.,0.));\n#2=IFCAXIS2PLACEMENT3D(#1,$,$);\n#3=IFCLOCALPLACEMENT($,#2);";

describe("an inverse", () => {
  const column = (id) => `#${id}=IFCCOLUMN('${guid(id)}',$,$,$,$,#3,$,$);`;

  test.each([
    [AXES, "IFC2X3", /^No element uses this placement .*\. Remove it/],
    [
      `${AXES}\n${column(4)}\n${column(5)}`,
      "IFC2X3",
      /^2 elements \(#4, #5\) use this placement .*only 1 may\. Give each a copy/,
    ],
    ["#1=IFCMATERIALLAYER($,1.,$,$,$,$,$);", "IFC4", /^No layer set holds this material layer .*\. Remove it, or add/],
    [
      `#1=IFCOPENINGELEMENT('${guid(1)}',$,$,$,$,$,$,$,$);`,
      "IFC4",
      /^No relationship says which element this opening element cuts/,
    ],
  ])("is explained in plain words, with the cure", async (records, schema, expected) => {
    expect(await messageOf("inverse-cardinality", spf(records, schema))).toMatch(expected);
  });

  test("has words of its own wherever a schema bounds it, and a cure for each way to break it", async () => {
    const lacking = new Set();
    for (const edition of EDITIONS)
      for (const { name, min, max } of (await loadSchema(edition)).entities.flatMap(({ inverses }) => inverses)) {
        const [, , forTooFew, forTooMany] = wordingOfInverse(name) ?? [];
        if ((min > 0 && !forTooFew) || (max < Infinity && !forTooMany)) lacking.add(name);
      }
    expect([...lacking]).toEqual([]);
  });
});

describe("another schema", () => {
  const laterType = `#9=IFCPILETYPE('${guid(9)}',$,'P1',$,$,$,$,$,$,.BORED.);`;

  test("is not advised where it would find more errors", async () => {
    const report = await validate(spf(`#1=IFCMATERIAL('Oak');\n#2=IFCMATERIAL('Ash');\n${laterType}`, "IFC2X3"));
    expect(codesOf(report)).toEqual(["unknown-entity"]);
  });

  test("is advised where the file fits it, and the advice holds", async () => {
    const source = spf(`#1=IFCMATERIAL('Oak',$,$);\n${laterType}`, "IFC2X3");
    expect(await messageOf("schema-mismatch", source)).toContain('schema: "IFC4"');
    expect((await validate(source, { schema: "IFC4" })).valid).toBe(true);
  });

  test("is the one that fits best, and not the nearest", async () => {
    const source = spf(`#1=IFCCARTESIANPOINTLIST2D(((0.,0.)),$);\n${laterType}`, "IFC2X3");
    expect(await messageOf("schema-mismatch", source)).toContain('schema: "IFC4X1"');
  });

  test("is not advised for XML that has attributes which it lacks", async () => {
    const property = (id) => `<IfcPropertySingleValue id="i${id}" Name="a" Description="b"/>`;
    const later = '<IfcDatasetReference id="i9" Name="a"/>';
    expect(await messageOf("schema-mismatch", xml(later, "IFC4"))).toContain("IFC4X4");
    expect(await messageOf("schema-mismatch", xml(property(1) + property(2) + later, "IFC4"))).toBeUndefined();
  });
});

test.each([
  [
    "#1=IFCCARTESIANPOINTLIST2D(((0.,0.)),$);",
    "IFC4",
    "The extra value is probably TagList, an attribute of the later schema IFC4X1.",
  ],
  ["#1=IFCMATERIAL('Oak',$,$);", "IFC2X3", "are probably Description, Category, attributes of the later schema IFC4."],
  ["#1=IFCMATERIAL('Oak');", "IFC4", "its form in the earlier schema IFC2X3, without Description, Category."],
  ["#1=IFCMATERIAL('Oak',$);", "IFC4", /for Name, Description, Category\.$/],
])("the wrong number of values in %s is traced to another schema, if one has it", async (record, schema, expected) => {
  expect(await messageOf("attribute-count", spf(record, schema))).toMatch(expected);
});

test.each([
  ["#1=IFCPOSTALADDRESS($,$,$,$,(),$,'Ely',$,$,$);", "aggregate-size", "leave it unset ($)"],
  ["#1=IFCMATERIAL('\\X2\\00E900\\X0\\',$,$);", "spf-stray-backslash", "exactly four digits"],
  ["#1=IFCMATERIAL('Oak',*,$);", "derived-attribute", "or $ for none"],
  ["#1=IFCACTORROLE('Architect',$,$);", "wrong-type", "without quotes: .ARCHITECT."],
])("%s is told its cure", async (record, code, cure) => {
  expect(await messageOf(code, spf(record, "IFC4"))).toContain(cure);
});

test("a refused conversion gives its cause once, and still counts its like", async () => {
  const refused = async (elements) =>
    (await ifcxml(["convert", "-", "-", "--to", "spf"], { stdin: xml(elements) })).err;
  const alone = await refused("<Acme/>");
  expect(alone.match(/Acme is not known/g)).toHaveLength(1);
  expect(alone).not.toContain("warning");
  const several = await refused("<Acme/>\n<Bolt/>");
  expect(several.match(/(Acme|Bolt) is not known/g)).toEqual(["Bolt is not known", "Acme is not known"]);
  expect(several).toContain("unknown-element (2, with the one below)");
});

test("explain takes a tag just as a report prints it", async () => {
  const { out } = await ifcxml(["validate", "-"], { stdin: spf("#1=IFCDIRECTION((0.,0.));\n#2=IFCMATERIAL($,$,$);") });
  const tags = out.match(/\[[^\]]+\]$/gm);
  expect(tags).toEqual(["[where-rule IfcDirection.MagnitudeGreaterZero]", "[missing-attribute]"]);
  for (const tag of tags) {
    const name = /([^ []+)\]/.exec(tag)[1];
    for (const args of [[tag], tag.split(" "), [tag.slice(1, -1)]])
      expect(await ifcxml(["explain", ...args])).toMatchObject({ code: 0, out: expect.stringContaining(`${name}: a`) });
  }
  expect((await explain("[profile-error SPS007]")).name).toBe("SPS007");
  expect((await ifcxml(["explain", "[profile-error SPS070]"])).err).toContain("Did you mean SPS007?");
  expect(await explain("SPS007 SPS005")).toBeUndefined();
});

test("only a format's own first bytes name it", async () => {
  expect(await messageOf("unknown-format", gzipSync(spf("")))).toContain("gzip");
  expect(await messageOf("unknown-format", Buffer.from("7z\xbc\xaf\x27\x1c", "latin1"))).toContain("archive");
  // The first is Cyrillic in UTF-8, whose second byte is gzip's too.
  for (const text of ["ы and more", "PKW-Stellplatz", "7zip notes"])
    expect(await messageOf("unknown-format", Buffer.from(text))).toContain("it starts with");
});

test("a predefined type that conflicts with the type's is not advised away", async () => {
  const adviceOn = async (own) => {
    const records = `#1=IFCCOVERING('${guid(1)}',$,'C',$,$,$,$,$,.${own}.);
#2=IFCCOVERINGTYPE('${guid(2)}',$,'T',$,$,$,$,$,$,.FLOORING.);
#3=IFCRELDEFINESBYTYPE('${guid(3)}',$,$,$,(#1),#2);`;
    const { diagnostics } = await validate(spf(records, "IFC4"), { profile: "buildingsmart" });
    return diagnostics.find(({ rule }) => rule === "OJT001").message;
  };
  expect(await adviceOn("CEILING")).toMatch(
    /is CEILING, but .* says FLOORING, and the two conflict\. .*a type that is CEILING/,
  );
  expect(await adviceOn("FLOORING")).toMatch(/already says FLOORING; leave its own PredefinedType unset/);
});
