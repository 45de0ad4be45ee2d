import { definingRelations, effectiveSetsOf, ownSetInstances } from "../../ifc/properties.js";
import type { SourceMap } from "../../model/source-map.js";
import { keyOf, type Value } from "../../model/value.js";
import { type InstanceView, untyped } from "../../model/view/instance-view.js";
import { isSound } from "../../model/view/soundness.js";
import type { Editor } from "../../repair/editor.js";
import { isWhole } from "../../repair/uses.js";
import { admits, leafOf } from "../../schema/types.js";
import type { Tally } from "../tally.js";

/** A change that replaces one deprecated form throughout a model. */
export type Replacement = (rewriter: Rewriter) => void;

/** What the replacements of deprecated forms work with. The model is in its last schema by then. */
export class Rewriter {
  /** `source` is the model before the migration. */
  constructor(
    readonly edit: Editor,
    private readonly tally: Tally,
    private readonly source: SourceMap,
  ) {}

  get isFromIfc2x3(): boolean {
    return this.source.population.schema.edition.id === "IFC2X3";
  }

  /** Whether the model is in IFC4X3 or later. */
  get isIfc4x3(): boolean {
    return this.edit.model.schema.edition.id !== "IFC4";
  }

  /** Whether the migration added it. */
  isNew({ row }: InstanceView): boolean {
    return row >= this.source.population.rows;
  }

  /** The instances of some entities as they are now, without those whose values may be out of place. */
  all(...entities: string[]): InstanceView[] {
    return [...this.edit.model.all(...entities)].filter((it) => isWhole(it));
  }

  /** Whether an attribute has a value, and one of its type. A faulty value stays where it is. */
  hasSound(it: InstanceView, name: string): boolean {
    const [attribute, value] = [it.attribute(name), it.value(name)];
    return attribute !== undefined && value !== null && isSound(value, attribute.base, it.model.population);
  }

  /** Whether all its values are of their types. */
  isSound(it: InstanceView): boolean {
    const isRight = (name: string, optional: boolean) => (it.has(name) ? this.hasSound(it, name) : optional);
    return isWhole(it) && it.entity.attributes.every(({ name, optional }) => isRight(name, optional));
  }

  count(from: string, to: string): void {
    this.tally.count("deprecated", from, to);
  }

  /** Whether every attribute that refers to it could refer to an instance of that entity too. */
  mayBecome({ model, row }: InstanceView, entityName: string): boolean {
    const entity = model.entityNamed(entityName);
    const refuses = (source: number, position: number) => {
      const by = model.entityAt(source)?.attributes[position];
      return !entity || (by !== undefined && !admits(leafOf(by.type), entity));
    };
    return !model.index.some(row, refuses);
  }

  /** Makes it an instance of the entity that replaces its own. */
  replace(it: InstanceView, entity: string, values?: Record<string, Value>): InstanceView {
    this.count(it.entity.name, entity);
    return this.edit.retype(it, entity, values);
  }

  /**
   * Gives an object or type a new property, in a standard set. Without one, or if that already gives the property
   * another value, it goes into the set that is named after the old schema and entity. Gives the name of the set.
   */
  addProperty(holder: InstanceView, property: InstanceView, standardSet?: string): string {
    const name = property.text("Name");
    const sets = standardSet === undefined ? undefined : effectiveSetsOf(holder, "properties");
    const present = sets?.get(standardSet ?? "")?.properties.find((other) => other.name === name)?.instance;
    if (standardSet && present && contentOf(present) === contentOf(property)) {
      this.edit.discard(property);
      return standardSet;
    }
    const setName = (!present && standardSet) || this.oldName(holder);
    this.addToSet(holder, setName, property);
    return setName;
  }

  private oldName(holder: InstanceView): string {
    const { population } = this.source;
    return `${population.schema.edition.family}_${this.isNew(holder) ? holder.entity.name : population.nameAt(holder.row)}`;
  }

  private addToSet(holder: InstanceView, Name: string, { reference }: InstanceView): void {
    const { edit } = this;
    const old = ownSetInstances(holder).find((set) => set.is("IfcPropertySet") && set.text("Name") === Name);
    const HasProperties = [...(old?.list("HasProperties") ?? []), reference];
    if (old && isOnlyOf(old, holder)) {
      edit.set(old, { HasProperties });
      return;
    }
    const set = old ? edit.copy(old, { HasProperties }) : edit.add("IfcPropertySet", { Name, HasProperties });
    if (holder.is("IfcTypeObject")) {
      if (old) edit.redirect(holder, old, set, "HasPropertySets");
      else edit.set(holder, { HasPropertySets: [...holder.list("HasPropertySets"), set.reference] });
      return;
    }
    let isAttached = false;
    for (const relation of definingRelations(holder)) {
      const sets = relation.refs("RelatingPropertyDefinition");
      if (!old || !sets.some(({ row }) => row === old.row)) continue;
      const own = hasOneObject(relation) ? relation : edit.copy(relation, { RelatedObjects: [holder.reference] });
      if (own !== relation) edit.withdraw(relation, "RelatedObjects", holder);
      edit.redirect(own, old, set, "RelatingPropertyDefinition");
      isAttached = true;
    }
    const values = { RelatedObjects: [holder.reference], RelatingPropertyDefinition: set.reference };
    if (!isAttached) edit.add("IfcRelDefinesByProperties", values);
  }
}

function hasOneObject(relation: InstanceView): boolean {
  return relation.list("RelatedObjects").length === 1;
}

function isOnlyOf(set: InstanceView, holder: InstanceView): boolean {
  const isHolder = ({ row }: InstanceView) => row === holder.row;
  const relations = set.usedBy("IfcRelDefinesByProperties", "RelatingPropertyDefinition");
  return (
    set.usedBy("IfcTypeObject", "HasPropertySets").every(isHolder) &&
    relations.every((relation) => hasOneObject(relation) && relation.refs("RelatedObjects").every(isHolder))
  );
}

/** Exporters are loose with the types of standard properties, so 16 is the same count as an integer or a real. */
function contentOf(property: InstanceView): string {
  const plain = (value: Value): Value => {
    const content = untyped(value);
    return Array.isArray(content) ? content.map(plain) : typeof content === "bigint" ? Number(content) : content;
  };
  return keyOf(["NominalValue", "ListValues", "EnumerationValues", "Unit"].map((name) => plain(property.stored(name))));
}
