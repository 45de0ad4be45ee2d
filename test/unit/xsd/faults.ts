import { randomSource } from "../../support/random.js";

const VALUES = [
  ...[
    "",
    " ",
    "x y",
    "-",
    ".",
    "1e",
    "1e+",
    "--1",
    "+1",
    ".5",
    "1.",
    "1,5",
    "1.5",
    "0x1",
    "1 2 3 4",
    "1  2",
    "0 x",
    "1.2.3",
  ],
  ...[
    "INF",
    "NaN",
    "nan",
    "TRUE",
    "1",
    "unknown",
    "9223372036854775808",
    "-9223372036854775808",
    "é",
    "a&#9;b",
    "&amp;",
  ],
  ...[" 5 ", "&#10;5", " true", "metre ", "METRE", "gram", "9x", "a:b", "0F", "0G", "F", "%", "i1"],
  ...[21, 22, 23, 255, 256].flatMap((length) => ["a".repeat(length), "é".repeat(length), "🚀".repeat(length)]),
];
const ATTRIBUTE = / (?!xmlns)[\w:]+="[^"]*"/g;
const START = /<[\w:-]+(?=[ />])/g;
const EMPTY = /<([\w:-]+)( [^<>]*)?\/>/g;
const WITH_TEXT = /<([\w:-]+)[^<>/]*>[^<>]*<\/\1>/g;
const WITH_CHILDREN = /<([\w:-]+)[^<>/]*>\s*<[^/][^]*?<\/\1>/g;
const END = /<\/[\w:-]+>/g;
const NAMES = ["IfcDirection", "IfcPoint", "IfcGadget", "IfcLabel-wrapper", "Name", "Entity", "header"];
const TYPES = ["IfcDirection", "IfcPoint", "IfcLoop", "IfcVertexLoop", "IfcGadget", "no:IfcFace", " IfcPolyLoop ", ""];
const ATTRIBUTES = [
  ...[
    'Extra="1"',
    'xsi:extra="1"',
    'xml:lang="en"',
    'xml:id="1"',
    'xml:space="x"',
    'pos="x"',
    'pos="1 2"',
    'href="#a"',
  ],
  ...[
    'xsi:nil="true"',
    'xsi:nil="false"',
    'xsi:nil="maybe"',
    'xsi:nil=" 1 "',
    'ref="1"',
    'id="i2"',
    'id=" i3 "',
    'path=""',
  ],
  ...['xmlns="urn:other"', 'xmlns=""', 'xmlns:xsi="urn:other"', 'xmlns:odd="not a URI"', 'xmlns:o="urn:o" o:id="a"'],
];
const TEXTS = ["text", " ", "\n", "&#32;", "a<!---->b", "<?other?>", "<![CDATA[5]]>", "]]<!---->>", "<Extra/>"];

/** Each gives the pattern to look for, and what one match becomes. Most of the results are invalid. */
const EDITS = [
  [ATTRIBUTE, () => ""],
  ...Array(3).fill([ATTRIBUTE, (match, pick) => match.replace(/".*"/, () => `"${pick(VALUES)}"`)]),
  ...Array(3).fill([/>[^<>\n]+</g, (_, pick) => `>${pick(VALUES)}<`]),
  ...Array(2).fill([/<[\w:-]+[^<>]*?(?=\/?>)/g, (match, pick) => withAttribute(match, pick(ATTRIBUTES))]),
  [/<[\w:-]+[^<>]*?(?=\/?>)/g, (match, pick) => withAttribute(match, `xsi:type="${pick(TYPES)}"`)],
  [/ xsi:type="\w+"/g, (_, pick) => ` xsi:type="${pick(TYPES)}"`],
  ...[EMPTY, WITH_TEXT, WITH_CHILDREN].flatMap((element) => [
    [element, () => ""],
    [element, (match) => match + match],
    [element, (match) => match.repeat(4).replace(/ id="\w+"/g, "")],
  ]),
  [WITH_CHILDREN, (match) => `${/^[^>]*/.exec(match)[0]}/>`],
  [EMPTY, (match, pick) => match.replace(START, `<${pick(NAMES)}`)],
  [EMPTY, (match, pick) => match.replace(/<([\w:-]+)(.*)\/>/, `<$1$2>${pick(TEXTS)}</$1>`)],
  [/<IfcSIUnit[^>]*\/>|<IfcSIUnit.*<\/IfcSIUnit>/g, (match) => match.replaceAll("IfcSIUnit", "IfcNamedUnit")],
  [END, (match, pick) => pick(TEXTS) + match],
  [/(<\/[\w:-]+>)(\s*)(<([\w:-]+)[^<>]*\/>)/g, (match) => match.replace(/^(<[^>]*>)(\s*)(.*)$/s, "$3$2$1")],
];

function withAttribute(tag, attribute) {
  const name = attribute.split("=")[0];
  return `${tag.replace(new RegExp(` ${name}="[^"]*"`), "")} ${attribute}`;
}

function isBalanced(text) {
  const open = [];
  for (const [, end, name, empty] of text.matchAll(/<(\/?)([\w:-]+)[^<>]*?(\/?)>/g)) {
    if (end && open.pop() !== name) return false;
    if (!end && !empty) open.push(name);
  }
  return open.length === 0;
}

/** Some whole elements with one seeded edit, of any kind that an XSD can see. The result stays well-formed. */
export function withFault(elements, seed) {
  const { pick } = randomSource(seed);
  for (;;) {
    const [pattern, replace] = pick(EDITS);
    const match = pick([...elements.matchAll(pattern)]);
    if (!match) continue;
    const edited =
      elements.slice(0, match.index) + replace(match[0], pick) + elements.slice(match.index + match[0].length);
    if (isBalanced(edited)) return edited;
  }
}
