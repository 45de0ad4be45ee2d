const MOST_NAMED = 3;

/** "A, B or C". */
export function either(names: readonly string[]): string {
  return joined(names, "or");
}

/** "A, B and C". */
export function allOf(names: readonly string[]): string {
  return joined(names, "and");
}

/** Like `allOf`, for a list from the model, which may be of any length. */
export function several(items: readonly { toString(): string }[]): string {
  const named = items.slice(0, MOST_NAMED).map(String);
  return allOf(items.length > MOST_NAMED ? [...named, `${items.length - MOST_NAMED} more`] : named);
}

/** "1 item", "2 items". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function joined(names: readonly string[], word: string): string {
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} ${word} ${names.at(-1)}` : names.join("");
}
