// Text in the cells of a table, for every CSV that we write or read.

const SIGN = String.raw`[=+\-@＝＋－＠]`;
/** What a spreadsheet would run, after any apostrophes that guard it. Some also run what starts with a tab or line break. */
const FORMULA = new RegExp(String.raw`^'*(?:[\t\r\n]|\s*${SIGN})`);
const LONE_SIGN = new RegExp(`^${SIGN}$`);

/** Guards a formula within a text. An apostrophe cannot, since the filter `'a';'-1'` has one there that is its own. */
const INNER_GUARD = "{'}";
const INNER_GUARD_PATTERN = String.raw`\{'\}`;
/** Where a spreadsheet may start a cell. One that expects another separator splits a text whatever its quotes say. */
const CELL_START = String.raw`(?<=^|[;\t\r\n])`;
/** What only looks guarded is guarded too, so that `unguarded` gives it back as it was. */
const INNER_FORMULA = String.raw`(?=(?:${INNER_GUARD_PATTERN})*(?:[^\S\t\r\n]|")*${SIGN}.)`;
const NEEDS_INNER_GUARD = new RegExp(`${CELL_START}(?!${FORMULA.source})${INNER_FORMULA}`, "gs");
const HAS_INNER_GUARD = new RegExp(CELL_START + INNER_GUARD_PATTERN + INNER_FORMULA, "gs");

/** A text that a spreadsheet shows and never runs: a guard stands before all that it could take for a formula. */
export function guarded(text: string): string {
  const cell = text.replace(NEEDS_INNER_GUARD, INNER_GUARD);
  return FORMULA.test(cell) && !LONE_SIGN.test(cell) ? `'${cell}` : cell;
}

/** Undoes `guarded`. */
export function unguarded(cell: string): string {
  if (!cell.includes("'")) return cell;
  return (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell).replace(HAS_INNER_GUARD, "");
}

/** What is left of a text, whatever a trip through a file and a spreadsheet does to it. Texts are compared by this. */
export function plain(text = ""): string {
  return text
    .trim()
    .replace(/\r\n?/g, "\n")
    .replace(/\p{Cs}/gu, "\ufffd")
    .normalize();
}
