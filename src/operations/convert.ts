import type { Findings } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { checkPopulation, type RuleOptions } from "../job/checks.js";
import { checkOutput, emit, type OutputOptions, outputTarget } from "../job/emit.js";
import type { Source } from "../job/input/source.js";
import { Job } from "../job/job.js";
import { type Loaded, load } from "../job/load.js";
import type { MigrationRun } from "../job/migration.js";
import type { Files } from "../job/nearby-files.js";
import type { InputOptions } from "../job/options.js";
import { OutputArchive, reportFilesLeft } from "../job/output-archive.js";
import { refuseDrops, withFindings } from "../job/refusals.js";
import { pourInto, type Sink } from "../job/sink.js";
import type { Migration } from "../migrate/report.js";
import type { SourceMap } from "../model/source-map.js";
import type { Repair } from "../repair/report.js";
import type { SchemaName } from "../schema/editions.js";
import { loadSchema } from "../schema/load.js";
import type { Schema } from "../schema/schema.js";
import type { XsdCoverage } from "../validate/xsd/engine.js";

/** How to convert. */
export interface ConvertOptions extends InputOptions, OutputOptions, RuleOptions {
  /** Writes nothing if there is any error, or any need for an exact note. */
  strict?: boolean;
  /** Allows dropping, with a warning, what the output cannot hold at all. */
  lossy?: boolean;
  /** Migrates the model to IFC4, IFC4X3 or IFC4X4. It is then checked against all rules, unless `allRules` is false. */
  toSchema?: string;
  /** Mends every fault that has a safe cure. The model is then checked against all rules. */
  repair?: boolean;
  /** Adds the files that the model's relative locations name to the ifcZIP that `zipEntry` asks for. */
  pack?: boolean;
  /** The files beside the model, from which `pack` takes them. */
  files?: Files;
}

/** What was written, with the faults that did not keep it from being written, and what was forgiven or noted. */
export interface WriteReport extends Findings {
  schema: SchemaName;
  instances: number;
  /** What `toSchema` changed. */
  migration?: Migration;
  /** What `repair` changed. */
  repair?: Repair;
  /** The entries that `pack` added. */
  packed?: string[];
  /** If XML was written and checked: whether libxml2 saw every element, or in a large document each shape once. */
  xsdCoverage?: XsdCoverage;
}

/**
 * Converts SPF, ifcXML or ifcZIP to any of them. A faulty model is written whole, and its faults are in the report.
 * Rejects with an `IfcError`, before any output, if the input is unreadable or refused.
 */
export function convert(source: Source, sink: Sink, options: ConvertOptions): Promise<WriteReport> {
  return convertWith(source, sink, options);
}

/** `convert`, with a change to the model after it is migrated and before it is checked. `pack` also looks in `moreFiles`. */
export async function convertWith(
  source: Source,
  sink: Sink,
  options: ConvertOptions,
  edit?: (sourceMap: SourceMap, archive: OutputArchive | undefined) => void | Promise<void>,
  moreFiles?: Files,
): Promise<WriteReport> {
  const job = Job.forgiving(options);
  const { collector } = job;
  return withFindings(job, () =>
    pourInto(sink, (write) =>
      job.helpers.during(async () => {
        if (options.pack && options.zipEntry === undefined) fail("pack-needs-archive", {});
        const { migration, ...loaded } = await loadForOutput(source, options, job);
        const { population, sourceMap, bodies } = loaded;
        const { zipEntry } = options;
        const archive = zipEntry === undefined ? undefined : new OutputArchive(zipEntry, loaded.archive, collector);
        if (!archive) reportFilesLeft(loaded.archive, collector);
        if (!options.lossy || options.strict) refuseDrops(job);
        await edit?.(sourceMap, archive);
        const packed =
          archive && options.pack
            ? await (await import("../job/pack.js")).packLinked(sourceMap, archive, [options.files, moreFiles], job)
            : undefined;
        if (packed && (!options.lossy || options.strict)) refuseDrops(job);
        if (packed) collector.report("pack-added", {}, packed);
        // Another schema has other rules, and data that met the old ones may break them.
        const allRules = options.allRules ?? migration?.from.family !== migration?.to.family;
        const repair = options.repair
          ? await (await import("../job/repair.js")).repairLoaded(sourceMap, job, {
              bodies,
              validate: options.validate,
            })
          : undefined;
        const checks = async () => {
          if (!repair && options.validate !== false) await checkPopulation(sourceMap, bodies, job, { allRules });
          if (options.validate !== false) await migration?.markNewErrors();
          if (!migration) await warnOfRelabelling(loaded, options, job);
        };
        // Any of these may yet stop the job, which must then have written nothing.
        const checksFirst = options.strict || bodies || migration;
        if (checksFirst) await checks();
        if (options.strict) {
          await checkOutput(sourceMap, options, job);
          const needsNotes = collector.codes.some((code) => code.startsWith("note-"));
          if (collector.hasErrors || collector.setAside || needsNotes) fail("strict-refused", {});
        }
        await emit(sourceMap, options, job, write, {
          quiet: options.strict,
          archive,
          checks: checksFirst ? undefined : checks,
        });
        const findings = collector.result();
        return {
          schema: population.schema.edition.family,
          instances: population.size,
          ...(migration && { migration: migration.report(findings, allRules || repair !== undefined) }),
          ...(repair && { repair }),
          ...(packed && { packed }),
          ...(job.xsdCoverage && { xsdCoverage: job.xsdCoverage }),
          ...findings,
        };
      }),
    ),
  );
}

/** The input in the schema that is to be written. Options that cannot be met fail before most of it is read. */
async function loadForOutput(
  source: Source,
  options: ConvertOptions,
  job: Job,
): Promise<Loaded & { migration?: MigrationRun }> {
  const { toSchema, namespace } = options;
  if (toSchema === undefined)
    return load(source, options, job, { onSchema: async (schema) => void (await outputTarget(schema, namespace)) });
  const { migrateLoaded, routeOrFail, targetOption } = await import("./migrate.js");
  const target = targetOption(toSchema);
  await outputTarget(await loadSchema(target), namespace);
  const onSchema = async ({ edition }: Schema) => void (await routeOrFail(edition, target));
  const loaded = await load(source, options, job, { onSchema });
  const { schema } = loaded.population;
  const migration = await migrateLoaded(loaded.sourceMap, toSchema, job);
  // The rules of an EXPRESS file are those of the schema that was read.
  return { ...loaded, migration, bodies: loaded.population.schema === schema ? loaded.bodies : undefined };
}

/** A file with the wrong label fits the schema that corrects it. One that does not fit was meant to be migrated. */
async function warnOfRelabelling(loaded: Loaded, options: ConvertOptions, { collector }: Job): Promise<void> {
  const declared = loaded.declared ?? loaded.dialect?.edition;
  const { family } = loaded.population.schema.edition;
  if (options.schema === undefined) return;
  if (!declared || declared.family === family || (options.validate !== false && !collector.hasErrors)) return;
  const { targetsFrom } = await import("./migrate.js");
  if (!(await targetsFrom(declared)).includes(family)) return;
  // Its advice is to try yet another label.
  collector.supersede("schema-mismatch");
  collector.report("schema-relabelled", {}, declared.family, family);
}
