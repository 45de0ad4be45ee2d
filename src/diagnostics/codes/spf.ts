import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";
import { quote } from "../wording.js";

/** What becomes of a record that cannot be read. `fatal` is where no reading can go on. */
export type Outcome = "skipped" | "refused" | "fatal";

export function describeOutcome(outcome: Outcome): string {
  if (outcome === "fatal") return "";
  return outcome === "skipped" ? " The record is skipped." : ` A conversion with ${option("lossy")} skips the record.`;
}

function warning<Message extends Definition["message"]>(summary: string, message: Message) {
  return { check: "syntax", severity: "warning", summary, message } as const;
}

function forgiven<Message extends Definition["message"]>(summary: string, message: Message) {
  return { check: "syntax", severity: "error", forgiven: true, summary, message } as const;
}

/** Where a file departs from ISO 10303-21. */
export const spfCodes = {
  "spf-malformed": {
    ...forgiven(
      "A record breaks the grammar of ISO 10303-21. It is refused, or in a lossy conversion skipped.",
      (problem: string, outcome: Outcome) => problem + describeOutcome(outcome),
    ),
    drops: true,
  },
  "spf-unsupported": {
    ...forgiven(
      "The file uses a part of ISO 10303-21 that IFC does not, such as a complex instance.",
      (feature: string, outcome: Outcome = "fatal") => `IFC files cannot hold ${feature}.${describeOutcome(outcome)}`,
    ),
    drops: true,
  },
  "spf-second-record": {
    ...warning(
      "Of two different records with one id, the second is left out.",
      (id: string) => `This second ${id} is skipped, and references go to the first.`,
    ),
    drops: true,
  },
  "spf-trailing-records": {
    ...forgiven(
      "A second model, or further records, follow `END-ISO-10303-21;`.",
      (isModel: boolean) =>
        `${isModel ? "A second model follows" : "More records follow"} END-ISO-10303-21;, where the file must end. Nothing from here on is read.`,
    ),
    drops: true,
  },
  "spf-missing-keyword": forgiven(
    "`HEADER;`, the header's `ENDSEC;`, `DATA;` or `END-ISO-10303-21;` is missing where its place is clear.",
    (keyword: string) => `The line ${keyword} is missing here.`,
  ),
  "spf-trailing-comma": forgiven(
    "A list ends with a comma. It is read without it.",
    () => "No value follows this comma. The list is read without it.",
  ),
  "spf-point-after-exponent": forgiven(
    "A real has a point after its exponent, as in `2.5E+12.`. It is read without it.",
    (text: string) => `${quote(text)} has a point after its exponent. It is read without it.`,
  ),
  "spf-unescaped-text": warning(
    "An SPF string holds bytes outside ASCII. They are read in the encoding given, or else as UTF-8, or else as Windows-1252.",
    (text: string, encoding: string, isGuess: boolean) =>
      `${quote(text)} has unescaped characters, read as ${encoding}.` +
      (isGuess
        ? ` If they look wrong, name the file's encoding, such as windows-1251, with ${option("encoding")}.`
        : ""),
  ),
  "spf-control-escape": warning(
    "An SPF string has one of `\\X\\80` to `\\X\\9F`, which are control characters. Its writer probably meant another encoding.",
    (text: string, sequence: string) =>
      `${quote(text)} has ${sequence}, and \\X\\80 to \\X\\9F are control characters. If letters are meant, name their ` +
      `encoding, such as macintosh or windows-1252, with ${option("encoding")}.`,
  ),
  "spf-control-character": warning(
    "An SPF string holds a raw tab or another control character. It is kept.",
    (text: string, code: number) =>
      `${quote(text)} has a raw ${code === 9 ? "tab" : "control character"}, which SPF writes as ` +
      `\\X\\${code.toString(16).toUpperCase().padStart(2, "0")}. It is kept.`,
  ),
  "spf-stray-backslash": warning(
    "A backslash in an SPF string starts no escape. It is kept, and so is all else in that string that looks like a Windows path.",
    (text: string) =>
      `${quote(text)} has a backslash that starts no escape; it is kept.` +
      (/\\X2\\(?:[\dA-F]{4})*[\dA-F]{1,3}\\X0\\/.test(text)
        ? " After \\X2\\, each character needs exactly four digits."
        : ""),
  ),
  "spf-empty-escape": warning(
    "An SPF string has `\\X2\\` or `\\X4\\` with no character before its `\\X0\\`.",
    (text: string) => `${quote(text)} has an escape with no character in it.`,
  ),
  "spf-loose-number": warning(
    "A real lacks the point or the leading digit that ISO 10303-21 requires, as in `1E-5` or `.5`.",
    (text: string) => `${quote(text)} is read as a real, though a real needs a digit and then a point.`,
  ),
  "spf-tiny-number": warning(
    "A real is too near to zero for a double. It is read as zero.",
    (text: string) => `${quote(text)} is too small for a double, and is read as 0.`,
  ),
  "spf-lower-case": warning(
    "A keyword, an enumeration value, an exponent or a hexadecimal digit is in lower case.",
    (text: string) => `${quote(text)} has lower case, where SPF takes only upper case.`,
  ),
  "spf-zero-id": warning(
    "An instance is numbered `#0`, though ISO 10303-21 starts at 1.",
    () => "Instance numbers start at #1; some readers take #0 for no instance.",
  ),
  "spf-unknown-header-record": warning(
    "The header has a record that ISO 10303-21 does not define, and whose name does not start with `!`. It is kept.",
    (name: string) =>
      `${quote(name)} is not a standard header record; the name of any other must start with "!". It is kept.`,
  ),
  "spf-sections": warning(
    "The file has no DATA section or several, or a header record outside its header.",
    (found: string) => `The file has ${found}; expected one HEADER section and then one DATA section.`,
  ),
  "spf-unicode-file": warning(
    "An SPF file starts with a byte order mark, or is in UTF-16.",
    (encoding: string) =>
      `The file ${encoding === "utf-8" ? "starts with a byte order mark" : "is in UTF-16"}, which ISO 10303-21 does not allow.`,
  ),
  "spf-trailing-text": warning(
    "Padding, a signature or other text without records follows `END-ISO-10303-21;`. It is not part of the model.",
    (text: string) => `The text after END-ISO-10303-21; is not part of the model, and is left out: ${quote(text)}.`,
  ),
  "trailing-comment": warning(
    "A comment follows `END-ISO-10303-21;`, where a digital signature may be kept. Like any comment, it is not converted.",
    (text: string) => `The comment after END-ISO-10303-21; is not part of the model, and is left out: ${quote(text)}.`,
  ),
} satisfies Record<string, Definition>;
