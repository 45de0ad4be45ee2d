import type { Job } from "../../job/job.js";
import { copyOf } from "../../model/copy.js";
import type { ModelView } from "../../model/view/model-view.js";
import { migrateLoaded } from "../../operations/migrate.js";
import { writeSpf } from "../../spf/writer.js";

const READ_BY_WEB_IFC = ["IFC2X3", "IFC4", "IFC4X3"];

/** The model as SPF that web-ifc opens, with the same ids. It is made from a copy, and is only ever drawn. */
export async function displayCopyOf(model: ModelView, job: Job): Promise<Blob> {
  const needsMigration = !READ_BY_WEB_IFC.includes(model.schema.edition.family);
  const copy = needsMigration ? model.sourceMap.over(copyOf(model.population)) : model.sourceMap.snapshot();
  const { population } = copy;
  if (needsMigration) await migrateLoaded(copy, "IFC4X3", job);
  // web-ifc passes over entities that it does not know. All products start with the attributes that it needs.
  const proxy = population.keyword("IfcBuildingElementProxy");
  for (const row of model.rowsOf("IfcProduct")) if (population.keywordAt(row)) population.retype(row, proxy);
  // The writer then makes a plain header, which names the schema as the standard does.
  population.header = [];
  const parts: Blob[] = [];
  for (const [chunk, rows] of writeSpf(population)) {
    parts.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));
    await job.advance("write", rows, population.rows);
  }
  return new Blob(parts);
}
