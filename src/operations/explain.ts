import { CODES, definitionOf, isCode } from "../diagnostics/codes.js";
import type { Check, Severity } from "../diagnostics/diagnostic.js";
import type { Meaning } from "../validate/rules/catalogue.js";

/** What a diagnostic code or a rule means. */
export interface Explanation {
  /** As findings spell it. */
  name: string;
  kind: "code" | "rule";
  check: Check;
  severity: Severity;
  /** The schemas and editions that have the rule. */
  schemas?: string[];
  /** In plain words. A rule that differs between schemas has a line for each meaning. */
  text: string;
  /** What `repair` does about it, with a line for each cure. Missing if it has none. */
  repair?: string;
}

/** The explanations of one sort of name. Each sort is loaded only if those before it lack the name. */
type Source = () => Promise<Explanation[]>;

const codes: Source = async () =>
  Object.keys(CODES)
    .filter(isCode)
    .map((name) => {
      const { check, severity, summary } = definitionOf(name);
      return { name, kind: "code", check, severity, text: summary };
    });

const schemaRules =
  (check: "where" | "structure"): Source =>
  async () => {
    const { loadWhereRules, loadUniqueRules } = await import("../validate/rules/catalogue.js");
    return Array.from(await (check === "where" ? loadWhereRules() : loadUniqueRules()), ([name, meanings]) => ({
      name,
      kind: "rule",
      check,
      severity: "error",
      schemas: meanings.flatMap(({ editions }) => editions),
      text: meanings.map((meaning) => lineFor(meaning, meanings.length > 1)).join("\n"),
    }));
  };

const profileRules: Source = async () =>
  Array.from((await import("../validate/profile/catalogue.js")).PROFILE_RULES, ([name, rule]) => ({
    name,
    kind: "rule",
    check: "profile",
    severity: rule.severity,
    schemas: rule.schemas.split(", "),
    text: rule.summary,
  }));

const SOURCES = [codes, schemaRules("where"), profileRules, schemaRules("structure")];
const loaded = new Map<Source, Promise<Explanation[]>>();

function explanationsOf(source: Source): Promise<Explanation[]> {
  const explanations = loaded.get(source) ?? source();
  loaded.set(source, explanations);
  return explanations;
}

function lineFor({ editions, summary, erratum }: Meaning, isOneOfSeveral: boolean): string {
  return [isOneOfSeveral && `${editions.join(", ")}:`, summary, erratum].filter(Boolean).join(" ");
}

/**
 * Explains a diagnostic code, a rule of a schema or a rule of the profile, named in any letter case. It also takes a
 * tag as reports print it, such as `[where-rule IfcShapeModel.WR11]`, and then explains the rule.
 */
export async function explain(name: string): Promise<Explanation | undefined> {
  const [first = "", ...rest] = name.replace(/^\s*\[?\s*|\s*\]?\s*$/g, "").split(/\s+/);
  const named = await explanationNamed(first);
  if (rest.length === 0) return named;
  if (named?.kind !== "code") return undefined;
  // After the code of an IDS comes the name of a specification, which only that IDS can explain.
  return named.check === "ids" ? named : explanationNamed(rest.join(" "));
}

async function explanationNamed(name: string): Promise<Explanation | undefined> {
  const wanted = name.toLowerCase();
  for (const source of SOURCES) {
    const found = (await explanationsOf(source)).find((candidate) => candidate.name.toLowerCase() === wanted);
    if (!found) continue;
    const cures = (await import("../repair/catalogue.js")).curesFor(found.name).map(({ summary }) => summary);
    return { ...structuredClone(found), ...(cures.length > 0 && { repair: cures.join("\n") }) };
  }
  return undefined;
}

/** Every name that `explain` knows. */
export async function explainableNames(): Promise<string[]> {
  return (await Promise.all(SOURCES.map(explanationsOf))).flat().map(({ name }) => name);
}
