import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/command.js";
import { sample } from "../support/models.js";

/** The examples of earlier releases, with the samples that they had. */
const RELEASED = "test/fixtures/examples";
const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
  ...["fec7ba4", "31c92d4"].map((release) => `${RELEASED}/${release}.md`),
];
const examples = pages.flatMap((page) =>
  Array.from(readFileSync(page, "utf8").matchAll(/```ts\n([^]*?)```/g), ([, code], index) => ({ page, index, code })),
);

const run = (program, args, cwd) => spawnSync(resolve("node_modules/.bin", program), args, { cwd, encoding: "utf8" });

/** A project that depends on the built package. */
function project(page = "") {
  const path = scratch();
  mkdirSync(path("node_modules"));
  symlinkSync(resolve("."), path("node_modules/ifcxml"));
  symlinkSync(resolve("node_modules/@types"), path("node_modules/@types"));
  writeFileSync(path("package.json"), '{"type":"module"}');
  cpSync(page.startsWith(RELEASED) ? `${RELEASED}/samples` : "samples", path("samples"), { recursive: true });
  return path;
}

test.each(examples)("example $index of $page runs, and prints what its comments say", ({ page, code }) => {
  const path = project(page);
  writeFileSync(path("example.ts"), code);
  const { status, stdout, stderr } = run("tsx", ["example.ts"], path());
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  for (const [, printed] of code.matchAll(/console\.log.*\/\/ (.*)/g)) expect(stdout).toContain(printed);
});

test("the examples and the sample script compile strictly, and the types refuse what they should", () => {
  const path = project();
  for (const [i, { code }] of examples.entries()) writeFileSync(path(`example-${i}.ts`), code);
  cpSync("test/unit/model/compile-errors.fixture.ts", path("errors.ts"));
  // The checks of `tsc --init`.
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
    isolatedModules: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
  };
  writeFileSync(path("tsconfig.json"), JSON.stringify({ compilerOptions }));
  expect(examples.length).toBeGreaterThan(2);
  expect(run("tsc", [], path())).toMatchObject({ status: 0, stdout: "" });
});

test("the sample script writes the samples, but for their random GlobalIds", () => {
  const path = project();
  expect(run("tsx", ["samples/tunnel.ts"], path()).stdout).toBe("RB-001: Pull-out tests\n");
  const masked = (text) => text.replace(/(?<=['"])[\w$]{22}(?=['"])/g, "");
  for (const name of ["tunnel.ifc", "tunnel.ifcxml"])
    expect(masked(readFileSync(path(name), "utf8"))).toBe(masked(sample(name)));
});
