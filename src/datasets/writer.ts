import { derivedGlobalId } from "../model/derived-global-id.js";
import type { Population } from "../model/population.js";
import { Ref, type Value } from "../model/value.js";
import type { Schema } from "../schema/schema.js";
import type { Entity } from "../schema/types.js";
import { ATTRIBUTES, type DatasetFields, type Field } from "./columns.js";
import { hasOwnDatasets } from "./documents.js";
import { DATASET_MARK, marked, markedItem, unmarked } from "./marks.js";

type Attributes = Record<string, Value | undefined>;

/** Of IfcLabel and IfcIdentifier. */
const LABEL_WIDTH = 255;

/** In IFC2X3 a document has no location and lists its references. So objects get it through a reference, which has one. */
export function linksByReference(schema: Schema): boolean {
  return !attributeOf(schema, "IfcDocumentInformation", "Location");
}

/** How many characters there is room for. IFC2X3 has no such bound, but its texts must fit once they are migrated. */
export function widthOf(schema: Schema, field: Field | "filter"): number {
  if (field === "filter") return linksByReference(schema) ? LABEL_WIDTH - markedItem("").length : Infinity;
  return field === "location" || field === "schemaReference" ? Infinity : LABEL_WIDTH;
}

function attributeOf(schema: Schema, entity: string, name: string) {
  return schema.entity(entity)?.attributes.find((attribute) => attribute.name === name);
}

/** Writes datasets in the form that a model's schema has for them: its own entities, or marked documents. */
export class DatasetWriter {
  private readonly isNative: boolean;
  private readonly kind: "Dataset" | "Document";
  private readonly byReference: boolean;
  private globalIds: Set<string | undefined> | undefined;

  constructor(private readonly population: Population) {
    this.isNative = hasOwnDatasets(population.schema);
    this.kind = this.isNative ? "Dataset" : "Document";
    this.byReference = linksByReference(population.schema);
  }

  /** Gives its row. It is named by its identification, until `setField` says otherwise. */
  addDataset(identification: string): number {
    return this.append(`Ifc${this.kind}Information`, {
      Identification: identification,
      DocumentId: identification,
      Name: identification,
      Description: this.isNative ? null : DATASET_MARK,
    });
  }

  /** Gives whether the instance has a place for the field. */
  setField(row: number, field: Field, text: string): boolean {
    const name = ATTRIBUTES[field];
    const attributes = this.population.entityAt(row)?.attributes ?? [];
    const hasPlace = attributes.some((attribute) => attribute.name === name && attribute.base.kind === "string");
    const description = this.isNative ? undefined : this.population.valueAt(row, "Description");
    const mark = typeof description === "string" ? unmarked(description) : undefined;
    if (!hasPlace && !mark) return false;
    const Description = mark && marked(mark.description, { ...mark.extras, [name]: hasPlace ? undefined : text });
    this.assign(row, { Description, [name]: hasPlace ? text : undefined });
    return true;
  }

  /** Gives its row. In IFC2X3, `listReferences` must follow. */
  addReference(parent: number, { dataset, location, filter }: DatasetFields): number {
    // The schema requires one of Identification, Location and Name, and forbids Name beside a parent.
    const common = { Identification: dataset ?? "", [`Referenced${this.kind}`]: this.refTo(parent) };
    if (this.isNative) return this.append("IfcDatasetReference", { ...common, Filter: filter });
    return this.append("IfcDocumentReference", {
      ...common,
      Location: location,
      Description: marked(undefined, { Filter: filter }),
      ItemReference: markedItem(filter),
    });
  }

  /** Brings a document's list of references up to date, where it has one. */
  listReferences(parent: number, added: readonly number[], removed: readonly number[]): void {
    if (!this.byReference || added.length + removed.length === 0) return;
    const references = [...this.without(parent, "DocumentReferences", removed), ...added.map((row) => this.refTo(row))];
    this.assign(parent, { DocumentReferences: references.length > 0 ? references : null });
  }

  /** Its GlobalId follows from `seed`, and is one that nothing else in the model has. */
  link(relating: number, objects: ReadonlySet<number>, seed: string): void {
    const { population } = this;
    this.globalIds ??= new Set(this.rowsOf("IfcRoot").map((row) => population.globalIdAt(row)));
    let globalId = derivedGlobalId(seed);
    while (this.globalIds.has(globalId)) globalId = derivedGlobalId(globalId);
    this.globalIds.add(globalId);
    const [first = -1] = objects;
    const needsHistory = !attributeOf(population.schema, "IfcRoot", "OwnerHistory")?.optional;
    this.append(`IfcRelAssociates${this.kind}`, {
      GlobalId: globalId,
      OwnerHistory: needsHistory ? population.valueAt(first, "OwnerHistory") : null,
      RelatedObjects: Array.from(objects, (row) => this.refTo(row)),
      [`Relating${this.kind}`]: this.refTo(relating),
    });
  }

  /** Keeps only some objects in a relationship, which goes with its last one. */
  unlink(link: number, isLost: (object: number) => boolean): void {
    const { population } = this;
    const objects = this.listAt(link, "RelatedObjects");
    const kept = objects.filter((item) => !(item instanceof Ref && isLost(population.rowOf(item.id))));
    if (kept.length === 0) population.remove(link);
    else if (kept.length < objects.length) this.assign(link, { RelatedObjects: kept });
  }

  /** Leaves alone what is undefined, and passes over what the entity lacks. */
  assign(row: number, given: Attributes): void {
    const values = this.population.valuesAt(row);
    for (const { name, index } of this.population.entityAt(row)?.attributes ?? []) {
      const value = given[name];
      if (value === undefined) continue;
      while (values.length < index) values.push(null);
      values[index] = value;
    }
    this.population.replace(row, values);
  }

  /** `given` may have the attributes of several schemas, of which this one takes its own. */
  private append(name: string, given: Attributes): number {
    const { population } = this;
    const { attributes } = population.schema.entity(name) as Entity;
    const address = population.tape.write(attributes.map((attribute) => given[attribute.name] ?? null));
    return population.append(population.freshId(), population.keyword(name), address);
  }

  private without(row: number, attribute: string, removed: readonly number[]): Value[] {
    const ids = new Set(removed.map((gone) => this.population.idAt(gone)));
    return this.listAt(row, attribute).filter((item) => !(item instanceof Ref && ids.has(item.id)));
  }

  private listAt(row: number, attribute: string): Value[] {
    const value = this.population.valueAt(row, attribute) ?? [];
    return Array.isArray(value) ? value : [value];
  }

  private rowsOf(entity: string): number[] {
    return this.population.rowsOf(this.population.schema.entity(entity) as Entity);
  }

  private refTo(row: number): Ref {
    return new Ref(this.population.idAt(row));
  }
}
