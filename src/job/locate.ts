// Adds to a job's findings what a person needs to find them in a modelling tool.
import type { Diagnostic, Findings } from "../diagnostics/diagnostic.js";
import { faultKeyOf } from "../diagnostics/fault-key.js";
import { exporterOf } from "../ifc/exporter.js";
import { OwnerSearch } from "../ifc/owners.js";
import { type Selection, selectionOf } from "../ifc/selection.js";
import { projectOf } from "../ifc/units.js";
import { concernedBy, elementFor, whereaboutsOf } from "../ifc/whereabouts.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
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

/** How many references the searches for all faults may follow: this many, and a few for each instance of the model. */
const VISITS = 200_000;
const VISITS_PER_INSTANCE = 4;
const FINDINGS_PER_STEP = 4096;

/** The search for one fault's elements. */
class Search extends OwnerSearch {
  /** How many more elements there are, which a check has counted and not kept. */
  unkept = 0;
  isGivenUp = false;
  /** Whether each finding so far is in an object, and so stands for one element. */
  isOfObjects = true;

  constructor(private readonly budget: { visits: number }) {
    super();
  }

  addFinding(it: InstanceView | undefined): void {
    if (!it) return;
    const isObject = it.is("IfcObjectDefinition");
    this.isOfObjects &&= isObject;
    if (isObject || this.budget.visits > 0) {
      for (const concerned of concernedBy(it)) this.budget.visits -= this.add(concerned);
      return;
    }
    const element = this.isGivenUp ? undefined : elementFor(it);
    if (element) this.add(element);
    this.isGivenUp = true;
  }

  addUnkept(count: number): void {
    if (this.isOfObjects) this.unkept += count;
    else if (count > 0) this.isGivenUp = true;
  }
}

/** Gives each finding that is shown its whereabouts, after its other fields, and finds the elements of every fault. */
export async function locate(model: ModelView, findings: Findings, job: Job, selections = false): Promise<ModelFacts> {
  const shown = new Set<Diagnostic>([...findings.diagnostics, ...findings.kinds.map(({ first }) => first)]);
  const searches = new Map<string, Search>();
  const budget = { visits: VISITS + VISITS_PER_INSTANCE * model.population.size };
  const searchFor = (key: string) => searches.get(key) ?? (searches.set(key, new Search(budget)).get(key) as Search);
  let done = 0;
  for (const finding of job.collector.findings()) {
    if (++done % FINDINGS_PER_STEP === 0) await job.pause();
    const it = model.at(finding.row);
    if (it && finding.worded && shown.has(finding.worded)) Object.assign(finding.worded, whereaboutsOf(it));
    if (!finding.duplicate) searchFor(faultKeyOf(finding)).addFinding(it);
  }
  // Only an IDS counts findings without keeping them, and it has one for each element that fails.
  for (const counted of job.collector.counted) {
    const search = searchFor(faultKeyOf(counted));
    for (const row of counted.rows) search.addFinding(model.at(row));
    search.addUnkept(counted.count - counted.rows.length);
    await job.pause();
  }
  const affected = [...searches]
    .filter(([, { owners }]) => owners.size > 0)
    .map(([fault, { owners, unkept, isGivenUp }]) => ({
      fault,
      elements: owners.size + unkept,
      ...(isGivenUp && { atLeast: true as const }),
      ...(selections && { selection: selectionOf(model, owners) }),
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
