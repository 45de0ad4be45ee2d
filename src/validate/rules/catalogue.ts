import { EDITIONS, type EditionId } from "../../schema/editions.js";
import { loadSchema } from "../../schema/load.js";
import { loadRuleBook } from "./books.js";
import { allOf } from "./phrases.js";

/** What a rule of one name demands, in the editions where it means the same. */
export interface Meaning {
  editions: EditionId[];
  summary: string;
  erratum?: string;
}

/** What each rule of the built-in schemas demands, by its name. */
export type Catalogue = ReadonlyMap<string, Meaning[]>;

type Entry = { name: string; rule: Omit<Meaning, "editions"> };

let whereRules: Promise<Catalogue> | undefined;
let uniqueRules: Promise<Catalogue> | undefined;

/** The WHERE and global rules. */
export function loadWhereRules(): Promise<Catalogue> {
  whereRules ??= catalogue(async (edition) => {
    const book = await loadRuleBook(edition.id);
    const ofOwners = Object.keys(book.names).flatMap((owner) => [...book.ofEntity(owner), ...book.ofType(owner)]);
    return [...ofOwners, ...book.ofModel()];
  });
  return whereRules;
}

/** The UNIQUE rules, which belong to the structure check. */
export function loadUniqueRules(): Promise<Catalogue> {
  uniqueRules ??= catalogue(async (edition) =>
    (await loadSchema(edition)).entities.flatMap((entity) =>
      entity.unique.map(({ label, attributes }) => ({
        name: `${entity.name}.${label}`,
        rule: { summary: `No two of ${entity.name} may have the same ${allOf(attributes.map(({ name }) => name))}.` },
      })),
    ),
  );
  return uniqueRules;
}

async function catalogue(entriesOf: (edition: (typeof EDITIONS)[number]) => Promise<Entry[]>): Promise<Catalogue> {
  const meanings = new Map<string, Meaning[]>();
  for (const edition of EDITIONS) {
    for (const { name, rule } of await entriesOf(edition)) {
      const { summary, erratum } = rule;
      const known = meanings.get(name) ?? [];
      const same = known.find((meaning) => meaning.summary === summary && meaning.erratum === erratum);
      if (same) same.editions.push(edition.id);
      else meanings.set(name, [...known, { editions: [edition.id], summary, ...(erratum && { erratum }) }]);
    }
  }
  return meanings;
}
