// Text in the cells of a table, for every CSV that we write or read.

/** What a spreadsheet would run as a formula, after any apostrophes that guard it. */
const FORMULA = /^'*(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** A text that a spreadsheet shows and never runs. One that only looks guarded is guarded too, so that `unguarded` undoes this. */
export function guarded(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** What is left of a text, whatever a trip through a file and a spreadsheet does to it. Texts are compared by this. */
export function plain(text = ""): string {
  return text
    .trim()
    .replace(/\r\n?/g, "\n")
    .replace(/\p{Cs}/gu, "\ufffd")
    .normalize();
}
