// Installs the package as its users do, from the registry's dependencies, into empty folders.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { build } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { scratch } from "../support/command.js";
import { verdictsInBrowserBundle, verdictsInNodeBundle } from "./bundles.js";

const folder = mkdtempSync(join(tmpdir(), "ifcxml-pack-"));
afterAll(() => rmSync(folder, { recursive: true }));

const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(IFCXML_|npm_(package|lifecycle|config_local))/.test(name)),
);
const sh = (command, cwd, settings = {}) =>
  execFileSync("sh", ["-c", command], { cwd, env: { ...env, ...settings }, encoding: "utf8", stdio: "pipe" });

/** Runs an install, and again when the network broke it off. Any other failure stands. */
function install(what, cwd, settings = {}, triesLeft = 3) {
  try {
    // What is tested is that libxmljs2 compiles, which takes a fraction of the time without optimising.
    sh(`JOBS=max CFLAGS=-O0 CXXFLAGS=-O0 npm install --prefer-offline ${what}`, cwd, settings);
  } catch (error) {
    if (triesLeft === 0 || !/npm error network|npm error code E5\d\d/.test(error.stderr)) throw error;
    install(what, cwd, settings, triesLeft - 1);
  }
}

function emptyProject() {
  const path = scratch();
  writeFileSync(path("package.json"), '{"type":"module"}');
  return path;
}

/** The settings under which commands run on a major version of Node, whose binary and headers come from npm. */
function onNode(major) {
  const path = emptyProject();
  const name = `node-${process.platform}-${process.arch}`;
  install(`--ignore-scripts ${name}@${major}`, path());
  const home = path(`node_modules/${name}`);
  const settings = { PATH: join(home, "bin") + delimiter + env.PATH, npm_config_nodedir: home };
  expect(sh("node --version", path(), settings)).toMatch(`v${major}.`);
  return settings;
}

const [{ filename, files }] = JSON.parse(sh(`npm pack --json --pack-destination "${folder}"`, "."));
const tarball = join(folder, filename);
const example = /```ts\n([^]*?)```/.exec(readFileSync("README.md", "utf8"))[1];

test("the tarball has only what users need, and passes publint and arethetypeswrong", () => {
  const paths = files.map(({ path }) => path);
  expect(paths).toEqual(
    expect.arrayContaining(["LICENSE", "xsd/IFC4X4.xsd", "dist/page/index.html", "samples/tunnel.ifc"]),
  );
  expect(paths.filter((path) => /^(src|test|\.ci)\/|^dist\/(codegen|web)\//.test(path))).toEqual([]);
  const tool = (name, ...args) => spawnSync(resolve("node_modules/.bin", name), args, { encoding: "utf8" });
  expect(tool("publint", "--strict", tarball)).toMatchObject({ status: 0 });
  expect(tool("attw", tarball, "--profile", "esm-only")).toMatchObject({ status: 0 });
});

/** Converts, validates and compares with the installed command. Gives the engine that validated. */
function useCommand(path, settings) {
  const samples = "node_modules/ifcxml/samples";
  const ifcxml = (args) => sh(`npx ifcxml ${args}`, path(), settings);
  ifcxml(`convert "${samples}/tunnel.if?" --out-dir out --to xml`);
  const { files } = JSON.parse(ifcxml(`validate out ${samples}/tunnel.ifc --jobs 2 --format json`));
  expect(files).toMatchObject([{ valid: true }, { valid: true }]);
  expect(ifcxml(`diff ${samples}/tunnel.ifc out/tunnel.ifcxml`)).toContain("Same model");
  const [invalid] = JSON.parse(ifcxml(`validate ${samples}/invalid.ifcxml --format json || true`)).files;
  expect(invalid.diagnostics).toContainEqual(expect.objectContaining({ check: "xsd", severity: "error" }));
  return files[0].engine;
}

test.runIf(process.platform === "linux").each([
  [20, "0.35"],
  [22, "0.37"],
  [24, "0.37"],
])("on Node %i, the tarball installs libxmljs2 %s, and validates with it", (major, version) => {
  const [path, settings] = [emptyProject(), onNode(major)];
  install(`"${tarball}"`, path(), settings);
  expect(JSON.parse(readFileSync(path("node_modules/libxmljs2/package.json"), "utf8")).version).toMatch(version);
  expect(useCommand(path, settings)).toBe("libxmljs2");
});

test("without scripts, the command falls back to libxml2-wasm", () => {
  const path = emptyProject();
  install(`--ignore-scripts "${tarball}"`, path());
  expect(useCommand(path)).toBe("libxml2-wasm");
});

test("from a git URL and without a compiler, the command works, and the README's example compiles and runs", () => {
  const path = emptyProject();
  install(`"git+file://${resolve(".")}"`, path(), { CC: "false", CXX: "false" });
  // A prebuilt libxmljs2 needs no compiler, where one can be downloaded.
  expect(useCommand(path)).toMatch(/^libxml/);
  writeFileSync(path("example.ts"), example);
  sh(`"${resolve("node_modules/.bin/tsc")}" --strict --module nodenext --target es2022 example.ts`, path());
  expect(sh("node example.js", path())).toContain("IfcRelAssociatesDataset");
});

test("without optional packages there is no libxmljs2, and the command and an application's bundles validate", async () => {
  const path = emptyProject();
  install(`--omit=optional "${tarball}"`, path());
  expect(existsSync(path("node_modules/libxmljs2"))).toBe(false);
  expect(useCommand(path)).toBe("libxml2-wasm");
  const expected = [
    { valid: true, engine: "libxml2-wasm", xsdErrors: false },
    { valid: false, engine: "libxml2-wasm", xsdErrors: true },
  ];
  expect(await verdictsInNodeBundle(path())).toEqual(expected);
  expect(await verdictsInBrowserBundle(path())).toEqual(expected);
});

test("the core bundles for browsers with no Node imports, and one schema's entry point brings no other schema", async () => {
  const inputsOf = async (entry) => {
    const stdin = { contents: `export * from "${entry}";`, resolveDir: "." };
    return Object.keys(
      (await build({ stdin, bundle: true, platform: "browser", format: "esm", write: false, metafile: true })).metafile
        .inputs,
    );
  };
  expect((await inputsOf("ifcxml")).filter((input) => /^dist\/(node|cli)\//.test(input))).toEqual([]);
  expect((await inputsOf("ifcxml/ifc4")).filter((input) => input.includes("schema/generated"))).toEqual([
    "dist/schema/generated/IFC4.js",
  ]);
});
