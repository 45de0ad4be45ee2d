// What kind of thing an object is, beyond its entity.
import type { InstanceView } from "../model/view/instance-view.js";
import type { Schema } from "../schema/schema.js";
import type { Entity } from "../schema/types.js";
import { typeOf } from "./relations.js";

/** Where the user's own word for a USERDEFINED kind stands. */
const OWN_WORDS = ["ObjectType", "ElementType", "ProcessType", "ResourceType"];

/**
 * The predefined type of an object: its type's, unless that is unset or NOTDEFINED, and otherwise its own.
 * USERDEFINED is followed by the user's own word, if there is one. Empty if it has none.
 */
export function predefinedTypesOf(object: InstanceView): string[] {
  const type = typeOf(object);
  const [inherited, own] = [type?.word("PredefinedType"), object.word("PredefinedType")];
  const isInherited = inherited !== undefined && (inherited !== "NOTDEFINED" || own === undefined);
  const item = isInherited ? inherited : own;
  if (item !== "USERDEFINED") return item === undefined ? [] : [item];
  const word = (isInherited && type && ownWordOf(type)) || ownWordOf(object);
  return word ? [item, word] : [item];
}

function ownWordOf(it: InstanceView): string | undefined {
  return OWN_WORDS.map((name) => it.text(name)).find(Boolean);
}

/** An entity of IFC4 that IFC2X3 expresses as a general occurrence with a specific type object. */
export interface LaterEntity {
  name: string;
  occurrence: Entity;
  type: Entity;
}

/** The types that IFC4 gave no occurrence of their own. */
const WITHOUT_SUCCESSOR = ["IfcElectricHeaterType", "IfcGasTerminalType"];
const LATER_ENTITIES = new WeakMap<Schema, LaterEntity[]>();

/**
 * For IFC2X3, as buildingSMART agreed for IDS: an IfcAirTerminal is an IfcFlowTerminal with an IfcAirTerminalType.
 * The occurrence is the one that the type's supertype is named after, but for vibration isolators.
 */
export function laterEntitiesOf(schema: Schema): readonly LaterEntity[] {
  if (schema.name !== "IFC2X3") return [];
  const later = LATER_ENTITIES.get(schema) ?? schema.entities.flatMap((type) => laterEntityOf(type, schema) ?? []);
  LATER_ENTITIES.set(schema, later);
  return later;
}

function laterEntityOf(type: Entity, schema: Schema): LaterEntity | undefined {
  const name = /^(.+)Type$/.exec(type.name)?.[1];
  if (!name || schema.entity(name) || WITHOUT_SUCCESSOR.includes(type.name)) return undefined;
  const general = name === "IfcVibrationIsolator" ? "IfcEquipmentElement" : type.supertype?.name.replace(/Type$/, "");
  const occurrence = schema.entity(general ?? "");
  return occurrence?.lineage.some((one) => one.name === "IfcElement") ? { name, occurrence, type } : undefined;
}

/** The name that IFC4 has for an occurrence of IFC2X3, where that is more specific than its own. */
export function laterEntityNameOf(it: InstanceView): string | undefined {
  const candidates = laterEntitiesOf(it.model.schema).filter(({ occurrence }) => occurrence === it.entity);
  const own = candidates.length > 0 ? typeOf(it)?.entity : undefined;
  return candidates.find(({ type }) => type === own)?.name;
}
