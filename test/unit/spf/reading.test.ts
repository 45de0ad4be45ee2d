import { describe, expect, test } from "vitest";
import { read, validate } from "../../../src/node/index.js";
import { codesOf, converted, inChunks, recordsOf, refusal, spf } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

const material = (name) => spf(`#1=IFCMATERIAL(${name},$,$);`);

describe("strings", () => {
  test.each([
    [String.raw`'\X2\D83DDE80\X0\'`, "\u{1f680}", []],
    [String.raw`'\X4\0001F680\X0\'`, "\u{1f680}", []],
    [String.raw`'No.\S\'4'`, "No.§4", []],
    [String.raw`'(\S\')'`, "(§)", []],
    [String.raw`'\X2\00E9\X0\S\X2\00E8\X0\'`, "éSè", []],
    [String.raw`'\X2\00e9\X0\S\'`, "éS\\", ["spf-stray-backslash"]],
    [String.raw`'\PE\\S\0\PA\\S\0'`, "А°", []],
    [String.raw`'a\X\1Eb'`, "a\x1eb", []],
    [String.raw`'it''s \\ here'`, "it's \\ here", []],
    [String.raw`'\\S\\'`, "\\S\\", []],
    ["'split\r\nline'", "splitline", []],
    ["'/* kept */'", "/* kept */", []],
    ["'Café'", "Café", ["spf-unescaped-text"]],
    [String.raw`'ab\N\cd\F\'`, "abcd", []],
    [String.raw`'E:\S\site\b.pdf'`, "E:\\S\\site\\b.pdf", ["spf-stray-backslash"]],
    [String.raw`'E:\PB\N\X\2025\b'`, "E:\\PB\\N\\X\\2025\\b", ["spf-stray-backslash"]],
    [String.raw`'E:\a\S\'`, "E:\\a\\S\\", ["spf-stray-backslash"]],
    [String.raw`'\\host\T\X\FCr\b'`, "\\\\host\\Tür\\b", ["spf-stray-backslash"]],
    [String.raw`'\PC\\S\%'`, "\\PC\\S\\%", ["spf-stray-backslash"]],
    [String.raw`'D:\models\a'`, "D:\\models\\a", ["spf-stray-backslash"]],
  ])("%s", async (written, text, codes) => {
    const model = await read(material(written));
    expect([model.get(1).Name, codesOf(model)]).toEqual([text, codes]);
    const back = await converted((await converted(material(written), "xml")).text, "spf");
    expect(back.text).toMatch(/^[\n -~]*$/);
    expect((await read(back.text)).get(1).Name).toBe(text);
  });

  test("bytes that are not UTF-8 are Windows-1252", async () => {
    const model = await read(Buffer.from(material("'Caf\xe9 \x80'"), "latin1"));
    expect(model.get(1).Name).toBe("Café €");
    expect(model.diagnostics).toMatchObject([
      { severity: "warning", line: 8, column: 16, id: "#1", attribute: "Name" },
    ]);
  });
});

describe("numbers", () => {
  const point = (coordinates) => spf(`#1=IFCCARTESIANPOINT((${coordinates}));`);

  test("reals are written with a point and an upper-case E, and keep their value", async () => {
    const records = await recordsOf(
      point("1e-7,-0.,100000000000000000000000.,0.30000000000000004,+.5,12.50E+1,4.9E-324"),
    );
    expect(records).toEqual(["#1=IFCCARTESIANPOINT((1.E-7,-0.,1.E+23,0.30000000000000004,0.5,125.,5.E-324));"]);
  });

  test("reals of any length are read as the nearest double", async () => {
    const { below } = randomSource(1);
    const digits = (count) => Array.from({ length: count }, () => below(10)).join("");
    const random = Array.from({ length: 20_000 }, (_, i) => {
      const [length, whole] = [14 + below(8), 1 + below(8)];
      return `${digits(whole)}.${digits(length - whole)}${i % 4 === 0 ? `E${below(40) - 20}` : ""}`;
    });
    // Exactly between two doubles, and just beside that.
    const ties = Array.from({ length: 1000 }, () => 2 ** 52 + below(2 ** 30)).flatMap((whole) =>
      [".5", ".499", ".501"].map((fraction) => whole + fraction),
    );
    const texts = [...random, ...ties, "0.00000123456789012345678", "9007199254740993."];
    expect((await read(point(texts.join()))).get(1).Coordinates).toEqual(texts.map(Number));
  });

  test.each([
    ["-nan(ind).", "NaN"],
    ["-1.#IND", "NaN"],
    ["NAN(SNAN)", "NaN"],
    ["inf.", "INF"],
    ["-1.#INF", "-INF"],
    ["1.E999", "INF"],
  ])("%s", async (written, inXml) => {
    const { text, diagnostics } = await converted(point(`0.,${written}`), "xml");
    expect(text).toContain(`Coordinates="0 ${inXml}"`);
    expect(diagnostics).toMatchObject([{ code: "non-finite-number", severity: "warning", line: 8, column: 26 }]);
    expect(await recordsOf(text)).toEqual(["#1=IFCCARTESIANPOINT((0.,$));"]);
    expect(await validate(point(`0.,${written}`))).toMatchObject({
      valid: false,
      diagnostics: [{ code: "non-finite-number" }],
    });
  });
});

describe("layout", () => {
  const loose = `/* first */ iso-10303-21; header; file_description((''),'2;1');\rfile_name('','',(''),(''),'','','');
    file_schema(('ifc4x4_b072bcca')); endsec; data;
    #5 /* it's; old */ = IfcMaterial ( 'é\\S\\'' /**/ , $ , $ ) ;
    /* #6=IFCMATERIAL('gone',$,$); */
    #9007199254740992=ifcpropertysinglevalue('a',$,ifcboolean/**/(.t.),#5);
    endsec; data; #7=IFCBLOBTEXTURE(.T.,.F.,$,$,$,'PNG',"0ff"); endsec; end-iso-10303-21;\x1a`;
  const records = [
    "#5=IFCMATERIAL('\\X2\\00E900A7\\X0\\',$,$);",
    "#9007199254740992=IFCPROPERTYSINGLEVALUE('a',$,IFCBOOLEAN(.T.),#5);",
    `#7=IFCBLOBTEXTURE(.T.,.F.,$,$,$,'PNG',"0FF");`,
  ];

  test("comments, letter case, line ends and several DATA sections do not matter", async () => {
    expect(await recordsOf(loose)).toEqual(records);
    expect((await read(loose)).schema).toBe("IFC4X4");
  });

  test.each([1, 2, 3, 7])("nor do chunks of %i bytes", async (size) => {
    const padded = `/*${" ".repeat(1024)}*/${loose}`;
    expect(await recordsOf(inChunks(padded, size))).toEqual(records);
    expect((await read(inChunks(padded, size))).diagnostics).toEqual((await read(padded)).diagnostics);
  });
});

test.each([
  ["a number with two points", spf("#1=IFCCARTESIANPOINT((3.14.15));"), { code: "spf-malformed", line: 8, column: 23 }],
  [
    "a missing comma after wide characters",
    spf("#1=IFCMATERIAL('中文' $,$);"),
    { code: "spf-malformed", line: 8, column: 21 },
  ],
  [
    "a duplicate id",
    spf("#1=IFCMATERIAL('a',$,$);\n #1=IFCMATERIAL('b',$,$);"),
    { code: "duplicate-id", line: 9, column: 2 },
  ],
  ["an id past 2^53", spf("#9007199254740993=IFCMATERIAL('a',$,$);"), { code: "spf-malformed", line: 8 }],
  ["a file cut within a record", material("'a'").slice(0, -35), { code: "file-truncated", line: 8, column: 1 }],
  ["a file cut after a record", material("'a'").split("ENDSEC;\nEND")[0], { code: "file-truncated", line: 9 }],
  ["an unclosed string", material("'a"), { code: "spf-malformed", line: 8, column: 16 }],
  ["a complex instance", spf("#1=(A()B());"), { code: "spf-unsupported", line: 8 }],
  ["another schema", spf("", "AUTOMOTIVE_DESIGN"), { code: "unknown-schema", line: 5 }],
])("%s is refused with its place", async (_, text, expected) => {
  expect(await refusal(read(text))).toMatchObject({ severity: "error", ...expected });
});
