// buildingSMART's test cases for IDS, with their authors' labels, and real IDS files of three versions.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { validate } from "../../src/node/index.js";
import { converted } from "../support/models.js";
import { filesIn, nameOf, shared } from "./shared.js";

const cases = filesIn("corpus/ids/cases", /\.ids$/);
const skip = ["xsd", "where"];

test.each(["SPF", "ifcXML"])("every official case agrees with its label, as %s", async (format) => {
  const wrong = [];
  for (const path of cases) {
    const spf = readFileSync(path.replace(/ids$/, "ifc"));
    const model = format === "SPF" ? spf : (await converted(spf, "xml")).bytes;
    const { idsVerdict, kinds } = await validate(model, { ids: readFileSync(path), skip });
    const expected = basename(path).startsWith("pass-") ? "passed" : "failed";
    const hasError = kinds.some(({ code }) => code === "ids-failed");
    if (idsVerdict !== expected || hasError !== (expected === "failed")) wrong.push(`${nameOf(path)}: ${idsVerdict}`);
  }
  expect(cases.length).toBeGreaterThan(200);
  expect(wrong).toEqual([]);
});

const windows = readFileSync(shared("corpus/ids/1.0/IDS_wooden-windows_IFC.ifc"));
const real = ["1.0", "0.9.7", "0.9"].flatMap((version) => filesIn(`corpus/ids/${version}`, /\.(ids|xml)$/));
const named = (path) => ({ name: nameOf(path), content: readFileSync(path) });

test.each([
  ["the wooden windows", windows],
  ...filesIn("corpus/spf", /buildings\/.*\.ifc$/).map((path) => [nameOf(path), readFileSync(path)]),
])("every specification of the real files is checked on %s", async (_, model) => {
  const { specifications, kinds } = await validate(model, { ids: real.map(named), skip });
  const written = real.flatMap((path) => readFileSync(path, "utf8").match(/<(ids:)?specification\s/g));
  expect(specifications).toHaveLength(written.length);
  expect(specifications.filter(({ status }) => status === "not checked")).toEqual([]);
  const failed = specifications.flatMap(({ status, failed }, index) =>
    status === "failed" ? [[index, failed || 1]] : [],
  );
  expect(kinds.filter(({ code }) => code === "ids-failed").map((kind) => [kind.specification, kind.count])).toEqual(
    failed,
  );
});

test("one IDS gives the same counts in all three versions", async () => {
  const counts = [];
  for (const path of real.filter((path) => path.includes("ArcDox"))) {
    const { specifications } = await validate(windows, { ids: named(path), skip });
    counts.push(specifications.map(({ status, applicable, failed }) => [status, applicable, failed]));
  }
  expect(counts).toEqual([counts[0], counts[0], counts[0]]);
});
