import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { SaxesParser } from "saxes";
import { describe, expect, test, vi } from "vitest";
import { withProgressBar } from "../../../src/cli/progress.js";
import { validate } from "../../../src/node/index.js";
import { capture, ifcxml, scratch } from "../../support/command.js";
import { sample, spf, xml } from "../../support/models.js";
import { TOY_RECORDS, toyExpress } from "../../support/toy-express.js";

const [SPF, XML, INVALID] = ["samples/tunnel.ifc", "samples/tunnel.ifcxml", "samples/invalid.ifcxml"];

test("--help and --version", async () => {
  expect(await ifcxml(["--version"])).toEqual({
    code: 0,
    out: `${JSON.parse(readFileSync("package.json", "utf8")).version}\n`,
    err: "",
  });
  expect(await ifcxml(["convert", "--help"])).toMatchObject({
    code: 0,
    out: expect.stringMatching(/--strict[^]*Exit codes/),
  });
});

test.each([
  [[]],
  [["frobnicate"]],
  [["convert", SPF, "-"]],
  [["convert", "-"]],
  [["convert", "samples"]],
  [["convert", SPF, "samples", "--to", "xml"]],
  [["convert", SPF, "--out-dir", "samples"]],
  [["convert", SPF, "--out-dir", SPF, "--to", "xml"]],
  [["convert", "-", "--out-dir", "samples", "--to", "xml"]],
  [["convert", SPF, "out.obj"]],
  [["convert", SPF, "-", "--to", "xml", "--strict", "--lossy"]],
  [["convert", SPF, "-", "--to", "xml", "--namespace", "urn:mine"]],
  [["convert", "missing.ifc", "-", "--to", "xml"]],
  [["validate", SPF, "--schema", "IFC9"]],
  [["validate", SPF, "--ignore", "wrong-typ"]],
  [["validate", SPF, "--limit", "depth=3"]],
  [["validate", SPF, "--express", "missing.exp"]],
  [["validate", XML, "--xsd", SPF]],
  [["info", "samples"]],
  [["diff", SPF, "package.json"]],
])("%j cannot run, and says why without a stack trace", async (args) => {
  const { code, out, err } = await ifcxml(args);
  expect([code, out]).toEqual([2, ""]);
  expect(err).toMatch(/\w+ \w+/);
  expect(err).not.toMatch(/^\s+at |internal error/m);
});

describe("convert", () => {
  test("goes by the input's content and the output's extension, in any case", async () => {
    const path = scratch();
    writeFileSync(path("misnamed.xml"), sample("tunnel.ifc"));
    const steps = ["misnamed.xml", "a.IfcXML", "b.IFCZIP", "c.xml", "d.IFC"];
    for (const [i, name] of steps.slice(1).entries())
      expect((await ifcxml(["convert", path(steps[i]), path(name)])).code).toBe(0);
    expect(readFileSync(path("d.IFC"), "utf8")).toBe(sample("tunnel.ifc"));
    expect(await ifcxml(["convert", "-", "-", "--to", "xml"], { stdin: sample("tunnel.ifc") })).toEqual({
      code: 0,
      out: sample("tunnel.ifcxml"),
      err: "",
    });
  });

  test("writes a faulty model, with its warnings grouped by kind", async () => {
    const stdin = spf([1, 2, 3, 4, 5].map((id) => `#${id}=IFCACTORROLE(.JESTER.,$,$);`).join("\n"));
    const { code, out, err } = await ifcxml(["convert", "-", "-", "--to", "xml"], { stdin });
    expect([code, out.match(/jester/g).length]).toEqual([0, 5]);
    expect(err).toMatch(/^warning: unknown-enumeration-value \(5\)\n( {2}-:\d+:1: #\d .*\n){3} {2}and 2 more\n$/);
  });

  test.each([
    ["an error", sample("invalid.ifcxml"), ["--strict"]],
    ["an exact note", spf("#1=IFCPERSON($,'a',$,('b c'),$,$,$,$);"), ["--strict"]],
    ["an unknown element", xml("<IfcGadget/>"), []],
    ["a malformed input", spf("#1=IFCPERSON(3.14.15);"), []],
  ])("writes nothing for %s", async (_, stdin, flags) => {
    const output = scratch()("out.xml");
    expect(await ifcxml(["convert", "-", output, ...flags], { stdin })).toMatchObject({
      code: 1,
      err: expect.stringMatching(/-:\d+:\d+/),
    });
    expect(await ifcxml(["convert", "-", "-", "--to", "xml", ...flags], { stdin })).toMatchObject({ code: 1, out: "" });
    expect(existsSync(output)).toBe(false);
  });

  test("--to-schema migrates, and says so", async () => {
    const stdin = spf("#1=IFCMATERIAL('Oak');", "IFC2X3");
    expect(await ifcxml(["convert", "-", "-", "--to", "spf", "--to-schema", "ifc4"], { stdin })).toMatchObject({
      code: 0,
      out: expect.stringMatching(/'IFC4'[^]*IFCMATERIAL\('Oak',\$,\$\)/),
      err: expect.stringContaining("Migrated from IFC2X3 to IFC4"),
    });
  });

  test("--all-rules checks the rules that only validate checks otherwise", async () => {
    const stdin = spf("#1=IFCQUANTITYLENGTH('Depth',$,$,-1.,$);", "IFC4");
    const warnings = async (...flags) => (await ifcxml(["convert", "-", "-", "--to", "spf", ...flags], { stdin })).err;
    expect([await warnings(), await warnings("--all-rules")]).toEqual([
      "",
      expect.stringContaining("IfcQuantityLength.WR22"),
    ]);
  });

  test("--strict passes a clean model", async () => {
    expect(await ifcxml(["convert", SPF, "-", "--to", "xml", "--strict"])).toEqual({
      code: 0,
      out: sample("tunnel.ifcxml"),
      err: "",
    });
  });
});

describe("validate", () => {
  test("text shows each fault once, with its source line, and ends with the checks", async () => {
    const { code, out } = await ifcxml(["validate", INVALID]);
    expect(code).toBe(1);
    expect(out.match(/: error: /g)).toHaveLength(5);
    expect(out).toMatch(/"RAOD".*Did you mean ROAD\?.*\n {2}in IfcTunnel i5.*\n {2}33 \| <IfcTunnel/);
    expect(out).toMatch(
      /invalid IFC4X4 \(draft\), 5 errors\n {2}Checks run: syntax, xsd \(libxml.*\), structure, where\n$/,
    );
    expect(out).not.toContain("\x1b");
  });

  test("colour is for terminals, unless NO_COLOR is set", async () => {
    expect((await ifcxml(["validate", SPF], { terminal: true })).out).toContain("\x1b[");
    expect((await ifcxml(["validate", SPF], { terminal: true, env: { NO_COLOR: "1" } })).out).not.toContain("\x1b");
  });

  test("JSON has every file, and keeps the xsd verdict", async () => {
    const { code, out } = await ifcxml(["validate", XML, INVALID, "missing.ifc", "--format", "json"]);
    const { files } = JSON.parse(out);
    expect(code).toBe(2);
    expect(files).toMatchObject([
      { file: XML, schema: "IFC4X4", valid: true, checks: ["syntax", "xsd", "structure", "where"], diagnostics: [] },
      { valid: false },
      { valid: false, checks: [], diagnostics: [{ code: "io-error" }] },
    ]);
    expect(files[1].diagnostics).toContainEqual(
      expect.objectContaining({ check: "xsd", id: "i5", attribute: "PredefinedType", duplicate: true }),
    );
    expect(files[1].diagnostics.at(-1)).toMatchObject({
      code: "dangling-reference",
      line: 123,
      column: 5,
      id: "i26",
      attribute: "RelatingDataset",
    });
  });

  test("JUnit has a case for each check", async () => {
    const cases = [];
    const parser = new SaxesParser();
    parser.on("opentag", ({ name, attributes }) => cases.push(name === "testcase" ? attributes.name : name));
    parser.write((await ifcxml(["validate", SPF, INVALID, "--format", "junit"])).out).close();
    expect(cases.join(" ")).toBe(
      "testsuites testsuite syntax xsd skipped structure where testsuite syntax failure xsd failure structure failure where failure",
    );
  });

  test("--ignore leaves a code out of the verdict, and the cap says when it cut the list", async () => {
    const stdin = spf([1, 2, 3].map((id) => `#${id}=IFCMATERIAL($,$,$);`).join("\n"));
    expect((await ifcxml(["validate", "-", "--ignore", "missing-attribute"], { stdin })).code).toBe(0);
    expect((await ifcxml(["validate", "-", "--max-findings", "2"], { stdin })).out).toMatch(
      /2 more like this[^]*cut short: 1 more finding[^]*3 errors/,
    );
  });

  test("--skip leaves out checks, and --profile adds one that says whose verdict it is not", async () => {
    const stdin = spf("#1=IFCQUANTITYLENGTH('Depth',$,$,-1.,$);", "IFC4");
    const run = (...flags) => ifcxml(["validate", "-", ...flags], { stdin });
    expect(await run()).toMatchObject({ code: 1, out: expect.stringContaining("[where-rule IfcQuantityLength.WR22]") });
    expect(await run("--skip", "xsd,where")).toMatchObject({
      code: 0,
      out: expect.stringMatching(/Not run: .*where.*--skip/),
    });
    expect(await run("--skip", "syntax,xsd,structure,where", "-q")).toMatchObject({
      code: 2,
      out: expect.stringContaining("not checked"),
    });
    expect((await run("--profile", "buildingsmart")).out).toMatch(
      /Checks run: .*profile \(not buildingSMART's own verdict\)/,
    );
  });

  test("advice names the flag in the command, and the option in the library", async () => {
    const source = spf("", "IFC2X_FINAL");
    expect((await ifcxml(["validate", "-"], { stdin: source })).out).toContain("--schema IFC2X3");
    expect((await validate(source)).diagnostics[0].message).toContain('schema: "IFC2X3"');
  });

  test("IFCXML_EXPRESS may name a folder, from which the matching schema is taken", async () => {
    const path = scratch();
    mkdirSync(path("old"));
    writeFileSync(path("old/a.EXP"), toyExpress("FALSE"));
    writeFileSync(path("b.exp"), toyExpress("TRUE").replace("IFC4X4_TOY", "IFC4X4_OTHER"));
    const codeFor = async (stdin) => (await ifcxml(["validate", "-"], { stdin, env: { IFCXML_EXPRESS: path() } })).code;
    expect([await codeFor(spf(TOY_RECORDS)), await codeFor(spf(TOY_RECORDS, "IFC4X4_TOY"))]).toEqual([0, 1]);
    expect((await ifcxml(["validate", "-", "--express", path()], { stdin: spf("", "IFC4") })).out).toContain(
      "express-not-found",
    );
  });
});

test("--encoding says how to read text outside ASCII", async () => {
  const stdin = Buffer.from(spf("#1=IFCMATERIAL('\xc4\xf3\xe1',$,$);"), "latin1");
  const { out } = await ifcxml(["convert", "-", "-", "--to", "xml", "--no-validate", "--encoding", "windows-1251"], {
    stdin,
  });
  expect(out).toContain('Name="Дуб"');
});

test("info shows the header, counts and associations", async () => {
  expect((await ifcxml(["info", XML])).out).toMatch(
    /ifcXML[^]*Exporter: +ifcxml sample script[^]*2 IfcBorehole[^]*"Pull-out tests"\n.*\n.*"RB-001", through its type/,
  );
  const { entities, associations } = JSON.parse((await ifcxml(["info", SPF, "--format", "json"])).out);
  expect(entities.IfcRelAssociatesDataset).toBe(4);
  expect(associations.at(-1)).toMatchObject({
    kind: "document",
    relating: { name: "Geotechnical baseline report" },
    objects: [{ entity: "IfcTunnel" }],
  });
});

test("diff exits with 0 for the same model and 1 for another", async () => {
  expect(await ifcxml(["diff", SPF, XML])).toEqual({ code: 0, out: "Same model: 70 instances of IFC4X4.\n", err: "" });
  expect((await ifcxml(["diff", SPF, INVALID])).out).toContain("PredefinedType went from ROAD to RAOD.");
  expect(await ifcxml(["diff", SPF, INVALID, "--instances"])).toMatchObject({
    code: 1,
    out: expect.stringContaining("PredefinedType: .ROAD. -> .RAOD."),
  });
});

test("a file's text cannot steer the terminal", async () => {
  const path = scratch();
  const hostile = "\\X\\1B[2J\\X\\9B\\X2\\202E\\X0\\";
  const file = path("\x1b[2J.ifc");
  writeFileSync(
    file,
    sample("tunnel.ifc")
      .replaceAll("'BH-01'", `'${hostile}\x1b'`)
      .replace("'tunnel'", `'${hostile}'`)
      .replace(/(IFCBOREHOLE\(')\w/, `$1${hostile}`),
  );
  const calls = [
    ["validate", file],
    ["validate", file, "--format", "json"],
    ["validate", file, "--format", "junit"],
    ["info", file],
    ["diff", SPF, file],
    ["convert", file, path("a.xml")],
  ];
  for (const args of calls) {
    const { out, err } = await ifcxml(args);
    expect(out + err, args.join(" ")).toContain("\\u001b");
    expect((out + err).replaceAll("\n", ""), args.join(" ")).not.toMatch(/[\p{Cc}\u202e]/u);
  }
});

test("long work shows a progress bar on a terminal, and clears it", async () => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const work = async (onProgress) => {
    onProgress?.({ phase: "read", done: 1, total: 4 });
    now.mockReturnValue(1000);
    onProgress?.({ phase: "read", done: 2, total: 4 });
  };
  const [terminal, pipe] = [capture(true), capture()];
  await withProgressBar({ stderr: terminal }, work);
  await withProgressBar({ stderr: pipe }, work);
  now.mockRestore();
  expect(terminal.text().replaceAll("\x1b", "")).toMatch(/^\rReading +\[#{12}-{12}\] 50%\[K\r\[K$/);
  expect(pipe.text()).toBe("");
});
