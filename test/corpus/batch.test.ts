import { relative } from "node:path";
import { expect, test } from "vitest";
import { ifcxml, scratch } from "../support/command.js";
import { filesIn, shared, tool } from "./shared.js";

const FOLDER = shared("corpus/spf");
const files = filesIn("corpus/spf");

test("validate --quiet gives one line for each file of a folder", async () => {
  const { code, out, err } = await ifcxml(["validate", FOLDER, "--quiet"]);
  const named = out
    .trimEnd()
    .split("\n")
    .map((line) => /^(.*): (in)?valid IFC/.exec(line)?.[1]);
  expect([code, err, named.sort()]).toEqual([1, "", files]);
});

test("a folder converted to ifcXML and back returns every model unchanged", async () => {
  const path = scratch();
  const convert = (from, to) =>
    ifcxml(["convert", from, "--out-dir", path(to), "--to", to, "--no-validate", "--quiet"]);
  expect(await convert(FOLDER, "xml")).toMatchObject({ code: 0, err: "" });
  expect(await convert(path("xml"), "spf")).toMatchObject({ code: 0, err: "" });
  expect(files.length).toBeGreaterThan(100);
  for (const file of files)
    expect(await tool("same-model", file, path(`spf/${relative(FOLDER, file)}`)), file).toMatchObject({ code: 0 });
});
