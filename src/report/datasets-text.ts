import type { Attached } from "../datasets/apply.js";
import { option } from "../diagnostics/advice.js";
import { printable } from "../diagnostics/wording.js";
import type { DatasetList, DatasetUse } from "../operations/datasets.js";
import { grouped, plural } from "./findings.js";
import { instanceLabel, objectLine } from "./info-text.js";
import type { Paint } from "./paint.js";

/** Each dataset with its objects, and below it each reference to it with its own. */
export function* datasetsText({ datasets }: DatasetList, paint: Paint): Generator<string> {
  if (datasets.length === 0) yield "No datasets.\n";
  for (const [i, use] of datasets.entries()) {
    const isPart = use.parent !== undefined;
    const lines = isPart ? [partLine(use)] : [...(i > 0 ? [""] : []), ...datasetLines(use, paint)];
    const indent = isPart ? "    " : "  ";
    for (const line of lines) yield `${line}\n`;
    for (const object of use.objects) yield `${indent}${objectLine(object, paint)}\n`;
    const hasParts = !isPart && datasets[i + 1]?.parent !== undefined;
    if (use.objects.length === 0 && !hasParts) yield `${indent}${paint("faint", "No object has it.")}\n`;
  }
}

function datasetLines(
  { dataset, name, location, format, schemaReference, filter }: DatasetUse,
  paint: Paint,
): string[] {
  const facts = Object.entries({ Location: location, Format: format, Schema: schemaReference, Filter: filter });
  return [
    paint("strong", printable(["Dataset", dataset, name && `"${name}"`].filter(Boolean).join(" "))),
    ...facts.flatMap(([label, text]) => (text ? [`  ${paint("faint", `${label}:`)} ${printable(text)}`] : [])),
  ];
}

function partLine({ dataset, filter, relating }: DatasetUse): string {
  const isTelling = !filter || (relating.identification ?? dataset) !== dataset || relating.name || relating.location;
  const parts = [filter && `Filter ${printable(filter)}`, isTelling && instanceLabel(relating)];
  return `  ${parts.filter(Boolean).join(", in ")}`;
}

/** A few sentences on what `attach` did. */
export function attachedText({ datasets, references, updated, added, present, passedOver, removed }: Attached): string {
  const rows = (count: number) => `${grouped(count)} ${count === 1 ? "row was" : "rows were"}`;
  const details = [
    datasets > 0 && plural(datasets, "new dataset"),
    references > 0 && plural(references, "new reference"),
    updated > 0 && `${plural(updated, "dataset")} updated`,
    present > 0 && `${rows(present)} already there`,
  ].filter(Boolean);
  const removals = [
    removed?.links && plural(removed.links, "link"),
    removed?.references && plural(removed.references, "reference"),
  ].filter(Boolean);
  const sentences = [
    added + updated === 0
      ? `Nothing to attach${present > 0 ? ": the model has all that the table lists" : ""}.`
      : `Attached ${plural(added, "row")}${details.length > 0 ? `: ${details.join(", ")}` : ""}.`,
    removals.length > 0 && `Removed ${removals.join(" and ")}.`,
    passedOver && `${rows(passedOver)} passed over, with no dataset.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** For a result in IFC4X4. */
export function viewerAdvice(): string {
  const [documents, down] = [option("asDocuments"), option("toSchema", "IFC4X3")];
  return `Few viewers open IFC4X4. For one that does not, attach to a model of an earlier schema with ${documents}, or convert this result with ${down}.`;
}
