import type { Diagnostic, FindingKind, Omitted } from "../diagnostics/diagnostic.js";
import type { Header } from "../model/header.js";
import type { SchemaName } from "../schema/editions.js";
import type {
  AssignedClassification,
  MaterialUse,
  MeasuredProperty,
  ProjectUnit,
  PropertyOptions,
  PropertySets,
  PropertyValue,
  Quantity,
  UnitOptions,
} from "./query-types.js";

/** An instance in a model. Its attributes and inverses are read-only properties, which show the model as it is now. */
export interface Instance {
  /** 12 for `#12` in SPF and `i12` in XML. */
  readonly id: number;
  /** The entity's name, such as `IfcWall`. */
  readonly type: string;
}

/** The types of one schema. Each schema's entry point, such as `ifcxml/ifc4x4`, exports its own. */
export interface SchemaTypes {
  /** By entity: an instance of it or of a subtype. */
  instances: object;
  /** By concrete entity: the attributes to give when adding one. */
  fields: object;
}

/** An instance whose entity is known only at run time. `model.is` tells instances from an attribute's other values. */
export type AnyInstance = Instance & {
  readonly GlobalId?: string;
  readonly Name?: string;
  readonly Description?: string;
  readonly [attribute: string]: unknown;
};

/** The types of a model whose schema is known only at run time. */
export interface AnySchema extends SchemaTypes {
  instances: Record<string, AnyInstance>;
  fields: Record<string, Record<string, unknown>>;
}

/** How much comes with the instances that are copied, or exported alone. */
export interface PartOptions {
  /** Also brings their properties, types, associations, containers, openings and parts, which validity does not need. */
  withRelationships?: boolean | undefined;
}

/** A numeric enum takes any `number`, but of the literal types only its members. */
declare enum AtLeastOne {
  Item = 1,
}

interface ArrayOfUnknownLength<Item> extends ReadonlyArray<Item> {
  readonly length: AtLeastOne;
}

/** Any array but a literal empty one. One that turns out to be empty is refused at run time. */
export type NonEmpty<Item> = readonly [Item, ...Item[]] | ArrayOfUnknownLength<Item>;

declare const KINDS: unique symbol;
/** Without a schema's types all instances are alike, so a mark keeps a failed test from ruling out every one. */
type Guarded<S extends SchemaTypes, Name extends string> = string extends keyof S["instances"]
  ? AnyInstance & { readonly [KINDS]: Record<Name, true> }
  : InstanceOf<S, Name>;

type InstanceOf<S extends SchemaTypes, Name> = Name extends keyof S["instances"] ? S["instances"][Name] : never;
type FieldsOf<S extends SchemaTypes, Name> = Name extends keyof S["fields"] ? S["fields"][Name] : never;
type Association<S extends SchemaTypes> = keyof S["fields"] & `IfcRelAssociates${string}`;
type Relating<T> = string extends keyof T
  ? Instance | { type: string; [attribute: string]: unknown }
  : T[keyof T & `Relating${string}`];
type Associated<T> = string extends keyof T ? AnyInstance : Relating<T>;
type Related<T> = T extends { RelatedObjects: readonly (infer Item)[] } ? Item : Instance;
type Spatial<S extends SchemaTypes> = InstanceOf<S, "IfcSpatialElement" | "IfcSpatialStructureElement">;

/** An IFC model in memory. Every method throws an `IfcError`, and changes nothing, if it is given something invalid. */
export interface Model<S extends SchemaTypes = AnySchema> {
  readonly schema: SchemaName;
  /** How many instances it has. */
  readonly size: number;
  /** What reading it had to forgive. */
  readonly diagnostics: readonly Diagnostic[];
  /** How many more such findings there are than `maxFindings` lists. */
  readonly omitted: readonly Omitted[];
  /** Every kind of those findings, with its true count. */
  readonly kinds: readonly FindingKind[];
  /** Assign to it to change it. */
  header: Readonly<Header>;

  /**
   * Adds an instance. A GlobalId is generated if it is left out. Where an instance is expected, a plain object may
   * stand too: it is added with this one, and is the same instance wherever that object is used, until the program
   * changes that object or one within it.
   */
  add<Name extends keyof S["fields"] & string>(object: { type: Name } & S["fields"][Name]): InstanceOf<S, Name>;

  /** Changes the attributes that are given. `undefined` unsets one. */
  update<I extends Instance>(instance: I, changes: Partial<FieldsOf<S, I["type"]>>): void;

  /**
   * Sets one property or quantity of an object, a type or a material, and of no other that shares it. A number is in the
   * project's units. The property keeps its type, unless the value names another, as `{ type: "IfcText", value: "a" }`
   * does. `null` leaves it without a value, and `undefined` removes it.
   */
  setProperty(object: Instance, set: string, name: string, value: PropertyValue | MeasuredProperty | undefined): void;

  /**
   * Removes one or more instances, every reference to them, and what cannot exist without them or only they used:
   * relationships left without a side, an element's openings, ports, placement and shape. Gives all that it removed,
   * those instances first. If an instance that stays requires any of that, nothing is removed.
   * What went along can still be read, and comes back if the program uses it again.
   */
  remove(instances: Instance | Iterable<Instance>): Instance[];

  /**
   * Copies instances of another model of this schema, with all that they need, and gives the copies. What they need
   * and this model already has is shared: the project, its contexts, an object of the same GlobalId, and an earlier copy
   * that is unchanged.
   */
  copy<I extends Instance>(instance: I, options?: PartOptions): I;
  copy<I extends Instance>(instances: Iterable<I>, options?: PartOptions): I[];

  /** Associates a dataset, document, material or the like with objects or types, and gives the new relationship. */
  associate<Name extends Association<S>>(
    relationship: Name,
    relating: Relating<S["fields"][Name]>,
    objects: NonEmpty<Related<S["fields"][Name]>>,
    fields?: Partial<S["fields"][Name]>,
  ): InstanceOf<S, Name>;

  /** The instance with this id, if there is one. */
  get(id: number): AnyInstance | undefined;

  /** The instance with this GlobalId, if there is one; the first, if a faulty model has several. */
  byGlobalId(globalId: string): InstanceOf<S, "IfcRoot"> | undefined;

  /** The instances of an entity and its subtypes. */
  all<Name extends keyof S["instances"] & string>(entity: Name): S["instances"][Name][];

  /** Every instance, but for those added or removed while the loop runs. */
  [Symbol.iterator](): IterableIterator<AnyInstance>;

  /** Whether a value is an instance of an entity or of a subtype. False too if this schema has no such entity. */
  is<Name extends keyof S["instances"] & string>(value: unknown, entity: Name): value is Guarded<S, Name>;

  /** The instances that refer to this one, each once. */
  referrers(instance: Instance): AnyInstance[];

  /** What such relationships associate with an object, and then with its type. Each is listed once. */
  associated<Name extends Association<S>>(relationship: Name, object: Instance): Associated<InstanceOf<S, Name>>[];

  /** An object's type, such as the `IfcWallType` of a wall. */
  typeOf(object: Instance): InstanceOf<S, "IfcTypeObject"> | undefined;

  /** The storey, space or other spatial element that an object is in, itself or through what it is part of. */
  containerOf(object: Instance): Spatial<S> | undefined;

  /** The units that the project assigns, by unit type, such as `LENGTHUNIT`. A measure that has none here is in SI. */
  readonly units: Readonly<Record<string, ProjectUnit>>;

  /**
   * The properties of an object, a type, a material or a profile, in the project's units unless SI is asked for.
   * An object has its type's too, unless it gives one a value of its own.
   */
  propertiesOf(object: Instance, options: PropertyOptions & { withUnits: true }): PropertySets<MeasuredProperty>;
  propertiesOf(object: Instance, options?: PropertyOptions): PropertySets;

  /** The same for quantities. */
  quantitiesOf(object: Instance, options: PropertyOptions & { withUnits: true }): PropertySets<MeasuredProperty>;
  quantitiesOf(object: Instance, options?: PropertyOptions): PropertySets<Quantity>;

  /** An object's materials in order, through any set or usage. Its own override its type's. */
  materialsOf(object: Instance, options?: UnitOptions): MaterialUse[];

  /** The classifications of an object, a type or a material. An object's own override its type's, system by system. */
  classificationsOf(object: Instance): AssignedClassification[];
}
