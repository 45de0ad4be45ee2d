import type { EditionId } from "../../schema/editions.js";
import { loadRuleNames } from "../../schema/rule-names.js";
import { RuleBook } from "./rule-book.js";

/** `associations` are the few rules that writing a model checks. */
export type RuleScope = "all" | "associations";

const books = new Map<string, Promise<RuleBook>>();

/** The built-in checks of an edition, loaded on first use. */
export function loadRuleBook(edition: EditionId, scope: RuleScope = "all"): Promise<RuleBook> {
  const key = `${edition} ${scope}`;
  const book = books.get(key) ?? openBook(edition, scope);
  books.set(key, book);
  return book;
}

async function openBook(edition: EditionId, scope: RuleScope): Promise<RuleBook> {
  const [names, checks] = await Promise.all([
    loadRuleNames(edition),
    scope === "all"
      ? import("./subjects/all.js").then(({ ALL_CHECKS }) => ALL_CHECKS)
      : import("./subjects/associations.js").then(({ associations }) => ({ entities: [associations] })),
  ]);
  return new RuleBook(edition, names, checks);
}
