import { describe, expect, test } from "vitest";
import { validate } from "../../../src/node/index.js";
import { attached, piles, usesOf } from "../../support/datasets.js";
import { refusal } from "../../support/models.js";

const table = (...rows) => ["ObjectName,Dataset,Filter", ...rows].join("\n");

describe.each(["IFC2X3", "IFC4", "IFC4X4"])("in %s", (schema) => {
  const start = async (...rows) =>
    (await attached(piles(schema), table(...rows), { asDocuments: schema !== "IFC4X4" })).text;

  test.each([
    ["a corrected filter", ["P1,D,a", "P1,E,a"], ["P1,D,b"], ["P1 D b", "P1 E a"], [1, 1]],
    ["a deleted row", ["P1,D,a", "P2,D,a", "P3,D,"], ["P2,D,a"], ["P2 D a"], [2, 0]],
    ["a filter that moves to another object", ["P1,D,a"], ["P2,D,a"], ["P2 D a"], [1, 0]],
    ["an occurrence whose type loses the dataset", ["T,D,a"], ["P2,D,a"], ["P2 D a"], [1, 0]],
    ["a type with its occurrences", ["T,D,"], ["P2,D,", "T,D,", "P3,D,"], ["P2 D", "P3 D", "T D"], [0, 0]],
  ])("replacing: %s", async (_, before, after, uses, [links, references]) => {
    const result = await attached(await start(...before), table(...after), { replace: true });
    expect(await usesOf(result.text)).toEqual(uses);
    expect(result.attached.removed).toEqual({ links, references });
    expect(result.table.diagnostics.filter(({ code }) => code === "table-link-removed")).toHaveLength(links);
    expect((await validate(result.text)).valid).toBe(true);
    expect((await attached(result.text, table(...after), { replace: true })).text).toBe(result.text);
  });

  test("a second filter gets a warning, and both stay", async () => {
    const result = await attached(await start("P1,D,a"), table("P1,D,b", "P2,D,b"));
    expect(result.table.diagnostics.filter(({ code }) => code === "table-second-filter")).toMatchObject([
      { line: 2, message: expect.stringMatching(/"P1".*"b".*"a".*replace/) },
    ]);
    expect(await usesOf(result.text)).toEqual(["P1 D a", "P1 D b", "P2 D b"]);
  });
});

test("an occurrence whose row is deleted is said to keep what its type has", async () => {
  const { text } = await attached(piles("IFC4X4"), table("T,D,"));
  const { table: findings } = await attached(text, table("T,D,", "P2,D,"), { replace: true });
  expect(findings.diagnostics).toMatchObject([{ code: "table-kept-by-type", message: expect.stringContaining("P3") }]);
});

test("a reference that nothing has is removed, unless something else refers to it", async () => {
  const model = piles(
    "IFC4X4",
    `#40=IFCDATASETINFORMATION('D','N'${",$".repeat(16)});#41=IFCDATASETREFERENCE($,'D',$,$,#40,'unused');
    #42=IFCDATASETREFERENCE($,'D',$,$,#40,'cited');#43=IFCEXTERNALREFERENCERELATIONSHIP($,$,#42,(#27));`,
  );
  const { text, codes } = await attached(model, table("P1,D,"), { replace: true });
  expect([text.match(/unused|cited/g), codes]).toEqual([["cited"], ["table-reference-removed"]]);
});

test("one dataset with several locations gets advice", async () => {
  const { message } = await refusal(attached(piles("IFC4X4"), "ObjectName,Dataset,Location\nP1,D,1.csv\nP2,D,2.csv"));
  expect(message).toContain("Give each file a Dataset of its own");
});
