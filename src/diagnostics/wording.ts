const QUOTE_LENGTH = 80;

/** Makes control and direction-changing characters visible, so that a file's text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A file's own text, shortened and made safe for a message. */
export function quote(text: string): string {
  return `"${printable(text.length > QUOTE_LENGTH ? `${text.slice(0, QUOTE_LENGTH)}…` : text)}"`;
}

/** ` Did you mean X?` if one candidate is a near miss for `name`, and otherwise nothing. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const best = nearest(name, candidates);
  return best === undefined ? "" : ` Did you mean ${best}?`;
}

/** The candidate that `name` is a near miss for, if there is one. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let bound = Math.min(3, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - wanted.length) >= bound) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), bound);
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** The distance, or at least `bound` if it is that far. Swapping two neighbours counts as one edit. */
function editDistance(a: string, b: string, bound: number): number {
  let first = 0;
  while (first < a.length && a.charCodeAt(first) === b.charCodeAt(first)) first++;
  if (first === a.length || first === b.length) return Math.abs(a.length - b.length);
  if (bound <= 1 || Math.abs(a.length - b.length) >= bound) return bound;
  const after = (i: number, j: number) => 1 + editDistance(a.slice(first + i), b.slice(first + j), bound - 1);
  const swapped = a[first] === b[first + 1] && a[first + 1] === b[first];
  return Math.min(after(1, 1), after(1, 0), after(0, 1), swapped ? after(2, 2) : bound);
}
