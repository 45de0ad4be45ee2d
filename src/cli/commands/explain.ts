import { Command } from "commander";
import { printable, suggestion } from "../../diagnostics/wording.js";
import type { Explanation } from "../../operations/explain.js";
import { json } from "../../report/json.js";
import { formatOption } from "../options/command-only.js";
import { print } from "../output.js";
import { EXIT, type ExitCode, type Terminal } from "../terminal.js";

interface Flags {
  format: "text" | "json";
}

export function explainCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  return new Command("explain")
    .description("say what a diagnostic code or a rule means")
    .argument(
      "<name...>",
      "such as dangling-reference, IfcShapeModel.WR11, or a tag from a report; an entity gives its own rules",
    )
    .addOption(formatOption("json"))
    .action(async (words: string[], flags: Flags) => finish(await run(words.join(" "), flags, terminal)));
}

async function run(name: string, { format }: Flags, terminal: Terminal): Promise<ExitCode> {
  const { explain, explainableNames } = await import("../../operations/explain.js");
  const exact = await explain(name);
  const names = exact ? [exact.name] : await explainableNames();
  const wanted = exact ? names : names.filter((known) => known.toLowerCase().startsWith(`${name.toLowerCase()}.`));
  const explanations = (await Promise.all(wanted.map(explain))).filter((found) => found !== undefined);
  if (explanations.length === 0) {
    terminal.stderr.write(
      `ifcxml: there is no code or rule named ${printable(name)}.${suggestion(name.replace(/^.*\s|[[\]]/g, ""), names)}\n`,
    );
    return EXIT.couldNotRun;
  }
  await print(terminal, format === "json" ? json({ explanations }) : explanations.map(textOf).join("\n"));
  return EXIT.success;
}

function textOf({ name, kind, check, severity, schemas, text, repair }: Explanation): string {
  const where = schemas ? `, in ${schemas.join(", ")}` : "";
  const cures = repair ? `  With convert --repair:\n${repair.replace(/^/gm, "    ")}\n` : "";
  return `${name}: a ${kind} of the ${check} check (${severity})${where}\n${text.replace(/^/gm, "  ")}\n${cures}`;
}
