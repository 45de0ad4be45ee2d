import { describe, expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { explain } from "../../../src/operations/explain.js";
import { EDITIONS } from "../../../src/schema/editions.js";
import { loadRuleBook } from "../../../src/validate/rules/books.js";
import { ifcxml } from "../../support/command.js";
import { codesOf, converted, guid, refusal, spf } from "../../support/models.js";

const findings = async (records, schema = "IFC4X3_ADD2", options = {}) =>
  (await validate(spf(records, schema), options)).diagnostics.filter(({ duplicate }) => !duplicate);

/** Each finding's rule, or else its code; a warning has a question mark. */
const broken = async (...args) =>
  (await findings(...args)).map(({ rule, code, severity }) => `${rule ?? code}${severity === "error" ? "" : "?"}`);

const root = (id, name = "$") => `'${guid(id)}',$,${name},$`;
const CONTEXT = `#90=IFCCARTESIANPOINT((0.,0.,0.));
#91=IFCAXIS2PLACEMENT3D(#90,$,$);
#92=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#91,$);`;
const SHAPE = `${CONTEXT}\n#93=IFCSHAPEREPRESENTATION(#92,'Body','Point',(#90));`;

test.each(EDITIONS)("every rule name of $id has a check", async ({ id }) => {
  const book = await loadRuleBook(id);
  const owners = Object.keys(book.names);
  const names = owners.flatMap((owner) => Object.keys(book.names[owner]).map((label) => `${owner}.${label}`));
  const bound = [...owners.flatMap((owner) => [...book.ofEntity(owner), ...book.ofType(owner)]), ...book.ofModel()];
  expect(names.length).toBeGreaterThan(350);
  expect(bound.map(({ name }) => name).sort()).toEqual(names.sort());
});

describe("a finding", () => {
  test("says what is wrong and what would be right, and names its rule", async () => {
    expect(await validate(spf(SHAPE, "IFC4"))).toMatchObject({
      valid: false,
      checks: ["syntax", "structure", "where"],
      diagnostics: [
        {
          check: "where",
          code: "where-rule",
          rule: "IfcShapeModel.WR11",
          id: "#93",
          message: "This IfcShapeRepresentation belongs to no product, map or shape aspect; it needs exactly one.",
        },
      ],
    });
  });

  test.each([
    [
      "#1=IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,5.,7.);",
      "This IfcCircleHollowProfileDef has WallThickness 7; it must be less than Radius, which is 5.",
    ],
    [
      "#1=IFCPROPERTYLISTVALUE('a',$,(IFCNORMALISEDRATIOMEASURE(1.),IFCNORMALISEDRATIOMEASURE(1.5)),$);",
      "IfcPropertyListValue.ListValues has the value 1.5; it must be from 0 to 1.",
    ],
    [
      "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.GRAM.);",
      "This IfcSIUnit is a LENGTHUNIT with the Name GRAM, which measures something else; that must be METRE.",
    ],
    [
      "#1=IFCDRAUGHTINGPREDEFINEDCOLOUR('\\X\\1B[2J');",
      expect.stringContaining('has the Name "\\u001b[2J"; it must be "black", "red"'),
    ],
  ])("on %s gives the values found", async (records, message) => {
    expect(await findings(records)).toMatchObject([{ message }]);
  });

  test("of a global rule names its instances", async () => {
    const projects = [1, 2].map((id) => `#${id}=IFCPROJECT(${root(id, "'P'")},$,$,$,$,$);`).join("\n");
    expect(await findings(projects)).toMatchObject([
      { code: "global-rule", rule: "IfcSingleProjectInstance.WR1", id: "#2", message: expect.stringContaining("#1") },
    ]);
  });

  test("on a point, a property or a style names the element that owns it, in XML too", async () => {
    const records = `${SHAPE}
#1=IFCCARTESIANPOINT((1.));
#2=IFCAXIS2PLACEMENT3D(#1,$,$);
#3=IFCLOCALPLACEMENT($,#2);
#4=IFCLOCALPLACEMENT(#3,#91);
#5=IFCDOOR(${root(5, "'Door'")},$,#4,#11,$,$,$,$,$,$);
#6=IFCWALL(${root(6, "'North wall'")},$,#3,$,$,$);
#7=IFCPROPERTYSINGLEVALUE('Width',$,IFCPOSITIVELENGTHMEASURE(0.),$);
#8=IFCPROPERTYSET(${root(8, "'Sizes'")},(#7));
#9=IFCRELDEFINESBYPROPERTIES(${root(9)},(#6),#8);
#10=IFCPOLYLINE((#90,#90));
#11=IFCPRODUCTDEFINITIONSHAPE($,$,(#93));
#12=IFCSTYLEDITEM(#10,(#13),$);
#13=IFCCURVESTYLE($,$,$,$,$);`.replace("'Point',(#90)", "'Curve3D',(#10)");
    const wall = { entity: "IfcWall", name: "North wall", globalId: guid(6) };
    for (const input of [spf(records, "IFC4X3_ADD2"), (await converted(spf(records, "IFC4X3_ADD2"), "xml")).text]) {
      expect((await validate(input)).diagnostics).toMatchObject([
        { entity: "IfcCartesianPoint", owner: wall },
        { entity: "IfcPropertySingleValue", owner: wall },
        { entity: "IfcCurveStyle", owner: { name: "Door" } },
      ]);
    }
  });
});

describe("no rule fires on what follows from", () => {
  const site = `#1=IFCPROJECT(${root(1, "'P'")},$,$,$,$,$);\n#2=IFCSITE(${root(2)},$,$,$,$,$,$,$,$,$,$);`;
  test.each([
    ["nothing", site, "IfcSpatialStructureElement.WR41"],
    ["a dangling reference", `${site}\n#3=IFCRELAGGREGATES(${root(3)},#7,(#2));`, "dangling-reference"],
    ["a reference of the wrong type", `${site}\n#3=IFCRELAGGREGATES(${root(3)},#3,(#2));`, "wrong-reference-type"],
    ["a misspelt entity", `${site}\n#3=IFCRELAGREGATES(${root(3)},#1,(#2));`, "unknown-entity"],
    ["values out of place", `${site}\n#3=IFCRELAGGREGATES(${root(3)},(#2),(#1),$);`, "attribute-count"],
    ["a repeated member", "#1=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);\n#2=IFCUNITASSIGNMENT((#1,#1));", "duplicate-item"],
    ["a malformed binary", `#1=IFCBLOBTEXTURE(.T.,.T.,$,$,$,'PNG',"4ABCDEF");`, "wrong-type"],
    ["a missing value", "#1=IFCSIUNIT(*,.LENGTHUNIT.,$,$);", "missing-attribute"],
    [
      "a direction of length 0",
      `${CONTEXT}\n#1=IFCDIRECTION((0.,0.,0.));\n#2=IFCDIRECTION((1.,0.,0.));\n#3=IFCAXIS2PLACEMENT3D(#90,#1,#2);`,
      "IfcDirection.MagnitudeGreaterZero",
    ],
    [
      "a placement without axes",
      `${CONTEXT}\n#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCDIRECTION((0.,1.,0.));\n#3=IFCAXIS2PLACEMENT2D(#1,#2);
#4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,1.E-5,#3,$);`,
      "IfcAxis2Placement2D.RefDirIs2D",
    ],
  ])("%s", async (_, records, cause) => {
    expect(await broken(records)).toEqual([cause]);
  });

  test("but a spelling that is forgiven hides nothing", async () => {
    const options = { ignore: ["integer-for-real"] };
    expect(await broken("#1=IFCDIRECTION((0,0));", "IFC4", options)).toEqual(["IfcDirection.MagnitudeGreaterZero"]);
  });
});

describe("where the published rule is at fault", () => {
  const typed = (type) => `#1=IFCTRANSFORMER(${root(1)},$,$,$,$,$);
#2=${type}(${root(2, "'T'")},$,$,$,$,$,.NOTDEFINED.);
#3=IFCRELDEFINESBYTYPE(${root(3)},(#1),#2);`;
  test.each([
    ["IFC2X3", "#1=IFCSIUNIT(*,.ELECTRICCAPACITANCEUNIT.,.MICRO.,.FARAD.);", []],
    ["IFC2X3", "#1=IFCSIUNIT(*,.ELECTRICCAPACITANCEUNIT.,$,.HENRY.);", ["IfcNamedUnit.WR1"]],
    ["IFC4", "#1=IFCTEXTSTYLEFONTMODEL('a',('b'),$,$,'bold',IFCLENGTHMEASURE(1.));", []],
    ["IFC4", typed("IFCTRANSFORMERTYPE"), []],
    ["IFC4", typed("IFCPUMPTYPE"), ["IfcTransformer.CorrectTypeAssigned"]],
    ["IFC4", "#1=IFCSURFACEREINFORCEMENTAREA($,(1.,1.,-1.),$,$);", ["IfcSurfaceReinforcementArea.NonnegativeArea1?"]],
    ["IFC2X3", "#1=IFCCOSTVALUE($,$,$,$,$,$,'a',$);", ["IfcAppliedValue.WR1?"]],
  ])("in %s, %s gives %j", async (schema, records, rules) => {
    expect(await broken(records, schema)).toEqual(rules);
  });

  test("origins that differ are a warning until the schema that forbids them", async () => {
    const records = `${CONTEXT}\n${CONTEXT.replaceAll("#9", "#8").replace("(0.,", "(5.,")}`;
    expect(await broken(records, "IFC4")).toEqual(["IfcRepresentationContextSameWCS.WR1?"]);
    expect(await broken(records, "IFC4X3_ADD2")).toEqual(["IfcRepresentationContextSameWCS.WR1"]);
  });
});

test("a long chain of curves, and a cycle of them, have an end", async () => {
  const trimmed = (id, basis) => `#${id}=IFCTRIMMEDCURVE(#${basis},(#90),(#90),.T.,.CARTESIAN.);`;
  const chain = Array.from({ length: 20_000 }, (_, i) => trimmed(100 + i, 101 + i)).join("\n");
  const profile = "#1=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#100);";
  const options = { ignore: ["IfcTrimmedCurve.NoTrimOfBoundedCurves"] };
  const ending = (last) => broken(`${CONTEXT}\n${profile}\n${chain}\n${last}`, "IFC4", options);
  expect(await ending("#20100=IFCPOLYLINE((#90,#90));")).toEqual(["IfcArbitraryClosedProfileDef.WR1"]);
  expect(await ending(trimmed(20_100, 100))).toEqual([]);
});

describe("leaving out", () => {
  const input = spf(`${SHAPE}\n#1=IFCDIRECTION((0.,0.));\n#2=IFCPOLYLINE((#7,#7));`, "IFC4");
  const namesIn = ({ diagnostics }) => diagnostics.map(({ rule, code }) => rule ?? code);

  test("a rule leaves the others", async () => {
    expect(namesIn(await validate(input, { ignore: ["IfcShapeModel.WR11", "IfcRoot.UR1", "SPS007"] }))).toEqual([
      "IfcDirection.MagnitudeGreaterZero",
      "dangling-reference",
    ]);
  });

  test.each([
    ["where", ["dangling-reference"]],
    ["structure", ["IfcShapeModel.WR11", "IfcDirection.MagnitudeGreaterZero"]],
  ])("the check %s is said in the report", async (check, names) => {
    const report = await validate(input, { skip: [check] });
    expect(namesIn(report)).toEqual(names);
    expect(report.checks).not.toContain(check);
    expect(report.skipped).toContainEqual({ check, reason: "left out by the option skip" });
  });

  test.each([
    [{ ignore: ["IfcShapeModel.WR1"] }, "Did you mean IfcShapeModel.WR11?"],
    [{ skip: ["rules"] }, "Choose one of syntax, xsd, structure, where, profile, links, ids."],
    [{ profile: "bsi" }, "Choose one of buildingsmart."],
  ])("%j is refused", async (options, advice) => {
    expect((await refusal(validate(input, options))).message).toContain(advice);
  });
});

test("a model in memory is checked like its file", async () => {
  const { diagnostics } = await validate(await read(spf(SHAPE, "IFC4")));
  expect(diagnostics).toMatchObject([{ rule: "IfcShapeModel.WR11" }]);
});

describe("converting checks", () => {
  const information = "#9=IFCDATASETINFORMATION('a','b',$,$,$,$,$,$,$,$,$,$,$,$,$,$,$,$);";
  const material = (object) =>
    `#1=${object};\n#2=IFCMATERIAL('a',$,$);\n#3=IFCRELASSOCIATESMATERIAL(${root(3)},(#1),#2);`;

  test.each([
    [`#1=IFCDATASETREFERENCE($,$,'n',$,#9,$);\n${information}`, ["reference-name-or-information"]],
    ["#1=IFCDOCUMENTREFERENCE('l',$,$,$,$);", ["reference-name-or-information"]],
    [`#1=IFCDATASETREFERENCE($,'i',$,$,#9,$);\n${information}`, []],
    ["#1=IFCLIBRARYREFERENCE($,$,$,$,$,$);", ["reference-unidentified"]],
    [material(`IFCVIRTUALELEMENT(${root(1)},$,$,$,$,$)`), ["material-not-allowed"]],
    [material(`IFCGROUP(${root(1)},$)`), ["material-not-allowed"]],
    [material(`IFCWALL(${root(1)},$,$,$,$,$)`), []],
  ])("references and materials as validating does: %s gives %j", async (records, codes) => {
    expect(codesOf(await validate(spf(records)))).toEqual(codes);
    expect((await converted(spf(records), "spf", { validate: true })).codes).toEqual(codes);
  });

  test("the other rules only when asked", async () => {
    expect((await converted(spf(SHAPE), "spf", { validate: true })).codes).toEqual([]);
    expect((await converted(spf(SHAPE), "spf", { validate: true, allRules: true })).codes).toEqual(["where-rule"]);
  });
});

describe("explain", () => {
  test.each([
    ["dangling-reference", { kind: "code", check: "structure" }],
    ["ifcshapemodel.wr11", { name: "IfcShapeModel.WR11", text: expect.stringContaining("exactly one product") }],
    ["IfcRoot.UR1", { check: "structure", text: "No two of IfcRoot may have the same GlobalId." }],
    ["SPS007", { kind: "rule", check: "profile" }],
    ["IfcTable.WR2", { text: expect.stringMatching(/^IFC2X3: .*cells\.\nIFC4, .*heading\.$/) }],
  ])("knows %s", async (name, expected) => {
    expect(await explain(name)).toMatchObject(expected);
  });

  test("is a command, which lists an entity's rules and corrects a slip", async () => {
    expect(await ifcxml(["explain", "IfcWall"])).toMatchObject({
      code: 0,
      out: expect.stringContaining("IfcWallType"),
    });
    expect(await ifcxml(["explain", "dangling-referense"])).toMatchObject({
      code: 2,
      err: expect.stringContaining("Did you mean dangling-reference?"),
    });
  });
});
