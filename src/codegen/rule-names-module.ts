import type { Bodies } from "../express/declarations.js";
import { fingerprinter } from "../express/fingerprint.js";
import { parseAlgorithm } from "../express/parse-algorithm.js";
import type { Edition } from "../schema/editions.js";
import type { RuleNames } from "../schema/rule-names.js";
import { banner } from "./banner.js";
import { literal } from "./table-module.js";

/** The source of the table of an edition's rule names. */
export function ruleNamesModule(bodies: Bodies, edition: Edition): string {
  const globals = bodies.blocks
    .filter(([keyword]) => keyword?.upper === "RULE")
    .flatMap((tokens) =>
      parseAlgorithm(tokens).where.map(({ label }) => ({ owner: tokens[1]?.text ?? "", label, tokens })),
    );
  const fingerprintOf = fingerprinter(bodies);
  const names: RuleNames = {};
  for (const { owner, label, tokens } of [...bodies.where, ...globals])
    names[owner] = { ...names[owner], [label]: fingerprintOf(tokens) };
  const rows = Object.entries(names).map(([owner, rules]) => `  ${owner}: ${literal(rules)},\n`);
  return `// ${banner(edition)}
import type { RuleNames } from "../../rule-names.js";

export const ruleNames: RuleNames = {\n${rows.join("")}};
`;
}
