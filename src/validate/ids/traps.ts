// What a specification probably does not mean, given the schema and the entities of the model at hand.
import { nearest, quote, suggestion } from "../../diagnostics/wording.js";
import { laterEntitiesOf } from "../../ifc/kinds.js";
import { schemasWithEntity } from "../../schema/entity-schemas.js";
import type { Schema } from "../../schema/schema.js";
import { type BaseType, baseOf, type Entity, isKindOf } from "../../schema/types.js";
import type { Constraint } from "./constraint.js";
import { isComparable } from "./facets/attribute.js";
import { mayBeNamed } from "./facets/entity.js";
import type { Literal } from "./literals.js";
import type { EntityName, Facet, FacetOf, Position, Remark, Specification } from "./specification.js";
import { listOf, showName, showNames } from "./wording.js";

/** The entities that a model has, with the number of their instances. */
type Census = ReadonlyMap<Entity, number>;

export function trapsIn({ applicability, requirements }: Specification, schema: Schema, census: Census): Remark[] {
  const selector = applicability.find((facet) => facet.kind === "entity");
  const selected = selector ? entitiesNamed(selector.name, schema, census) : [];
  const trapsOf = (facet: Facet): Remark[] => {
    if (facet.kind === "attribute") return attributeTraps(facet, selected, schema);
    if (facet.kind === "property") return propertyTraps(facet, schema);
    if (facet.kind === "partOf") return entityTraps(facet.whole, schema, census);
    return facet.kind === "entity" ? entityTraps(facet, schema, census) : [];
  };
  const contradictions = requirements.flatMap((facet) => {
    if (facet.kind !== "entity" || facet.cardinality !== "required" || selected.length === 0) return [];
    if (selected.some((entity) => mayBeNamed(entity, facet.name, schema))) return [];
    return trap(facet.at, "The specification requires another entity than it selects, so nothing can meet it.");
  });
  return [...[...applicability, ...requirements].flatMap(trapsOf), ...contradictions];
}

/** Whether it names an entity that the schema lacks, so that it is worth asking the other schemas. */
export function hasUnknownEntity({ applicability, requirements }: Specification, schema: Schema): boolean {
  const names = [...applicability, ...requirements].flatMap((facet) =>
    facet.kind === "entity" ? facet.name : facet.kind === "partOf" ? facet.whole.name : [],
  );
  return names.some(({ parts }) => parts.choices.some(({ text }) => !entityNamed(text, schema)));
}

function trap(at: Position, message: string, code: Remark["code"] = "ids-trap"): Remark {
  return { code, at, message };
}

/** Those that a constraint lists; for a pattern, those that it matches in the model. */
function entitiesNamed(name: Constraint, schema: Schema, census: Census): Entity[] {
  const { choices } = name.parts;
  if (choices.length === 0) return [...census.keys()].filter((entity) => mayBeNamed(entity, name, schema));
  return choices.flatMap(({ text }) => entityNamed(text, schema) ?? []);
}

export function entityNamed(text: string, schema: Schema): Entity | undefined {
  if (text !== text.toUpperCase()) return undefined;
  return schema.entity(text) ?? laterEntitiesOf(schema).find(({ name }) => name.toUpperCase() === text)?.occurrence;
}

function hintOn(unknown: string, schema: Schema): string {
  if (schema.entity(unknown)) return " IDS names entities in upper case.";
  const elsewhere = schemasWithEntity(unknown)?.schemas;
  if (elsewhere) return ` It is one of ${listOf(elsewhere, "and")}.`;
  return suggestion(
    unknown,
    schema.entityNames.map((name) => name.toUpperCase()),
  );
}

function entityTraps({ name, predefinedType }: EntityName, schema: Schema, census: Census): Remark[] {
  const remarks: Remark[] = [];
  const { at, parts } = name;
  const named = entitiesNamed(name, schema, census);
  const unknown = parts.choices.map(({ text }) => text).filter((text) => !entityNamed(text, schema));
  if (unknown.length > 0) {
    const hint = unknown.length === 1 ? hintOn(unknown[0] as string, schema) : "";
    remarks.push(
      trap(at, `${schema.name} has no entity ${listOf(unknown.map(showName), "or")}.${hint}`, "ids-unknown-name"),
    );
  } else if (named.length === 0 && !schema.entities.some((entity) => mayBeNamed(entity, name, schema)))
    remarks.push(
      trap(
        at,
        `${schema.name} has no entity ${showNames(name)}. IDS names entities in upper case.`,
        "ids-unknown-name",
      ),
    );
  const direct = named.filter((entity) => name.allows(entity.name.toUpperCase()));
  const missed = [...census].filter(
    ([entity]) => direct.some((above) => isKindOf(entity, above)) && !mayBeNamed(entity, name, schema),
  );
  if (missed.length > 0) {
    const above = direct.filter((entity) => missed.some(([below]) => isKindOf(below, entity)));
    const names = listOf(
      above.map((entity) => entity.name.toUpperCase()),
      "and",
    );
    const counts = listOf(
      missed.map(([entity, count]) => `${count} ${entity.name.toUpperCase()}`),
      "and",
    );
    remarks.push(
      trap(
        at,
        `In IDS, subtypes are not included in ${names}, so this leaves out the model's ${counts}.`,
        "ids-subtypes-left-out",
      ),
    );
  } else if (named.length > 0 && parts.choices.length > 0 && named.every(({ abstract }) => abstract))
    remarks.push(trap(at, `${showNames(name)} is abstract, and IDS does not include subtypes, so nothing matches it.`));
  for (const { text } of predefinedType?.parts.choices ?? []) {
    const item = text.toUpperCase();
    const isItem = ({ attributes }: Entity) =>
      attributes.some(
        ({ name, base }) => name === "PredefinedType" && base.kind === "enumeration" && base.items.has(item),
      );
    if (item !== text && named.some(isItem))
      remarks.push(
        trap(
          predefinedType?.at ?? at,
          `The predefined type ${quote(text)} matches only a user-defined one. Did you mean ${item}?`,
        ),
      );
  }
  return remarks;
}

function attributeTraps(
  { name, value, at, cardinality }: FacetOf<"attribute">,
  selected: readonly Entity[],
  schema: Schema,
): Remark[] {
  if (name.only === undefined) return [];
  const entities = selected.length > 0 ? selected : schema.entities;
  const explicit = entities.flatMap(({ attributes, derived }) => attributes.filter(({ index }) => !derived[index]));
  const attributes = [...new Set(explicit.filter((attribute) => attribute.name === name.only))];
  const [attribute, another] = attributes;
  if (!attribute) {
    const owner =
      selected.length > 0
        ? listOf(
            [...new Set(selected)].map((entity) => entity.name),
            "or",
          )
        : "any entity";
    const meant = nearest(name.only, new Set(explicit.map((one) => one.name)));
    const hint = meant ? `Did you mean ${meant}?` : "IDS can check no other kind.";
    return [
      trap(
        name.at,
        `In ${schema.name}, ${showName(name.only)} is no explicit attribute of ${owner}. ${hint}`,
        "ids-unknown-name",
      ),
    ];
  }
  if (!value)
    return cardinality === "optional"
      ? [trap(at, "This attribute is optional and may have any value, so only an empty one fails.")]
      : [];
  if (!attributes.some(isComparable))
    return [
      trap(value.at, `${attribute.name} holds a list, an instance or a select, which no value of an IDS matches.`),
    ];
  return another ? [] : valueTraps(value, attribute.base, attribute.name);
}

function propertyTraps({ dataType, value, at, cardinality }: FacetOf<"property">, schema: Schema): Remark[] {
  if (dataType === undefined)
    return cardinality === "optional" && !value
      ? [trap(at, "This property is optional and may have any value, so it cannot fail.")]
      : [];
  const type = schema.valueType(dataType);
  if (type) return value ? valueTraps(value, baseOf(type), dataType) : [];
  const meant = nearest(
    dataType,
    [...schema.named.keys()].filter((name) => schema.valueType(name)),
  );
  return [
    trap(
      at,
      `${schema.name} has no data type ${showName(dataType)}.${meant ? ` Did you mean ${meant}?` : ""}`,
      "ids-unknown-name",
    ),
  ];
}

/** Values that no value of the type can equal. */
function valueTraps({ parts, at }: Constraint, base: BaseType, what: string): Remark[] {
  const { choices, patterns, bounds } = parts;
  const isNumber = base.kind === "real" || base.kind === "number" || base.kind === "integer";
  if (isNumber && patterns.length > 0)
    return [trap(at, `${what} is a number, and no pattern matches a number. Use bounds or a list of values.`)];
  if (!isNumber && bounds.some(({ scale }) => scale === "number"))
    return [trap(at, `${what} is no number, so no value of it is within these bounds.`)];
  const form = formOf(base);
  const wrong = choices.filter((literal) => form && !form.fits(literal)).map(({ text }) => quote(text));
  return wrong.length > 0 ? [trap(at, `${what} is ${form?.words}, so it never equals ${listOf(wrong, "or")}.`)] : [];
}

function formOf(base: BaseType): { words: string; fits(literal: Literal): boolean } | undefined {
  switch (base.kind) {
    case "integer":
      return { words: "a whole number, written like 42", fits: ({ integer }) => integer !== undefined };
    case "real":
    case "number":
      return { words: "a number, written like 1234.5", fits: ({ real }) => real !== undefined };
    case "boolean":
    case "logical":
      return { words: "true or false, in lower case", fits: ({ truth }) => truth !== undefined };
    case "enumeration":
      return { words: `one of ${listOf([...base.items], "and")}`, fits: ({ text }) => base.items.has(text) };
    default:
      return undefined;
  }
}
