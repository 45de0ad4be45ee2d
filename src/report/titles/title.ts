import { inverseTitle } from "../../diagnostics/inverse-wording.js";
import { capitalised } from "../../diagnostics/names-in-words.js";
import { printable } from "../../diagnostics/wording.js";
import type { Fault } from "../faults.js";
import { CODE_TITLES } from "./codes.js";
import { PROFILE_TITLES } from "./profile.js";
import { ruleTitle } from "./rules.js";

/** A heading for a fault in words, such as `Required value missing: GlobalId` or `Face that is not flat`. */
export function titleOf(fault: Fault): string {
  return printable(wordsFor(fault));
}

function wordsFor({ findings, count, kinds }: Fault): string {
  const [{ check, code, rule, specification }] = findings;
  const shared = (field: "entity" | "attribute") =>
    kinds.every((kind) => kind[field] === kinds[0]?.[field]) ? kinds[0]?.[field] : undefined;
  const attribute = shared("attribute");
  if (specification !== undefined && code === "ids-failed") return `Specification not met: ${rule ?? ""}`;
  // Users of buildingSMART's service know these rules by their codes.
  if (rule && check === "profile") return `${PROFILE_TITLES[rule] ?? "Rule of the profile"} (${rule})`;
  if (rule && /^(where-rule|global-rule|rule-intent)$/.test(code)) return ruleTitle(rule, attribute);
  if (code === "inverse-cardinality" && attribute) {
    const messages = findings.length === count ? findings.map(({ message }) => message) : undefined;
    return inverseTitle(attribute, shared("entity") ?? "instance", messages);
  }
  const words =
    CODE_TITLES[code] ??
    capitalised(code.replaceAll("-", " ").replace(/\b(xsd|xml|spf|zip|io|ids)\b/g, (word) => word.toUpperCase()));
  const subject = attribute ?? (CODE_TITLES[code] && check === "where" ? undefined : rule);
  return subject ? `${words}: ${subject}` : words;
}
