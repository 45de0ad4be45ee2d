import { expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { attribute, entity, ids, property, specification } from "../../support/ids.js";
import { refusal } from "../../support/models.js";
import { checked, model } from "./support.js";

const WALL = entity("IFCWALL");
const walls = model(`#1=IFCWALL(@,'H\\X\\F6he',$,$,$,$,$,$);#2=IFCWALLSTANDARDCASE(@,'${"a".repeat(200)}',$,$,$,$,$,$);
#3=IFCPROPERTYSINGLEVALUE('Outer',$,IFCBOOLEAN(.T.),$);#4=IFCPROPERTYSET(@,'Set',$,(#3));#5=IFCRELDEFINESBYPROPERTIES(@,$,$,(#1),#4);`);
const CASE = entity("IFCWALLSTANDARDCASE");
const named = (value) => specification(CASE, attribute("Name", value));
const BOOLEAN = { dataType: "IFCBOOLEAN" };

test.each([
  [specification(WALL), "ids-subtypes-left-out", "1 IFCWALLSTANDARDCASE", "passed"],
  [specification(entity("IFCWAL")), "ids-unknown-name", "Did you mean IFCWALL?", "failed"],
  [specification(entity("IfcSlab")), "ids-unknown-name", "upper case", "failed"],
  [specification(entity({ pattern: "IfcSl.*" })), "ids-unknown-name", "upper case", "failed"],
  [specification(entity("IFCCONTROL")), "ids-trap", "abstract", "failed"],
  [specification(CASE, attribute("name")), "ids-unknown-name", "Did you mean Name?", "failed"],
  [specification(CASE, property("Set", "Outer", "TRUE", BOOLEAN)), "ids-trap", "lower case", "failed"],
  [
    specification(CASE, property("Set", "P", undefined, { dataType: "IFCLABLE" })),
    "ids-unknown-name",
    "IFCLABEL?",
    "failed",
  ],
  [named({ pattern: "^a+" }), "ids-trap", "very character ^", "failed"],
  [named({ pattern: "a+$" }), "ids-trap", "very character $", "failed"],
  [named({ pattern: "a+\\/?" }), "ids-fault", "escape \\/", "passed"],
  [named({ pattern: "a+|\\$" }), "ids-fault", "escape \\$", "passed"],
  [named(" a"), "ids-trap", "white space", "failed"],
  [named({ pattern: "(?=a).*" }), "ids-not-checked", "no pattern of XML Schema", "not checked"],
  [named({ pattern: "((a{999}){999}){999}" }), "ids-not-checked", "repeats", "not checked"],
  [named({ pattern: `${"(".repeat(9999)}a${")".repeat(9999)}` }), "ids-not-checked", "nests", "not checked"],
  [named({ minInclusive: "1,5" }), "ids-not-checked", "no number", "not checked"],
  [named({ totalDigits: 3 }), "ids-not-checked", "<totalDigits>", "not checked"],
  [named("x").replaceAll("value>", "valeu>"), "ids-not-checked", "Did you mean value?", "not checked"],
  [specification(CASE, "<colour/>"), "ids-not-checked", "<colour>", "not checked"],
  [specification(CASE, `<colour/>${attribute("Tag")}`), "ids-not-checked", "<colour>", "failed"],
  [specification(`${CASE}<colour/>`, attribute("Tag")), "ids-not-checked", "<colour>", "not checked"],
  [specification("", attribute("Tag")), "ids-not-checked", "applies to", "not checked"],
  [
    specification(CASE, attribute("Name", undefined, { cardinality: "maybe" })),
    "ids-not-checked",
    "maybe",
    "not checked",
  ],
  [specification(CASE, "", { ifcVersion: "IFC5" }), "ids-fault", "IFC5", "passed"],
  [
    specification(entity("IFCDOOR"), attribute("Name"), { cardinality: "optional" }),
    "ids-nothing-selected",
    "Test",
    "nothing selected",
  ],
])("case %#: a warning at the line of the IDS, and the rest is checked", async (faulty, code, words, status) => {
  const { warnings, statuses } = await checked(walls, specification(CASE), faulty);
  expect(warnings).toMatchObject([{ code, file: "IDS", line: 3, message: expect.stringContaining(words) }]);
  expect(warnings[0].excerpt).toBeUndefined();
  expect(statuses).toEqual(["passed", status]);
});

test("a pattern that would backtrack without end is answered, and a negated class is no anchor", async () => {
  const { statuses, warnings } = await checked(
    walls,
    named({ pattern: "(a*)*(a|aa)+b" }),
    named({ pattern: "[^b$]+" }),
  );
  expect({ statuses, warnings }).toEqual({ statuses: ["failed", "passed"], warnings: [] });
});

test("IDS 0.9 is read in its own terms", async () => {
  const value = (name, text) => `<${name}><simpleValue>${text}</simpleValue></${name}>`;
  const outer = `${value("propertySet", "Set")}${value("name", "Outer")}`;
  const old = (occurs, requirement, name = "IfcWall") =>
    `<specification name="Old" ${occurs}><applicability>${entity(name)}</applicability><requirements>${requirement}</requirements></specification>`;
  const { statuses, warnings } = await checked(
    walls,
    old('minOccurs="1"', `<property measure="IfcBoolean">${outer}${value("value", "TRUE")}</property>`),
    old('minOccurs="1"', `<property datatype="IfcLabel">${outer}</property>`),
    old('minOccurs="1"', `<property minOccurs="0" maxOccurs="0">${outer}</property>`),
    old('minOccurs="1"', '<partOf><entity relation="IfcRelNests"><simpleValue>IFCDOOR</simpleValue></entity></partOf>'),
    old('minOccurs="0"', "<material/>", "IFCDOOR"),
  );
  expect(statuses).toEqual(["passed", "failed", "failed", "failed", "nothing selected"]);
  expect(warnings.filter(({ code }) => code === "ids-fault")).toEqual([]);
});

const text = ids(specification(attribute("Name", "Höhe")));
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${text}`;
test.each([
  ["text that declares UTF-16", declared("utf-16"), []],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`), []],
  ["UTF-16", Buffer.from(`\ufeff${declared("utf-16")}`, "utf16le"), []],
  ["big-endian UTF-16", Buffer.from(declared("utf-16"), "utf16le").swap16(), []],
  ["Latin-1", Buffer.from(declared("ISO-8859-1"), "latin1"), []],
  ["Latin-1 that says it is UTF-8", Buffer.from(declared("UTF-8"), "latin1"), ["ids-fault"]],
  ["a Blob", new Blob([text]), []],
])("an IDS may be %s", async (_, content, codes) => {
  const { idsVerdict, kinds } = await validate(walls, { ids: content });
  expect(idsVerdict).toBe("passed");
  expect(kinds.filter(({ check }) => check === "ids").map(({ code }) => code)).toEqual(codes);
});

test.each([
  ["", "empty"],
  ["client.ids", "not its path"],
  [walls, "no XML"],
  ["<html/>", "<html>"],
  [ids(), "no <specification>"],
  [text.slice(0, -9), "cannot be used"],
  [`<!DOCTYPE ids [<!ENTITY e "x">]>${text}`, "DOCTYPE"],
  [[], "at least one"],
])("what is no IDS is refused (%#)", async (content, words) => {
  expect(await refusal(validate(walls, { ids: content }))).toMatchObject({
    code: "ids-unusable",
    message: expect.stringContaining(words),
  });
});
