// The issues that validation reports make, as plain data. `writeBcf` packs them.
import { printable } from "../../diagnostics/wording.js";
import type { Selection } from "../../ifc/selection.js";
import { isGlobalId } from "../../model/global-id.js";
import { explanationOf } from "../explanation.js";
import { factsOf } from "../fault-facts.js";
import { type Fault, faultsOf } from "../faults.js";
import { grouped, namesOf } from "../findings.js";
import type { Harm } from "../harm.js";
import { statementsOf } from "../statements.js";
import { titleOf } from "../titles/title.js";
import type { FileReport } from "../verdict.js";
import { elementOf, whereToLook } from "../whereabouts.js";
import { type Camera, cameraFor } from "./camera.js";
import { derivedGuid } from "./guid.js";

/** One kind of fault, or one failed specification, in one model. */
export interface Topic extends Omit<Selection, "bounds"> {
  /** It follows from the project and the fault, so the next delivery's topic has the same. */
  guid: string;
  /** As its report names it. */
  file: string;
  project: FileReport["project"];
  title: string;
  /** Plain text, in lines. */
  description: string;
  type: "Error" | "Warning";
  priority: "High" | "Normal" | "Low";
  labels: string[];
  /** Absent if none of its elements has a placement. */
  camera?: Camera;
  /** A PNG picture of the view, which the caller may add. */
  snapshot?: Uint8Array;
}

const PRIORITIES: Record<Harm, Topic["priority"]> = {
  "Unreadable data": "High",
  "Unmet requirements": "High",
  "Shapes and data": "Normal",
  Bookkeeping: "Low",
};
/** How many sentences a description has room for, and how many elements under each. */
const SENTENCES_LISTED = 5;
const ROWS_LISTED = 10;

/**
 * In the order of the files, and then of harm. Make the reports with the option `selections`: without it, a topic has
 * no camera, and selects only the elements of the findings that are listed.
 */
export async function topicsOf(reports: readonly FileReport[]): Promise<Topic[]> {
  const models = modelNamesOf(reports);
  const topics: Topic[] = [];
  for (const [index, report] of reports.entries()) {
    const specifications = numbered((report.specifications ?? []).map(({ identifier, name }) => identifier || name));
    for (const fault of faultsOf(report).filter(isForTheModeller)) {
      const [{ severity, specification }] = fault.findings;
      // A specification's place in its IDS may change from one delivery to the next.
      const subject = specification === undefined ? fault.key : `specification ${specifications[specification]}`;
      const { bounds, ...selection } = fault.affected?.selection ?? listedSelection(fault);
      topics.push({
        guid: derivedGuid(models[index] as string, subject),
        file: report.file,
        project: report.project,
        title: reports.length > 1 ? `${titleOf(fault)} (${printable(baseNameOf(report.file))})` : titleOf(fault),
        description: await descriptionOf(fault, report),
        type: severity === "error" ? "Error" : "Warning",
        priority: severity === "error" ? PRIORITIES[fault.harm] : "Low",
        labels: [fault.harm],
        ...selection,
        ...(bounds && { camera: cameraFor(bounds) }),
      });
    }
  }
  return topics;
}

/** Notes ask for no change, and warnings about an IDS are for its author. */
function isForTheModeller({ findings: [{ severity, check }] }: Fault): boolean {
  return severity === "error" || (severity === "warning" && check !== "ids");
}

/** What tells each model from the others: its project, and only where that is not enough, its file's name or path. */
function modelNamesOf(reports: readonly FileReport[]): string[] {
  const choices = reports.map(({ project, file }) => {
    const [id = "", name] = [project?.globalId, baseNameOf(file)];
    return [id || ` ${name}`, `${id} ${name}`, `${id} ${file.replaceAll("\\", "/")}`];
  });
  const uses = new Map<string, number>();
  for (const name of choices.flatMap((names) => [...new Set(names)])) uses.set(name, (uses.get(name) ?? 0) + 1);
  return numbered(choices.map((names) => names.find((name) => uses.get(name) === 1) ?? (names.at(-1) as string)));
}

/** Each repeat of a name gets a number. */
function numbered(names: readonly string[]): string[] {
  const uses = new Map<string, number>();
  return names.map((name) => {
    const before = uses.get(name) ?? 0;
    uses.set(name, before + 1);
    return before === 0 ? name : `${name}\n${before + 1}`;
  });
}

export function baseNameOf(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

function listedSelection({ findings }: Fault): Selection {
  const elements = findings.flatMap((finding) => elementOf(finding) ?? []);
  return {
    globalIds: [...new Set(elements.flatMap(({ globalId }) => globalId ?? []).filter(isGlobalId))],
    hasSpaces: elements.some(({ entity }) => entity === "IfcSpace"),
    hasOpenings: elements.some(({ entity }) => entity.startsWith("IfcOpening")),
  };
}

async function descriptionOf(fault: Fault, report: FileReport): Promise<string> {
  const [first] = fault.findings;
  const explanation = await explanationOf(first, report);
  let listed = 0;
  const statements = statementsOf(fault.findings, explanation)
    .slice(0, SENTENCES_LISTED)
    .flatMap(({ sentence, isExample, rows }) => [
      "",
      isExample ? `For example: ${sentence}` : sentence,
      ...rows.slice(0, ROWS_LISTED).flatMap(({ findings, found }) => {
        listed += findings.length;
        const [{ entity, id, line }] = findings;
        const where = whereToLook(findings[0]) || [entity, id].filter(Boolean).join(" ");
        const more = findings.length > 1 ? ` and ${grouped(findings.length - 1)} more` : "";
        const parts = [where, found && `[…] is ${found}`, line && `line ${line}${more}`].filter(Boolean);
        return parts.length > 0 ? `- ${parts.join("; ")}` : [];
      }),
    ]);
  const lines = [
    `${baseNameOf(report.file)}: ${factsOf(fault)}.`,
    `${explanation.replaceAll("`", "")} [${namesOf(first)}]`,
    ...statements,
    ...(fault.count > listed ? ["", `And ${grouped(fault.count - listed)} more, which the CSV report lists.`] : []),
  ];
  return lines.map(printable).join("\n");
}
