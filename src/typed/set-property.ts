import { fail } from "../diagnostics/error.js";
import { printable } from "../diagnostics/wording.js";
import {
  keyed,
  keyOfProperty,
  membersAttribute,
  ownSetsOf,
  type Property,
  type PropertySet,
} from "../ifc/properties.js";
import { typesOf } from "../ifc/relations.js";
import { Removal } from "../ifc/removal.js";
import { additionOf } from "../ifc/resettling.js";
import { checkBounds } from "../model/store/bounds.js";
import type { Addition, Store } from "../model/store/store.js";
import type { Ref, Value } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import type { Entity } from "../schema/types.js";
import { OwnSets } from "./own-sets.js";
import type { Fields } from "./plain-objects.js";
import { contentFor } from "./property-values.js";

/** Checks a program's attributes for an entity, and gives them by position. */
export type Convert = (entity: Entity, fields: Fields) => Map<number, Value>;

/**
 * Sets or removes one property of one object, type, material or profile. Whatever it shares with others, a set or the
 * property itself, is copied first. Everything is checked before the first change.
 */
export class PropertyChange {
  /** The holder's own sets under the key, and those of its type. */
  private readonly sets: PropertySet[];
  private readonly inherited: PropertySet[];
  private readonly subject: string;
  private readonly own: OwnSets;

  constructor(
    private readonly store: Store,
    private readonly holder: InstanceView,
    private readonly key: string,
    private readonly name: string,
  ) {
    const setsOf = (it: InstanceView) =>
      [false, true].flatMap((quantities) => {
        const sets = ownSetsOf(it).filter(({ isQuantities }) => isQuantities === quantities);
        const keys = new Map<PropertySet, string>();
        keyed(sets, (set, given) => keys.set(set, given));
        return sets.filter((set) => keys.get(set) === key);
      });
    this.own = new OwnSets(store, holder);
    this.sets = setsOf(holder);
    this.inherited = typesOf(holder).flatMap(setsOf);
    this.subject = `${printable(key)}.${printable(name)} of ${holder}`;
  }

  set(given: unknown, convert: Convert): void {
    const having = this.sets.filter((set) => this.propertyIn(set));
    const likeSet =
      having.at(-1) ?? this.inherited.findLast((set) => this.propertyIn(set)) ?? this.sets[0] ?? this.inherited[0];
    if (likeSet && !membersAttribute(likeSet.instance)) return void this.setAttribute(likeSet, given, convert);
    const like = likeSet && this.propertyIn(likeSet);
    const isQuantities = likeSet?.isQuantities ?? /^(Qto_|BaseQuantities$)/.test(this.key);
    const { entity, fields } = contentFor(this.store, this.subject, given, like, isQuantities);
    const changes = convert(entity, { ...fields, Name: like?.name ?? this.name });
    const values = entity.attributes.map(({ name, index }) =>
      changes.has(index)
        ? (changes.get(index) as Value)
        : entity === like?.instance.entity
          ? like.instance.stored(name)
          : null,
    );
    checkBounds(this.store.schema, entity, values);
    const fresh = () => this.own.add({ id: this.store.population.freshId(), entity, values });
    const home = this.sets.find((set) => set.isQuantities === isQuantities);
    // A set or a property of the object's own would override the type's first one of that name.
    if ((!home && likeSet && likeSet.name !== this.key) || (having.length === 0 && like?.secondName))
      this.refuse("it is its type's second of that name, which an object cannot override. Change it on the type");
    if (!home) return void this.attach(this.newSet(isQuantities, likeSet), fresh);
    for (const set of having.length > 0 ? having : [home]) {
      const own = this.own.ownVersionOf(set);
      const old = this.propertyIn(set)?.instance;
      if (old?.entity === entity && !this.own.isUsed(old, own))
        this.store.commit({ assignments: [{ row: old.row, values: changes }] });
      else this.replaceMember(own, set, fresh());
    }
  }

  remove(): void {
    const having = this.sets.filter((set) => this.propertyIn(set));
    if (having.length === 0 && this.inherited.some((set) => this.propertyIn(set)))
      this.refuse("it is its type's. Remove it from the type, or give this object the value null");
    for (const set of having) {
      if (!membersAttribute(set.instance))
        this.setAttribute(set, null, (entity) => new Map([[this.positionIn(entity), null]]));
      else if (set.properties.every((one) => keyOfProperty(one) === this.name)) this.own.detach(set.instance);
      else this.replaceMember(this.own.ownVersionOf(set), set, undefined);
    }
  }

  private propertyIn({ properties }: PropertySet): Property | undefined {
    return properties.findLast((one) => keyOfProperty(one) === this.name);
  }

  /** For a set such as IfcDoorLiningProperties, which has its properties as attributes. */
  private setAttribute(set: PropertySet, given: unknown, convert: Convert): void {
    const { instance } = set;
    if (!this.sets.includes(set)) this.refuse(`only a type can have an ${instance.entity.name}. Change it there`);
    this.positionIn(instance.entity);
    const like = {
      name: this.name,
      instance,
      fields: this.propertyIn(set)?.fields ?? [{ attribute: this.name, isList: false, amounts: [] }],
    };
    const changes = convert(instance.entity, contentFor(this.store, this.subject, given, like, false).fields);
    checkBounds(this.store.schema, instance.entity, changes);
    this.store.commit({ assignments: [{ row: this.own.ownVersionOf(set).row, values: changes }] });
  }

  private positionIn(entity: Entity): number {
    const attribute = entity.attributes.find(({ name, owner }) => name === this.name && owner.name !== "IfcRoot");
    return attribute?.index ?? this.refuse(`an ${entity.name} has no such attribute`);
  }

  private newSet(isQuantities: boolean, like: PropertySet | undefined): (member: Ref) => Addition {
    const { store, holder } = this;
    const Name = like?.name ?? this.key;
    const make = (entity: string, fields: (members: Value) => Record<string, Value>) => (member: Ref) =>
      additionOf(store, entity, { Name, ...fields([member]) });
    const isOld = store.schema.name === "IFC2X3";
    if (holder.is("IfcObjectDefinition"))
      return make(isQuantities ? "IfcElementQuantity" : "IfcPropertySet", (members) => ({
        ...this.own.rootFields(),
        HasProperties: members,
        Quantities: members,
      }));
    const { reference } = holder;
    if (!isQuantities && holder.isAny(["IfcMaterial", "IfcMaterialDefinition"]))
      return make(isOld ? "IfcExtendedMaterialProperties" : "IfcMaterialProperties", (members) => ({
        Material: reference,
        Properties: members,
        ExtendedProperties: members,
      }));
    if (!isQuantities && !isOld && holder.is("IfcProfileDef"))
      return make("IfcProfileProperties", (Properties) => ({ ProfileDefinition: reference, Properties }));
    return this.refuse(`an ${holder.entity.name} can have no such set`);
  }

  private attach(makeSet: (member: Ref) => Addition, makeMember: () => Ref): void {
    const set = this.own.add(makeSet(makeMember()));
    if (this.holder.is("IfcObjectDefinition")) this.own.give(set);
  }

  /** Puts a property in the place of the old one in the holder's own version of a set. That goes, unless it is shared. */
  private replaceMember(set: InstanceView, { properties }: PropertySet, member: Ref | undefined): void {
    const list = membersAttribute(set) as string;
    const old = properties.filter((one) => keyOfProperty(one) === this.name).map(({ instance }) => instance);
    const members = [...set.list(list)];
    const isOld = (item: Value) => old.some(({ row }) => row === set.resolve(item)?.row);
    const at = members.findLastIndex(isOld);
    if (member) members.splice(at < 0 ? members.length : at, 0, member);
    if (member && old[0]) this.own.describeAlike(old[0], member);
    this.own.assign(
      set,
      list,
      members.filter((item) => !isOld(item)),
    );
    const unused = old.filter((it) => !this.own.isUsed(it)).map(({ row }) => row);
    if (unused.length > 0) this.store.commit(new Removal(this.store, unused));
  }

  private refuse(problem: string): never {
    fail("unsettable-property", {}, this.subject, problem);
  }
}
