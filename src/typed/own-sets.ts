// Gives an object sets and properties of its own, in the place of those that it shares with others.
import { subjectPosition } from "../ifc/dependence.js";
import { definingRelations, membersAttribute, ownSetInstances, type PropertySet } from "../ifc/properties.js";
import { Removal } from "../ifc/removal.js";
import { additionOf } from "../ifc/resettling.js";
import { createGlobalId } from "../model/global-id.js";
import type { Addition, Membership, Store } from "../model/store/store.js";
import { Ref, type Value } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { withdraw } from "./stopgap-containments.js";

/** The relationships that can say more about a property. Few models have any. */
const ABOUT_PROPERTIES = [
  "IfcResourceLevelRelationship",
  "IfcApprovalPropertyRelationship",
  "IfcPropertyConstraintRelationship",
];

/** Changes which sets one object, type, material or profile has. A set or a property may have thousands of users. */
export class OwnSets {
  constructor(
    private readonly store: Store,
    private readonly holder: InstanceView,
  ) {}

  /** The set itself if only this holder has it, and otherwise a copy that takes its place there. */
  ownVersionOf({ instance, properties }: PropertySet): InstanceView {
    const { store } = this;
    if (!instance.is("IfcRoot") || !store.index.some(instance.row, (user) => this.sharesThrough(user))) return instance;
    const values = store.valuesAt(instance.row).slice(0, instance.entity.attributes.length);
    values[0] = createGlobalId();
    const list = instance.attribute(membersAttribute(instance) ?? "");
    if (list) values[list.index] = properties.map((property) => property.instance.reference);
    const copy = store.byId(
      this.add({ id: store.population.freshId(), entity: instance.entity, values }).id,
    ) as InstanceView;
    const order = this.namesakesOf(instance).map((set) => (set.row === instance.row ? copy : set));
    this.describeAlike(instance, copy.reference);
    this.give(copy.reference, instance);
    this.detach(instance);
    this.putInOrder(order);
    return copy;
  }

  /** Whether anything but one set has a property. What only says more about it, such as its classification, does not. */
  isUsed(property: InstanceView, except?: InstanceView): boolean {
    const { store } = this;
    return store.index.some(
      property.row,
      (user, position) => user !== except?.row && position !== subjectPosition(store.entityAt(user)),
    );
  }

  /** Lets the template, the classifications and the like of a set or a property hold for its copy too. */
  describeAlike(original: InstanceView, { id }: Ref): void {
    const { store } = this;
    if (!original.is("IfcRoot") && !store.first(...ABOUT_PROPERTIES)) return;
    const insertions: Membership[] = [];
    store.index.some(original.row, (row, position) => {
      if (position === subjectPosition(store.entityAt(row))) insertions.push({ row, position, id });
      return false;
    });
    if (insertions.length > 0) store.commit({ insertions });
  }

  /** Gives the holder a set. Among a type's sets it goes just before the one that it replaces. */
  give(set: Ref, replaced?: InstanceView): void {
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
  detach(set: InstanceView): void {
    const { store } = this;
    this.takeAway(set);
    const hasIt = (user: number) => store.isA(user, "IfcRelDefinesByProperties") || store.isA(user, "IfcTypeObject");
    if (!store.index.some(set.row, hasIt)) store.commit(new Removal(store, [set.row]));
  }

  rootFields(): Record<string, Value> {
    return { GlobalId: createGlobalId(), OwnerHistory: this.holder.stored("OwnerHistory") };
  }

  add({ id, entity, values }: Addition): Ref {
    const row = this.store.population.rows;
    // A copy may have the faults of its original, so it is added empty and then written, which checks nothing.
    this.store.commit({ additions: [{ id, entity, values: [] }], rewrites: [{ row, entity, values }] });
    return new Ref(id);
  }

  assign(it: InstanceView, attribute: string, value: Value): void {
    const values = new Map([[it.attribute(attribute)?.index as number, value]]);
    this.store.commit({ assignments: [{ row: it.row, values }] });
  }

  /** Whether a row that refers to a set gives it to another holder, or gives it to this one with other values. */
  private sharesThrough(row: number): boolean {
    const { store, holder } = this;
    const user = store.instanceAt(row);
    if (!user.is("IfcRelDefinesByProperties")) return row !== holder.row && user.is("IfcTypeObject");
    const objects = store.records.tally(row, user.attribute("RelatedObjects")?.index ?? -1);
    return user.is("IfcRelOverridesProperties") || objects.size !== objects.countOf(holder.reference.id);
  }

  private takeAway(set: InstanceView): void {
    const { store, holder } = this;
    if (holder.refs("HasPropertySets").some(({ row }) => row === set.row))
      withdraw(store, set, holder, "HasPropertySets");
    for (const relation of definingRelations(holder)) {
      const sets = relation.refs("RelatingPropertyDefinition");
      if (!sets.some(({ row }) => row === set.row)) continue;
      // One relationship may give several sets, and the holder keeps the others.
      for (const other of sets) if (other.row !== set.row) this.give(other.reference);
      withdraw(store, holder, relation, "RelatedObjects");
    }
  }

  private namesakesOf(set: InstanceView): InstanceView[] {
    return ownSetInstances(this.holder).filter(
      (it) => it.entity === set.entity && it.text("Name") === set.text("Name"),
    );
  }

  /** Among sets of one name, their order decides which is `Name` and which is `Name (2)`. */
  private putInOrder(sets: InstanceView[]): void {
    const present = sets.length > 1 ? this.namesakesOf(sets[0] as InstanceView) : sets;
    if (present.every(({ row }, at) => row === sets[at]?.row)) return;
    // Giving a set anew would end the overriding of its values.
    if (definingRelations(this.holder).some((relation) => relation.is("IfcRelOverridesProperties"))) return;
    for (const set of sets.slice(1)) {
      this.takeAway(set);
      this.give(set.reference);
    }
  }
}
