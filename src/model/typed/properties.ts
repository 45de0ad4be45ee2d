import { targetsOf } from "../associations.js";
import { Handle, type Handles } from "./handles.js";
import { across, typeRows } from "./relations.js";
import type { Store } from "./store.js";
import type { PropertySets, PropertyValue } from "./types.js";

type Entry = [name: string, value: PropertyValue];

/** The attributes that hold a property's or a quantity's value. The others name, describe or explain it. */
const HOLDS_VALUE = /(Values?|^PropertyReference)$/;
const HOLDS_MEMBERS = /^(HasProperties|HasQuantities|Quantities)$/;
/** How deep complex properties are unfolded. */
const DEEPEST = 8;

/** Reads the property sets or the quantity sets of objects, as plain values by name. */
export class PropertyReader {
  constructor(
    private readonly store: Store,
    private readonly handles: Handles,
  ) {}

  /** Those of the object's type come first, so that the object's own override them one by one. */
  setsOf(object: number, quantities: boolean): PropertySets {
    const { store } = this;
    const sets = new Map<string, Entry[]>();
    for (const holder of [...typeRows(store, object), object]) {
      const assigned = across(
        store,
        holder,
        "IfcRelDefinesByProperties",
        "RelatedObjects",
        "RelatingPropertyDefinition",
      );
      for (const set of [...targetsOf(store, holder, "HasPropertySets"), ...assigned]) {
        if (store.isA(set, "IfcElementQuantity") !== quantities) continue;
        const name = this.nameOf(set);
        sets.set(name, [...(sets.get(name) ?? []), ...(this.members(set, [set]) ?? this.predefined(set))]);
      }
    }
    return Object.fromEntries(Array.from(sets, ([name, entries]) => [name, Object.fromEntries(entries)]));
  }

  private nameOf(row: number): string {
    const name = this.store.valueAt(row, "Name");
    return typeof name === "string" ? name : this.store.population.nameAt(row);
  }

  /** Undefined unless the row is a set, or a complex property or quantity. `path` holds those that it is within. */
  private members(row: number, path: number[]): Entry[] | undefined {
    const list = this.store.entityAt(row)?.attributes.find(({ name }) => HOLDS_MEMBERS.test(name));
    if (!list) return undefined;
    return targetsOf(this.store, row, list.name).map((member) => [this.nameOf(member), this.valueIn(member, path)]);
  }

  /** A set such as `IfcDoorLiningProperties` has its properties as attributes. */
  private predefined(set: number): Entry[] {
    return (this.store.entityAt(set)?.attributes ?? [])
      .filter(({ owner }) => owner.name !== "IfcRoot")
      .map((attribute): Entry => [attribute.name, plain(this.handles.read(set, attribute))])
      .filter(([, value]) => value !== null);
  }

  private valueIn(property: number, path: number[]): PropertyValue {
    if (path.includes(property) || path.length > DEEPEST) return this.handles.at(property);
    const entries =
      this.members(property, [...path, property]) ??
      (this.store.entityAt(property)?.attributes ?? [])
        .filter(({ name }) => HOLDS_VALUE.test(name))
        .map((attribute): Entry => [attribute.name, plain(this.handles.read(property, attribute))]);
    const simple = entries.length === 1 && !this.store.entityAt(property)?.name.includes("Complex");
    return simple ? (entries[0] as Entry)[1] : Object.fromEntries(entries);
  }
}

/** Without the type's name that a value in a select has. */
function plain(value: unknown): PropertyValue {
  if (Array.isArray(value)) return value.map(plain);
  const typed = typeof value === "object" && value !== null && !(value instanceof Handle) && "value" in value;
  return typed ? plain(value.value) : ((value ?? null) as PropertyValue);
}
