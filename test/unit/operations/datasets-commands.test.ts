import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ifcxml, scratch } from "../../support/command.js";
import { sample } from "../../support/models.js";

test("attach takes the IFC4 sample to valid IFC4X4, and the table of the result adds nothing", async () => {
  const path = scratch();
  const [first, second] = [path("logs.ifcxml"), path("again.ifcxml")];
  const run = await ifcxml([
    "attach",
    "samples/boreholes.ifc",
    "samples/borehole-logs.csv",
    first,
    "--to-schema",
    "IFC4X4",
  ]);
  expect(run).toMatchObject({ code: 0, out: "", err: expect.stringContaining("Attached 4 rows: 2 new datasets") });
  expect((await ifcxml(["validate", first])).code).toBe(0);
  expect((await ifcxml(["datasets", first])).out).toMatch(
    /Filter \/\/hole\[@id='BH-02'\]\n +IfcGeographicElement .*"BH-02"/,
  );
  expect(JSON.parse((await ifcxml(["datasets", first, "--format", "json"])).out).datasets).toHaveLength(5);
  const table = await ifcxml(["datasets", first, "--format", "csv"]);
  const again = await ifcxml(["attach", first, "-", second], { stdin: table.out });
  expect(again).toMatchObject({ code: 0, err: expect.stringContaining("Nothing to attach") });
  expect(readFileSync(second, "utf8")).toBe(readFileSync(first, "utf8"));
});

test("a faulty table is reported at its rows, and leaves no file", async () => {
  const path = scratch();
  writeFileSync(path("table.csv"), "ObjectName;Dataset;Filter\nBH-1;a\nBH-02;;k=1\n");
  const { code, err } = await ifcxml(["attach", "samples/tunnel.ifc", path("table.csv"), path("out.ifc")]);
  expect(code).toBe(1);
  expect(err).toMatch(
    /table\.csv:2.*Did you mean "BH-01"\?.*\n.*table\.csv:3.*Row 3 has no Dataset.*\nNothing is written/,
  );
  expect(existsSync(path("out.ifc"))).toBe(false);
});

test("an older model gets the advice to migrate, and neither input is replaced", async () => {
  const table = scratch()("table.csv");
  writeFileSync(table, sample("borehole-logs.csv"));
  const run = (...rest) => ifcxml(["attach", "samples/boreholes.ifc", table, ...rest]);
  expect(await run("-", "--to", "xml")).toMatchObject({
    code: 1,
    out: "",
    err: expect.stringContaining("--to-schema IFC4X4"),
  });
  expect((await run(table, "--to", "spf", "--to-schema", "IFC4X4")).code).toBe(2);
  expect(readFileSync(table, "utf8")).toBe(sample("borehole-logs.csv"));
});

test("a dataset's text cannot steer a terminal", async () => {
  const stdin = sample("tunnel.ifc").replace("Pull-out", "\\X\\1B[2J");
  for (const format of ["text", "json", "csv"]) {
    const { out } = await ifcxml(["datasets", "-", "--format", format], { stdin, terminal: true });
    expect(out).toContain("\\u001b[2J");
  }
});
