import { fail } from "../diagnostics/error.js";
import { printable } from "../diagnostics/wording.js";
import { tieOf } from "../ifc/dependence.js";
import {
  definingRelations,
  keyed,
  membersAttribute,
  ownSetsOf,
  type Property,
  type PropertySet,
} from "../ifc/properties.js";
import { typesOf } from "../ifc/relations.js";
import { Removal } from "../ifc/removal.js";
import { additionOf } from "../ifc/resettling.js";
import { createGlobalId } from "../model/global-id.js";
import { checkBounds } from "../model/store/bounds.js";
import type { Addition, Store } from "../model/store/store.js";
import { Ref, type Value } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import type { Entity } from "../schema/types.js";
import type { Fields } from "./plain-objects.js";
import { contentFor } from "./property-values.js";
import { withdraw } from "./stopgap-containments.js";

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
    const changes = convert(entity, { ...fields, Name: this.name });
    const values = entity.attributes.map(({ name, index }) =>
      changes.has(index)
        ? (changes.get(index) as Value)
        : entity === like?.instance.entity
          ? like.instance.stored(name)
          : null,
    );
    checkBounds(this.store.schema, entity, values);
    const fresh = () => this.add({ id: this.store.population.freshId(), entity, values });
    const home = this.sets.find((set) => set.isQuantities === isQuantities);
    if (!home) return void this.attach(this.newSet(isQuantities, likeSet), fresh);
    for (const set of having.length > 0 ? having : [home]) {
      const own = this.ownVersionOf(set);
      const old = this.propertyIn(set)?.instance;
      const isOnlyHere = old?.users().every((user) => user.row === own.row || tieOf(user.entity)?.subject);
      if (old && isOnlyHere && old.entity === entity)
        this.store.commit({ assignments: [{ row: old.row, values: changes }] });
      else this.replaceMember(own, fresh());
    }
  }

  remove(): void {
    const having = this.sets.filter((set) => this.propertyIn(set));
    if (having.length === 0 && this.inherited.some((set) => this.propertyIn(set)))
      this.refuse("it is its type's. Remove it from the type, or give this object the value null");
    for (const set of having) {
      if (!membersAttribute(set.instance))
        this.setAttribute(set, null, (entity) => new Map([[this.positionIn(entity), null]]));
      else if (set.properties.every(({ name }) => name === this.name)) this.detach(set.instance);
      else this.replaceMember(this.ownVersionOf(set), undefined);
    }
  }

  private propertyIn({ properties }: PropertySet): Property | undefined {
    return properties.findLast(({ name }) => name === this.name);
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
    this.store.commit({ assignments: [{ row: this.ownVersionOf(set).row, values: changes }] });
  }

  private positionIn(entity: Entity): number {
    const attribute = entity.attributes.find(({ name, owner }) => name === this.name && owner.name !== "IfcRoot");
    return attribute?.index ?? this.refuse(`an ${entity.name} has no such attribute`);
  }

  /** The set itself if only this holder has it, and otherwise a copy that takes its place there. */
  private ownVersionOf({ instance, properties }: PropertySet): InstanceView {
    const { store, holder } = this;
    const isOurs = (user: InstanceView) => {
      if (!user.is("IfcRelDefinesByProperties")) return user.row === holder.row || !user.is("IfcTypeObject");
      const objects = store.records.tally(user.row, user.attribute("RelatedObjects")?.index ?? -1);
      return !user.is("IfcRelOverridesProperties") && objects.size === objects.countOf(holder.reference.id);
    };
    if (instance.users().every(isOurs) || !instance.is("IfcRoot")) return instance;
    const values = store.valuesAt(instance.row).slice(0, instance.entity.attributes.length);
    values[0] = createGlobalId();
    const list = instance.attribute(membersAttribute(instance) ?? "");
    if (list) values[list.index] = properties.map((property) => property.instance.reference);
    const copy = this.add({ id: store.population.freshId(), entity: instance.entity, values });
    // Its template, classifications and the like hold for the copy too.
    for (const tie of instance.users()) {
      const subjects = tieOf(tie.entity)?.subject ?? "";
      if (tie.refs(subjects).some(({ row }) => row === instance.row))
        this.assign(tie, subjects, [...tie.list(subjects), copy]);
    }
    this.give(copy, instance);
    this.detach(instance);
    return store.byId(copy.id) as InstanceView;
  }

  private newSet(isQuantities: boolean, like: PropertySet | undefined): (member: Ref) => Addition {
    const { store, holder } = this;
    const Name = like?.name ?? this.key;
    const make = (entity: string, fields: (members: Value) => Record<string, Value>) => (member: Ref) =>
      additionOf(store, entity, { Name, ...fields([member]) });
    const isOld = store.schema.name === "IFC2X3";
    if (holder.is("IfcObjectDefinition"))
      return make(isQuantities ? "IfcElementQuantity" : "IfcPropertySet", (members) => ({
        ...this.rootFields(),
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
    const set = this.add(makeSet(makeMember()));
    if (this.holder.is("IfcObjectDefinition")) this.give(set, undefined);
  }

  /** Gives the holder a set. Among a type's sets it goes just before the one that it replaces. */
  private give(set: Ref, replaced: InstanceView | undefined): void {
    const { holder } = this;
    if (holder.is("IfcTypeObject")) {
      const sets = [...holder.list("HasPropertySets")];
      const at = sets.findIndex((item) => holder.resolve(item)?.row === replaced?.row);
      sets.splice(replaced && at >= 0 ? at : sets.length, 0, set);
      this.assign(holder, "HasPropertySets", sets);
    } else {
      const fields = { ...this.rootFields(), RelatedObjects: [holder.reference], RelatingPropertyDefinition: set };
      this.add(additionOf(this.store, "IfcRelDefinesByProperties", fields));
    }
  }

  /** Takes a set from the holder, and removes it if no other has it. */
  private detach(set: InstanceView): void {
    const { store, holder } = this;
    if (holder.refs("HasPropertySets").some(({ row }) => row === set.row))
      withdraw(store, set, holder, "HasPropertySets");
    for (const relation of definingRelations(holder)) {
      const sets = relation.refs("RelatingPropertyDefinition");
      if (!sets.some(({ row }) => row === set.row)) continue;
      // One relationship may give several sets, and the holder keeps the others.
      for (const other of sets) if (other.row !== set.row) this.give(other.reference, undefined);
      withdraw(store, holder, relation, "RelatedObjects");
    }
    if (!set.users().some((user) => user.isAny(["IfcRelDefinesByProperties", "IfcTypeObject"])))
      store.commit(new Removal(store, [set.row]));
  }

  /** Puts a property in the place of those of its name, and removes them unless something else has them. */
  private replaceMember(set: InstanceView, member: Ref | undefined): void {
    const list = membersAttribute(set) as string;
    const old = set.refs(list).filter((it) => it.text("Name") === this.name);
    const members = [...set.list(list)];
    const isOld = (item: Value) => old.some(({ row }) => row === set.resolve(item)?.row);
    const at = members.findIndex(isOld);
    if (member) members.splice(at < 0 ? members.length : at, 0, member);
    this.assign(
      set,
      list,
      members.filter((item) => !isOld(item)),
    );
    const unused = old.filter((it) => it.users().every((user) => tieOf(user.entity)?.subject && !user.is("IfcRoot")));
    if (unused.length > 0)
      this.store.commit(
        new Removal(
          this.store,
          unused.map(({ row }) => row),
        ),
      );
  }

  private rootFields(): Record<string, Value> {
    return { GlobalId: createGlobalId(), OwnerHistory: this.holder.stored("OwnerHistory") };
  }

  private add({ id, entity, values }: Addition): Ref {
    const row = this.store.population.rows;
    // A copy may have the faults of its original, so it is added empty and then written, which checks nothing.
    this.store.commit({ additions: [{ id, entity, values: [] }], rewrites: [{ row, entity, values }] });
    return new Ref(id);
  }

  private assign(it: InstanceView, attribute: string, value: Value): void {
    const values = new Map([[it.attribute(attribute)?.index as number, value]]);
    this.store.commit({ assignments: [{ row: it.row, values }] });
  }

  private refuse(problem: string): never {
    fail("unsettable-property", {}, this.subject, problem);
  }
}
