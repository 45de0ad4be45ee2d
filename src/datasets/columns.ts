/** What a table says of a dataset. A text is absent where its cell is empty. */
export interface DatasetFields {
  /** Its identification. */
  dataset?: string;
  name?: string;
  location?: string;
  format?: string;
  schemaReference?: string;
  /** Picks the part of the dataset that applies. */
  filter?: string;
}

export interface Cells extends DatasetFields {
  globalId?: string;
  objectName?: string;
}

/** The heading of each column that `attach` reads. */
export const HEADINGS: Record<keyof Cells, string> = {
  globalId: "GlobalId",
  objectName: "ObjectName",
  dataset: "Dataset",
  name: "Name",
  location: "Location",
  format: "Format",
  schemaReference: "SchemaReference",
  filter: "Filter",
};

/** Columns that `datasets` writes for people, and that `attach` passes over. */
export const REMARK_HEADINGS = ["Entity", "ViaType"];

/** The further columns of a list of objects, which `attach` passes over too. */
export const OBJECT_HEADINGS = { entity: "Entity", type: "Type", container: "Container", tag: "Tag" } as const;

/** The attribute of `IfcDatasetInformation` that each field stands for. */
export const ATTRIBUTES = {
  dataset: "Identification",
  name: "Name",
  location: "Location",
  format: "ElectronicFormat",
  schemaReference: "SchemaReference",
} as const;

export type Field = keyof typeof ATTRIBUTES;
export const FIELDS = Object.keys(ATTRIBUTES) as Field[];
