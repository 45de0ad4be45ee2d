import { inflateRawSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { info, read, validate } from "../../../src/node/index.js";
import { archive } from "../../support/archives.js";
import { codesOf, converted, inChunks, recordsOf, refusal, sample, spf } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

test.each([
  ["spf", "tunnel.ifc"],
  ["xml", "tunnel.ifcxml"],
])("%s is written into an archive, the same each time, and read from it", async (to, zipEntry) => {
  const { bytes } = await converted(sample("tunnel.ifc"), to, { zipEntry, validate: true });
  expect(inflateRawSync(bytes.subarray(30 + bytes.readUInt16LE(26) + bytes.readUInt16LE(28))).toString()).toBe(
    sample(zipEntry),
  );
  expect((await converted(sample("tunnel.ifc"), to, { zipEntry })).bytes).toEqual(bytes);
  expect(await info(inChunks(bytes, 100))).toMatchObject({ format: to, zipEntry, instances: 70 });
});

test("the model is found in a subfolder, and the report says what was used and left", async () => {
  const bytes = archive({
    "notes.xml": "<a/>",
    "__MACOSX/._m.ifc": "junk",
    "Gebäude/M.IFCXML": sample("tunnel.ifcxml"),
    "Gebäude/plan.pdf": "%PDF",
  });
  expect(await recordsOf(bytes)).toEqual(await recordsOf(sample("tunnel.ifc")));
  expect((await validate(bytes)).diagnostics).toMatchObject([
    { severity: "info", message: expect.stringMatching(/^Read "Gebäude\/M.IFCXML".*left "notes.xml".*plan.pdf"/) },
  ]);
});

test("a second model is warned of, and findings show their source lines", async () => {
  const report = await validate(archive({ "a.ifcxml": sample("invalid.ifcxml"), "b.ifc": sample("tunnel.ifc") }));
  expect(codesOf(report)).toContain("zip-several-models");
  expect(report.diagnostics.find(({ code }) => code === "decimal-comma").excerpt.text).toContain("412,5");
});

test.each([
  ["beside it", { "a.ifc": sample("tunnel.ifc"), "old/b.ifc": sample("tunnel.ifc") }, "old/b.ifc"],
  ["named .xml", { "a.ifc": sample("tunnel.ifc"), "b.xml": sample("tunnel.ifcxml") }, "b.xml"],
  ["in an archive of its own", { "a.ifc": sample("tunnel.ifc"), "b.ifczip": archive({ "b.ifc": "" }) }, "b.ifczip"],
])("a second model %s is refused, unless it may be dropped", async (_, entries, left) => {
  const bytes = archive(entries);
  expect(await refusal(converted(bytes, "spf"))).toMatchObject({
    code: "lossy-refused",
    message: expect.stringContaining(left),
  });
  expect((await converted(bytes, "spf", { lossy: true })).codes).toContain("zip-several-models");
});

test("of several .xml entries, the one that is ifcXML is read", async () => {
  const bytes = archive({ "index.xml": "<files/>", "model.xml": sample("tunnel.ifcxml") });
  expect(await info(bytes)).toMatchObject({ zipEntry: "model.xml", instances: 70 });
});

test.each(["../up.png", "/root.png", "C:\\drive.png"])("an entry named %s does no harm", async (name) => {
  expect(await info(archive({ [name]: "x", "../m.ifc": sample("tunnel.ifc") }))).toMatchObject({ instances: 70 });
});

test("an unsupported compression method is named, and not called damage", async () => {
  const bytes = archive({ "a.ifc": sample("tunnel.ifc") });
  bytes.writeUInt16LE(14, 8);
  bytes.writeUInt16LE(14, bytes.lastIndexOf("PK\x01\x02") + 10);
  const { message } = await refusal(read(bytes));
  expect(message).toMatch(/compression method LZMA/);
  expect(message).not.toMatch(/damaged/);
});

test("an archive that is not read to its end gives its codec back", async () => {
  const { configure } = await import("@zip.js/zip.js/lib/zip-core-native.js");
  const { below } = randomSource(1);
  const filler = Array.from({ length: 40_000 }, (_, i) => `#${i + 2}=IFCDIRECTION((${below(1e9)}.,${below(1e9)}.));`);
  const bytes = archive({ "a.ifc": spf(["#1=IFCMATERIAL(?);", ...filler].join("\n")) });
  // With one codec and no way round a wait for it, a codec that is kept stops the next archive for good.
  configure({ maxWorkers: 1, workerStarvationTimeout: 2 ** 30 });
  onTestFinished(() => configure({ maxWorkers: 2, workerStarvationTimeout: 5000 }));
  for (let run = 0; run < 2; run++) {
    expect((await refusal(read(bytes))).code).toBe("spf-malformed");
    expect((await validate(bytes)).diagnostics.at(-1).excerpt.text).toBe("#1=IFCMATERIAL(?);");
  }
});

const whole = archive({ "a.ifc": sample("tunnel.ifc") });

test.each([
  ["no model", archive({ "a.txt": "", "b.txt": "" })],
  ["a cut", whole.subarray(0, 300)],
  [
    "a wrong checksum",
    Buffer.from(whole)
      .fill(7, 14, 18)
      .fill(7, whole.length - 57, whole.length - 53),
  ],
  ["damaged data", Buffer.from(whole).fill(255, 40, 60)],
])("an archive with %s is refused", async (_, bytes) => {
  expect((await refusal(read(bytes))).code).toBe("zip-malformed");
});
