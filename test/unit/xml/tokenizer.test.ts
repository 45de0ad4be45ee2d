import { isUtf8 } from "node:buffer";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { IfcError } from "../../../src/diagnostics/error.js";
import { DEFAULT_LIMITS } from "../../../src/diagnostics/limits.js";
import { onStartTags } from "../../../src/xml/events.js";
import { XmlTokenizer } from "../../../src/xml/tokenizer.js";
import { randomSource } from "../../support/random.js";

const DOCUMENT = `<?xml version="1.0" encoding='UTF-8'?>
<!-- a - comment --><r xmlns="urn:a" xmlns:p='urn:b' a="1 &amp;\t2&#10;" p:b = '"'>
  <p:é/>text &lt;&#x1F680;<![CDATA[<&]]]><?target some ?data?>
  <c xmlns=""><d  /></c ><e ab="1" cdefg="2"/>\r
  <e ab="1" cdefg="2">€\r</e></r>
`;
const PIECES = [
  ..."<>/&;\"'=!?-[] \n:x#1",
  "--",
  "]]>",
  "<a>",
  "</a>",
  "&#0;",
  "\x01",
  ' a="2"',
  "q:",
  "\r",
  "\0",
  "\uffff",
  ' ab="3"',
];

function collector() {
  const events = [];
  const text = (piece) =>
    typeof events.at(-1) === "string" ? events.push(events.pop() + piece) : piece && events.push(piece);
  return { events, text };
}

function ours(document, chunkLength) {
  const { events, text } = collector();
  const open = (tag) =>
    events.push([
      tag.namespace.trim(),
      tag.name.local,
      ...tag.names.slice(0, tag.count).map(({ qualified }, i) => `${qualified}=${tag.value(i)}`),
    ]);
  const instruction = (target, body) => events.push({ target, body });
  const tokenizer = new XmlTokenizer(
    { keepsBlanks: true, open, close: () => events.push(null), textRun: (run) => text(run.value), instruction },
    DEFAULT_LIMITS,
  );
  try {
    const bytes = Buffer.from(document);
    for (let at = 0; at < bytes.length; at += chunkLength) tokenizer.push(bytes.subarray(at, at + chunkLength));
    tokenizer.close();
    return events;
  } catch (error) {
    if (error instanceof IfcError) return "malformed";
    throw error;
  }
}

function theirs(document) {
  const { events, text } = collector();
  const parser = new SaxesParser({ xmlns: true });
  let depth = 0;
  parser.on("opentag", ({ uri, local, attributes }) => {
    depth++;
    const plain = Object.values(attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
    events.push([uri, local, ...plain.map(({ name, value }) => `${name}=${value}`)]);
  });
  parser.on("closetag", () => depth-- && events.push(null));
  parser.on("text", (piece) => depth > 0 && text(piece));
  parser.on("cdata", text);
  parser.on("processinginstruction", ({ target, body }) => events.push({ target, body }));
  try {
    parser.write(document).close();
    return events;
  } catch {
    return "malformed";
  }
}

/** Where saxes is laxer than XML: a name part that starts with a digit or hyphen, and no space after an instruction's target. */
const SAXES_IS_LAX = /:[-\d]|<\?[^\s?]*\?[^>]/;

test("agrees with saxes on what is well-formed, and on what it says, however the text is cut", () => {
  const { below, pick } = randomSource(1);
  const verdicts = { wellFormed: 0, malformed: 0 };
  for (let run = 0; run < 20_000; run++) {
    const at = below(DOCUMENT.length);
    const document =
      run === 0 ? DOCUMENT : DOCUMENT.slice(0, at) + (below(3) ? pick(PIECES) : "") + DOCUMENT.slice(at + below(3));
    if (SAXES_IS_LAX.test(document)) continue;
    const expected = theirs(document);
    expect(ours(document, 1 + below(40)), document).toEqual(expected);
    verdicts[expected === "malformed" ? "malformed" : "wellFormed"]++;
  }
  expect(Math.min(...Object.values(verdicts))).toBeGreaterThan(3000);
});

function tokenize(bytes, open = () => {}, chunkLength = bytes.length) {
  const tokenizer = new XmlTokenizer(onStartTags(open), DEFAULT_LIMITS);
  for (let at = 0; at < bytes.length; at += chunkLength) tokenizer.push(bytes.subarray(at, at + chunkLength));
  tokenizer.close();
}

function faultOf(bytes) {
  try {
    tokenize(bytes);
  } catch (error) {
    return error.diagnostics[0];
  }
}

test("gives each tag its line, and its column in UTF-16 code units", () => {
  const { below, pick } = randomSource(2);
  const between = ["\n", "\r\n", "\r", "\n  ", "\r\n\t", " ", "é€🚀", "<!--é\n🚀-->", "<?p \r\né?>", "<![CDATA[\r€]]>"];
  const tags = ["<t/>", '<t a="1"/>', '<t\n a="é\r\n🚀"/>', "<t a = '1' ></t\r\n>", '<t é="1"/>', "<té></té>"];
  for (let run = 0; run < 300; run++) {
    const document = `<r>${Array.from({ length: 30 }, () => pick(below(2) ? between : tags)).join("")}</r>`;
    const expected = document
      .split(/\r\n?|\n/)
      .flatMap((line, i) => Array.from(line.matchAll(/<[rt]/g), ({ index }) => ({ line: i + 1, column: index + 1 })));
    const places = [];
    tokenize(Buffer.from(document), (tag) => places.push(tag.place), 1 + below(60));
    expect(places, document).toEqual(expected);
  }
});

test("takes exactly the bytes that are UTF-8", () => {
  const { below, pick } = randomSource(3);
  const bytes = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbd, 0xc0, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff];
  const frames = ['<a b="|"/>', "<a>|</a>", "<a><!--|--></a>", "<a><![CDATA[|]]></a>", "<?p |?><a/>"];
  let valid = 0;
  for (let run = 0; run < 5000; run++) {
    const piece = Buffer.from(Array.from({ length: 1 + below(4) }, () => pick(bytes)));
    const [before, after] = pick(frames).split("|");
    const fault = faultOf(Buffer.concat([Buffer.from(before), piece, Buffer.from(after)]));
    expect(fault?.code, piece.toString("hex")).toBe(isUtf8(piece) ? undefined : "invalid-encoding");
    if (!fault) valid++;
  }
  expect(valid).toBeGreaterThan(100);
});

test.each([
  ['<a xmlns:p=""/>', "xmlns:p is empty"],
  ['<a xmlns:xml="urn:a"/>', "the prefix xml can stand only for"],
  ['<a xmlns:xmlns="urn:a"/>', "xmlns cannot be declared"],
  ['<a xmlns:p="http://www.w3.org/XML/1998/namespace"/>', "is reserved"],
  ['<a xmlns="http://www.w3.org/2000/xmlns/"/>', "is reserved"],
  ["<xmlns:a/>", "cannot have the prefix xmlns"],
  ['<a xmlns:p="urn:a" xmlns:q="urn:a" p:b="1" q:b="2"/>', "p:b and q:b are one attribute"],
  ['<a><b xmlns:p="urn:a" p:c="1"/><b p:c="1"/></a>', "the prefix p is not declared"],
  ["<a:b:c/>", "expected a name"],
  ["<?a:b?><a/>", "cannot have a colon"],
  ['<a b="&#x1;"/>', "U+0001, which XML forbids"],
  ["<a>\x01</a>", "U+0001, which XML forbids"],
  ["<a\x0c/>", "U+000C, which XML forbids"],
])("%j is malformed", (document, cause) => {
  expect(faultOf(Buffer.from(document))).toMatchObject({
    code: "xml-malformed",
    message: expect.stringContaining(cause),
  });
});
