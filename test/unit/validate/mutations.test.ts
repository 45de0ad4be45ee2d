import { expect, test } from "vitest";
import { DERIVED, Enum, Ref, Typed } from "../../../src/model/value.js";
import { read, validate } from "../../../src/node/index.js";
import { admits } from "../../../src/schema/types.js";
import { ModelCore } from "../../../src/typed/model.js";
import { spfOf } from "../../support/every-entity.js";
import { converted, guid, sample, withoutNotes } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

const BASE = sample("tunnel.ifc").replace(
  "ENDSEC;\nEND",
  `#101=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.)),$);
#102=IFCPROPERTYENUMERATION('a',(IFCLABEL('x'),IFCLABEL('y')),$);
#103=IFCPROPERTYENUMERATION('b',(IFCDURATION('P1D')),$);
#104=IFCDOCUMENTINFORMATION('d','e',$,$,$,$,$,$,$,$,'2026-01-15T09:30:00',$,$,'2024-02-29',$,$,$);
#105=IFCSTRUCTURALLOADCONFIGURATION($,(#106),((0.,1.)));
#106=IFCSTRUCTURALLOADTEMPERATURE($,$,$,$);
ENDSEC;\nEND`,
);

const isList = ({ value }) => Array.isArray(value);
const typeIs =
  (pattern) =>
  ({ attribute, value }) =>
    value !== null && pattern.test(attribute.type.name);

/** By the code that must be reported: which values can be broken so, and how. */
const VALUE_BREAKS = [
  ["missing-attribute", ({ attribute, value }) => !attribute.optional && value !== DERIVED, () => null],
  ["wrong-type", ({ attribute }) => attribute.base.kind === "real", () => "text"],
  ["wrong-type", ({ value }) => value?.[0] instanceof Typed, () => [new Typed("IFCDIMENSIONCOUNT", 2n)]],
  ["unknown-enumeration-value", ({ attribute }) => attribute.base.kind === "enumeration", () => new Enum("ODD")],
  [
    "wrong-reference-type",
    ({ value, attribute, load }) => value instanceof Ref && !admits(attribute.base, load),
    () => new Ref(106),
  ],
  ["dangling-reference", ({ value }) => value instanceof Ref, () => new Ref(999)],
  ["derived-attribute", ({ value }) => value === DERIVED, () => null],
  ["derived-attribute", ({ value }) => value !== DERIVED, () => DERIVED],
  ["aggregate-size", (site) => isList(site) && !site.attribute.optional && site.attribute.form !== "omitted", () => []],
  ["aggregate-size", ({ value }) => Array.isArray(value?.[0]), (value) => [...value, [1, 2, 3, 4]]],
  ["duplicate-item", (site) => isList(site) && site.attribute.base.unique, (value) => [...value, value[0]]],
  ["string-width", typeIs(/^IfcLabel$/), () => "x".repeat(256)],
  ["invalid-global-id", typeIs(/^IfcGloballyUniqueId$/), (value) => `4${value.slice(1)}`],
  ["invalid-date", typeIs(/^IfcDate(Time)?$/), (value) => value.replace(/\d{4}-..-../, "2023-02-29")],
  ["invalid-date", ({ value }) => value?.[0]?.type === "IFCDURATION", () => [new Typed("IFCDURATION", "1 day")]],
];

const cases = VALUE_BREAKS.flatMap(([code, suits, change], kind) =>
  [1, 2, 3].map((seed) => ({ code, suits, change, seed: kind * 10 + seed })),
);

async function expectCaught(text, code, id, attribute) {
  const asXml = (await converted(text, "xml")).text;
  for (const [input, label] of [
    [text, `#${id}`],
    [asXml, `i${id}`],
  ]) {
    const { valid, diagnostics } = await validate(input);
    expect(valid).toBe(false);
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ check: "structure", code, id: label, ...(attribute && { attribute }) }),
    );
  }
}

test("the model is valid before it is broken", async () => {
  expect((await validate(BASE)).diagnostics).toEqual([]);
  expect((await validate((await converted(BASE, "xml")).text)).diagnostics).toEqual([]);
});

test.each(cases)(
  "$code is caught at its instance and attribute, in SPF and XML (seed $seed)",
  async ({ code, suits, change, seed }) => {
    const { population } = ModelCore.of(await read(BASE));
    const load = population.entityAt(population.rowOf(106));
    const sites = Array.from({ length: population.rows }, (_, row) =>
      population
        .entityAt(row)
        .attributes.map((attribute) => ({ row, attribute, load, value: population.valuesAt(row)[attribute.index] })),
    );
    const { row, attribute, value } = randomSource(seed).pick(sites.flat().filter(suits));
    population.replace(row, population.valuesAt(row).with(attribute.index, change(value)));
    await expectCaught(spfOf(population), code, population.idAt(row), attribute.name);
  },
);

test.each([
  ["abstract-entity", "IFCSTRUCTURALLOADTEMPERATURE($,$,$,$)", "IFCSTRUCTURALLOAD($)", 106],
  ["unknown-entity", "IFCSTRUCTURALLOADTEMPERATURE", "IFCSTRUCTURALLOADTEMPERATUR", 106],
  ["attribute-count", "TEMPERATURE($,", "TEMPERATURE(", 106],
  ["not-unique", "ENUMERATION('b'", "ENUMERATION('a'", 103],
  ["duplicate-global-id", /(#8=IFCBOREHOLE\('(.{22})[^]*#12=IFCBOREHOLE\(').{22}/, "$1$2", 12],
  ["inverse-cardinality", "#106=", `#107=IFCRELAGGREGATES('${guid(1)}',$,$,$,#1,(#5));\n#106=`, 5],
])("%s is caught at its instance, in SPF and XML", async (code, from, to, id) => {
  await expectCaught(BASE.replace(from, to), code, id);
});

test.each([
  ["unknown-element", "<IfcBorehole id=", "<IfcBorhole id=", /Did you mean IfcBorehole\?/],
  ["unknown-attribute", 'Name="BH-01"', 'Nmae="BH-01"', /Did you mean Name\?/],
  ["duplicate-id", 'id="i12"', 'id="i8"', /already used on line/],
  ["wrong-type", 'RefElevation="412.5"', 'RefElevation="high"', /has the string "high"; expected IfcLengthMeasure/],
  ["aggregate-size", 'CoordList="0 0 0 1 0 0"', 'CoordList="0 0 0 1"', /has 1 item; expected exactly 3/],
  ["missing-attribute", /<IsTypedBy.*/, "", /RelatedObjects is required/],
  [
    "derived-attribute",
    'Name="metre"/>',
    'Name="metre"><Dimensions ref="i1" xsi:nil="true"/></IfcSIUnit>',
    /is derived/,
  ],
])("%s is caught in XML without notes", async (code, from, to, message) => {
  let text = withoutNotes((await converted(BASE, "xml")).text).replace(from, to);
  if (code === "unknown-element") text = text.replace("</IfcBorehole>", "</IfcBorhole>");
  expect((await validate(text)).diagnostics).toContainEqual(
    expect.objectContaining({ code, severity: "error", message: expect.stringMatching(message) }),
  );
});

test.each([
  ["a missing record", /FILE_DESCRIPTION.*/, ""],
  ["too few values", "script','');", "script');"],
  ["no list", "(''),('')", "$,('')"],
  ["a number in a list", "(''),('')", "(4),('')"],
])("a header with %s is invalid", async (_, from, to) => {
  expect((await validate(BASE.replace(from, to))).diagnostics).toMatchObject([
    { code: "invalid-header", severity: "error" },
  ]);
});
