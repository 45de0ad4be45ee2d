import { describe, expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { codesOf, converted, inChunks, recordsOf, refusal, spf } from "../../support/models.js";

const RECORDS = ["#1=IFCDIRECTION((1.,2500.));", "#2=IFCMATERIAL('oak',$,$);"];
const clean = spf(RECORDS.join("\n"));
const found = ({ diagnostics }) => diagnostics.map(({ code, severity, line }) => [code, severity, line]);
const material = (name) => Buffer.from(spf(`#1=IFCMATERIAL('${name}',$,$);`), "latin1");

test.each([
  ["a point after the exponent", clean.replace("2500.", "2.5E+3."), "spf-point-after-exponent", [8]],
  ["a comma at the end of a list", clean.replace("2500.", "2500., "), "spf-trailing-comma", [8]],
  ["no HEADER and no ENDSEC", clean.replace("HEADER;", "").replace("ENDSEC;", ""), "spf-missing-keyword", [3, 7]],
  ["no DATA", clean.replace("DATA;", ""), "spf-missing-keyword", [8]],
  ["no last line", clean.replace("END-ISO-10303-21;\n", ""), "spf-missing-keyword", [11]],
  ["half a last line", clean.replace("END-ISO-10303-21;\n", "END-ISO-10"), "spf-missing-keyword", [11]],
  ["the same record twice", clean.replace("$);", "$);\n#2= IFCMATERIAL('oak',$,$);"), "duplicate-id", [10]],
])("%s is forgiven, but invalid", async (_, text, code, lines) => {
  expect(await recordsOf(text)).toEqual(RECORDS);
  expect(found(await converted(text, "spf"))).toEqual(lines.map((line) => [code, "warning", line]));
  expect(found(await validate(text))).toEqual(lines.map((line) => [code, "error", line]));
  expect((await refusal(converted(text, "spf", { strict: true }))).code).toBe("strict-refused");
});

test.each([
  ["at the end of the file", clean.replace(/ENDSEC;\nEND.*/, "")],
  ["before the last line", clean.replace("ENDSEC;\nEND", "END")],
  ["within a comment", clean.replace("#2", "/* #2")],
])("a DATA section that stops %s is refused even when lossy", async (_, text) => {
  expect((await refusal(converted(text, "spf", { lossy: true }))).code).toBe("file-truncated");
});

test.each([
  ["#0", clean.replace("#1", "#0"), "spf-zero-id"],
  ["lower case in an entity's name", clean.replace("IFCDIRECTION", "IfcDirection"), "spf-lower-case"],
  ["lower case in a section's keyword", clean.replace("DATA", "data"), "spf-lower-case"],
  ["lower case in a type's name", spf("#1=IFCPROPERTYSINGLEVALUE('a',$,IfcReal(1.),$);"), "spf-lower-case"],
  ["lower case in an enumeration", spf("#1=IFCACTORROLE(.owner.,$,$);"), "spf-lower-case"],
  ["lower case in an exponent", clean.replace("2500.", "2.5e3"), "spf-lower-case"],
  ["lower case in an escape", material("\\X2\\00fc\\X0\\"), "spf-lower-case"],
  ["lower case in a binary", spf(`#1=IFCPROPERTYSINGLEVALUE('a',$,IFCBINARY("0ab"),$);`), "spf-lower-case"],
  ["a raw tab", material("a\tb"), "spf-control-character"],
  ["an empty escape", material("a\\X2\\\\X0\\"), "spf-empty-escape"],
  ["a real that no double holds", clean.replace("2500.", "1.E-999"), "spf-tiny-number"],
  ["an unknown header record", clean.replace("ENDSEC;", "FILE_OWNER('a');ENDSEC;"), "spf-unknown-header-record"],
  ["two DATA sections", clean.replace("#2", "ENDSEC;DATA;#2"), "spf-sections"],
  ["a byte order mark", Buffer.from(`\ufeff${clean}`), "spf-unicode-file"],
  ["a time stamp that is no date", clean.replace("('','',", "('','Monday',"), "header-time-stamp"],
  ["padding at the end", `${clean}\0\0\x1a`, "spf-trailing-text"],
  ["a comment at the end", `${clean}/* #3=IFCMATERIAL('old',$,$); */`, "trailing-comment"],
  ["a signature at the end", `${clean}SIGNATURE\nMIIGpgYJKoZI+/==\nENDSEC;\n`, "spf-trailing-text"],
])("%s is one warning", async (_, text, code) => {
  expect(await validate(text)).toMatchObject({ valid: true, diagnostics: [{ code, severity: "warning" }] });
  expect((await converted(text, "spf", { validate: true })).codes).toEqual([code]);
});

test.each([
  ["a second model", clean],
  ["a record", "\0 sent by mail\n#3=IFCMATERIAL('ash',$,$);"],
  ["a document in XML", '<?xml version="1.0"?><ifcXML/>'],
])("%s after the last line is refused, unless it may be dropped", async (_, more) => {
  for (const source of [clean + more, inChunks(`/*${" ".repeat(1024)}*/${clean}${more}`, 5)])
    expect(await refusal(converted(source, "xml"))).toMatchObject({ code: "lossy-refused" });
  expect((await converted(clean + more, "spf", { lossy: true })).codes).toEqual(["spf-trailing-records"]);
  expect(await refusal(converted(clean + more, "spf", { lossy: true, strict: true }))).toBeDefined();
  expect((await validate(clean + more)).valid).toBe(false);
});

test.each([
  ["a user's header record", clean.replace("ENDSEC;", "!SITE_LOG('a',(1,2));\nENDSEC;")],
  ["a standard one that few use", clean.replace("ENDSEC;", "SECTION_LANGUAGE($,'de');\nENDSEC;")],
])("%s is valid, and is kept through XML", async (_, text) => {
  expect(await validate(text)).toMatchObject({ valid: true, diagnostics: [] });
  expect((await converted((await converted(text, "xml")).text, "spf")).text).toBe(text);
});

test("line breaks and print directives within and between tokens are valid", async () => {
  const text = spf(`#1=IFCPROPERTY\nSINGLEVALUE('a',\\N\\$,IFCBINARY("0A\r\nB\\F\\CD"),$);`);
  expect(await validate(text)).toMatchObject({ valid: true, diagnostics: [] });
  expect(await recordsOf(text)).toEqual([`#1=IFCPROPERTYSINGLEVALUE('a',$,IFCBINARY("0ABCD"),$);`]);
});

describe("the encoding option", () => {
  test.each([
    ["windows-1251", "\xc4\xf3\xe1", "Дуб"],
    ["cp1251", "\\X\\C4\\S\\s\\X\\E1 \\X2\\00E9\\X0\\", "Дуб é"],
    ["windows-1251", "\\PA\\\\S\\i", "é"],
    ["macintosh", "ch\\X\\90ne", "chêne"],
    ["windows-1252", "\\X\\80 \x80", "€ €"],
    // The second byte of 表 is that of a backslash.
    ["shift_jis", "\x95\x5c\x8e\x86", "表紙"],
    ["shift_jis", "\\X\\83h\\X\\83A", "ドア"],
    ["gbk", "\xc7\xbd", "墙"],
    ["utf-8", "\\X\\C3\\X\\A9 \\X\\E9", "é é"],
  ])("%s reads %j", async (encoding, written, text) => {
    const model = await read(material(written), { encoding });
    expect(model.get(1).Name).toBe(text);
    expect(codesOf(model)).toEqual(/[\x80-\xff]/.test(written) ? ["spf-unescaped-text"] : []);
  });

  test.each([
    ["\xc4\xf3\xe1", /Windows-1252.*option encoding/],
    ["ch\\X\\90ne", /\\X\\80 to \\X\\9F are control characters.*option encoding/],
  ])("is named where %j is read without it", async (written, message) => {
    expect((await read(material(written))).diagnostics[0].message).toMatch(message);
  });

  test("holds for excerpts and columns", async () => {
    const { diagnostics } = await validate(material("\x95\x5c',?,'"), { encoding: "shift_jis" });
    expect(diagnostics).toMatchObject([{ column: 20, excerpt: { text: "#1=IFCMATERIAL('表',?,'',$,$);" } }]);
  });

  test("refuses bytes that are not in it, and a name that is none", async () => {
    expect((await refusal(read(material("\x81"), { encoding: "shift_jis" }))).code).toBe("invalid-encoding");
    expect((await refusal(read(clean, { encoding: "cyrilic" }))).code).toBe("invalid-option");
  });
});
