import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { text } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { BIN, ifcxml, scratch } from "../../support/command.js";
import { EXTREME_MODELS } from "../../support/extreme-models.js";
import { sample } from "../../support/models.js";

/** A folder with an input, and an output that must stay as it is. */
function workplace(input = EXTREME_MODELS.chain(200_000)) {
  const path = scratch();
  writeFileSync(path("in.ifc"), input);
  writeFileSync(path("out.xml"), "precious");
  const expectUntouched = () => {
    expect(readdirSync(path())).toEqual(["in.ifc", "out.xml"]);
    expect(readFileSync(path("out.xml"), "utf8")).toBe("precious");
  };
  const start = () =>
    spawn(process.execPath, [BIN, "convert", path("in.ifc"), path("out.xml")], {
      env: { ...process.env, TMPDIR: path() },
    });
  return { path, expectUntouched, start };
}

const waitFor = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 5 });

test("a disk that fills up", () => {
  const { path, expectUntouched } = workplace();
  // A limit on file size fails a write midway, as a full disk does.
  const args = [
    "-c",
    'ulimit -f 500; exec "$@"',
    "-",
    process.execPath,
    BIN,
    "convert",
    path("in.ifc"),
    path("out.xml"),
  ];
  expect(spawnSync("sh", args, { encoding: "utf8" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Cannot write .*out.xml: the file would be larger/),
  });
  expectUntouched();
});

test.runIf(process.platform === "linux")("a disk that is full", async () => {
  expect(await ifcxml(["convert", "samples/tunnel.ifc", "/dev/full", "--to", "xml"])).toMatchObject({
    code: 2,
    err: expect.stringContaining("the disk is full"),
  });
});

test("a folder that is missing or unwritable", async () => {
  const { path, expectUntouched } = workplace(sample("tunnel.ifc"));
  expect(await ifcxml(["convert", path("in.ifc"), path("no/out.xml")])).toMatchObject({
    code: 2,
    err: expect.stringContaining("no such file or folder"),
  });
  chmodSync(path(), 0o555);
  // Root may write anywhere, so the command gives up that right. Its code may then be out of reach, so a first
  // conversion loads all of it.
  const script = `const { main } = await import(${JSON.stringify(pathToFileURL("dist/cli/main.js"))});
    const convert = (output) => main(["convert", "in.ifc", output, "--to", "xml", "--no-validate"], process);
    await convert("-");
    if (process.getuid() === 0) process.setuid(65534);
    process.exitCode = await convert("new.xml");`;
  const result = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd: path(), encoding: "utf8" });
  chmodSync(path(), 0o755);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/write .*new.xml: permission is denied/) });
  expectUntouched();
});

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s while writing", async (signal, code) => {
  const { path, expectUntouched, start } = workplace();
  const child = start();
  await waitFor(() => readdirSync(path()).some((name) => name.endsWith(".tmp") && statSync(path(name)).size > 0));
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([code, null]);
  expectUntouched();
});

test.runIf(process.platform === "linux")("an XSD engine that crashes", async () => {
  const { expectUntouched, start } = workplace();
  const child = start();
  const [errors, exit] = [text(child.stderr), once(child, "exit")];
  // Each engine process is killed as it appears, since an idle one would simply be replaced.
  await waitFor(() => {
    if (child.exitCode !== null) return true;
    const engines = readdirSync("/proc").filter((pid) => spawnedBy(pid) === child.pid);
    if (engines.length > 0) spawnSync("sh", ["-c", 'kill -KILL "$@"', "-", ...engines]);
  });
  expect(await exit).toEqual([2, null]);
  expect(await errors).toMatch(/^ifcxml: error: The XSD engine .* gave no verdict: .*\n$/);
  expectUntouched();
});

test("an engine that IFCXML_ENGINE misnames", () => {
  const env = { ...process.env, IFCXML_ENGINE: "libxml2-wsam" };
  expect(
    spawnSync(process.execPath, [BIN, "validate", "samples/tunnel.ifcxml"], { env, encoding: "utf8" }),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("libxml2-wasm"),
  });
});

function spawnedBy(pid) {
  try {
    return Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]);
  } catch {
    return undefined;
  }
}

test("the same file as input and output, by any name", async () => {
  const path = scratch();
  writeFileSync(path("a.ifc"), sample("tunnel.ifcxml"));
  symlinkSync(path("a.ifc"), path("soft.ifc"));
  linkSync(path("a.ifc"), path("hard.ifc"));
  for (const name of ["a.ifc", "soft.ifc", "hard.ifc"]) {
    expect(await ifcxml(["convert", path("a.ifc"), path(name)])).toMatchObject({
      code: 2,
      err: expect.stringContaining("also the input"),
    });
  }
  expect(readFileSync(path("a.ifc"), "utf8")).toBe(sample("tunnel.ifcxml"));
  expect(readdirSync(path())).toHaveLength(3);
});

test("an existing output keeps its permissions, and a link stays a link", async () => {
  const path = scratch();
  mkdirSync(path("real"));
  writeFileSync(path("real/a.ifc"), "old", { mode: 0o600 });
  symlinkSync(path("real/a.ifc"), path("a.ifc"));
  await ifcxml(["convert", "samples/tunnel.ifcxml", path("a.ifc")]);
  expect([lstatSync(path("a.ifc")).isSymbolicLink(), statSync(path("a.ifc")).mode & 0o777]).toEqual([true, 0o600]);
  expect(readFileSync(path("real/a.ifc"), "utf8")).toBe(sample("tunnel.ifc"));
});

test("a closed pipe is quiet", async () => {
  const child = spawn(process.execPath, [BIN, "convert", workplace().path("in.ifc"), "-", "--to", "xml"]);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
});
