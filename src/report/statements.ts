// A fault's findings without their repetition: each sentence once, and under it a row for each element.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { quote } from "../diagnostics/wording.js";
import { isInElement } from "./whereabouts.js";

/** The findings of one sentence that are about the same element, property and value. */
export interface Row {
  findings: [Diagnostic, ...Diagnostic[]];
  /** What stands for the gap in the sentence. Empty if that has none. */
  found: string;
}

export interface Statement {
  sentence: string;
  /** Whether it is only the first row's, since the others name other instances. */
  isExample: boolean;
  rows: Row[];
}

/** The longest part of a message that is set in a column. */
const LONGEST_FOUND = 40;

/** `explanation` is what the reader has been told about the fault already. */
export function statementsOf(worded: readonly Diagnostic[], explanation: string): Statement[] {
  const noun = worded.every(({ entity }) => entity === worded[0]?.entity) ? worded[0]?.entity : "element";
  const findings = worded.map((finding) => ({
    ...finding,
    message: withoutRepeats(finding, `This ${noun}`, explanation),
  }));
  const alike = groupsOf(findings, ({ message }) => withoutIds(message));
  const gapped = alike.length > 1 ? withGap(findings) : undefined;
  if (gapped) return [gapped];
  return alike.map((group) => ({
    sentence: group[0].message,
    isExample: group.some(({ message }) => message !== group[0].message),
    rows: rowsOf(group, () => ""),
  }));
}

/** A message without its element's name, which its row gives, and without an IDS's instructions that were given above. */
export function withoutRepeats(finding: Diagnostic, subject: string, explanation: string): string {
  const { entity, id, element, message } = finding;
  const names = isInElement(finding) ? [`This ${entity}`, `${entity} ${element?.name ? quote(element.name) : id}`] : [];
  const name = names.find((start) => message.startsWith(`${start} `));
  const text = name ? subject + message.slice(name.length) : message;
  return text.replace(/ Instructions: .*$/, (instructions) => (explanation.endsWith(instructions) ? "" : instructions));
}

/** The same for messages that differ only in the instances that they name. */
export function withoutIds(message: string): string {
  return message.replace(/(#|\bi)\d+\b/g, "#");
}

/** One sentence for messages that differ only in a few words in one place, such as a value. */
function withGap(findings: readonly Diagnostic[]): Statement | undefined {
  const wordsOf = ({ message }: Diagnostic) => message.split(/(\s+|[;,.](?=\s|$))/).filter(Boolean);
  const all = findings.map(wordsOf);
  const [first = []] = all;
  const shortest = all.reduce((least, words) => Math.min(least, words.length), Infinity);
  let [before, after] = [0, 0];
  while (before < shortest && all.every((words) => words[before] === first[before])) before++;
  while (before + after < shortest && all.every((words) => words.at(-1 - after) === first.at(-1 - after))) after++;
  const gapOf = (words: string[]) => words.slice(before, words.length - after).join("");
  if (before === 0 || all.some((words) => gapOf(words) === "" || gapOf(words).length > LONGEST_FOUND)) return undefined;
  const sentence = [...first.slice(0, before), "[…]", ...first.slice(first.length - after)].join("");
  return { sentence, isExample: false, rows: rowsOf(findings, (finding) => gapOf(wordsOf(finding))) };
}

function rowsOf(findings: readonly Diagnostic[], foundIn: (finding: Diagnostic) => string): Row[] {
  const keyOf = (finding: Diagnostic) => {
    const { element = finding.owner, entity, excerpt, space, propertySet, property, material } = finding;
    return JSON.stringify([
      element ?? entity ?? excerpt?.text,
      space,
      propertySet,
      property,
      material,
      foundIn(finding),
    ]);
  };
  return groupsOf(findings, keyOf).map((group) => ({ findings: group, found: foundIn(group[0]) }));
}

function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
