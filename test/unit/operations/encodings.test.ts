import { describe, expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { inChunks, recordsOf, refusal, sample, xml } from "../../support/models.js";

const utf16be = (text) => Buffer.from(text, "utf16le").swap16();
const declaring = (text, encoding) => text.replace('encoding="UTF-8"', `encoding="${encoding}"`);

const SAVED_AS = {
  "UTF-8 with a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE with a BOM": (text) => Buffer.from(`\ufeff${declaring(text, "UTF-16")}`, "utf16le"),
  "UTF-16BE with a BOM": (text) => utf16be(`\ufeff${declaring(text, "UTF-16")}`),
  "UTF-16LE without one": (text) => Buffer.from(declaring(text, "UTF-16LE"), "utf16le"),
  "UTF-8 that claims UTF-16": (text) => Buffer.from(declaring(text, "utf-16")),
  "ISO-8859-1": (text) => Buffer.from(declaring(text, "ISO-8859-1"), "latin1"),
  "ISO-8859-15": (text) => Buffer.from(declaring(text, "iso-8859-15"), "latin1"),
  "Windows-1252": (text) => Buffer.from(declaring(text, "windows-1252"), "latin1"),
  "a string that claims another encoding": (text) => declaring(text, "ISO-8859-1"),
  "CR LF": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
};

describe.each(["tunnel.ifc", "tunnel.ifcxml"])("%s", (name) => {
  const text = sample(name).replace("\\X2\\00E4\\X0\\", "ä");

  test.each(Object.entries(SAVED_AS))("saved as %s is the same valid model, whole or byte by byte", async (_, save) => {
    const expected = await recordsOf(sample(name));
    const saved = save(text);
    expect(await recordsOf(saved)).toEqual(expected);
    if (typeof saved !== "string") expect(await recordsOf(inChunks(saved, 1))).toEqual(expected);
    expect((await validate(saved)).valid).toBe(true);
  });
});

test.each(Object.entries(SAVED_AS))("findings have the same places and excerpts in %s", async (_, save) => {
  const text = sample("invalid.ifcxml");
  expect((await validate(save(text))).diagnostics).toEqual((await validate(text)).diagnostics);
});

test("a declared code page is used", async () => {
  const bytes = Buffer.from(
    `<?xml version="1.0" encoding="windows-1251"?>${xml('<IfcMaterial id="i1" Name="\xc4\xe0"/>')}`,
    "latin1",
  );
  expect((await read(bytes)).get(1).Name).toBe("Да");
});

test.each([
  [
    "bytes that are not UTF-8",
    Buffer.from(xml('<IfcMaterial Name="Caf\xe9"/>'), "latin1"),
    { code: "invalid-encoding", line: 2, column: 23 },
  ],
  ["an unknown encoding", Buffer.from('<?xml version="1.0" encoding="EBCDIC-X"?><a/>'), { code: "invalid-encoding" }],
  ["an empty file", "", { code: "unknown-format", message: expect.stringContaining("empty") }],
  ["a PDF", "%PDF-1.7", { code: "unknown-format", message: expect.stringContaining("PDF") }],
  [
    "a web page",
    "<!DOCTYPE html>\n<html lang=en>",
    { code: "not-ifcxml", message: expect.stringContaining("in place of the model") },
  ],
  ["XML cut short", sample("tunnel.ifcxml").slice(0, 900), { code: "file-truncated" }],
  ["a bare ampersand", xml('<IfcMaterial Name="a & b"/>'), { code: "xml-malformed", line: 2, column: 22 }],
])("refuses %s", async (_, content, expected) => {
  expect(await refusal(read(content))).toMatchObject(expected);
});
