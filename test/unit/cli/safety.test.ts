import { spawnSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { Readable } from "node:stream";
import { describe, expect, test } from "vitest";
import { main } from "../../../src/cli/main.js";
import { archive } from "../../support/archives.js";
import { BIN, capture, ifcxml, scratch } from "../../support/command.js";
import { sample, spf } from "../../support/models.js";

const [SPF, XML] = [sample("tunnel.ifc"), sample("tunnel.ifcxml")];
const OTHER = spf("#1=IFCMATERIAL('precious',$,$);");
const convert = (...args) => ifcxml(["convert", "--no-validate", ...args]);

function folderWith(files) {
  const path = scratch();
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  return { path, read: (name) => readFileSync(path(name), "utf8") };
}

describe("a shell's pattern that matches two models", () => {
  test.each([
    ["a.ifc", "b.IFC", "xml", SPF, OTHER],
    ["a.ifcxml", "b.ifcxml", "spf", XML, XML],
    ["a.ifczip", "b.ifczip", "xml", archive({ "a.ifc": SPF }), archive({ "b.ifc": OTHER })],
    ["a.ifczip", "b.ifczip", "spf", archive({ "a.ifcxml": XML }), archive({ "b.ifcxml": XML })],
  ])("%s %s --to %s leaves the second, unless forced", async (a, b, to, first, second) => {
    const { path, read } = folderWith({ [a]: first, [b]: second });
    const before = read(b);
    expect(await convert(path(a), path(b), "--to", to)).toMatchObject({
      code: 2,
      err: expect.stringMatching(/is left as it is.*--force.*--out-dir/),
    });
    expect(read(b)).toBe(before);
    expect((await convert(path(a), path(b), "--to", to, "--force")).code).toBe(0);
    expect(read(b)).not.toBe(before);
  });

  async function onTerminal(args, answer) {
    const stdin = Object.assign(Readable.from([answer]), { isTTY: true });
    const stderr = capture(true);
    const code = await main(["convert", "--no-validate", ...args], { stdin, stdout: capture(true), stderr, env: {} });
    return { code, asked: stderr.text().includes("[y/N]") };
  }

  test.each([
    ["y\n", 0, SPF],
    ["n\n", 2, OTHER],
    ["\n", 2, OTHER],
    ["", 2, OTHER],
  ])("without --to, a terminal asks, and the answer %j gives exit code %i", async (answer, code, content) => {
    const { path, read } = folderWith({ "a.ifc": SPF, "b.ifc": OTHER });
    expect(await onTerminal([path("a.ifc"), path("b.ifc")], answer)).toEqual({ code, asked: true });
    expect(read("b.ifc")).toBe(content);
  });

  test("other files are replaced without a question", async () => {
    const { path, read } = folderWith({
      "a.ifc": SPF,
      "b.ifc": OTHER,
      "c.ifc": OTHER,
      "a.ifcxml": "old",
      "empty.ifc": "",
    });
    expect(await onTerminal([path("a.ifc"), path("a.ifcxml")], "")).toEqual({ code: 0, asked: false });
    expect(await onTerminal([path("a.ifc"), path("c.ifc"), "--force"], "")).toEqual({ code: 0, asked: false });
    await convert(path("a.ifc"), path("b.ifc"));
    await convert(path("a.ifc"), path("empty.ifc"), "--to", "xml");
    await convert(path("a.ifc"), path("new.ifc"), "--to", "xml");
    expect(["a.ifcxml", "c.ifc", "b.ifc", "empty.ifc", "new.ifc"].map(read)).toEqual([XML, SPF, SPF, XML, XML]);
  });
});

test("three models are no input and output", async () => {
  const { path, read } = folderWith({ "a.ifc": SPF, "b.ifc": OTHER, "c.ifc": OTHER });
  expect(await convert(path("a.ifc"), path("b.ifc"), path("c.ifc"), "--to", "xml", "--force")).toMatchObject({
    code: 2,
    err: expect.stringContaining("--out-dir"),
  });
  expect(["b.ifc", "c.ifc"].map(read)).toEqual([OTHER, OTHER]);
});

test("without an output, it writes beside the input in the other format, and replaces nothing unless forced", async () => {
  const { path, read } = folderWith({ "a.v2.IFC": SPF, "b.ifczip": archive({ "m.ifcxml": XML }), "c.ifc": XML });
  expect(await convert(path("a.v2.IFC"))).toMatchObject({ code: 0, out: expect.stringContaining(path("a.v2.ifcxml")) });
  await convert(path("b.ifczip"));
  expect(["a.v2.ifcxml", "b.ifc"].map(read)).toEqual([XML, SPF]);
  writeFileSync(path("b.ifc"), OTHER);
  expect(await convert(path("b.ifczip"))).toMatchObject({ code: 2, err: expect.stringContaining("--force") });
  expect(read("b.ifc")).toBe(OTHER);
  await convert(path("b.ifczip"), "--force");
  expect(read("b.ifc")).toBe(SPF);
  expect(await convert(path("c.ifc"), "--force")).toMatchObject({
    code: 2,
    err: expect.stringContaining("also the input"),
  });
  expect(read("c.ifc")).toBe(XML);
});

test("a replaced file keeps the bits of its mode that the umask would clear", async () => {
  const { path } = folderWith({ "a.ifc": OTHER });
  chmodSync(path("a.ifc"), 0o666);
  await convert("samples/tunnel.ifcxml", path("a.ifc"));
  expect(statSync(path("a.ifc")).mode & 0o777).toBe(0o666);
});

test("a dangling link is followed, and a loop of links is refused", async () => {
  const { path, read } = folderWith({});
  mkdirSync(path("real/deep"), { recursive: true });
  symlinkSync("real/deep", path("shortcut"));
  symlinkSync("../target.ifc", path("real/deep/second.ifc"));
  symlinkSync("shortcut/second.ifc", path("first.ifc"));
  symlinkSync("loop.ifc", path("loop.ifc"));
  await convert("samples/tunnel.ifcxml", path("first.ifc"));
  expect([lstatSync(path("first.ifc")).isSymbolicLink(), read("real/target.ifc")]).toEqual([true, SPF]);
  expect(await convert("samples/tunnel.ifcxml", path("loop.ifc"))).toMatchObject({
    code: 2,
    err: expect.stringContaining("loop"),
  });
});

test.runIf(process.platform !== "win32")("a descriptor that is a file is written where the shell left it", () => {
  const { path, read } = folderWith({ appended: "before\n" });
  const command = '"$0" "$1" convert samples/tunnel.ifc --to spf --no-validate';
  const script = `${command} /dev/stdout >>"$2/appended"; { echo before >&3; ${command} /dev/fd/3; echo after >&3; } 3>"$2/shared"`;
  expect(spawnSync("sh", ["-c", script, process.execPath, BIN, path()]).status).toBe(0);
  expect(readdirSync(path()).map(read)).toEqual([`before\n${SPF}`, `before\n${SPF}after\n`]);
});
