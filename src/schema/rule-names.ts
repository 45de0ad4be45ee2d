import type { EditionId } from "./editions.js";

/**
 * Which WHERE and global rules a schema has: by the entity, type or global rule that declares them, and then by label.
 * Each has a fingerprint of its EXPRESS text, by which the same rule is known in a user's file.
 */
export type RuleNames = Record<string, Record<string, string>>;

// One literal import for each edition, so that bundlers can split them.
const NAMES: Record<EditionId, () => Promise<{ ruleNames: RuleNames }>> = {
  IFC2X3: () => import("./generated/rules/IFC2X3.js"),
  IFC4: () => import("./generated/rules/IFC4.js"),
  IFC4_ADD1: () => import("./generated/rules/IFC4_ADD1.js"),
  IFC4_FINAL: () => import("./generated/rules/IFC4_FINAL.js"),
  IFC4X1: () => import("./generated/rules/IFC4X1.js"),
  IFC4X2: () => import("./generated/rules/IFC4X2.js"),
  IFC4X3: () => import("./generated/rules/IFC4X3.js"),
  IFC4X4: () => import("./generated/rules/IFC4X4.js"),
};

export async function loadRuleNames(edition: EditionId): Promise<RuleNames> {
  return (await NAMES[edition]()).ruleNames;
}
