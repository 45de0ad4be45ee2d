import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BcfReader } from "@parametricos/bcf-js/dist/2.1/index.js";
import { expect, test } from "vitest";
import { validate } from "../../src/node/index.js";
import { topicsOf } from "../../src/report/bcf/topics.js";
import { writeBcf } from "../../src/report/bcf/write.js";
import { scratch } from "../support/command.js";
import { faultyHouse } from "../support/faulty-house.js";
import { filesIn, run, shared } from "./shared.js";

const XSDS = { "markup.xsd": /markup\.bcf$/, "visinfo.xsd": /\.bcfv$/, "version.xsd": /^bcf\.version$/ };

test("BCF on real exports meets buildingSMART's XSDs, and selects only what the models have", async () => {
  const files = [...filesIn("corpus/exports/to-repair"), shared("corpus/spf/faulty/buildings/AC20-FZK-Haus.ifc")];
  const sources = new Map([
    ...files.map((file) => [file, readFileSync(file)]),
    ["<odd>.ifc", faultyHouse({ project: "too short", wallName: "</Title>&\\X\\00" })],
    ["empty.ifc", ""],
  ]);
  const reports = [];
  for (const [file, source] of sources) reports.push({ file, ...(await validate(source, { selections: true })) });
  const topics = await topicsOf(reports);
  topics[0].snapshot = Uint8Array.of(0x89);
  const reader = new BcfReader();
  await reader.read(new Uint8Array(await writeBcf(topics)).buffer);

  expect(new Set(topics.map(({ file }) => file)).size).toBe(sources.size);
  expect(reader.markups.map(({ topic }) => topic.guid)).toEqual(topics.map(({ guid }) => guid));
  for (const [index, { viewpoints }] of reader.markups.entries()) {
    const { file, globalIds } = topics[index];
    expect(viewpoints[0]?.components.selection?.map(({ ifc_guid }) => ifc_guid) ?? []).toEqual(globalIds);
    expect(globalIds.filter((globalId) => !sources.get(file).includes(`'${globalId}'`))).toEqual([]);
  }

  const path = scratch();
  const entries = Object.entries(reader.bcf_archive.entries);
  for (const [name, entry] of entries) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), new Uint8Array(await entry.arrayBuffer()));
  }
  for (const [xsd, pattern] of Object.entries(XSDS)) {
    const parts = entries.flatMap(([name]) => (pattern.test(name) ? path(name) : []));
    const { code, err } = await run("xmllint", ["--noout", "--schema", shared(`bcf/${xsd}`), ...parts]);
    expect({ code, complaints: err.replace(/.* validates\n/g, "") }).toEqual({ code: 0, complaints: "" });
  }
});

test.each([
  ["unused-placement", /^No element uses this placement.* Remove it/],
  ["wrong-schema-advice", /^IFC2X3 has no entity IfcFootingType\.[^\n]*$/],
  ["extra-dollar-ifc4", /The extra value is probably TagList, an attribute of the later schema IFC4X1/],
  ["roof-slab-floor-type", /is ROOF, but its type .* says FLOOR, and the two conflict/],
])("the advice on %s is right", async (name, expected) => {
  const profile = name.startsWith("roof") ? "buildingsmart" : undefined;
  const { diagnostics } = await validate(readFileSync(shared(`cases/reports/${name}.ifc`)), { profile });
  expect(diagnostics.map(({ message }) => message).join("\n")).toMatch(expected);
});
