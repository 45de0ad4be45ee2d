import { decodeCodeUnits } from "../bytes/decode.js";
import { CR, HASH, LF, QUOTE, SEMICOLON } from "./ascii.js";
import type { Mark, Scanner } from "./scanner.js";

/** How an instance, a standard header record or a section's keyword starts. */
const STATEMENT = String.raw`(?:#\d+\s*=\s*[!\w]*\s*\(|FILE_(?:DESCRIPTION|NAME|SCHEMA)\s*\(|(?:ENDSEC|DATA|END-ISO-10303-21)\s*;)`;
const AT_STATEMENT = new RegExp(`^${STATEMENT}`, "i");
const AFTER_STATEMENT = new RegExp(String.raw`[;\r\n][ \t]{0,80}${STATEMENT}`, "i");
const AT_LAST_SEMICOLON = new RegExp(String.raw`^;[ \t]*(?:[\r\n]|/\*|${STATEMENT})`, "i");

/** Whether a new statement seems to start within a text. */
export function holdsStatement(text: string): boolean {
  return AFTER_STATEMENT.test(text);
}

export function isAtStatement(scanner: Scanner): boolean {
  const byte = scanner.bytes[scanner.at] as number;
  return (byte === HASH || /[DEF]/i.test(String.fromCharCode(byte))) && AT_STATEMENT.test(scanner.ahead());
}

/** What can still be told about a statement that could not be read. */
export interface Skipped {
  id: number | undefined;
  /** In upper case. */
  name: string | undefined;
  /** The ids that it seems to refer to. */
  mentions: number[];
}

/**
 * Passes the malformed statement at `start`, and no more. Strings and comments are passed whole, so that their
 * content is never taken for a record; but where the fault is `inQuotes`, only the layout can show the end.
 */
export function skipStatement(scanner: Scanner, start: Mark, inQuotes: boolean): Skipped {
  scanner.goTo(start);
  let inString = false;
  let startsLine = false;
  let inWord = false;
  for (;;) {
    const { at } = scanner;
    const literal: boolean = inString || inQuotes;
    const byte: number = literal ? (scanner.bytes[at] as number) : scanner.peek();
    const mayStart = literal ? startsLine : byte === HASH || !inWord || scanner.at > at;
    if (scanner.at > start.at && mayStart && isAtStatement(scanner)) break;
    const ends =
      byte === SEMICOLON && !inString && (scanner.at === start.at || AT_LAST_SEMICOLON.test(scanner.ahead()));
    scanner.pass();
    if (ends) break;
    if (byte === QUOTE && !inQuotes) inString = !inString;
    startsLine = byte === LF || byte === CR || (startsLine && byte <= 32);
    inWord = /[\w-]/.test(String.fromCharCode(byte));
  }
  return makeOut(decodeCodeUnits(scanner.bytes.subarray(start.at, scanner.at)));
}

/** What the start of a statement tells, without waiting for its end. */
export function glanceAt(scanner: Scanner, start: Mark): Skipped {
  scanner.goTo(start);
  return makeOut(scanner.ahead());
}

function makeOut(statement: string): Skipped {
  const text = statement.replace(/[\r\n]/g, "");
  const [head = "", id, name] = /^(?:#?\s*(\d{1,16})(?!\d)\s*=?)?\s*(!?[A-Z]\w{0,200}(?=\s*\())?/i.exec(text) ?? [];
  const mentions = Array.from(text.slice(head.length).matchAll(/#(\d+)/g), (match) => Number(match[1]));
  return { id: id === undefined ? undefined : Number(id), name: name?.toUpperCase(), mentions };
}
