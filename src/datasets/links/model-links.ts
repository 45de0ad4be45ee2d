// Where a model points outside itself.
import type { Site } from "../../diagnostics/diagnostic.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import { fieldsOf } from "../apply.js";
import { asDataset, textOf } from "../documents.js";
import type { Plan } from "../plan.js";

/** A text to check. A `filter` is listed only if there is no location for it to apply to. */
export interface Link {
  kind: "location" | "format" | "filter";
  text: string;
  site: Site;
  /** It is the location of an image, which cannot be a folder. */
  needsFile?: boolean;
}

const HOLDERS = ["IfcDocumentInformation", "IfcDocumentReference", "IfcDatasetReference", "IfcImageTexture"];
/** IFC2X3 spells a texture's attribute in its own way. */
const LOCATIONS = ["Location", "SchemaReference", "URLReference", "UrlReference"];

/** Those of its datasets, documents and textures. */
export function* linksOf(model: ModelView): Generator<Link> {
  for (const it of model.all(...HOLDERS)) {
    const document = asDataset(it);
    const parent = document?.parent ?? it.ref("ReferencedDataset");
    const needsFile = it.is("IfcImageTexture");
    function* link(kind: Link["kind"], attribute: string): Generator<Link> {
      const text = textOf(it, attribute, document);
      // Where the schema lacks the attribute, the text is in the mark.
      if (text?.trim()) yield { kind, text, needsFile, site: model.sourceMap.placeOf(it.row, it.attribute(attribute)) };
    }
    for (const attribute of LOCATIONS) yield* link("location", attribute);
    yield* link("format", "ElectronicFormat");
    if (!hasLocation(it) && !(parent && hasLocation(parent))) yield* link("filter", "Filter");
  }
}

/** Those of the datasets that a table adds, changes or gives to an object, each at its row of the table. */
export function* linksAddedBy(plan: Plan): Generator<Link> {
  for (const dataset of plan.datasets.values()) {
    const { existing, stated, additions } = dataset;
    const fields = fieldsOf(dataset);
    const rows = additions.map(([, row]) => row);
    for (const field of ["location", "schemaReference", "format"] as const) {
      const [text, row] = [fields[field], stated[field] ?? rows[0]];
      if (text && row && (rows.length > 0 || text !== existing?.fields[field]))
        yield { kind: field === "format" ? field : "location", text, site: { line: row.line } };
    }
    for (const { filter, line } of fields.location ? [] : rows)
      if (filter) yield { kind: "filter", text: filter, site: { line } };
  }
}

function hasLocation(it: InstanceView): boolean {
  return Boolean(textOf(it, "Location")?.trim());
}
