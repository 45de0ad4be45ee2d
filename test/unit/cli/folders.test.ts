import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { findModels } from "../../../src/node/find-models.js";
import { BIN, ifcxml, scratch } from "../../support/command.js";
import { EXTREME_MODELS } from "../../support/extreme-models.js";
import { sample, xml } from "../../support/models.js";

test("a folder's .xml files are taken if their content is IFC", async () => {
  const path = scratch();
  const models = {
    "bad.XML": sample("invalid.ifcxml"),
    "commented.xml": `\ufeff<?xml version="1.0"?><!-- ${"licence ".repeat(2000)} -->\n${xml("")}`,
    "older.xml": '<ex:iso_10303_28 xmlns:ex="urn:x"/>',
    "spf.xml": sample("tunnel.ifc"),
    "wide.xml": Buffer.from(`\ufeff${xml("")}`, "utf16le"),
  };
  const others = { "._bad.xml": xml(""), "empty.xml": "", "list.xml": "<!-- <ifcXML> --><list><IfcWall /></list>" };
  for (const [name, content] of Object.entries({ ...models, ...others })) writeFileSync(path(name), content);
  expect((await findModels([path()])).map(({ name }) => name)).toEqual(Object.keys(models));
});

test("an invalid .xml beside a valid model fails the run", async () => {
  const path = scratch();
  writeFileSync(path("a.ifc"), sample("tunnel.ifc"));
  writeFileSync(path("b.xml"), sample("invalid.ifcxml"));
  expect(await ifcxml(["validate", path(), "-q"])).toMatchObject({
    code: 1,
    out: expect.stringMatching(/b.xml: invalid/),
  });
});

test.runIf(process.platform === "linux")(
  "a --jobs process that is killed leaves no temporary file",
  async () => {
    const path = scratch();
    const model = EXTREME_MODELS.chain(100_000);
    for (const name of ["a.ifc", "b.ifc"]) writeFileSync(path(name), model);
    mkdirSync(path("out"));
    const args = [BIN, "convert", path("a.ifc"), path("b.ifc"), "--out-dir", path("out"), "--to", "xml", "--jobs", "2"];
    const command = spawn(process.execPath, args, { stdio: "ignore" });
    const exit = once(command, "exit");
    const children = `/proc/${command.pid}/task/${command.pid}/children`;
    const killLanes = () => {
      const lanes = existsSync(children) ? readFileSync(children, "utf8").match(/\d+/g) : [];
      for (const lane of lanes ?? []) process.kill(Number(lane), "SIGKILL");
    };
    onTestFinished(() => {
      if (command.exitCode !== null) return;
      killLanes();
      command.kill();
    });
    await vi.waitUntil(() => readdirSync(path("out")).length > 0, { timeout: 30_000, interval: 5 });
    killLanes();
    expect((await exit)[0]).toBe(2);
    expect(readdirSync(path("out"))).toEqual([]);
  },
  60_000,
);
