import { expect } from "vitest";
import { validate } from "../../../src/node/index.js";
import { converted, guid, spf } from "../../support/models.js";

/** SPF in which `@7` stands for a GlobalId. */
export const model = (records, schema) =>
  spf(
    records
      .trim()
      .replace(/^ +/gm, "")
      .replace(/@(\d+)/g, (_, number) => `'${guid(number)}'`),
    schema,
  );

export async function structureErrors(source) {
  const { diagnostics } = await validate(source, { skip: ["xsd", "where"] });
  return diagnostics.filter(({ severity }) => severity === "error").map(({ id, code }) => `${id} ${code}`);
}

/** The report, and `records` by id, with `@7` for a GlobalId that was given and `@new` for any other. */
export async function migrated(records, from, toSchema, options = {}) {
  const result = await converted(model(records, from), "spf", { toSchema, ...options });
  const lines = result.text.replace(/'0{16}0*(\d+)'/g, "@$1").replace(/\('[\w$]{22}',/g, "(@new,");
  const entries = [...lines.matchAll(/^#(\d+)= ?(.*);$/gm)].map(([, id, record]) => [id, record]);
  return { ...result, records: Object.fromEntries(entries) };
}

/** The same, for a model that must be valid in structure before and after. */
export async function migratedValid(records, from, toSchema, options = {}) {
  expect(await structureErrors(model(records, from))).toEqual([]);
  const result = await migrated(records, from, toSchema, options);
  expect(await structureErrors(result.bytes)).toEqual([]);
  return result;
}

/** An owner history as #1, which IFC2X3 requires. */
export const HISTORY = `
  #1=IFCOWNERHISTORY(#4,#5,$,.NOCHANGE.,$,$,$,0);
  #2=IFCPERSON('p',$,'Kim',$,$,$,$,$);
  #3=IFCORGANIZATION($,'Works',$,$,$);
  #4=IFCPERSONANDORGANIZATION(#2,#3,$);
  #5=IFCAPPLICATION(#3,'1','App','app');`;
