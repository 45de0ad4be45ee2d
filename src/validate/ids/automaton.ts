// Matches a pattern by following all ways through it at once, so each character of a value is looked at one time.
// xspattern decides what each character class holds. Its own matcher keeps the history of every way, which takes
// time in the square of the pattern's length for each character, and overflows the stack on `.{0,9000}`.
import { compile } from "xspattern";

/** With a test, it takes one character. Without, it only leads on. */
interface State {
  test?: (character: string) => boolean;
  next: State[];
}

/** Makes the states for a part of a pattern, given the state that follows it. Gives the first. */
type Part = (next: State) => State;

/** The states that some text leads to, and where the characters met so far lead from there. */
interface Stage {
  states: State[];
  after: Map<string, Stage>;
}

/** How many states the remembered stages may hold in all. Past that, stages are worked out afresh. */
const MAX_REMEMBERED = 5000;
const REPEATS: Record<string, [number, number]> = { "?": [0, 1], "*": [0, Infinity], "+": [1, Infinity] };

/** `tokens` are those of a valid pattern, with each character class as one. */
export function matcherOf(tokens: readonly string[]): (text: string) => boolean {
  const end: State = { next: [] };
  const start = stageOf([alternatives(tokens.toReversed())(end)]);
  let remembered = 0;
  return (text) => {
    let stage = start;
    for (const character of text) {
      let next = stage.after.get(character);
      if (!next) {
        next = stageOf(stage.states.flatMap((state) => (state.test?.(character) ? state.next : [])));
        const { states } = next;
        // A loop such as `.*` comes back to the same states, so that its stage need be worked out only once.
        if (states.length === stage.states.length && states.every((state, at) => state === stage.states[at]))
          next = stage;
        remembered += states.length + 1;
        if (remembered <= MAX_REMEMBERED) stage.after.set(character, next);
      }
      stage = next;
      if (stage.states.length === 0) return false;
    }
    return stage.states.includes(end);
  };
}

function stageOf(first: readonly State[]): Stage {
  const reached = new Set(first);
  for (const state of reached) if (!state.test) for (const next of state.next) reached.add(next);
  return { states: [...reached].filter(({ test, next }) => test ?? next.length === 0), after: new Map() };
}

/** Takes tokens off the end of `rest`, up to and with the bracket that closes the group. */
function alternatives(rest: string[]): Part {
  const branches: Part[][] = [[]];
  for (let token = rest.pop(); token !== undefined && token !== ")"; token = rest.pop()) {
    const branch = branches.at(-1) as Part[];
    const counts = countsOf(token);
    if (token === "|") branches.push([]);
    else if (counts) branch.push(repeated(branch.pop() as Part, ...counts));
    else branch.push(token === "(" ? alternatives(rest) : single(token));
  }
  return (next) => ({ next: branches.map((branch) => branch.reduceRight((after, part) => part(after), next)) });
}

/** How often a repeat such as `+` or `{2,5}` allows, at least and at most. */
export function countsOf(token: string): [min: number, max: number] | undefined {
  const [, min, comma, max] = /^\{(\d+)(,?)(\d*)\}$/.exec(token) ?? [];
  if (min !== undefined) return [Number(min), comma ? Number(max || Infinity) : Number(min)];
  return Object.hasOwn(REPEATS, token) ? REPEATS[token] : undefined;
}

function repeated(part: Part, min: number, max: number): Part {
  return (next) => {
    let first = next;
    if (max === Infinity) {
      const loop: State = { next: [next] };
      const body = part(loop);
      loop.next.push(body);
      first = min === 0 ? loop : body;
    } else for (let count = min; count < max; count++) first = { next: [part(first), next] };
    for (let count = max === Infinity ? 1 : 0; count < min; count++) first = part(first);
    return first;
  };
}

function single(token: string): Part {
  const test = /^[.[\\]/.test(token) ? classOf(token) : (character: string) => character === token;
  return (next) => ({ test, next: [next] });
}

function classOf(token: string): (character: string) => boolean {
  const holds = compile(token);
  const answers = new Map<string, boolean>();
  return (character) => answers.get(character) ?? (answers.set(character, holds(character)).get(character) as boolean);
}
