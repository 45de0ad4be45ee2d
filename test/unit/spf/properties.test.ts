import { expect, test } from "vitest";
import { IfcError } from "../../../src/node/index.js";
import { converted, inChunks, sample, spf } from "../../support/models.js";
import { randomSource } from "../../support/random.js";

const EVERY_TOKEN = spf(String.raw`#10=IFCMATERIAL('it''s \S\' \\ \X\E9\X2\00FC00DF\X0\\X4\0001F680\X0\ \PE\\S\0',$,'');
/* a comment; with 'quotes' **/
#11=IFCBLOBTEXTURE(.T.,.F.,$,$,('a','D:\S\b\c'),'Café 壁',"0FF1E");
#123456=IFCCARTESIANPOINTLIST3D(((-10.25,1.5E-12,+3.E+20),(1E3,.5,-nan(ind).)),$);
#13=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#14=IFCINDEXEDPOLYCURVE(#123456,(IFCLINEINDEX((1,22)),IFCARCINDEX((-333,12345678901234567890,3))),.U.);`).replace(
  "ENDSEC;",
  "!OWN_RECORD('x');\nENDSEC;",
);

test.each([
  ["every kind of token", EVERY_TOKEN],
  ["the sample", sample("tunnel.ifc")],
])("line breaks anywhere in %s change neither the model nor the findings", async (_, text) => {
  const { below, pick } = randomSource(1);
  const read = async (source) => {
    const { text, diagnostics } = await converted(source, "spf");
    return { text, findings: diagnostics.map(({ code, id, attribute, message }) => [code, id, attribute, message]) };
  };
  const expected = await read(text);
  for (let run = 0; run < 100; run++) {
    const oneIn = pick([1, 3, 20, 200]);
    const broken = Buffer.from(text)
      .toString("latin1")
      .replace(/./gs, (byte) => (below(oneIn) === 0 ? byte + pick(["\n", "\r\n", "\r", "\n\n"]) : byte));
    expect(await read(inChunks(Buffer.from(broken, "latin1"), pick([13, 500, 1e6]))), broken).toEqual(expected);
  }
});

const MARKER = "70717273";
const PIECES = [
  MARKER,
  `Q${MARKER}`,
  `'${MARKER}'`,
  `,'${MARKER}'`,
  `${MARKER},`,
  `,(.Q${MARKER}.)`,
  `,"0${MARKER}"`,
  `#${MARKER}`,
  `Q${MARKER}('a');`,
  `FILE_NAME('${MARKER}');`,
  `FILE_SCHEMA(('IFC4X4','${MARKER}'));`,
  `#900=IFCMATERIAL('${MARKER}',$,$);`,
  `#13=IFCMATERIAL('${MARKER}',$,$);`,
  `#901=IFCQ${MARKER}();`,
  `ENDSEC;DATA;#902=IFCMATERIAL('${MARKER}',$,$);`,
  `ENDSEC;END-ISO-10303-21;#903=IFCMATERIAL('${MARKER}',$,$);`,
];

test("a marker anywhere reaches the output, or the conversion is refused; when lossy, the drop is reported", async () => {
  const { below, pick } = randomSource(2);
  // Comments are no content. More digits in a real, a NaN or an escape change its value, and are not spelt out again.
  const text = EVERY_TOKEN.replace(/\/\*.*\*\//, "")
    .replace(",-nan(ind).", "")
    .replace(/(?<=#10=IFCMATERIAL\().*(?=,\$)/, "'oak'");
  const places = [...text.matchAll(/(?<![\d.+-]|[\d.]E)(?![\d.+-])|(?<=[,(])/g)].map(({ index }) => index);
  const statements = [...text.matchAll(/(?<=;)/g)].map(({ index }) => index);
  const outcomes = { kept: 0, refused: 0, remarked: 0 };
  for (let run = 0; run < 400; run++) {
    const [at, piece] = [pick(below(3) ? places : statements), pick(PIECES)];
    if (/\d$/.test(piece) && /[\d.]/.test(text.charAt(at))) continue;
    const marked = text.slice(0, at) + piece + text.slice(at);
    const via = pick(["spf", "xml"]);
    const convert = async (lossy) => {
      const first = await converted(marked, via, { lossy });
      return { ...first, text: via === "spf" ? first.text : (await converted(first.bytes, "spf")).text };
    };
    const refused = (error) => {
      if (!(error instanceof IfcError)) throw error;
    };
    const result = await convert(false).catch(refused);
    if (result?.text.includes(MARKER)) outcomes.kept++;
    else if (result) {
      // Text after the last line that is no record is only remarked on.
      expect([at >= text.length - 1, piece.includes("=")], marked).toEqual([true, false]);
      expect(result.diagnostics.at(-1).message).toContain(MARKER);
      outcomes.remarked++;
    } else {
      outcomes.refused++;
      const lossy = await convert(true).catch(refused);
      const drops = lossy?.codes.filter((code) => /^spf-(malformed|unsupported|second-record|trailing-rec)/.test(code));
      expect(drops, marked).not.toEqual([]);
    }
  }
  expect(Math.min(outcomes.kept, outcomes.refused)).toBeGreaterThan(30);
});
