import { inflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { attach, diff, info, read } from "../../../src/node/index.js";
import { convertWith } from "../../../src/operations/convert.js";
import { diffText } from "../../../src/report/diff-text.js";
import { archive } from "../../support/archives.js";
import { codesOf, converted, namespaceOf, refusal, sample, spf } from "../../support/models.js";

/** Each entry by its central directory, read without the library that wrote it. */
function entriesOf(zip) {
  const entries = {};
  const end = zip.length - 22;
  for (let at = zip.readUInt32LE(end + 16); at < end; ) {
    const [nameLength, extra, comment] = [28, 30, 32].map((field) => zip.readUInt16LE(at + field));
    const local = zip.readUInt32LE(at + 42);
    const start = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    entries[zip.toString("latin1", at + 46, at + 46 + nameLength)] = {
      packed: zip.subarray(start, start + zip.readUInt32LE(at + 20)),
      methodDateAndChecksum: zip.toString("hex", at + 10, at + 20),
    };
    at += 46 + nameLength + extra + comment;
  }
  return entries;
}

const model = sample("tunnel.ifc");
const files = { "logs/core.csv": "depth;rock\n".repeat(500), "plan.pdf": "%PDF-1.7", "empty.txt": "" };
const delivery = archive({ "old.ifc": model, ...files });
// A date of its own for the last file, where the model gets a fixed one.
delivery.writeUInt32LE(0x5a8f6b2d, delivery.lastIndexOf("PK\x01\x02") + 12);
const expectFilesKept = (bytes, from = delivery) => {
  const [before, after] = [entriesOf(from), entriesOf(bytes)];
  for (const name of Object.keys(files)) expect(after[name]).toEqual(before[name]);
};

test.each(["spf", "xml"])("an archive's files reach the next one byte for byte, with %s", async (to) => {
  const { bytes, codes } = await converted(delivery, to, { zipEntry: "new.ifc", strict: true });
  expect(Object.keys(entriesOf(bytes))).toEqual(["new.ifc", ...Object.keys(files)]);
  expectFilesKept(bytes);
  expect(codes).toContain("zip-files-kept");
  expect(await info(bytes)).toMatchObject({ format: to, instances: 70 });
});

test("they are kept through a migration and through attach", async () => {
  const old = archive({ "m.ifc": spf("#1=IFCMATERIAL('Granite');", "IFC2X3"), ...files });
  expectFilesKept((await converted(old, "spf", { zipEntry: "m.ifc", toSchema: "IFC4" })).bytes, old);
  const chunks = [];
  await attach(delivery, "GlobalId,Dataset,Name,Location\n", (chunk) => chunks.push(chunk), {
    to: "spf",
    zipEntry: "m.ifc",
  });
  expectFilesKept(Buffer.concat(chunks));
});

test("the model stays in the folder of its files, whose names keep their code page", async () => {
  const source = archive({ "Geb_ude/m.ifc": model, "Geb_ude/a.pdf": "a", "__MACOSX/._m.ifc": "junk" });
  for (let at = source.indexOf("Geb_"); at >= 0; at = source.indexOf("Geb_", at)) {
    source[at + 3] = 0x84;
    source.writeUInt16LE(0, source.readUInt32LE(at - 30) === 0x04034b50 ? at - 24 : at - 38);
  }
  const { bytes } = await converted(source, "xml", { zipEntry: "n.ifcxml" });
  expect(Object.keys(entriesOf(bytes))).toEqual(["Geb\x84ude/n.ifcxml", "Geb\x84ude/a.pdf"]);
});

test("a result without the files warns, and a strict one is refused even if the warning is ignored", async () => {
  expect((await converted(delivery, "xml")).codes).toContain("zip-files-left");
  expect(codesOf(await read(delivery))).toContain("zip-files-left");
  const strict = converted(delivery, "spf", { strict: true, ignore: ["zip-files-left"] });
  expect((await refusal(strict)).code).toBe("strict-refused");
  expect((await converted(archive({ "m.ifc": model }), "spf", { strict: true })).codes).toEqual(["zip-entry"]);
});

test.each([
  "../a.pdf",
  "a/../../b.pdf",
  "/a.pdf",
  "C:a.pdf",
  "\\\\host\\a.pdf",
  "a\\..\\..\\b.pdf",
  "new.xml",
  "./NEW.xml",
])("an entry named %s is refused, unless it may be dropped", async (name) => {
  const source = archive({ "m.ifc": model, [name]: "x", "a..b/..c.pdf": "fine" });
  expect(await refusal(converted(source, "xml", { zipEntry: "new.xml" }))).toMatchObject({
    code: "lossy-refused",
    message: expect.stringContaining(name),
  });
  const { bytes } = await converted(source, "xml", { zipEntry: "new.xml", lossy: true });
  expect(Object.keys(entriesOf(bytes))).toEqual(["new.xml", "a..b/..c.pdf"]);
});

test("a symbolic link is refused", async () => {
  const source = archive({ "m.ifc": model, link: "../../elsewhere" });
  const record = source.lastIndexOf("PK\x01\x02");
  source[record + 5] = 3;
  source.writeUInt16LE(0o120777, record + 40);
  expect((await refusal(converted(source, "spf", { zipEntry: "m.ifc" }))).message).toMatch(/"link".*is a link/);
});

test("a file is added from a stream that reuses its buffer", async () => {
  const buffer = Buffer.alloc(1000);
  async function* stream() {
    for (const letter of "abc") yield buffer.fill(letter);
  }
  const chunks = [];
  await convertWith(
    delivery,
    (chunk) => chunks.push(chunk),
    { to: "spf", zipEntry: "m.ifc" },
    (_, output) => {
      output.add({ name: "new.txt", stream });
      expect(() => output.add({ name: "plan.pdf", stream })).toThrow(/same name/);
    },
  );
  const { packed } = entriesOf(Buffer.concat(chunks))["new.txt"];
  expect(inflateRawSync(packed).toString()).toBe([..."abc"].map((letter) => letter.repeat(1000)).join(""));
});

test("diff says that it compared only the models", async () => {
  const report = await diff(model, delivery);
  expect(report).toMatchObject({ same: true, filesNotCompared: [[], Object.keys(files)] });
  expect(diffText(report, (_, text) => text)).toMatch(/only the models.*second archive's 3 other files.*plan.pdf/);
});

test.each([
  ["has data", "log.csv", "depth", 0o40755, /"log.csv".*marked as a folder/],
  ["is a link", "logs/", "../..", 0o120777, /"logs\/".*is a link/],
])("an entry that is marked as a folder but %s is refused", async (_, name, content, mode, message) => {
  const source = archive({ "m.ifc": model, [name]: content });
  const record = source.lastIndexOf("PK\x01\x02");
  source[record + 5] = 3;
  source.writeUInt16LE(mode, record + 40);
  expect((await refusal(converted(source, "spf", { zipEntry: "m.ifc" }))).message).toMatch(message);
  expect((await converted(source, "spf")).codes).toContain("zip-files-left");
});

test("an .xml whose root only looks like an instance is a file, and one in IFC's namespace is a model", async () => {
  const beside = (root) => converted(archive({ "m.ifc": model, "a.xml": root }), "spf", { zipEntry: "m.ifc" });
  const { bytes } = await beside('<IfcExportOptions xmlns="urn:example:tool" Level="2"/>');
  expect(Object.keys(entriesOf(bytes))).toEqual(["m.ifc", "a.xml"]);
  const instance = `<a:IfcMaterial Name="a>b" xmlns:a='${namespaceOf("IFC4")}'/>`;
  expect((await refusal(beside(instance))).message).toContain("other models");
});
