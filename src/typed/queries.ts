import { fail } from "../diagnostics/error.js";
import { printable } from "../diagnostics/wording.js";
import { associatedWith } from "../ifc/associations.js";
import { containerOf, typeOf } from "../ifc/relations.js";
import type { Store } from "../model/store/store.js";
import type { InstanceView } from "../model/view/instance-view.js";
import { type Entity, isKindOf } from "../schema/types.js";
import { Handle, type Handles } from "./handles.js";
import { plainClassificationsOf, plainMaterialsOf, plainSetsOf, plainUnitsOf } from "./properties.js";
import type {
  AssignedClassification,
  MaterialUse,
  ProjectUnit,
  PropertyOptions,
  PropertySets,
  UnitOptions,
} from "./query-types.js";
import type { Instance } from "./types.js";

/** The methods of a `Model` that change nothing. */
export abstract class ModelQueries {
  protected abstract readonly store: Store;
  protected abstract readonly handles: Handles;

  get(id: number): Handle | undefined {
    return this.maybe(Number.isInteger(id) && id >= 0 ? this.store.rowOf(id) : -1);
  }

  byGlobalId(globalId: string): Handle | undefined {
    return this.maybe(this.store.rowOfGlobalId(globalId));
  }

  all(name: string): Handle[] {
    return this.at([...this.store.rowsOf(this.entityNamed(name).name)]);
  }

  *[Symbol.iterator](): Generator<Handle> {
    const { population } = this.store;
    for (let row = 0, end = population.rows; row < end; row++)
      if (population.keywordAt(row)) yield this.handles.at(row);
  }

  is(value: unknown, name: string): boolean {
    if (!(value instanceof Handle)) return false;
    const [entity, ancestor] = [this.store.entityNamed(value.type), this.store.entityNamed(String(name))];
    return entity !== undefined && ancestor !== undefined && isKindOf(entity, ancestor);
  }

  referrers(instance: Instance): Handle[] {
    if (this.handles.isTakenAlong(instance)) return [];
    return this.at(this.store.index.referrers(this.handles.rowOf(instance)));
  }

  associated(name: string, object: Instance): Handle[] {
    const relationship = this.association(name).name;
    return this.at(this.ask(object, (it) => associatedWith(it, relationship))?.map(({ row }) => row) ?? []);
  }

  typeOf(object: Instance): Handle | undefined {
    return this.maybe(this.ask(object, typeOf)?.row);
  }

  containerOf(object: Instance): Handle | undefined {
    return this.maybe(this.ask(object, containerOf)?.row);
  }

  get units(): Record<string, ProjectUnit> {
    return plainUnitsOf(this.store);
  }

  propertiesOf(object: Instance, options: PropertyOptions = {}): PropertySets<unknown> {
    return this.ask(object, (it) => plainSetsOf(it, "properties", this.handles, options)) ?? {};
  }

  quantitiesOf(object: Instance, options: PropertyOptions = {}): PropertySets<unknown> {
    return this.ask(object, (it) => plainSetsOf(it, "quantities", this.handles, options)) ?? {};
  }

  materialsOf(object: Instance, options: UnitOptions = {}): MaterialUse[] {
    return this.ask(object, (it) => plainMaterialsOf(it, this.handles, options)) ?? [];
  }

  classificationsOf(object: Instance): AssignedClassification[] {
    return this.ask(object, (it) => plainClassificationsOf(it, this.handles)) ?? [];
  }

  /** Undefined for an instance that was removed with another. A program may still hold it, but it has no relationships. */
  private ask<Answer>(instance: Instance, query: (it: InstanceView) => Answer): Answer | undefined {
    return this.handles.isTakenAlong(instance) ? undefined : query(this.view(instance));
  }

  protected view(instance: Instance): InstanceView {
    return this.store.instanceAt(this.handles.rowOf(instance));
  }

  protected at(rows: readonly number[]): Handle[] {
    return rows.map((row) => this.handles.at(row));
  }

  protected maybe(row = -1): Handle | undefined {
    return row < 0 ? undefined : this.handles.at(row);
  }

  protected entityNamed(name: string): Entity {
    const { schema } = this.store.population;
    return (
      this.store.entityNamed(String(name)) ??
      fail("unknown-entity", {}, printable(String(name)), schema.name, schema.entityNames)
    );
  }

  protected association(name: string): Entity {
    const { subtypes } = this.entityNamed("IfcRelAssociates");
    const found = subtypes.find((entity) => entity.name === name);
    if (found) return found;
    const names = subtypes.map((entity) => entity.name);
    fail("invalid-option", {}, "association", String(name), names);
  }
}
