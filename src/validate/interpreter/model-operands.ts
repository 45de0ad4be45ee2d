import type { Population } from "../../model/population.js";
import { Binary, Enum, Ref, Typed, type Value } from "../../model/value.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import {
  type Attribute,
  admits,
  allMembers,
  type BaseType,
  baseOf,
  type Entity,
  type Inverse,
  isKindOf,
  type Type,
} from "../../schema/types.js";
import { Aggregate, EntityValue, Named, type Operand, UNKNOWN } from "./values.js";

const TRUTH: Record<string, Operand> = { T: true, F: false, U: UNKNOWN };
const RECENT = 4096;

/** A model's values as EXPRESS has them. Reading a faulty one throws `FaultyValue`, as it does for a built-in rule. */
export class ModelOperands {
  private readonly recent = new Array<EntityValue | undefined>(RECENT);
  private readonly members = new Map<Entity, Map<string, Attribute | Inverse>>();
  private readonly typeNames = new Map<Type, Aggregate>();
  private lastRead: InstanceView | undefined;
  private readonly population: Population;

  constructor(private readonly model: ModelView) {
    this.population = model.population;
  }

  /** Recent instances are kept, and with them the attributes derived so far. */
  instanceAt(row: number): EntityValue | undefined {
    const entity = this.population.entityAt(row);
    if (!entity) return undefined;
    const other = this.recent[row % RECENT];
    if (other?.row === row) return other;
    // Otherwise its attributes would keep whole chains of instances alive.
    other?.known.clear();
    this.recent[row % RECENT] = new EntityValue(entity, row);
    return this.recent[row % RECENT];
  }

  /** All instances of an entity and its subtypes. */
  extent(ancestor: Entity): Aggregate {
    const { population } = this;
    const instances = population
      .rowsOf(ancestor)
      .map((row) => new EntityValue(population.entityAt(row) as Entity, row));
    return new Aggregate(instances, "set");
  }

  memberOf(entity: Entity, name: string): Attribute | Inverse | undefined {
    let members = this.members.get(entity);
    if (!members) {
      members = new Map(allMembers(entity).map((member) => [member.name.toUpperCase(), member]));
      this.members.set(entity, members);
    }
    return members.get(name);
  }

  /** An explicit or inverse attribute. */
  stored({ entity, row }: EntityValue, name: string): Operand {
    const member = this.memberOf(entity, name);
    if (row >= 0 && this.lastRead?.row !== row) this.lastRead = this.model.at(row);
    const view = row < 0 ? undefined : this.lastRead;
    if (member?.kind !== "inverse") return member && view && this.operandOf(view.value(member.name), member.base);
    const instances = (view?.refs(member.name) ?? []).map((source) => this.instanceAt(source.row));
    return member.collection ? new Aggregate(instances, member.collection) : instances[0];
  }

  /** The instances that refer to one; with a role such as `SCHEMA.ENTITY.ATTRIBUTE`, those that do so in that role. */
  usedIn({ row }: EntityValue, role: string): Aggregate {
    const [entityName = "", attributeName = ""] = role.toUpperCase().split(".").slice(-2);
    const entity = this.population.schema.entity(entityName);
    const attribute = entity && this.memberOf(entity, attributeName);
    if (row < 0 || (role !== "" && attribute?.kind !== "attribute")) return new Aggregate([], "bag");
    const users = this.model.index
      .referrers(row, attribute as Attribute | undefined)
      .map((source) => this.instanceAt(source));
    return new Aggregate(
      users.filter((user) => user && (!entity || isKindOf(user.entity, entity))),
      "bag",
    );
  }

  /** The qualified names of a type, of those that it is defined by or inherits from, and of the selects that hold it. */
  namesOf(type: Type): Aggregate {
    let aggregate = this.typeNames.get(type);
    if (aggregate) return aggregate;
    const { schema } = this.population;
    const types: Type[] = type.kind === "entity" ? [...type.lineage] : [type];
    for (const known of types) if (known.kind === "defined") types.push(known.underlying);
    for (const select of schema.named.values()) {
      if (select.kind !== "select") continue;
      if (type.kind === "entity" ? admits(select, type) : "name" in type && select.values.has(type.name.toUpperCase()))
        types.push(select);
    }
    const names = types.map((known) =>
      ("name" in known
        ? `${schema.table.name}.${known.name}`
        : known.kind === "aggregate"
          ? known.collection
          : known.kind
      ).toUpperCase(),
    );
    aggregate = new Aggregate(names, "set");
    aggregate.names = new Set(names);
    this.typeNames.set(type, aggregate);
    return aggregate;
  }

  operandOf(value: Value, type: BaseType): Operand {
    switch (type.kind) {
      case "entity":
      case "select": {
        if (value instanceof Ref) return this.instanceAt(this.population.rowOf(value.id));
        const named = value instanceof Typed ? this.population.schema.valueType(value.type) : undefined;
        return named && new Named(named, this.operandOf((value as Typed).value, baseOf(named)));
      }
      case "aggregate":
        if (!Array.isArray(value)) return undefined;
        return new Aggregate(
          value.map((item) => this.operandOf(item, type.itemBase)),
          type.collection,
          type.firstIndex,
        );
      case "string":
        return typeof value === "string" ? value : undefined;
      case "enumeration":
        return value instanceof Enum ? value : undefined;
      case "boolean":
      case "logical":
        return value instanceof Enum ? TRUTH[value.name] : undefined;
      case "binary":
        return value instanceof Binary ? value : undefined;
      default:
        return typeof value === "bigint" || Number.isFinite(value) ? Number(value) : undefined;
    }
  }
}
