// Text in the cells of a table, for every CSV that we write or read.

/** Where a spreadsheet may start a cell. One that expects another separator splits a text whatever its quotes say. */
const CELL_START = String.raw`(?<=^|[;\t\r\n])`;
/** The sign that starts a formula, after any spaces, quotes and apostrophes. */
const SIGN = String.raw`(?:[^\S\t\r\n]|['"])*[=+\-@＝＋－＠]`;
/** Some spreadsheets also run a text that starts with a tab or a line break. */
const BREAK = String.raw`'*[\t\r\n]`;

/** A sign alone is no formula. What only looks guarded is guarded too, so that `unguarded` gives it back as it was. */
const NEEDS_GUARD = new RegExp(`^(?=${BREAK})|${CELL_START}(?=${SIGN}.|'${SIGN})`, "gs");
const GUARD = new RegExp(`^'(?=${BREAK})|${CELL_START}'(?=${SIGN})`, "g");

/** A text that a spreadsheet shows and never runs: an apostrophe stands before all that it could take for a formula. */
export function guarded(text: string): string {
  return text.replace(NEEDS_GUARD, "'");
}

/** Undoes `guarded`. */
export function unguarded(cell: string): string {
  return cell.includes("'") ? cell.replace(GUARD, "") : cell;
}

/** What is left of a text, whatever a trip through a file and a spreadsheet does to it. Texts are compared by this. */
export function plain(text = ""): string {
  return text
    .trim()
    .replace(/\r\n?/g, "\n")
    .replace(/\p{Cs}/gu, "\ufffd")
    .normalize();
}
