import { type Code, definitionOf } from "../diagnostics/codes.js";
import type { Check, Diagnostic, Findings } from "../diagnostics/diagnostic.js";
import { IfcError, kindOfOne } from "../diagnostics/error.js";
import { ModelCore } from "../model/typed/model.js";
import type { Model, SchemaTypes } from "../model/typed/types.js";
import type { SchemaName } from "../schema/editions.js";
import type { Schema } from "../schema/schema.js";
import type { EngineName } from "../validate/xsd/engine.js";
import type { CustomXsd } from "../validate/xsd/grammar.js";
import type { Dialect } from "../xml/read/detect.js";
import { checkPopulation } from "./checks.js";
import { checkOutput } from "./emit.js";
import { engineFor } from "./engines.js";
import { addExcerpts } from "./input/excerpts.js";
import type { Source } from "./input/source.js";
import { Job } from "./job.js";
import { load } from "./load.js";
import type { Format, InputOptions } from "./options.js";
import { chooseSchema } from "./schemas.js";
import { InputXsdCheck } from "./xsd.js";

/** How to validate. */
export interface ValidateOptions extends InputOptions {
  /** The XSD to use in place of the built-in one. Pass the same object for many files, so that it is read once. */
  xsd?: CustomXsd;
}

/** The verdict on one file or model. */
export interface ValidationReport extends Findings {
  /** Null if the input does not get as far as naming one. */
  schema: SchemaName | null;
  /** Whether there is no error. */
  valid: boolean;
  /** The checks that ran. */
  checks: Check[];
  /** In the order of their lines. */
  diagnostics: Diagnostic[];
  /** The checks that did not run, or not in full, and why. */
  skipped: { check: Check; reason: string }[];
  format?: Format;
  /** The engine of the `xsd` check. */
  engine?: EngineName;
}

const NO_EXPRESS = "no EXPRESS schema was given, so only the built-in rules for associations ran";

/**
 * Validates SPF, ifcXML, ifcZIP or a model. A malformed input gives a report like any other;
 * this rejects only if it cannot run, as when an option is wrong or a limit is passed.
 */
export async function validate<S extends SchemaTypes>(
  input: Source | Model<S>,
  options: ValidateOptions = {},
): Promise<ValidationReport> {
  const job = new Job(options, false);
  const report: ValidationReport = {
    schema: null,
    valid: false,
    checks: [],
    diagnostics: [],
    skipped: [],
    omitted: [],
    kinds: [],
  };
  const fatal =
    input instanceof ModelCore
      ? await checkModel(input, options, job, report)
      : await checkSource(input as Source, options, job, report);
  const { diagnostics, omitted, kinds } = job.collector.result();
  report.diagnostics = [...diagnostics, ...fatal].sort(
    (a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
  );
  report.omitted = omitted;
  report.kinds = [...kinds, ...fatal.map(kindOfOne)];
  report.valid = fatal.length === 0 && !job.collector.hasErrors;
  if (report.checks.includes("xsd")) report.engine = (await engineFor(options.engine)).name;
  if (!(input instanceof ModelCore))
    await addExcerpts(
      input as Source,
      [...new Set([...report.diagnostics, ...kinds.map(({ first }) => first)])],
      options,
    );
  return report;
}

/** Gives the finding that kept the input from being read, if there is one. */
async function checkSource(
  source: Source,
  options: ValidateOptions,
  job: Job,
  report: ValidationReport,
): Promise<readonly Diagnostic[]> {
  const xsd = new InputXsdCheck(job, options.xsd);
  const onFormat = (format: Format) => {
    report.format = format;
    if (format === "xml") xsd.warmUp();
  };
  const onSchema = async (schema: Schema, dialect?: Dialect) => {
    report.schema = schema.edition.family;
    return dialect && xsd.start(schema, dialect);
  };
  const loaded = await load(source, options, job, { onFormat, onSchema, precisePlaces: true }).catch((error) => {
    if (error instanceof IfcError && !definitionOf(error.code as Code).aborts) return error;
    throw error;
  });
  report.checks.push("syntax");
  if (loaded instanceof IfcError) {
    report.skipped = (["xsd", "structure", "where"] as const).map((check) => ({
      check,
      reason: "the file cannot be read",
    }));
    return loaded.diagnostics;
  }
  xsd.close();
  await checkPopulation(loaded.sourceMap, loaded.bodies, job);
  record(report, "xsd", await xsd.report(loaded.sourceMap));
  record(report, "structure", undefined);
  record(report, "where", loaded.bodies ? undefined : NO_EXPRESS);
  return [];
}

async function checkModel(core: ModelCore, options: ValidateOptions, job: Job, report: ValidationReport): Promise<[]> {
  const sourceMap = core.sourceMap.snapshot();
  const { population } = sourceMap;

  const { schema, bodies } =
    options.express === undefined && options.schema === undefined
      ? { schema: population.schema, bodies: undefined }
      : await chooseSchema({ name: undefined, edition: population.schema.edition, place: {} }, options, job);
  population.schema = schema;
  await checkPopulation(sourceMap, bodies, job);
  await checkOutput(sourceMap, { to: "xml" }, job, options.xsd);
  report.schema = schema.edition.family;
  report.checks.push("xsd", "structure");
  record(report, "where", bodies ? undefined : NO_EXPRESS);
  return [];
}

function record(report: ValidationReport, check: Check, whyNot: string | undefined): void {
  if (whyNot === undefined) report.checks.push(check);
  else report.skipped.push({ check, reason: whyNot });
}
