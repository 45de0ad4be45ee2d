export type { Check, Diagnostic, FindingKind, Severity } from "./diagnostics/diagnostic.js";
export { IfcError } from "./diagnostics/error.js";
export type { Limits } from "./diagnostics/limits.js";
export type { IdsSource } from "./job/ids.js";
export type { Source } from "./job/input/source.js";
export type { Files, NearbyFiles } from "./job/nearby-files.js";
export type { Progress } from "./job/options.js";
export type { Sink } from "./job/sink.js";
export type { Change as MigrationChange, Migration } from "./migrate/report.js";
export type { Header } from "./model/header.js";
export { type AttachOptions, type AttachReport, attach } from "./operations/attach.js";
export { type ConvertOptions, convert, type WriteReport } from "./operations/convert.js";
export { type DatasetList, datasets } from "./operations/datasets.js";
export { type DiffOptions, type DiffReport, diff } from "./operations/diff.js";
export { type Explanation, explain } from "./operations/explain.js";
export { type Info, info } from "./operations/info.js";
export { type MigrateOptions, type MigrateResult, migrate } from "./operations/migrate.js";
export { type ObjectList, type ObjectsOptions, objects } from "./operations/objects.js";
export { type ReadOptions, read } from "./operations/read.js";
export { type RepairResult, repair } from "./operations/repair.js";
export { type Profile, type ValidateOptions, type ValidationReport, validate } from "./operations/validate.js";
export { toSpf, toXml, type WriteOptions, write } from "./operations/write.js";
export type { Repair, RepairChange } from "./repair/report.js";
export type { SchemaName } from "./schema/editions.js";
export type {
  AssignedClassification,
  MaterialUse,
  MeasuredValue,
  ProjectUnit,
  PropertySets,
  PropertyValue,
} from "./typed/query-types.js";
export type { AnyInstance, Instance, Model } from "./typed/types.js";
export type { IdsVerdict, SpecificationResult } from "./validate/ids/result.js";
