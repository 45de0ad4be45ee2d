import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { summaryLine } from "../../../src/report/validation-text.js";
import { codesOf, converted, guid, sample, spf, xml } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

const verdictOf = (report) => summaryLine({ ...report, file: "f" }, (_, text) => text);
const gapsOf = ({ skipped }) =>
  Object.fromEntries(skipped.flatMap(({ check, instances }) => (instances === undefined ? [] : [[check, instances]])));

test("with the count ignored, a record's values are checked, and the verdict says what was not", async () => {
  const report = await validate(spf("#1=IFCSLAB('short',$,7,$,$,#404,$,$);", "IFC4"), { ignore: ["attribute-count"] });
  expect(codesOf(report)).toEqual(["invalid-global-id", "wrong-type", "dangling-reference"]);
  expect(gapsOf(report)).toEqual({ structure: 1, where: 1 });
  expect(verdictOf(report)).toMatch(/invalid IFC4, 3 errors; 1 instance not checked in full/);
});

test.each([
  ["missing in the middle", `#1=IFCSLAB('${guid(1)}',$,'a',$,$,$,'tag',.FLOOR.);`],
  ["added in the middle", `#1=IFCSLAB('${guid(1)}',$,'a',$,$,$,$,$,'tag',.FLOOR.);`],
  ["added at the end", `#1=IFCSLAB('${guid(1)}',$,'a',$,$,$,$,'tag',.FLOOR.,$);`],
])("a value %s puts no other out of place", async (_, record) => {
  const report = await validate(spf(record, "IFC4"), { ignore: ["attribute-count"] });
  expect(verdictOf(report)).toBe("f: valid IFC4; 1 instance not checked in full, behind faults that are left out");
});

test("the references of an unknown entity are checked", async () => {
  const report = await validate(spf("#1=IFCGADGET(#1,(#9,#9));"), { ignore: ["unknown-entity"] });
  expect(report.diagnostics).toMatchObject([{ code: "dangling-reference" }]);
});

test.each([{ ignore: ["spf-malformed"] }, { skip: ["syntax"] }])(
  "with %j, the verdict on a broken record agrees with the findings",
  async (options) => {
    const report = await validate(spf("#1=IFCMATERIAL('a',$,$;\n#2=IFCMATERIALLIST((#1));"), options);
    expect(codesOf(report)).toEqual(["dangling-reference"]);
    expect(verdictOf(report)).toMatch(/invalid .*, 1 error; 1 instance not checked/);
  },
);

test("rules that a skipped check's faults end are counted, and a sound model has no gaps", async () => {
  const faulty = await validate(spf("#1=IFCDIRECTION((0.,'a'));\n#2=IFCDIRECTION($);"), { skip: ["structure"] });
  expect([faulty.valid, faulty.unchecked, gapsOf(faulty)]).toEqual([true, 2, { where: 2 }]);
  for (const options of [{ skip: ["structure"] }, { skip: ["where"], profile: "buildingsmart" }])
    expect(gapsOf(await validate(sample("tunnel.ifc"), options))).toEqual({});
});

test("an ignored rule hides nothing where no other needs its value", async () => {
  const context = `#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#5=IFCDIRECTION((0.,0.));
#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#2,$);
#4=IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,#3,$,.MODEL_VIEW.,$);`;
  const report = await validate(spf(context, "IFC4"), { ignore: ["IfcDirection.MagnitudeGreaterZero"] });
  expect(verdictOf(report)).toBe("f: valid IFC4");
});

test.each([false, true])("the XSD goes on after an ignored element (exhaustive: %s)", async (exhaustive) => {
  const document = xml(`<Extra><IfcDirection DirectionRatios="1 0"/></Extra>
<IfcMaterial id="no good" Name="a"/>
<IfcMaterialList><Note/><Materials><IfcMaterial id="2b" Name="b"/></Materials></IfcMaterialList>
<IfcAxis2Placement3D><Axis DirectionRatios="0 0 1"/><Location Coordinates="0 0 0"/><RefDirection DirectionRatios="1 0 0"/></IfcAxis2Placement3D>`);
  const report = await validate(document, { exhaustive, ignore: ["unknown-element", "xsd-unexpected-element"] });
  const found = report.diagnostics.filter(({ check }) => check === "xsd");
  expect(found.map(({ line, code }) => `${line} ${code}`)).toEqual([
    "3 xsd-invalid-value",
    "4 xsd-invalid-value",
    "5 xsd-missing-element",
  ]);
  expect(gapsOf(report).xsd).toBe(5);
});

test.each([
  ["wrong-type", "#1=IFCMATERIALLIST(#404);"],
  ["wrong-type", "#1=IFCMATERIALLIST(('a',(#404)));"],
  ["derived-attribute", "#1=IFCSIUNIT(#404,.LENGTHUNIT.,$,.METRE.);"],
])("with %s ignored, the reference in %s is still checked", async (code, record) => {
  expect(codesOf(await validate(spf(record)))).toEqual([code]);
  expect(codesOf(await validate(spf(record), { ignore: [code] }))).toEqual(["dangling-reference"]);
});

test.each([
  ["wrong-type", spf("#1=IFCMATERIAL(IFCLABEL(7),$,$);"), 1],
  ["duplicate-id", spf("#1=IFCMATERIAL('a',$,$);\n#1=IFCMATERIAL(7,$,$);"), 1],
  ["xsd-unexpected-element", xml("<header><author>a</author><time_stamp>soon</time_stamp></header>"), 0],
])("with %s ignored, the verdict tells of the content behind it", async (code, text, unchecked) => {
  expect(await validate(text, { ignore: [code] })).toMatchObject({ valid: true, unchecked });
});

const SPF_FAULTS = [
  (line) => line.replace(/\);$/, ",$);"),
  (line) => line.replace(/\);$/, ";"),
  (line) => line.replace("=IFC", "=IFCNO"),
  (line) => line.replace(/([(,])#\d+/, "$1#9999"),
  (line) => line.replace(/([(,])#\d+/, "$1'text'"),
  (line) => line.replace(/\('\w/, "('!"),
  (line) => line.replace(/\.[A-Z]{3,}\./, ".OTHERWISE."),
  (line) => line.replace(/(DIRECTION|POINT)\(\(.*?\)\)/, "$1((0.))"),
  (line) => line.replace(/DIRECTION\(\(.*?\)\)/, "DIRECTION((0.,0.,0.))"),
];
const XML_FAULTS = [
  (line) => line.replace(/^ *</, "<Extra/><"),
  (line) => line.replace(/ (id|ref)=/, ' Extra="1" $1='),
  (line) => line.replace(/ ref="\w+"/, ' ref="i9999"'),
  (line) => line.replace(/ id="/, ' pos="first" id="'),
  (line) => line.replace(/ xsi:type="\w+"/, ' xsi:type="IfcRoot"'),
  (line) => line.replace(/GlobalId="./, 'GlobalId="'),
  (line) => line.replace(/ xsi:nil="true"/, ' xsi:nil="yes"'),
];

test.each([
  ["spf", SPF_FAULTS, 120],
  ["xml", XML_FAULTS, 20],
])(
  "of two faults in %s, ignoring one leaves the other found, or counted as unchecked",
  async (to, faults, runs) => {
    const lines = (await converted(sample("tunnel.ifc"), to)).text.split("\n");
    const first = lines.findIndex((line) => /^(#| *<Ifc)/.test(line));
    const { below } = randomSource(18);
    const planted = (...some) =>
      lines.map((line, i) => some.reduce((text, one) => (one.at === i ? one.edit(text) : text), line)).join("\n");
    const errorsIn = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === "error");
    const nameOf = ({ rule, code }) => rule ?? code;
    const pick = async (near) => {
      for (;;) {
        const at = near && below(2) ? near.at : first + below(lines.length - first - 3);
        const fault = { at, edit: faults[below(faults.length)] };
        const errors = fault.edit(lines[at]) === lines[at] ? [] : errorsIn(await validate(planted(fault)));
        if (errors.length > 0) return { ...fault, errors };
      }
    };
    const outcomes = { found: 0, counted: 0 };
    for (let run = 0; run < runs; run++) {
      const one = await pick();
      const two = await pick(one);
      for (const [ignored, other] of [
        [one, two],
        [two, one],
      ]) {
        const ignore = ignored.errors.map(nameOf);
        const wanted = other.errors.filter((error) => !error.duplicate && !ignore.includes(nameOf(error)));
        const text = planted(other, ignored);
        if (wanted.length === 0 || text === planted(ignored) || text === planted(other)) continue;
        const report = await validate(text, { ignore });
        const shown = errorsIn(report).filter(({ duplicate }) => !duplicate);
        expect(report.valid, text).toBe(shown.length === 0);
        const isFound = wanted.some((error) =>
          shown.some((it) => nameOf(it) === nameOf(error) && it.line === error.line),
        );
        if (!isFound)
          expect(Object.keys(gapsOf(report)), `${ignore}\n${text}`).toContain(
            wanted[0].check === "syntax" ? "structure" : wanted[0].check,
          );
        outcomes[isFound ? "found" : "counted"]++;
      }
    }
    expect(outcomes.found).toBeGreaterThan(Math.max(runs / 2, 2 * outcomes.counted));
  },
  120_000,
);
