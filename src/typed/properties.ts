import { across, typesOf } from "../ifc/relations.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { Handle, type Handles } from "./handles.js";
import type { PropertySets, PropertyValue } from "./types.js";

type Entry = [name: string, value: PropertyValue];

/** The attributes that hold a property's or a quantity's value. The others name, describe or explain it. */
const HOLDS_VALUE = /(Values?|^PropertyReference)$/;
const HOLDS_MEMBERS = /^(HasProperties|HasQuantities|Quantities)$/;
/** How deep complex properties are unfolded. */
const DEEPEST = 8;

/** Reads the property sets or the quantity sets of objects, as plain values by name. */
export class PropertyReader {
  constructor(private readonly handles: Handles) {}

  /** Those of the object's type come first, so that the object's own override them one by one. */
  setsOf(object: InstanceView, quantities: boolean): PropertySets {
    const sets = new Map<string, Entry[]>();
    for (const holder of [...typesOf(object), object]) {
      const assigned = across(holder, "IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition");
      for (const set of [...holder.refs("HasPropertySets"), ...assigned]) {
        if (set.is("IfcElementQuantity") !== quantities) continue;
        const name = nameOf(set);
        sets.set(name, [...(sets.get(name) ?? []), ...(this.members(set, [set.row]) ?? this.predefined(set))]);
      }
    }
    return Object.fromEntries(Array.from(sets, ([name, entries]) => [name, Object.fromEntries(entries)]));
  }

  /** Undefined unless it is a set, or a complex property or quantity. `path` holds those that it is within. */
  private members(it: InstanceView, path: number[]): Entry[] | undefined {
    const list = it.entity.attributes.find(({ name }) => HOLDS_MEMBERS.test(name));
    return list && it.refs(list.name).map((member) => [nameOf(member), this.valueIn(member, path)]);
  }

  /** A set such as `IfcDoorLiningProperties` has its properties as attributes. */
  private predefined({ entity, row }: InstanceView): Entry[] {
    return entity.attributes
      .filter(({ owner }) => owner.name !== "IfcRoot")
      .map((attribute): Entry => [attribute.name, plain(this.handles.read(row, attribute))])
      .filter(([, value]) => value !== null);
  }

  private valueIn(property: InstanceView, path: number[]): PropertyValue {
    const { entity, row } = property;
    if (path.includes(row) || path.length > DEEPEST) return this.handles.at(row);
    const entries =
      this.members(property, [...path, row]) ??
      entity.attributes
        .filter(({ name }) => HOLDS_VALUE.test(name))
        .map((attribute): Entry => [attribute.name, plain(this.handles.read(row, attribute))]);
    const simple = entries.length === 1 && !entity.name.includes("Complex");
    return simple ? (entries[0] as Entry)[1] : Object.fromEntries(entries);
  }
}

function nameOf(it: InstanceView): string {
  return it.text("Name") ?? it.entity.name;
}

/** Without the type's name that a value in a select has. */
function plain(value: unknown): PropertyValue {
  if (Array.isArray(value)) return value.map(plain);
  const typed = typeof value === "object" && value !== null && !(value instanceof Handle) && "value" in value;
  return typed ? plain(value.value) : ((value ?? null) as PropertyValue);
}
