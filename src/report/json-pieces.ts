import { json } from "./json.js";

/** How many items of a long list are written at a time. */
const BATCH = 500;

/** The text that `json` gives, in pieces, for a report of plain data that is too large to hold as one string. */
export function* jsonPieces(value: unknown): Generator<string> {
  yield* piecesOf(value, "\n");
  yield "\n";
}

/** `margin` is a line break and the indent of the value's own level. */
function* piecesOf(value: unknown, margin: string): Generator<string> {
  const whole = (part: unknown) => json(part).trimEnd().replaceAll("\n", margin);
  if (!hasList(value)) yield whole(value);
  else if (Array.isArray(value) && !value.some(hasList)) {
    for (let at = 0; at < value.length; at += BATCH)
      yield (at === 0 ? "[" : ",") + whole(value.slice(at, at + BATCH)).slice(1, -margin.length - 1);
    yield `${margin}]`;
  } else {
    const [open, close] = Array.isArray(value) ? "[]" : "{}";
    const members = Object.entries(value).filter(([, member]) => member !== undefined);
    for (const [i, [key, member]] of members.entries()) {
      yield `${i === 0 ? open : ","}${margin}  ${Array.isArray(value) ? "" : `${whole(key)}: `}`;
      yield* piecesOf(member, `${margin}  `);
    }
    yield `${margin}${close}`;
  }
}

/** Whether it is a list that is not empty, or has one as a member. */
function hasList(value: unknown): value is object {
  const isList = (member: unknown) => Array.isArray(member) && member.length > 0;
  return isList(value) || (typeof value === "object" && value !== null && Object.values(value).some(isList));
}
