import { CODES } from "../diagnostics/codes.js";
import { CHECKS, type Definition } from "../diagnostics/diagnostic.js";
import { banner } from "./banner.js";

/** The reference page of diagnostic codes. */
export function codesPage(): string {
  const sections = CHECKS.map((check) => {
    const rows = Object.entries<Definition>(CODES)
      .filter(([, definition]) => definition.check === check)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([code, { severity, forgiven, drops, aborts, summary }]) => {
        const marks = [severity, forgiven && "forgiven", drops && "drops", aborts && "aborts"].filter(Boolean);
        return `| \`${code}\` | ${marks.join(", ")} | ${summary} |\n`;
      });
    return `## ${check}\n\n| Code | Severity | Meaning |\n|---|---|---|\n${rows.join("")}`;
  });
  return `<!-- ${banner()} -->
# Diagnostic codes

Codes are stable across releases, and \`--ignore CODE\` leaves one out. \`ifcxml explain CODE\` prints one. They are listed by their \`check\`.

- **forgiven**: an error in \`validate\`, and a warning wherever else the file is read.
- **drops**: the model cannot hold the content, so \`convert\`, \`diff\` and \`read\` refuse it unless they are lossy.
- **aborts**: the job could not run (exit code 2), which says nothing about the file's validity.

${sections.join("\n")}`;
}
