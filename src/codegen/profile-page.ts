import { PROFILE_RULES } from "../validate/profile/catalogue.js";
import { banner } from "./banner.js";

/** The reference page of the profile's rules, from the catalogue that `ifcxml explain` reads. */
export function profilePage(): string {
  const rows = [...PROFILE_RULES]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([code, { severity, schemas, summary }]) => `| \`${code}\` | ${severity} | ${schemas} | ${summary} |\n`);
  return `<!-- ${banner()} -->

# Rules of the buildingSMART profile

What [\`--profile buildingsmart\`](profile.md) checks. The rules, their codes and their severities are buildingSMART
International's, and the sentences are ours. \`HEADER-POLICY\` and \`SPF-GRAMMAR\` are our names for two checks that have no code.

| Rule | Severity | Schemas | What it demands |
|---|---|---|---|
${rows.join("")}`;
}
