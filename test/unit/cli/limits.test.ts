import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { archive } from "../../support/archives.js";
import { BIN, ifcxml, scratch } from "../../support/command.js";
import { sample, spf, xml } from "../../support/models.js";

const huge = (start, filler = "a") => Buffer.concat([Buffer.from(start), Buffer.alloc(260 * 2 ** 20, filler)]);
const blanks = () => Buffer.concat([Buffer.from("ISO-10303-21;"), Buffer.alloc(64 * 2 ** 20, " ")]);

test.each([
  ["xmlDepth", () => xml(`<IfcLocalPlacement>${'<PlacementRelTo xsi:type="IfcLocalPlacement">'.repeat(100_000)}`)],
  ["spfDepth", () => spf(`#1=IFCWALL(${"(".repeat(1_000_000)}`)],
  ["spfDepth", () => spf(`#1=IFCWALL(${"A(".repeat(1_000_000)}`)],
  ["valueBytes", () => huge(spf("#1=IFCMATERIAL('").split("\nENDSEC;\nEND")[0])],
  ["valueBytes", () => huge(xml("<IfcMaterial/>").replace("</ifcXML>", '<IfcMaterial Name="€'))],
  ["valueBytes", () => huge(xml("<IfcMaterial/>").replace("</ifcXML>", "<!-- €"), `${"a".repeat(999)}<`)],
  ["inflateRatio", () => archive({ "a.ifc": blanks() })],
])("past %s, the refusal names the limit, under a 512 MB heap", (limit, content) => {
  const path = scratch();
  writeFileSync(path("in"), content());
  for (const args of [
    ["validate", path("in")],
    ["convert", path("in"), path("out.ifc")],
  ]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, ["--max-old-space-size=512", BIN, ...args], {
      encoding: "utf8",
    });
    expect(stdout + stderr).toContain(`the limit ${limit}`);
    expect(status).toBe(2);
  }
});

test("an archive that lies about its size is stopped", async () => {
  expect(await ifcxml(["info", "-"], { stdin: archive({ "a.ifc": blanks() }, 1000) })).toMatchObject({
    err: expect.stringMatching(/zip-malformed|inflateRatio/),
  });
});

test.each([
  ["xmlDepth", sample("tunnel.ifcxml"), 3, 4],
  ["spfDepth", spf("#1=IFCCARTESIANPOINTLIST2D(((0.,0.)),$);"), 1, 2],
  ["valueBytes", sample("tunnel.ifc"), 100, 200],
  ["valueBytes", sample("tunnel.ifcxml"), 100, 300],
  ["inflatedBytes", archive({ "a.ifc": sample("tunnel.ifc") }), 1000, 5000],
])("%s can be adjusted", async (limit, stdin, low, enough) => {
  expect(await ifcxml(["info", "-", "--limit", `${limit}=${low}`], { stdin })).toMatchObject({
    code: 2,
    err: expect.stringContaining(`${limit} (${low})`),
  });
  expect((await ifcxml(["validate", "-", "--limit", `${limit}=${enough}`], { stdin })).code).toBe(0);
});
