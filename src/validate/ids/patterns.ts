// Patterns in XML Schema's dialect. They are matched without backtracking, in time linear in the value.
import { compile } from "xspattern";
import { countsOf, matcherOf } from "./automaton.js";

/** Each counted repeat is written out, so `(a{1000}){1000}` would take a million steps for each character. */
const MAX_STEPS = 20_000;
const MAX_NESTING = 50;
/** How many answers one pattern remembers. Values repeat, and matching is slow beside looking up. */
const MAX_ANSWERS = 2000;
/** An escape, a counted repeat, or any one character. */
const TOKEN = /\\[pP]\{[\w-]*\}|\\.|\{\d+(?:,\d*)?\}|./gsu;
/** The punctuation that other dialects let one escape, and that has no meaning in XML Schema's. */
const NEEDLESS_ESCAPE = /^\\[ !"#$%&',/:;<=>@_`~]$/;

export interface Pattern {
  source: string;
  matches(text: string): boolean;
  /** What was mended so that it could be read, such as `\/`. */
  mended: string | undefined;
  /** A `^` or `$` that was probably meant as an anchor. */
  anchor: string | undefined;
}

/** The pattern, or a clause that says why it cannot be used. */
export function compilePattern(source: string): Pattern | string {
  const written = source.match(TOKEN) ?? [];
  const mended = written.find((token) => NEEDLESS_ESCAPE.test(token));
  const tokens = written.map((token) => (NEEDLESS_ESCAPE.test(token) ? token.slice(1) : token));
  const outside = withWholeClasses(tokens);
  if (stepsOf(outside) > MAX_STEPS) return "it repeats or nests too much to be matched in reasonable time";
  let test: (text: string) => boolean;
  try {
    compile(tokens.join(""));
    test = matcherOf(outside);
  } catch {
    const isForeign = /\(\?|[*+?}]\?|\\[bBAZ1-9]/.test(source);
    return `it is no pattern of XML Schema${isForeign ? ", which has no (?…), lazy repeats, \\b or back-references" : ""}`;
  }
  const answers = new Map<string, boolean>();
  const matches = (text: string) => {
    const known = answers.get(text);
    if (known !== undefined) return known;
    const answer = test(text);
    if (answers.size < MAX_ANSWERS) answers.set(text, answer);
    return answer;
  };
  const anchor = withWholeClasses(written).find((_, index, all) => isAnchor(all, index));
  return { source, matches, mended, anchor };
}

/** The tokens, with each character class as one. */
function withWholeClasses(tokens: readonly string[]): string[] {
  const whole: string[] = [];
  let depth = 0;
  for (const token of tokens) {
    whole.push(depth > 0 ? whole.pop() + token : token);
    if (token === "[") depth++;
    else if (token === "]" && depth > 0) depth--;
  }
  return whole;
}

function isAnchor(tokens: readonly string[], index: number): boolean {
  if (tokens[index] === "^") return "(|".includes(tokens[index - 1] ?? "(");
  return tokens[index] === "$" && ")|".includes(tokens[index + 1] ?? ")");
}

/** About how long the pattern is with its repeats written out. */
function stepsOf(tokens: readonly string[]): number {
  const outer: number[] = [];
  let [steps, last] = [0, 0];
  for (const token of tokens) {
    const counts = countsOf(token);
    if (token === "(") {
      if (outer.push(steps) > MAX_NESTING) return Infinity;
      [steps, last] = [1, 0];
    } else if (token === ")") [steps, last] = [(outer.pop() ?? 0) + steps, steps];
    else if (counts) steps += last * Math.max((counts[1] === Infinity ? counts[0] : counts[1]) - 1, 0);
    else [steps, last] = [steps + 1, 1];
    if (!(steps <= MAX_STEPS)) return Infinity;
  }
  return steps;
}
