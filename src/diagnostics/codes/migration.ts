import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";

const LOSS = { check: "structure", severity: "warning", drops: true } as const;

/** What moving a model to another schema has to say. */
export const migrationCodes = {
  "no-migration": {
    check: "structure",
    severity: "error",
    aborts: true,
    summary: "No migration leads from the model's schema to the one asked for.",
    message: (from: string, to: string, reachable: readonly string[]) =>
      `A model in ${from} cannot be migrated to ${to}, only to ${reachable.join(" or ")}.`,
  },
  "no-counterpart": {
    ...LOSS,
    summary: "The target schema has nothing that stands for an entity or an attribute.",
    message: (subject: string, schema: string) => `${subject} has no counterpart in ${schema}.`,
  },
  "no-counterpart-alone": {
    ...LOSS,
    summary: "The target schema has this only as a part of something else, such as a date, and nothing takes it in.",
    message: (entity: string, schema: string) =>
      `Nothing that is carried over uses this ${entity}, and ${schema} has no counterpart for one on its own.`,
  },
  "value-without-counterpart": {
    ...LOSS,
    summary: "The target schema has the attribute, but cannot hold this value in it, or not all of it.",
    message: (subject: string, value: string, schema: string, extent: "part" | "value" | "instance") =>
      `${subject} has ${value}, ${extent === "part" ? "not all of which has a" : "which has no"} counterpart in ${schema}` +
      (extent === "instance" ? ", and the instance cannot do without it." : "."),
  },
  "required-by-target": {
    ...LOSS,
    summary: "The target schema has no such instance without a value that this one lacks.",
    message: (entity: string, attribute: string, schema: string) =>
      `This ${entity} has no ${attribute}, and ${schema} has no counterpart without.`,
  },
  "depends-on-dropped": {
    ...LOSS,
    summary: "An instance, or one of its references, goes because a migration drops another.",
    message: (subject: string, dropped: string) => `${subject} goes with ${dropped}, which is dropped.`,
  },
  "not-migrated": {
    check: "structure",
    severity: "warning",
    summary:
      "An instance has too many or too few values to tell which is which, so a migration leaves them as they are.",
    message: (entity: string, found: number, expected: number, schema: string) =>
      `${entity} has ${found} values where ${schema} has ${expected}, so they are carried over as they stand.`,
  },
  "schema-relabelled": {
    check: "structure",
    severity: "warning",
    summary: "`--schema` names another schema than the file's, and the model does not fit it. `--to-schema` migrates.",
    message: (declared: string, forced: string) =>
      `The file declares ${declared}, and ${option("schema")} only reads its records as ${forced}, unchanged. ` +
      `To migrate the model, use ${option("toSchema", forced)} instead.`,
  },
} satisfies Record<string, Definition>;
