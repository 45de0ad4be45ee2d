import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { ifcxml, scratch } from "../../support/command.js";
import { attribute, entity, ids, specification } from "../../support/ids.js";
import { sample } from "../../support/models.js";

const MODEL = "samples/boreholes.ifc";
const SITE = entity("IFCSITE");
const [PASSING, FAILING, BROKEN] = [attribute("Name"), attribute("LongName"), "<colour/>"].map((one) =>
  specification(SITE, one),
);
const NOTHING = specification(entity("IFCDOOR"), attribute("Name"), { cardinality: "optional" });

function run(content, ...args) {
  const path = scratch()("client.ids");
  writeFileSync(path, content);
  return ifcxml(["validate", MODEL, "--ids", path, ...args]);
}

test.each([
  [ids(PASSING), 0, "IDS passed (1 specification: 1 passed)"],
  [ids(PASSING, FAILING), 1, "IDS failed (2 specifications: 1 failed, 1 passed)"],
  [ids(PASSING, NOTHING), 0, "1 with nothing selected"],
  [ids(FAILING, BROKEN), 1, "IDS failed"],
  [ids(PASSING, BROKEN), 2, "IDS incomplete (2 specifications: 1 passed, 1 not checked)"],
  [ids(BROKEN), 2, "IDS not checked"],
])("the IDS verdict stands beside the schema's, and sets the exit code (%#)", async (content, code, words) => {
  const result = await run(content, "--quiet");
  expect(result).toMatchObject({ code, out: expect.stringContaining(words) });
  expect(result.out).toContain(": valid IFC4; IDS");
});

test("an invalid model exits with 1, even if a specification was not checked", async () => {
  const path = scratch();
  writeFileSync(path("model.ifc"), sample("boreholes.ifc").replace("(#20,#30,#40)", "(#20,#30,#99)"));
  writeFileSync(path("client.ids"), ids(PASSING, BROKEN));
  expect((await ifcxml(["validate", path("model.ifc"), "--ids", path("client.ids")])).code).toBe(1);
});

test("a file that is no IDS stops the command, and its line is named", async () => {
  expect(await run("<ids>\n<info></ids>")).toMatchObject({
    code: 2,
    out: "",
    err: expect.stringMatching(/client\.ids.*line 2|client\.ids:2/s),
  });
});

test.each(["text", "json", "junit", "csv", "html"])(
  "the %s report shows every specification, with names as text",
  async (format) => {
    const names = ["Alpha", "Beta", "Gamma", "Delta"];
    const all = [PASSING, FAILING, NOTHING, BROKEN].map((one, index) => one.replace("Test", `${names[index]} &lt;b>`));
    const { out, code } = await run(ids(...all), "--format", format);
    expect(code).toBe(1);
    for (const name of names) expect(out).toContain(name);
    expect(out).toContain("has no LongName");
    if (format === "junit" || format === "html") expect(out).not.toContain("Alpha <b>");
    if (format === "junit")
      expect(out.match(/name="ids: .*?><(\w+)/g).map((match) => match.split("<").at(-1))).toEqual([
        "system",
        "failure",
        "skipped",
        "error",
      ]);
  },
);

test("--ids may repeat and name a folder, whose other XML is left alone", async () => {
  const path = scratch();
  mkdirSync(path("deep"));
  writeFileSync(path("a.ids"), ids(PASSING));
  writeFileSync(path("deep/b.xml"), ids(FAILING));
  writeFileSync(path("other.xml"), "<other/>");
  const { out } = await ifcxml(["validate", MODEL, "--ids", path(), "--ids", path("a.ids"), "--format", "json"]);
  expect(JSON.parse(out).files[0].specifications.map(({ file }) => file)).toEqual([path("a.ids"), path("deep/b.xml")]);
});

test("with every other check left out, the IDS alone sets the exit code, and the file is not called valid", async () => {
  const { code, out } = await run(ids(PASSING), "--quiet", "--skip", "syntax,xsd,structure,where");
  expect({ code, out }).toEqual({ code: 0, out: expect.stringMatching(/not checked.*IDS passed/) });
});

test("the sample fails only the last specification of its IDS, as a file and as a model", async () => {
  for (const input of [sample("boreholes.ifc"), await read(sample("boreholes.ifc"))]) {
    const report = await validate(input, { ids: sample("boreholes.ids") });
    expect(report).toMatchObject({ valid: true, idsVerdict: "failed" });
    expect(report.specifications.map(({ applicable, failed }) => [applicable, failed])).toEqual([
      [1, 0],
      [3, 0],
      [0, 0],
      [3, 3],
    ]);
    expect(report.kinds).toMatchObject([
      { check: "ids", specification: 3, count: 3, first: { globalId: "3Bv9s2LdX5mQ8yHc1Pw6Ze" } },
    ]);
  }
});

test("an invalid model can pass, one that cannot be read is not checked, and ignoring findings passes nothing", async () => {
  const invalid = sample("boreholes.ifc").replace("(#20,#30,#40)", "(#20,#30,#99)");
  expect(await validate(invalid, { ids: ids(PASSING) })).toMatchObject({ valid: false, idsVerdict: "passed" });
  expect(await validate("nonsense", { ids: ids(PASSING) })).toMatchObject({
    idsVerdict: "not checked",
    specifications: [{ status: "not checked" }],
  });
  expect((await validate(invalid, { ids: ids(FAILING), ignore: ["ids-failed"] })).idsVerdict).toBe("failed");
});
