import type { Schema } from "../schema/schema.js";
import {
  type Attribute,
  type Entity,
  isDerivedBelow,
  leafOf,
  type NamedType,
  ownMembers,
  type Type,
} from "../schema/types.js";
import { banner } from "./banner.js";

const PRIMITIVES = {
  real: "number",
  number: "number",
  integer: "number",
  boolean: "boolean",
  logical: 'boolean | "UNKNOWN"',
  string: "string",
  binary: "Uint8Array",
};

/** The source of a schema's entry point: its types, and the two functions that give a model those types. */
export function typesModule(schema: Schema): string {
  const { name, edition, entities } = schema;
  const concrete = entities.filter(({ abstract }) => !abstract);
  const types = [...schema.named.values()].filter(({ kind }) => kind !== "entity");
  return `// ${banner(edition)}
import type { HeaderFields } from "../model/header.js";
import { emptyModel, typedAs } from "../typed/model.js";
import type { Instance, Model, NonEmpty } from "../typed/types.js";
import { table } from "../schema/generated/${edition.id}.js";

/** An empty ${name} model.${edition.draft ? ` ${name} is a draft, and its entities may still change.` : ""} */
export function createModel(header?: HeaderFields): Model<Types> {
  return emptyModel(table, "${edition.id}", header);
}

/** A model from \`read\`, with the types of ${name}. Throws if it is of another schema. */
export function withTypes(model: Model): Model<Types> {
  return typedAs(model, "${name}");
}

/** The type argument for a \`Model\` of ${name}. */
export interface Types {
  instances: Instances;
  fields: Fields;
}

/** A plain object that \`add\` takes for a new instance of an entity or of one of its subtypes. */
export type New<Name extends keyof Instances> = { [Type in Instances[Name]["type"]]: { type: Type } & Fields[Type] }[Instances[Name]["type"]];
type Link<Name extends keyof Instances> = Instances[Name] | New<Name>;

interface Instances {\n${entities.map((entity) => `  ${entity.name}: ${entity.name};\n`).join("")}}
interface Fields {\n${concrete.map((entity) => `  ${entity.name}: ${entity.name}Fields;\n`).join("")}}

${types.map(typeAlias).join("\n")}

${entities.map((entity) => `${instanceInterface(entity)}\n${fieldsInterface(entity)}`).join("\n")}
`;
}

/** `given`: as a program gives the value, where a plain object may stand for an instance. */
function reference(type: Type, given: boolean): string {
  if (type.kind === "aggregate") return `ReadonlyArray<${reference(type.item, given)}>`;
  if (!("name" in type)) return PRIMITIVES[type.kind];
  if (type.kind === "entity") return given ? `Link<"${type.name}">` : type.name;
  return given && refers(type) ? `${type.name}Given` : type.name;
}

function refers(type: Type): boolean {
  const leaf = leafOf(type);
  return leaf.kind === "entity" || (leaf.kind === "select" && leaf.members.some(refers));
}

function typeAlias(type: NamedType): string {
  const body = (given: boolean) => {
    if (type.kind === "enumeration") return Array.from(type.items, (item) => `"${item}"`).join(" | ");
    if (type.kind !== "select") return type.kind === "defined" ? reference(type.underlying, given) : "";
    const member = (named: NamedType) =>
      named.kind === "entity" || named.kind === "select"
        ? reference(named, given)
        : `{ type: "${named.name}"; value: ${reference(named, given)} }`;
    return type.members.map(member).join(" | ");
  };
  return `export type ${type.name} = ${body(false)};${refers(type) ? `\ntype ${type.name}Given = ${body(true)};` : ""}`;
}

function instanceInterface(entity: Entity): string {
  const concrete = (from: Entity): string[] => [
    ...(from.abstract ? [] : [`"${from.name}"`]),
    ...from.subtypes.flatMap(concrete),
  ];
  const members = ownMembers(entity).map((member) => {
    if (member.kind === "inverse")
      return `${member.name}${member.collection ? `: ReadonlyArray<${member.entity.name}>` : `?: ${member.entity.name}`}`;
    return `${member.name}${member.optional || isDerivedBelow(entity, member) ? "?" : ""}: ${reference(member.type, false)}`;
  });
  const body = [`type: ${concrete(entity).join(" | ") || "never"}`, ...members]
    .map((member) => `readonly ${member}`)
    .join("; ");
  return `export interface ${entity.name} extends ${entity.supertype?.name ?? "Instance"} { ${body} }`;
}

function fieldsInterface(entity: Entity): string {
  const { supertype, attributes, derived } = entity;
  const dropped = attributes
    .filter(({ index }) => derived[index] && !supertype?.derived[index])
    .map(({ name }) => `"${name}"`);
  const parent =
    dropped.length > 0 ? `Omit<${supertype?.name}Fields, ${dropped.join(" | ")}>` : `${supertype?.name}Fields`;
  const body = attributes
    .filter(({ owner }) => owner === entity)
    .map(field)
    .join("; ");
  return `interface ${entity.name}Fields ${supertype ? `extends ${parent} ` : ""}{ ${body} }`;
}

function field({ name, type, optional }: Attribute): string {
  const given =
    type.kind === "aggregate" && type.min > 0 ? `NonEmpty<${reference(type.item, true)}>` : reference(type, true);
  // `| undefined` is for `exactOptionalPropertyTypes`, under which `?` alone refuses another instance's unset attribute.
  return optional || name === "GlobalId" ? `${name}?: ${given} | undefined` : `${name}: ${given}`;
}
