import { type Attribute, allMembers, type Entity, type Inverse } from "../../schema/types.js";

/** An entity's attributes and inverses, as a finding of the XSD check looks them up. */
export interface Members {
  names: readonly string[];
  byName: ReadonlyMap<string, Attribute | Inverse>;
  /** By the name in upper case. */
  spellings: ReadonlyMap<string, string>;
  /** The attributes that must have a value. */
  required: ReadonlySet<string>;
}

export const NO_MEMBERS: Members = { names: [], byName: new Map(), spellings: new Map(), required: new Set() };

const known = new WeakMap<Entity, Members>();

export function membersOf(entity: Entity): Members {
  let members = known.get(entity);
  if (members) return members;
  const all = allMembers(entity);
  const required = entity.attributes.filter(({ optional, index }) => !optional && !entity.derived[index]);
  // Of two with one name, the first counts.
  const lastFirst = all.toReversed();
  members = {
    names: all.map(({ name }) => name),
    byName: new Map(lastFirst.map((member) => [member.name, member])),
    spellings: new Map(lastFirst.map(({ name }) => [name.toUpperCase(), name])),
    required: new Set(required.map(({ name }) => name)),
  };
  known.set(entity, members);
  return members;
}
