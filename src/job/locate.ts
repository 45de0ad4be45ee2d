// Adds to a job's findings what a person needs to find them in a modelling tool.
import type { Diagnostic, Findings } from "../diagnostics/diagnostic.js";
import { faultKeyOf } from "../diagnostics/fault-key.js";
import { exporterOf } from "../ifc/exporter.js";
import { type Selection, selectionOf } from "../ifc/selection.js";
import { projectOf } from "../ifc/units.js";
import { elementsOf, whereaboutsOf } from "../ifc/whereabouts.js";
import type { ModelView } from "../model/view/model-view.js";
import type { Job } from "./job.js";

/** The elements that one fault concerns, whether its findings are listed or not. */
export interface Affected {
  /** The code, and then the rule or the attribute if that tells it from other faults. */
  fault: string;
  /** How many there are. */
  elements: number;
  /** Set if the search was given up, so that there may be more. */
  atLeast?: true;
  /** Only with the option `selections`. */
  selection?: Selection;
}

/** What a report says about the model behind its findings. */
export interface ModelFacts {
  /** The program that wrote the file, as far as it says. */
  exporter?: string;
  project?: { globalId?: string; name?: string };
  /** An entry for each fault that concerns any element. */
  affected?: Affected[];
}

/** How many references the search for one fault's elements may follow: this many, and a few for each finding. */
const VISITS_PER_FAULT = 200_000;
const VISITS_PER_FINDING = 20;
const FINDINGS_PER_STEP = 4096;

/** Gives each finding that is shown its whereabouts, after its other fields, and finds the elements of every fault. */
export async function locate(model: ModelView, findings: Findings, job: Job, selections = false): Promise<ModelFacts> {
  const shown = new Set<Diagnostic>([...findings.diagnostics, ...findings.kinds.map(({ first }) => first)]);
  const faults = new Map<string, { rows: Set<number>; findings: number; visits: number; atLeast?: true }>();
  let done = 0;
  for (const finding of job.collector.findings()) {
    if (++done % FINDINGS_PER_STEP === 0) await job.pause();
    const it = model.at(finding.row);
    const diagnostic = finding.worded;
    if (it && diagnostic && shown.has(diagnostic)) Object.assign(diagnostic, whereaboutsOf(it));
    if (finding.duplicate) continue;
    const key = faultKeyOf(finding);
    const fault = faults.get(key) ?? { rows: new Set<number>(), findings: 0, visits: 0 };
    faults.set(key, fault);
    fault.findings++;
    if (!it) continue;
    if (fault.visits > VISITS_PER_FAULT + VISITS_PER_FINDING * fault.findings) fault.atLeast = true;
    else for (const { row } of elementsOf(it, fault)) fault.rows.add(row);
  }
  // A check may count findings without keeping them.
  const counts = new Map<string, number>();
  for (const kind of findings.kinds) counts.set(faultKeyOf(kind), (counts.get(faultKeyOf(kind)) ?? 0) + kind.count);
  for (const [key, fault] of faults) if (fault.findings < (counts.get(key) ?? 0)) fault.atLeast = true;
  const affected = [...faults]
    .filter(([, { rows }]) => rows.size > 0)
    .map(([fault, { rows, atLeast }]) => ({
      fault,
      elements: rows.size,
      ...(atLeast && { atLeast }),
      ...(selections && { selection: selectionOf(model, rows) }),
    }));
  const exporter = exporterOf(model);
  return { ...(exporter && { exporter }), ...projectFacts(model), affected };
}

function projectFacts(model: ModelView): Pick<ModelFacts, "project"> {
  const project = projectOf(model);
  if (!project) return {};
  const [globalId, name] = [project.text("GlobalId"), project.text("Name")];
  return { project: { ...(globalId && { globalId }), ...(name && { name }) } };
}
