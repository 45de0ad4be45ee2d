import type { Bodies } from "./declarations.js";
import type { Token } from "./tokens.js";

/** Gives a function for all that a rule says: its tokens, then those of the functions and formulas that it uses. */
export function rulePartsIn({ blocks, derived }: Bodies): (rule: Token[]) => Token[][] {
  const byName = new Map<string, Token[][]>();
  const add = (name: string, tokens: Token[]) => byName.set(name, [...(byName.get(name) ?? []), tokens]);
  for (const block of blocks) if (block[0]?.upper === "FUNCTION") add(block[1]?.upper ?? "", block);
  for (const { label, tokens } of derived) add(label.toUpperCase(), tokens);
  return (rule) => {
    const parts = new Set([rule]);
    for (const part of parts) for (const { upper } of part) for (const used of byName.get(upper) ?? []) parts.add(used);
    return [...parts];
  };
}

/**
 * Gives a function for a short hash of a rule and all that it uses, from which its text cannot be recovered.
 * Layout, remarks, the case of words and the schema's own name make no difference.
 */
export function fingerprinter(bodies: Bodies): (rule: Token[]) => string {
  const partsOf = rulePartsIn(bodies);
  return (rule) => {
    // FNV-1a
    let hash = 0x811c9dc5;
    for (const { kind, text, upper } of partsOf(rule).flat()) {
      const word = `${kind === "string" ? text.replace(/^'IFC\w*\./i, "'") : upper} `;
      for (let i = 0; i < word.length; i++) hash = Math.imul(hash ^ word.charCodeAt(i), 0x01000193);
    }
    return (hash >>> 0).toString(36);
  };
}
