import fc from "fast-check";
import { expect, test } from "vitest";
import { marked, unmarked } from "../../../src/datasets/marks.js";
import { datasets, diff, validate } from "../../../src/node/index.js";
import { attached, piles, usesOf } from "../../support/datasets.js";
import { converted, guid, recordsOf, refusal, sample } from "../../support/models.js";

const TABLE = `ObjectName,Dataset,Name,Location,Format,SchemaReference,Filter
P1,L,Logs,https://example.org/a,text/csv,https://example.org/s,"a\nb"
P2,L,,,,,
T,W,,,,,`;
const migrated = async (model, toSchema) => (await converted(model, "spf", { toSchema })).text;
const information = (id, description, rest = "") =>
  `#${id}=IFC${rest ? "DATASET" : "DOCUMENT"}INFORMATION('D${id}','N',${description},'a.csv'${",$".repeat(13)}${rest});`;
const link = (id, kind, relating) => `#${id}=IFCRELASSOCIATES${kind}('${guid(id)}',$,$,$,(#21),#${relating});`;

test.each(["IFC2X3", "IFC4", "IFC4X3"])(
  "documents in %s come up as the datasets that the table gives",
  async (schema) => {
    const documents = await attached(piles(schema), TABLE, { asDocuments: true });
    const direct = await attached(piles(schema), TABLE, { toSchema: "IFC4X4" });
    expect(await validate(documents.text)).toMatchObject({ valid: true, schema });
    expect(documents.attached).toEqual(direct.attached);
    const fieldsOf = async (model) =>
      (await datasets(model)).datasets.map(({ relating, parent, objects, ...fields }) => [
        fields,
        objects.map(({ name }) => name),
      ]);
    expect(await fieldsOf(documents.text)).toEqual(await fieldsOf(direct.text));
    // Only IFC2X3 requires a relationship to have a history.
    const up = (await migrated(documents.text, "IFC4X4")).replace(/(ASSOCIATESDATASET\('.{22}'),#5/g, "$1,$");
    expect(await diff(up, direct.text)).toMatchObject({ same: true });
    expect((await attached(documents.text, TABLE)).text).toBe(documents.text);
  },
);

test("documents from IFC2X3 are still datasets in IFC4, and can be corrected there", async () => {
  const later = await migrated((await attached(piles("IFC2X3"), TABLE, { asDocuments: true })).text, "IFC4");
  const { text } = await attached(later, "ObjectName,Dataset,Location\nP2,L,new.csv\nP3,L,", { replace: true });
  expect(text).not.toContain("example.org/a");
  for (const model of [text, await migrated(text, "IFC4X4")]) {
    expect(await usesOf(model)).toEqual(["P2 L new.csv", "P2 W", "P3 L new.csv", "P3 W", "T W"]);
    expect((await validate(model)).valid).toBe(true);
  }
});

test.each([
  ["the sample", sample("tunnel.ifc")],
  [
    "awkward ones",
    piles(
      "IFC4X4",
      [
        information(40, "''", ",'s\\X\\0A[IFC dataset]\\X\\0A x'"),
        information(41, "'[IFC dataset]'", ",''"),
        "#42=IFCDATASETREFERENCE('a.csv',$,$,'Filter: no',#40,$);#43=IFCDATASETREFERENCE('b.csv','i',$,$,#40,'');",
        "#44=IFCDATASETREFERENCE($,$,'Alone',$,$,'k');#45=IFCDOCUMENTREFERENCE($,'page 2',$,$,#40);",
        information(46, "'See [IFC dataset]\\X\\0AFilter: x'"),
        ...[40, 41, 42, 43, 44].map((id) => link(id + 10, "DATASET", id)),
        ...[40, 45, 46].map((id) => link(id + 20, "DOCUMENT", id)),
      ].join("\n"),
    ),
  ],
])("datasets go down and come up unchanged, and documents stay documents: %s", async (_, model) => {
  const down = await migrated(model, "IFC4X3");
  expect((await validate(down)).valid).toBe(true);
  expect(await usesOf(down)).toEqual(await usesOf(model));
  const associations = async (text) => (await recordsOf(text)).filter((line) => /=IFC\w*(DATASET|DOCUMENT)/.test(line));
  expect(await associations(await migrated(down, "IFC4X4"))).toEqual(await associations(model));
});

test("a mark keeps any description and value", () => {
  const text = fc.option(fc.string({ unit: fc.constantFrom("\n", " ", "a", "[IFC dataset]", "Filter: ") }), {
    nil: undefined,
  });
  const property = fc.property(text, text, (description, Filter) => {
    expect(unmarked(marked(description, { Filter }))).toEqual({ description, extras: { Filter } });
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("what a schema has no room or no need for is refused", async () => {
  const long = `ObjectName,Dataset,Filter\nP1,L,${"f".repeat(242)}`;
  expect((await refusal(attached(piles("IFC2X3"), long, { asDocuments: true }))).code).toBe("table-too-long");
  expect((await validate((await attached(piles("IFC2X3"), long.slice(0, -1), { asDocuments: true })).text)).valid).toBe(
    true,
  );
  expect((await refusal(attached(piles("IFC4X4"), TABLE, { asDocuments: true }))).code).toBe("documents-not-needed");
});
