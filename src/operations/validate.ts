import { formatDouble } from "../bytes/numbers.js";
import { option } from "../diagnostics/advice.js";
import { type Code, definitionOf, isCode } from "../diagnostics/codes.js";
import { CHECKS, type Check, type Diagnostic, type Findings } from "../diagnostics/diagnostic.js";
import { fail, IfcError, kindOfOne } from "../diagnostics/error.js";
import type { Bodies } from "../express/declarations.js";
import { describeOwnerOf } from "../ifc/owners.js";
import { checkAgainstProfile, checkPopulation } from "../job/checks.js";
import { engineFor } from "../job/engines.js";
import { reportGaps } from "../job/gaps.js";
import type { IdsSource } from "../job/ids.js";
import { addExcerpts } from "../job/input/excerpts.js";
import type { RandomAccess } from "../job/input/random-access.js";
import type { Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { load } from "../job/load.js";
import { locate, type ModelFacts } from "../job/locate.js";
import type { Files } from "../job/nearby-files.js";
import type { Format, InputOptions } from "../job/options.js";
import { chooseSchema } from "../job/schemas.js";
import { InputXsdCheck } from "../job/xsd.js";
import { nonFiniteReals } from "../model/non-finite.js";
import type { SourceMap } from "../model/source-map.js";
import { ModelView } from "../model/view/model-view.js";
import type { SchemaName } from "../schema/editions.js";
import type { Schema } from "../schema/schema.js";
import type { ModelCore } from "../typed/model.js";
import type { Model, SchemaTypes } from "../typed/types.js";
import type { IdsVerdict, SpecificationResult } from "../validate/ids/result.js";
import type { EngineName, XsdCoverage } from "../validate/xsd/engine.js";
import type { CustomXsd } from "../validate/xsd/grammar.js";
import type { Dialect } from "../xml/read/detect.js";
import type { Archive } from "../zip/archive.js";

const PROFILES = ["buildingsmart"] as const;
export type Profile = (typeof PROFILES)[number];

/** How to validate. */
export interface ValidateOptions extends InputOptions {
  /** The XSD to use in place of the built-in one. Pass the same object for many files, so that it is read once. */
  xsd?: CustomXsd;
  /** Checks to leave out. Input that cannot be read at all is invalid even without `syntax`. */
  skip?: readonly Check[];
  /** Adds the rules that buildingSMART's validation service applies beyond the schema. */
  profile?: Profile;
  /** One or more Information Delivery Specifications to check the model against, each as its content. */
  ids?: IdsSource | readonly IdsSource[];
  /** Also checks the locations of datasets, documents and textures. No URL is fetched. */
  links?: boolean;
  /** The files beside the model, among which `links` looks for relative locations. An ifcZIP brings its own. */
  files?: Files;
  /** Gives each entry of `affected` the GlobalIds and the position of all its elements, as a viewer needs them. */
  selections?: boolean;
  /** False saves the search for each finding's element, storey and names, and for `affected`. For a caller that wants only the verdict. */
  whereabouts?: boolean;
}

/** The verdict on one file or model. */
export interface ValidationReport extends Findings, ModelFacts {
  /** Null if the input does not get as far as naming one. */
  schema: SchemaName | null;
  /** The edition or revision that judged it, such as "IFC4 ADD1". */
  edition?: string;
  /** Whether it is valid IFC: there is no error, other than those of the check `ids`. */
  valid: boolean;
  /** Whether it meets the IDS, if one was given. A model need not be valid for that. */
  idsVerdict?: IdsVerdict;
  /** The verdict on each specification of the IDS, in their order. */
  specifications?: SpecificationResult[];
  /** How many of the errors `repair` would mend. Missing if the input is valid or cannot be read, or if a cure fails. */
  repairable?: number;
  /** The checks that ran. */
  checks: Check[];
  /** In the order of their lines. */
  diagnostics: Diagnostic[];
  /** The checks that did not run, or not in full, and why. `instances` is how many a check passed over. */
  skipped: { check: Check; reason: string; instances?: number }[];
  /** Set if checks passed over something behind a fault that `ignore` or `skip` leaves out: how many instances. */
  unchecked?: number;
  /** With a profile, each rule that could not check some instances, and why. It is empty if all ran in full. */
  rulesNotRun?: { rule: string; reason: string }[];
  format?: Format;
  /** The engine of the `xsd` check. */
  engine?: EngineName;
  /** Whether libxml2 saw every element, or in a large document each shape once. */
  xsdCoverage?: XsdCoverage;
}

/**
 * Validates SPF, ifcXML, ifcZIP or a model. A malformed input gives a report like any other;
 * this rejects only if it cannot run, as when an option is wrong or a limit is passed.
 */
export async function validate<S extends SchemaTypes>(
  input: Source | Model<S>,
  options: ValidateOptions = {},
): Promise<ValidationReport> {
  const job = Job.strict(options);
  job.collector.wantsAllRows = options.selections === true;
  refuseUnknownChoices(options);
  const report: ValidationReport = {
    schema: null,
    valid: false,
    checks: [],
    diagnostics: [],
    skipped: [],
    omitted: [],
    kinds: [],
  };
  // A file that is no IDS is refused before a large model is read.
  const checkIds =
    options.ids === undefined ? undefined : await (await import("../job/ids.js")).prepareIds(options.ids, job);
  // Asking for its class would load the typed model, and all that it needs, for every file.
  const isModel = typeof (input as Partial<ModelCore> | null)?.snapshot === "function";
  const { sourceMap, fatal = [] } = isModel
    ? await checkModel(input as unknown as ModelCore, options, job, report)
    : await job.helpers.during(() => checkSource(input as Source, options, job, report));
  if (checkIds) record(report, options, "ids", sourceMap ? undefined : "the file cannot be read");
  if (checkIds && !options.skip?.includes("ids")) Object.assign(report, await checkIds(sourceMap && viewOf(sourceMap)));
  const { diagnostics, omitted, kinds } = job.collector.result();
  report.diagnostics = [...diagnostics, ...fatal].sort(
    (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
  reportGaps(report, job.collector, options.skip);
  report.omitted = omitted;
  report.kinds = [...kinds, ...fatal.map(kindOfOne)];
  report.valid = fatal.length === 0 && !job.collector.hasErrors;
  if (report.checks.includes("xsd")) report.engine = (await engineFor(options.engine)).name;
  if (job.xsdCoverage) report.xsdCoverage = job.xsdCoverage;
  if (!isModel)
    await addExcerpts(
      input as Source,
      [...new Set([...report.diagnostics, ...kinds.map(({ first }) => first)])],
      options,
    );
  if (sourceMap && options.whereabouts !== false)
    Object.assign(report, await locate(viewOf(sourceMap), report, job, options.selections));
  // Last, since it changes the instances that were read.
  if (sourceMap && !report.valid)
    await (await import("../job/repairable.js")).countRepairable(report, viewOf(sourceMap), isModel, job);
  return report;
}

const views = new WeakMap<SourceMap, ModelView>();

/** Owners and whereabouts are found in one view, so that its references are indexed once. */
function viewOf(sourceMap: SourceMap): ModelView {
  const view = views.get(sourceMap) ?? new ModelView(sourceMap);
  views.set(sourceMap, view);
  return view;
}

/** What was checked, or else the finding that kept the input from being read. */
interface Checked {
  sourceMap?: SourceMap;
  fatal?: readonly Diagnostic[];
}

async function checkSource(
  source: Source,
  options: ValidateOptions,
  job: Job,
  report: ValidationReport,
): Promise<Checked> {
  const xsd = new InputXsdCheck(job, options.xsd);
  const wantsXsd = !options.skip?.includes("xsd");
  const onFormat = (format: Format) => {
    report.format = format;
    if (format === "xml" && wantsXsd) xsd.warmUp();
  };
  const onSchema = async (schema: Schema, dialect?: Dialect, inParts?: RandomAccess) => {
    report.schema = schema.edition.family;
    await refuseUnknownRules(options);
    return dialect && wantsXsd ? xsd.start(schema, dialect, inParts) : undefined;
  };
  const loaded = await load(source, options, job, { onFormat, onSchema, precisePlaces: true }).catch((error) => {
    if (error instanceof IfcError && !definitionOf(error.code as Code).aborts) return error;
    throw error;
  });
  if (loaded instanceof IfcError) {
    report.checks.push("syntax");
    for (const check of ["xsd", "structure", "where"] as const)
      record(report, options, check, "the file cannot be read");
    if (options.profile) record(report, options, "profile", "the file cannot be read");
    if (options.links) record(report, options, "links", "the file cannot be read");
    return { fatal: loaded.diagnostics };
  }
  xsd.close();
  await checkInstances(loaded.sourceMap, loaded.bodies, options, job, report);
  record(report, options, "syntax");
  record(report, options, "xsd", await xsd.report(loaded.sourceMap));
  record(report, options, "structure");
  record(report, options, "where");
  await applyProfile(loaded.sourceMap, options, job, report);
  await applyLinks(loaded, options, job, report);
  return { sourceMap: loaded.sourceMap };
}

async function checkModel(
  core: ModelCore,
  options: ValidateOptions,
  job: Job,
  report: ValidationReport,
): Promise<Checked> {
  const sourceMap = core.snapshot();
  await refuseUnknownRules(options);
  const { population } = sourceMap;
  const { schema, bodies } =
    options.express === undefined && options.schema === undefined
      ? { schema: population.schema, bodies: undefined }
      : await chooseSchema({ name: undefined, edition: population.schema.edition, place: {} }, options, job);
  population.schema = schema;
  report.schema = schema.edition.family;
  // In a file, it is the reader that finds these.
  for (const { site, value } of nonFiniteReals(sourceMap))
    job.collector.report("non-finite-number", site, formatDouble(value));
  await checkInstances(sourceMap, bodies, options, job, report);
  if (!options.skip?.includes("xsd"))
    await (await import("../job/emit.js")).checkOutput(sourceMap, { to: "xml" }, job, options.xsd);
  for (const check of ["xsd", "structure", "where"] as const) record(report, options, check);
  await applyProfile(sourceMap, options, job, report);
  await applyLinks({ sourceMap }, options, job, report);
  return { sourceMap };
}

function checkInstances(
  sourceMap: SourceMap,
  bodies: Bodies | undefined,
  { skip }: ValidateOptions,
  job: Job,
  report: ValidationReport,
): Promise<void> {
  const { schema } = sourceMap.population;
  report.edition = bodies ? schema.table.name : schema.edition.title;
  const model = viewOf(sourceMap);
  job.collector.ownerOf = (row) => describeOwnerOf(model.at(row));
  return checkPopulation(sourceMap, bodies, job, { allRules: true, skip });
}

async function applyProfile(sourceMap: SourceMap, options: ValidateOptions, job: Job, report: ValidationReport) {
  if (!options.profile) return;
  record(report, options, "profile");
  if (!report.checks.includes("profile")) return;
  report.rulesNotRun = await checkAgainstProfile(sourceMap, report.format, job);
  for (const { reason } of report.rulesNotRun) report.skipped.push({ check: "profile", reason });
}

async function applyLinks(
  { sourceMap, archive }: { sourceMap: SourceMap; archive?: Archive },
  options: ValidateOptions,
  job: Job,
  report: ValidationReport,
) {
  if (options.links) record(report, options, "links");
  if (!report.checks.includes("links")) return;
  const reason = await (await import("../job/links.js")).checkModelLinks(sourceMap, archive, options.files, job);
  if (reason) report.skipped.push({ check: "links", reason });
}

function record(report: ValidationReport, { skip }: ValidateOptions, check: Check, whyNot?: string): void {
  const reason = skip?.includes(check) ? `left out by ${option("skip")}` : whyNot;
  if (reason === undefined) report.checks.push(check);
  else report.skipped.push({ check, reason });
}

function refuseUnknownChoices({ skip = [], profile }: ValidateOptions): void {
  for (const check of skip) if (!CHECKS.includes(check)) fail("invalid-option", {}, "check", check, CHECKS);
  if (profile !== undefined && !PROFILES.includes(profile)) fail("invalid-option", {}, "profile", profile, PROFILES);
}

/** A misspelt name would otherwise leave nothing out, in silence. */
async function refuseUnknownRules({ ignore = [], express }: ValidateOptions): Promise<void> {
  // The user's EXPRESS file may have any rules.
  const rules = ignore.filter((name) => !isCode(name) && !(express !== undefined && name.includes(".")));
  for (const name of rules) {
    const { explain, explainableNames } = await import("./explain.js");
    if ((await explain(name))?.name !== name) fail("invalid-option", {}, "rule", name, await explainableNames());
  }
}
