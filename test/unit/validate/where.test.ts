import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { codesOf, converted, refusal, spf } from "../../support/models.js";
import { TOY_FUNCTIONS, TOY_RECORDS, toyExpress } from "../../support/toy-express.js";

const check = (rule, { more = TOY_FUNCTIONS, records = TOY_RECORDS } = {}) =>
  validate(spf(records), { express: toyExpress(rule, more), ignore: ["schema-revision"] });

/** A rule is broken only by FALSE, so it takes the rule and its negation to tell the three values apart. */
async function truthOf(expression) {
  const [plain, negated] = [codesOf(await check(expression)), codesOf(await check(`NOT (${expression})`))];
  return { ",where-rule": true, "where-rule,": false, ",": "unknown" }[`${plain},${negated}`] ?? plain;
}

test.each([
  "1 + 2 * 3 ** 2 - 4 / 2 = 17",
  "(7 DIV 2 = 3) AND (-7 MOD 3 = 2) AND (ABS(-SQRT(4)) = 2) AND ODD(3)",
  "{1 <= Dozen < 13} AND NOT {1 < 1 < 2}",
  "('a' + 'b' = 'ab') AND ('a' < 'b') AND ('abc' LIKE '@?c') AND (LENGTH('it''s') = 4) AND (VALUE('2.5') = 2.5)",
  "(FALSE AND UNKNOWN) = FALSE",
  "(UNKNOWN OR TRUE) XOR FALSE",
  "NOT EXISTS(Name) AND NOT EXISTS(Pegs[4]) AND (NVL(Name, 'x') = 'x')",
  "(Shade = IfcShade.DARK) AND (Shade <> LIGHT) AND (Shade IN [LIGHT, DARK])",
  "SIZEOF(QUERY(p <* Pegs | p.Size > 2)) = 2",
  "SIZEOF(QUERY(p <* Pegs | p.Next.Size = 3)) = 1",
  "(Pegs[2] = Pegs[3]) AND (Pegs[2] :<>: Pegs[3]) AND (Pegs[1].Next :=: Pegs[2]) AND NOT VALUE_UNIQUE(Pegs)",
  "(Pegs[1].Twice = 4) AND (Pegs[1].Depth = 2) AND (Pegs[1].Probes[1] :=: SELF)",
  "(SELF\\IfcProbe.Pegs[1]\\IfcThing.Name = 'a') AND NOT EXISTS(SELF\\IfcPeg.Size)",
  "SIZEOF(['IFC4X4_TOY.IFCTHING', 'IFC4X4_OLDNAME.IFCPEG', 'IFC4X4_TOY.IFCPROBE'] * TYPEOF(Pegs[1])) = 2",
  "('IFC4X4_TOY.IFCSIZE' IN TYPEOF(Extra)) AND ('IFC4X4_TOY.IFCANYTHING' IN TYPEOF(Extra)) AND (Extra = 4)",
  "(SIZEOF(USEDIN(Pegs[2], '')) = 2) AND (SIZEOF(USEDIN(Pegs[2], 'IFC4X4_TOY.' + 'IFCPEG.NEXT')) = 1)",
  "(IfcThing('b') || IfcPeg(3, ?)) = Pegs[2]",
  "(Grown(Pegs[1]).Twice = 6) AND (Pegs[1].Size = 2)",
  "(Total(Pegs) = 8) AND (SIZEOF(Names(Pegs)) = 2) AND (Rank(Shade) = 2)",
  "(Squares(0, 3)[3] = 9) AND (LOINDEX(Squares(2, 3)) = 2) AND (HIBOUND(Squares(2, 3)) = 3)",
  "(Halvings(1000) = 5) AND (Halvings(12) = 2) AND (Halvings(1) = 0)",
  "(Shuffled([1, 2]) = [9, 2]) AND ([1, 2, 2] - 2 = [1, 2]) AND ([1] <= [2, 1]) AND (BLENGTH(%10110) = 5)",
])("%s is true", async (expression) => {
  expect(await truthOf(expression)).toBe(true);
});

test.each([
  "Name = 'a'",
  "Name IN ['a']",
  "TRUE AND UNKNOWN",
  "TRUE XOR UNKNOWN",
  "Pegs[9].Size + 1 > 0",
  "SIZEOF(?) = 0",
])("%s is unknown", async (expression) => {
  expect(await truthOf(expression)).toBe("unknown");
});

test("a broken rule is reported at its instance, with its name and text", async () => {
  expect(await check("SIZEOF(Pegs) < 3")).toMatchObject({
    valid: false,
    checks: ["syntax", "structure", "where"],
    diagnostics: [
      {
        check: "where",
        id: "#4",
        line: 11,
        rule: "IfcProbe.Tested",
        message: "IfcProbe breaks the rule IfcProbe.Tested: SIZEOF(Pegs) < 3",
      },
    ],
  });
});

test("the rules of defined types apply to attributes and to values in selects", async () => {
  const { diagnostics } = await check("TRUE", { records: TOY_RECORDS.replace("2.,", "-2.,").replace("(4.)", "(11.)") });
  expect(diagnostics).toMatchObject([
    { id: "#1", attribute: "Size", message: expect.stringContaining("IfcSize.Positive") },
    { id: "#4", attribute: "Extra", message: expect.stringContaining("IfcSmallSize.Small") },
  ]);
});

test("global rules see all instances of their entities", async () => {
  const more =
    "RULE Few FOR (IfcThing); LOCAL N : INTEGER; END_LOCAL; N := SIZEOF(IfcThing); WHERE Four : N = 4; Three : N <= 3; END_RULE;";
  expect((await check("TRUE", { more })).diagnostics).toMatchObject([
    { code: "global-rule", rule: "Few.Three", message: expect.stringMatching(/Few.Three.*IfcPeg #1/) },
  ]);
});

test.each([
  "Missing(1)",
  "Nobody > 1",
  "Pegs.Size > 0",
  "Pegs[1].Weight > 0",
  "1 / 0 > 1",
  "'a' + 1 = 2",
  "1 + + ",
  "Forever",
  "Bottomless(1) > 0",
  "Total(1, 2) > 0",
])("%s is reported once as not evaluated", async (rule) => {
  const report = await check(rule, { records: `${TOY_RECORDS}\n#5=IFCPROBE($,(#1),.DARK.,$);` });
  expect(report.diagnostics).toMatchObject([
    { code: "rule-not-evaluated", severity: "warning", message: expect.stringContaining("IfcProbe.Tested") },
  ]);
});

test("a cycle in the model ends a derivation", async () => {
  expect(codesOf(await check("Pegs[1].Depth > 0", { records: TOY_RECORDS.replace("'b',3.,$", "'b',3.,#1") }))).toEqual([
    "rule-not-evaluated",
  ]);
});

test("an EXPRESS file replaces the built-in tables, for XML and its XSD too", async () => {
  const express = toyExpress("TRUE");
  const { text, diagnostics } = await converted(spf(TOY_RECORDS), "xml", { express, validate: true });
  expect(diagnostics).toEqual([]);
  expect(text).toContain('<IfcProbe id="i4" Shade="dark">');
  expect(await validate(text, { express })).toMatchObject({
    valid: true,
    checks: ["syntax", "xsd", "structure", "where"],
  });
  expect((await validate(text)).valid).toBe(false);
});

test("an attribute that the built-in XML forms do not know is still written", async () => {
  const options = { express: toyExpress("TRUE", "ENTITY IfcSIUnit SUBTYPE OF (IfcPeg); END_ENTITY;") };
  const { text } = await converted(spf("#1=IFCSIUNIT($,1.,#1);"), "xml", options);
  expect((await converted(text, "spf", options)).text).toContain("#1=IFCSIUNIT($,1.,#1);");
});

test("an attribute that repeats an inherited name keeps its own value", async () => {
  const options = { express: toyExpress("TRUE", "ENTITY IfcPin SUBTYPE OF (IfcPeg); Size : REAL; END_ENTITY;") };
  const { text } = await converted(spf("#1=IFCPIN($,1.,$,2.);"), "xml", options);
  expect(text).toContain('Size="1" Size_2="2"');
  expect((await converted(text, "spf", options)).text).toContain("#1=IFCPIN($,1.,$,2.);");
});

test("an EXPRESS file that is malformed, or of another schema, stops the job", async () => {
  expect(
    await refusal(validate(spf(""), { express: "SCHEMA A;\nENTITY B; C : ; END_ENTITY; END_SCHEMA;" })),
  ).toMatchObject({ code: "express-malformed", line: 2 });
  const twice = toyExpress("TRUE", "ENTITY IfcPeg; END_ENTITY;");
  expect((await refusal(validate(spf(""), { express: twice }))).message).toContain("IfcPeg is declared twice");
  expect((await refusal(validate(spf("", "IFC2X3"), { express: toyExpress("TRUE") }))).code).toBe("express-mismatch");
});

test("a rule does not fire on a value that is already reported", async () => {
  const records = TOY_RECORDS.replace("'a',2.,", "'a',$,");
  expect(codesOf(await check("EXISTS(Pegs[1].Size)", { records }))).toEqual(["missing-attribute"]);
});

test("the built-in sentence is borrowed only for the very rule that it is about", async () => {
  const messageFor = async (condition) => {
    const more = `TYPE IfcPositiveLengthMeasure = REAL; WHERE WR1 : ${condition}; END_TYPE;
      ENTITY IfcRod; Length : IfcPositiveLengthMeasure; END_ENTITY;`;
    return (await check("TRUE", { more, records: "#1=IFCROD(-1.);" })).diagnostics[0].message;
  };
  expect(await messageFor("self>0.")).toBe("IfcRod.Length has the value -1; it must be greater than 0.");
  expect(await messageFor("SELF > 10.")).toContain("SELF > 10.");
});

test("a rule of the user's own can be ignored by its name", async () => {
  const options = { express: toyExpress("FALSE"), ignore: ["IfcProbe.Tested"] };
  expect((await validate(spf(TOY_RECORDS), options)).valid).toBe(true);
});
