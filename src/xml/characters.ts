import { quote } from "../diagnostics/wording.js";

/** The characters that XML 1.0 cannot hold, even as references. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters in question
export const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff\p{Cs}]/u;

const EVERY_FORBIDDEN = new RegExp(FORBIDDEN, "gu");

export function replaceForbidden(text: string): string {
  return text.replace(EVERY_FORBIDDEN, "\ufffd");
}

/** What separates the items of an XSD list. */
export const WHITE_SPACE = /[ \t\n\r]+/;

const START =
  "A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u2070-\\u218f\\u2c00-\\u2fef\\u3001-\\ud7ff\\uf900-\\ufdcf\\ufdf0-\\ufffd\\u{10000}-\\u{effff}";
const PART = `[${START}](?:[-.0-9\\xb7\\u203f\\u2040${START}]|[\\u0300-\\u036f]|\\u200c|\\u200d)*`;

/** A name with at most one prefix. */
export const QUALIFIED_NAME = new RegExp(`^(?:${PART}:)?${PART}$`, "u");

const ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};
const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

/** For text and for attributes in double quotes. Tabs and line breaks become references, so parsers keep them. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => ESCAPES[character] as string);
}

/** Names a character that XML cannot hold. */
export function forbiddenCharacter(code: number): string {
  return `the character U+${code.toString(16).toUpperCase().padStart(4, "0")}, which XML forbids`;
}

/** Resolves references. `invalid` gets the fault and offset of one that XML without a DOCTYPE does not allow. */
export function unescapeXml(text: string, invalid?: (problem: string, offset: number) => never): string {
  return text.replace(/&([^&;\s<]{0,64})(;?)/g, (reference, name: string, end: string, offset: number) => {
    const code = /^#(?:\d+|x[0-9a-fA-F]+)$/.test(name) ? Number(name.replace("#x", "0x").replace("#", "")) : Infinity;
    const character = end && (code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name));
    if (character && !FORBIDDEN.test(character)) return character;
    const problem = character
      ? `stands for ${forbiddenCharacter(code)} even as a reference`
      : "is not a valid reference; a plain & is written &amp;";
    return invalid?.(`${quote(reference)} ${problem}`, offset) ?? reference;
  });
}
