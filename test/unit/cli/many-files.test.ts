import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { archive } from "../../support/archives.js";
import { BIN, ifcxml, scratch } from "../../support/command.js";
import { EXTREME_MODELS } from "../../support/extreme-models.js";
import { sample, spf } from "../../support/models.js";

const [SPF, XML] = [sample("tunnel.ifc"), sample("tunnel.ifcxml")];
const FAULTY = spf("#1=IFCMATERIAL($,$,$);");

function tree(files) {
  const path = scratch();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const lines = (text) => text.replaceAll(`${path()}/`, "").trimEnd().split("\n");
  const filesIn = (folder) =>
    readdirSync(path(folder), { recursive: true })
      .filter((name) => statSync(path(`${folder}/${name}`)).isFile())
      .sort();
  return { path, lines, filesIn, read: (name) => readFileSync(path(name), "utf8") };
}

const DELIVERY = {
  "in/a.ifc": SPF,
  "in/._a.ifc": "metadata",
  "in/notes.xml": "<notes/>",
  "in/b (1)/broken.IFC": "%PDF",
  "in/b (1)/deep/c.IfcXML": XML,
  "in/d [2]/faulty.ifczip": archive({ "m.ifc": FAULTY }),
};

describe("validate", () => {
  test("searches a folder in depth, and ends with a line for each file, which is all that --quiet prints", async () => {
    const { path, lines } = tree(DELIVERY);
    symlinkSync("..", path("in/b (1)/loop"));
    const summary = [
      "in/a.ifc: valid IFC4X4 (draft)",
      "in/b (1)/broken.IFC: invalid, 1 error",
      "in/b (1)/deep/c.IfcXML: valid IFC4X4 (draft)",
      "in/d [2]/faulty.ifczip: invalid IFC4X4 (draft), 1 error",
    ];
    const quiet = await ifcxml(["validate", path("in"), "--quiet"]);
    expect([quiet.code, lines(quiet.out), quiet.err]).toEqual([1, summary, ""]);
    const { out } = await ifcxml(["validate", path("in")]);
    expect(out).toContain("[missing-attribute]");
    expect(lines(out).slice(-6)).toEqual([...summary, "", "2 of 4 files valid."]);
  });

  test.each([
    [["in/*.ifc"], ["in/a.ifc"]],
    [["in/**/*.ifc"], ["in/a.ifc", "in/b (1)/broken.IFC"]],
    [["in/d [2]/*"], ["in/d [2]/faulty.ifczip"]],
    [["in/* (1)/*.ifc"], ["in/b (1)/broken.IFC"]],
    [
      ["in/?.{ifc,ifczip}", "in/d [2]", "in/d*"],
      ["in/a.ifc", "in/d [2]/faulty.ifczip"],
    ],
  ])("expands %j", async (patterns, files) => {
    const { path, lines } = tree(DELIVERY);
    const { out } = await ifcxml(["validate", ...patterns.map((pattern) => path(pattern)), "--quiet"]);
    expect(lines(out).map((line) => line.split(": ")[0])).toEqual(files);
  });

  test("never succeeds where a folder or pattern gives nothing, or a link leads nowhere", async () => {
    const { path, lines } = tree({ "a.ifc": SPF, "empty/notes.txt": "", "links/notes.txt": "" });
    symlinkSync("gone", path("links/b.ifc"));
    const args = ["a.ifc", "empty", "*.ifcxml", "links"].map((name) => path(name));
    const { code, out } = await ifcxml(["validate", ...args, "-q"]);
    expect(code).toBe(2);
    expect(lines(out).slice(1)).toEqual([
      "empty: not checked. Cannot read empty: it holds no .ifc, .ifcxml or .ifczip file.",
      "*.ifcxml: not checked. Cannot read *.ifcxml: no model matches it.",
      "links/b.ifc: not checked. Cannot read links/b.ifc: there is no such file or folder.",
    ]);
  });
});

describe("convert --out-dir", () => {
  test("keeps the folder structure, and goes on past a bad file", async () => {
    const { path, lines, filesIn, read } = tree(DELIVERY);
    const { code, out, err } = await ifcxml(["convert", path("in"), "--out-dir", path("out/new"), "--to", "spf"]);
    expect(code).toBe(1);
    expect(filesIn("out/new")).toEqual(["a.ifc", "b (1)/deep/c.ifc", "d [2]/faulty.ifc"]);
    expect(read("out/new/b (1)/deep/c.ifc")).toBe(SPF);
    expect(err).toMatch(/it is a PDF[^]*warning: missing-attribute/);
    expect(lines(out)).toEqual([
      expect.stringMatching(/^in\/a.ifc: converted to out\/new\/a.ifc \(IFC4X4 \(draft\), \d+ instances\)$/),
      expect.stringMatching(/broken.IFC: not converted.*it is a PDF/),
      expect.stringContaining("c.IfcXML: converted"),
      expect.stringMatching(/faulty.ifczip: converted.*1 instance, 1 error/),
      "",
      "3 of 4 files converted.",
    ]);
  });

  test("refuses two inputs with one output name before it writes anything", async () => {
    const { path, filesIn } = tree({ "in/a.ifc": SPF, "in/m.ifc": SPF, "in/M.ifcxml": XML });
    expect(await ifcxml(["convert", path("in"), "--out-dir", path("in/out"), "--to", "xml", "--force"])).toMatchObject({
      code: 2,
      err: expect.stringMatching(/M.ifcxml and .*m.ifc would both become/),
    });
    expect(filesIn("in")).toHaveLength(3);
  });

  test("does not take its own output for input, and replaces it only if forced", async () => {
    const { path, lines, filesIn, read } = tree({ "in/a.ifc": SPF, "in/out/a.ifcxml": "old" });
    const args = ["convert", path("in"), "--out-dir", path("in/out"), "--to", "xml", "--no-validate", "--quiet"];
    const { code, out, err } = await ifcxml(args);
    expect([code, err, read("in/out/a.ifcxml")]).toEqual([2, "", "old"]);
    expect(lines(out)).toEqual(["in/a.ifc: not converted. in/out/a.ifcxml exists. Add --force to replace it."]);
    expect((await ifcxml([...args, "--force"])).code).toBe(0);
    expect([filesIn("in/out"), read("in/out/a.ifcxml")]).toEqual([["a.ifcxml"], XML]);
  });

  test("never replaces an input", async () => {
    const { path, read } = tree({ "in/a.ifc": SPF, "in/out/a.ifc": FAULTY });
    const { code } = await ifcxml(["convert", path("in/**/*.ifc"), "--out-dir", path("in/out"), "--to", "spf", "-f"]);
    expect([code, read("in/out/a.ifc")]).toEqual([2, FAULTY]);
  });
});

describe("in several processes", () => {
  test("the results and their order are those of one", async () => {
    const { path } = tree(DELIVERY);
    const run = (jobs) => ifcxml(["validate", path("in"), path("missing.ifc"), "--format", "json", "--jobs", jobs]);
    expect(await run("2")).toEqual(await run("1"));
  });

  test("a wrong option stops the command, and is said once", async () => {
    const { path } = tree(DELIVERY);
    const { code, out, err } = await ifcxml(["validate", path("in"), "--ignore", "nonsense", "--jobs", "2"]);
    expect([code, out, err.match(/nonsense/g).length]).toEqual([2, "", 1]);
  });

  test("a process that runs out of memory costs only its file", () => {
    const { path, lines } = tree({
      "a.ifc": spf(`#1=IFCCARTESIANPOINTLIST2D((${"(),".repeat(3e6)}()),$);`),
      "b.ifc": SPF,
      "c.ifc": SPF,
    });
    const args = ["--max-old-space-size=48", BIN, "validate", path(), "--jobs", "2", "--quiet"];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8", cwd: path() });
    expect([status, ...lines(stdout)]).toEqual([
      2,
      expect.stringMatching(/^a.ifc: not checked.*memory/),
      "b.ifc: valid IFC4X4 (draft)",
      "c.ifc: valid IFC4X4 (draft)",
    ]);
  });

  test("no part of a file is left when the command is killed", async () => {
    const model = EXTREME_MODELS.chain(100_000);
    const { path } = tree({ "in/a.ifc": model, "in/b.ifc": model, "out/.keep": "" });
    const child = spawn(process.execPath, [
      BIN,
      "convert",
      path("in"),
      "--out-dir",
      path("out"),
      "--to",
      "xml",
      "--jobs",
      "2",
    ]);
    const waitFor = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });
    const isWriting = () => readdirSync(path("out")).some((name) => name.endsWith(".tmp"));
    await waitFor(isWriting);
    child.kill("SIGKILL");
    await once(child, "exit");
    await waitFor(() => !isWriting());
    expect(readdirSync(path("out"))).toEqual([".keep"]);
  });
});
