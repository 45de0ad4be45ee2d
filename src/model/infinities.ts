import { parseNonFinite } from "../bytes/numbers.js";

/** What a file's infinite reals stood for. Each real past the range of a double is read as infinite, whatever its digits. */
export class Infinities {
  /** Without their signs. Two are enough to know that they differ. */
  private readonly spellings = new Set<string>();

  /** For the text of a real that is not finite. */
  add(text: string): void {
    const named = parseNonFinite(text);
    if (Number.isNaN(named) || this.spellings.size > 1) return;
    this.spellings.add(named === undefined ? text.replace(/^[+-]/, "").toUpperCase() : "INF");
  }

  /** Whether all infinite reals of both files are known to have one size. */
  areLike(other: Infinities): boolean {
    const [own] = this.spellings;
    return this.spellings.size === 1 && other.spellings.size === 1 && other.spellings.has(own as string);
  }
}
