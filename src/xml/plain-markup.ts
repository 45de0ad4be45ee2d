// What the fast paths share that take whole elements straight from the tokenizer's bytes.
import type { Window } from "./window.js";

/** In place of an offset: the text there is for the general code. */
export const UNUSUAL = -1;

/** A longer value is left to the general code, which does not start again when it is cut by the end of a chunk. */
const LONGEST_VALUE = 4096;
const MOST_CHOICES = 400;

const printableBut = (marks: string) =>
  Uint8Array.from({ length: 256 }, (_, byte) =>
    byte >= 0x20 && byte < 0x80 && !marks.includes(String.fromCharCode(byte)) ? 1 : 0,
  );
const IN_VALUE = printableBut('"<&');
const IN_TEXT = printableBut("<&]");

/** A piece of markup in ASCII, which is compared eight bytes at a time. */
export class Literal {
  readonly length: number;
  /** The last overlaps the others. Eight bytes of ASCII are never a NaN or a zero, so equal doubles are equal bytes. */
  private readonly doubles: number[] = [];
  private readonly bytes: number[] = [];

  constructor(readonly text: string) {
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    const view = new DataView(bytes.buffer);
    const { length } = bytes;
    this.length = length;
    if (length < 8) this.bytes.push(...bytes);
    else for (let at = 0; at < length; at += 8) this.doubles.push(view.getFloat64(Math.min(at, length - 8), true));
  }

  standsAt(window: Window, at: number): boolean {
    const { length, doubles, bytes } = this;
    if (at + length > window.end) return false;
    if (length < 8) {
      for (let i = 0; i < length; i++) if (window.bytes[at + i] !== bytes[i]) return false;
      return true;
    }
    const { view } = window;
    const last = doubles.length - 1;
    if (view.getFloat64(at + length - 8, true) !== doubles[last]) return false;
    for (let i = 0; i < last; i++) if (view.getFloat64(at + 8 * i, true) !== doubles[i]) return false;
    return true;
  }
}

/** The pieces of markup that have come at one point of a document. The commonest move to the front. */
export class Choices<Choice extends { literal: Literal }> {
  private readonly choices: Choice[] = [];

  get isFull(): boolean {
    return this.choices.length >= MOST_CHOICES;
  }

  at(window: Window, at: number): Choice | undefined {
    const { choices } = this;
    for (let i = 0; i < choices.length; i++) {
      const choice = choices[i] as Choice;
      if (!choice.literal.standsAt(window, at)) continue;
      if (i > 0) {
        choices[i] = choices[i - 1] as Choice;
        choices[i - 1] = choice;
      }
      return choice;
    }
    return undefined;
  }

  spelt(text: string): Choice | undefined {
    return this.choices.find(({ literal }) => literal.text === text);
  }

  add(choice: Choice): Choice {
    this.choices.push(choice);
    return choice;
  }
}

/** Counts lines through an element, and gives them to the window only once all of the element is taken. */
export class Lines {
  line = 0;
  beforeLine = 0;

  begin({ line, beforeLine }: Window): void {
    this.line = line;
    this.beforeLine = beforeLine;
  }

  commit(window: Window): void {
    window.line = this.line;
    window.beforeLine = this.beforeLine;
  }

  /** Passes one line break and an indent, if they are there. */
  afterBlanks(bytes: Uint8Array, start: number): number {
    let at = bytes[start] === 0x0d && bytes[start + 1] === 0x0a ? start + 1 : start;
    if (bytes[at] === 0x0a) {
      this.line++;
      this.beforeLine = at++;
    }
    while (bytes[at] === 0x20 || bytes[at] === 0x09) at++;
    return at;
  }
}

/** The offset of the double quote after a value whose bytes are the value itself. */
export function endOfPlainValue(bytes: Uint8Array, start: number): number {
  let at = start;
  while (IN_VALUE[bytes[at] as number] === 1 && at - start < LONGEST_VALUE) at++;
  return bytes[at] === 0x22 ? at : UNUSUAL;
}

/** The offset of the `<` after such a text. */
export function endOfPlainText(bytes: Uint8Array, start: number): number {
  let at = start;
  while (IN_TEXT[bytes[at] as number] === 1 && at - start < LONGEST_VALUE) at++;
  return bytes[at] === 0x3c ? at : UNUSUAL;
}

/** Reads the numbers in ids and positions. */
export class Digits {
  /** The offset after the last number read. */
  end = 0;

  /** -1 unless there are 1 to 9 digits, without a needless zero in front. */
  read(bytes: Uint8Array, start: number): number {
    let number = 0;
    let at = start;
    for (let digit = (bytes[at] as number) ^ 0x30; digit < 10 && at - start < 9; digit = (bytes[++at] as number) ^ 0x30)
      number = (number * 10 + digit) | 0;
    this.end = at;
    return at === start || (bytes[start] === 0x30 && at > start + 1) ? -1 : number;
  }
}
