import { expect, test } from "vitest";
import { diff, info, read, validate } from "../../../src/node/index.js";
import { converted, guid, inChunks, recordsOf, refusal, spf } from "../../support/models.js";

const good = (id) => `#${id}=IFCMATERIAL('m${id}',$,$);`;
const causes = ({ diagnostics }) => diagnostics.filter(({ duplicate }) => !duplicate);

const MALFORMED = [
  ["a number with two points", "#2=IFCDIRECTION((1.2.3,0.));", 18, /a number, found "1.2.3"/],
  ["a missing value", "#2=IFCMATERIAL('a',,$);", 20, /a value, found ","/],
  ["a missing bracket", "#2=IFCDIRECTION((1.,0.);", 24, /found ";"/],
  ["a missing semicolon", "#2=IFCDIRECTION((1.,0.))", 25, /no ";"/],
  ["a missing #", "2=IFCDIRECTION((1.,0.));", 1, /an instance such as/],
  ["an unclosed string", "#2=IFCMATERIAL('oak,$,$);", 16, /opens here has no closing/],
  ["one that a later string closes", "#2=IFCMATERIAL('oak,'dry',$);", 16, /opens here has no closing/],
  ["a lone apostrophe", "#2=IFCMATERIAL('Builder''s and baker's; yard',$,$);", 37, /apostrophe must be doubled/],
  ["one before a space", "#2=IFCMATERIAL('Builders' yard',$,$);", 25, /apostrophe must be doubled/],
  ["a record in its string", "#2=IFCMATERIAL(?,'see; #8=IFCMATERIAL($,$,$);',$);", 16, /found "\?"/],
  ["a record in a comment after it", "#2=IFCMATERIAL(?); /* #8=IFCMATERIAL('x',$,$); */", 16, /found "\?"/],
  ["a complex instance", "#2=(IFCA()IFCB('x'));", 1, /complex instances/],
  ["stray text", "rest of a line", 1, /found "rest"/],
];

test.each(MALFORMED)("%s costs one record, on a line of its own or not", async (_, record, column, message) => {
  for (const separator of ["\n", "\r\n", " "]) {
    const text = spf([good(1), `\n${record}`, good(3), good(4)].join(separator).replace(`${separator}\n`, "\n"));
    const report = await validate(text);
    expect(report.diagnostics).toMatchObject([
      { severity: "error", line: 9, column, message: expect.stringMatching(message) },
    ]);
    expect(report.checks).toContain("structure");
    expect(await recordsOf(text, { lossy: true })).toEqual([good(1), good(3), good(4)]);
    expect(await refusal(converted(text, "spf"))).toMatchObject({
      code: report.diagnostics[0].code,
      severity: "error",
      line: 9,
      message: expect.stringContaining("the option lossy"),
    });
  }
});

test("every malformed record is reported, and listed by a lossy conversion, however the bytes arrive", async () => {
  const text = spf(
    MALFORMED.map(([, record], i) => `${record.replace("2=", `${100 + i}=`)}\n${good(i + 1)}`).join("\n"),
  );
  const lines = MALFORMED.map((_, i) => 8 + 2 * i);
  expect((await validate(text)).diagnostics.map(({ line }) => line)).toEqual(lines);
  for (const size of [1, 7, 4096]) {
    const { diagnostics, instances } = await converted(inChunks(" ".repeat(1024) + text, size), "xml", { lossy: true });
    expect(diagnostics.map(({ line, severity }) => [line, severity])).toEqual(lines.map((line) => [line, "warning"]));
    expect([diagnostics[0].id, instances]).toEqual(["#100", MALFORMED.length]);
  }
});

test("the last string of a file may be the unclosed one", async () => {
  const text = spf("#1=IFCMATERIAL('oak,$,$);\n#2=IFCDIRECTION((1.,0.));");
  expect(await recordsOf(text, { lossy: true })).toEqual(["#2=IFCDIRECTION((1.,0.));"]);
});

test("no operation passes over a malformed record unasked", async () => {
  const text = spf(`${good(1)}\n#2=IFCMATERIAL(?);`);
  for (const work of [() => read(text), () => info(text), () => diff(text, spf(good(1)))])
    expect((await refusal(work)).code).toBe("spf-malformed");
  expect(await refusal(converted(text, "spf", { lossy: true, strict: true }))).toMatchObject({ line: 9 });
});

test("of two different records with one id, the second is refused or dropped", async () => {
  const text = spf(`${good(1)}\n#1=IFCMATERIAL('other',$,$);\n${good(2)}`);
  expect((await refusal(converted(text, "spf"))).code).toBe("duplicate-id");
  expect(await recordsOf(text, { lossy: true })).toEqual([good(1), good(2)]);
  expect(await validate(text)).toMatchObject({ valid: false, checks: expect.arrayContaining(["structure"]) });
});

test("a malformed header record is not also called missing", async () => {
  const text = spf(good(1)).replace("FILE_NAME(''", "FILE_NAME('Ann's house'");
  expect((await validate(text)).diagnostics).toMatchObject([{ code: "spf-malformed", entity: "FILE_NAME", line: 4 }]);
});

const SHAPE = `#1=IFCCARTESIANPOINT((0.,0.,0.));
#2=IFCAXIS2PLACEMENT3D(#1,$,$);
#3=IFCLOCALPLACEMENT($,#2);
#4=IFCWALL('${guid(4)}',$,$,$,$,#3,$,$,$);
#5=IFCOPENINGELEMENT('${guid(5)}',$,$,$,$,$,$,$,$);
#6=IFCRELVOIDSELEMENT('${guid(6)}',$,$,$,#4,#5);`;

test.each([
  ["a skipped record that others refer to", ["0.,0.,0.", "0.,0..,0."], "spf-malformed"],
  ["a skipped relationship", ["#4,#5", "#4 #5"], "spf-malformed"],
  ["an unknown relationship", ["IFCRELVOIDSELEMENT", "IFCRELVOIDS"], "unknown-entity"],
  ["a relationship whose values are out of place", ["$,#4,#5", "#4,#5"], "attribute-count"],
])("%s is one finding, and the rest of the model is still checked", async (_, [before, after], code) => {
  const text = spf(`${SHAPE.replace(before, after)}\n#7=IFCMATERIAL($,$,$);`, "IFC4");
  expect(causes(await validate(text)).map(({ code }) => code)).toEqual([code, "missing-attribute"]);
});

test("an opening that no record mentions is still missed", async () => {
  const text = spf(SHAPE.replace(/#6=.*/, "#6=IFCMATERIAL(?,#4);"), "IFC4");
  expect(causes(await validate(text))).toMatchObject([{ code: "inverse-cardinality", id: "#5" }, { id: "#6" }]);
});
