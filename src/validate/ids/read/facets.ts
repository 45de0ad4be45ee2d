// Reads one facet, as IDS 1.0 or a version 0.9.x writes it.
import { quote, suggestion } from "../../../diagnostics/wording.js";
import type { Constraint } from "../constraint.js";
import type { EntityName, Facet, Relation } from "../specification.js";
import { readFacetCardinality } from "./cardinality.js";
import { readConstraint } from "./constraints.js";
import type { Element } from "./elements.js";
import { misplaced, Obstacle, type Reading, tagOf } from "./reading.js";

/** In the order that an applicability has them. */
export const FACETS = ["entity", "partOf", "classification", "attribute", "property", "material"];

const OPENINGS = ["IfcRelVoidsElement", "IfcRelFillsElement"] as const;
const RELATIONS = new Map<string, Relation>([
  ["IFCRELAGGREGATES", { relationships: ["IfcRelAggregates"], words: "aggregated in" }],
  ["IFCRELASSIGNSTOGROUP", { relationships: ["IfcRelAssignsToGroup"], words: "grouped in" }],
  [
    "IFCRELCONTAINEDINSPATIALSTRUCTURE",
    { relationships: ["IfcRelContainedInSpatialStructure"], words: "contained in" },
  ],
  ["IFCRELNESTS", { relationships: ["IfcRelNests"], words: "nested in" }],
  ["IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", { relationships: OPENINGS, words: "an opening or filling of" }],
  // Before 1.0, these two were named apart.
  ["IFCRELVOIDSELEMENT", { relationships: ["IfcRelVoidsElement"], words: "an opening of" }],
  ["IFCRELFILLSELEMENT", { relationships: ["IfcRelFillsElement"], words: "a filling of" }],
]);

const OWN_ATTRIBUTES: Record<string, string[]> = {
  property: ["dataType", "datatype", "measure"],
  partOf: ["relation"],
};
const COMMON_ATTRIBUTES = ["cardinality", "instructions", "uri", "minOccurs", "maxOccurs", "use"];

/** `parent` is the applicability or the requirements. */
export function readFacet(element: Element, parent: Element, reading: Reading): Facet {
  if (!FACETS.includes(element.name)) throw misplaced(element, parent, FACETS);
  reading.expectAttributes(element, [...(OWN_ATTRIBUTES[element.name] ?? []), ...COMMON_ATTRIBUTES]);
  const cardinality = readFacetCardinality(element, reading);
  if (cardinality !== "required" && parent.name === "applicability")
    throw new Obstacle(element.at, `A facet that selects cannot be ${cardinality}.`);
  const common = {
    at: element.at,
    cardinality,
    instructions: element.attributes.get("instructions")?.trim() || undefined,
  };
  const parameters = (...names: string[]) => new Parameters(element, names, reading);
  switch (element.name) {
    case "entity":
      if (cardinality !== "required")
        reading.fault(element, `An entity cannot be ${cardinality} in IDS 1.0. It is checked as that all the same.`);
      return { ...common, kind: "entity", ...readEntity(element, reading) };
    case "attribute": {
      const given = parameters("name", "value");
      return { ...common, kind: "attribute", name: given.required("name"), value: given.optional("value") };
    }
    case "property": {
      const given = parameters("propertySet", "baseName", "name", "value");
      const name = given.has("name") && !given.has("baseName") ? "name" : "baseName";
      if (given.has("name") && !reading.isBefore1)
        reading.fault(element, "IDS 1.0 has a property's name in <baseName>, not in <name>.");
      const [dataType, value] = [readDataType(element, reading), given.optional("value")];
      if (value && !dataType && !reading.isBefore1)
        reading.fault(element, "A property with a value needs a dataType. Values of any type are compared.");
      return {
        ...common,
        kind: "property",
        set: given.required("propertySet"),
        name: given.required(name),
        dataType,
        value,
      };
    }
    case "classification": {
      const given = parameters("value", "system");
      if (!given.has("system") && !reading.isBefore1)
        reading.fault(element, "<classification> lacks <system>. Any system will do.");
      return { ...common, kind: "classification", value: given.optional("value"), system: given.optional("system") };
    }
    case "material":
      return { ...common, kind: "material", value: parameters("value").optional("value") };
    default: {
      const entity = reading.partsOf(element, ["entity"]).get("entity");
      if (!entity) throw new Obstacle(element.at, "<partOf> lacks <entity>.");
      if (cardinality === "optional")
        reading.fault(element, "<partOf> cannot be optional. Only what is a part of something is checked.");
      return {
        ...common,
        kind: "partOf",
        whole: readEntity(entity, reading),
        relation: readRelation(element, entity, reading),
      };
    }
  }
}

/** The children of a facet, each of which is a simple value or a restriction. */
class Parameters {
  private readonly parts: Map<string, Element>;

  constructor(
    private readonly facet: Element,
    names: readonly string[],
    private readonly reading: Reading,
  ) {
    this.parts = reading.partsOf(facet, names);
  }

  has(name: string): boolean {
    return this.parts.has(name);
  }

  optional(name: string, spell?: (text: string) => string): Constraint | undefined {
    return readConstraint(this.parts.get(name), this.reading, spell);
  }

  required(name: string, spell?: (text: string) => string): Constraint {
    const constraint = this.optional(name, spell);
    if (!constraint) throw new Obstacle(this.facet.at, `${tagOf(this.facet)} lacks <${name}>.`);
    return constraint;
  }
}

function readEntity(entity: Element, reading: Reading): EntityName {
  const spell = reading.isBefore1 ? (name: string) => name.toUpperCase() : undefined;
  // In 0.9, the entity of a <partOf> is itself the name.
  const isName = entity.children.some(({ name }) => name === "simpleValue" || name === "restriction");
  if (isName) {
    if (!reading.isBefore1) reading.fault(entity, "<entity> lacks <name>. Its content is read as the name.");
    return { name: readConstraint(entity, reading, spell) as Constraint, predefinedType: undefined };
  }
  const given = new Parameters(entity, ["name", "predefinedType", ...(reading.isBefore1 ? ["subType"] : [])], reading);
  return {
    name: given.required("name", spell),
    predefinedType: given.optional("predefinedType") ?? given.optional("subType"),
  };
}

function readRelation(partOf: Element, entity: Element, reading: Reading): Relation | undefined {
  const written = partOf.attributes.get("relation") ?? entity.attributes.get("relation");
  if (written === undefined) return undefined;
  const name = written.trim().replace(/\s+/g, " ").toUpperCase();
  const relation = RELATIONS.get(name);
  if (!relation)
    throw new Obstacle(partOf.at, `${quote(written)} is no relation of IDS.${suggestion(name, RELATIONS.keys())}`);
  if (written !== name && !reading.isBefore1)
    reading.fault(partOf, `The relation ${quote(written)} is read as ${name}.`);
  return relation;
}

function readDataType(property: Element, reading: Reading): string | undefined {
  const attribute = OWN_ATTRIBUTES.property?.find((name) => property.attributes.get(name));
  const written = property.attributes.get(attribute ?? "");
  if (written === undefined) return undefined;
  const name = written.trim().toUpperCase();
  if (!reading.isBefore1 && (attribute !== "dataType" || name !== written))
    reading.fault(property, `${attribute}=${quote(written)} is read as dataType=${quote(name)}.`);
  if (attribute !== "measure" || name.startsWith("IFC")) return name;
  // The earliest versions name a measure such as Length, or just a kind of value.
  return ["STRING", "NUMBER", "BOOLEAN"].includes(name) ? undefined : `IFC${name}MEASURE`;
}
