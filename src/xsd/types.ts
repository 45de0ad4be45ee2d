import type { Schema } from "../schema/schema.js";
import { baseOf, type DefinedType, type SelectType, type ValueType } from "../schema/types.js";
import { collectionWords, holdsText, itemElementName, sequenceElementName } from "../schema/xml-names.js";
import {
  aggregateAttributes,
  enumeration,
  extension,
  flattened,
  itemElements,
  itemName,
  listType,
  typeName,
} from "./building-blocks.js";
import { valueElement } from "./frame.js";
import { node, type XsdNode } from "./nodes.js";

/** The declarations of a schema's selects, enumerations and defined types, and the elements that wrap their values. */
export function typeDeclarations(schema: Schema): XsdNode[] {
  const declarations: XsdNode[] = [];
  for (const type of schema.named.values()) {
    if (type.kind === "select") declarations.push(...selectDeclarations(type, schema));
    else if (type.kind === "defined") declarations.push(...definedDeclarations(type, schema));
    else if (type.kind === "enumeration") {
      declarations.push(
        enumeration(
          type.name,
          "xs:string",
          Array.from(type.items, (item) => item.toLowerCase()),
        ),
      );
    }
  }
  return [...declarations, ...sequenceTypes(schema), ...wrapperElements(schema)];
}

function selectDeclarations({ name, entities, values }: SelectType, { style }: Schema): XsdNode[] {
  // A member whose supertype is a member too is already in that one's substitution group.
  const outermost = entities.filter(
    ({ lineage }) => !lineage.slice(0, -1).some((ancestor) => entities.includes(ancestor)),
  );
  const members = [...values.values(), ...outermost].map((member) => node("element", { ref: itemName(member, style) }));
  const group = node("group", { name }, node("choice", {}, ...members));
  return style === "ifc4" ? [group] : [group, node("complexType", { name }, node("group", { ref: `ifc:${name}` }))];
}

function definedDeclarations(type: DefinedType, schema: Schema): XsdNode[] {
  const { name, underlying } = type;
  const { style } = schema;
  if (underlying.kind === "aggregate") {
    if (!hasSimpleContent(type, schema)) return [node("complexType", { name }, ...itemElements(underlying, style))];
    const { item, min, max } = flattened(underlying);
    const attributes = aggregateAttributes(typeName(item, style), collectionWords(underlying), style);
    return [
      node("complexType", { name }, extension("simpleContent", `ifc:List-${name}`, ...attributes)),
      listType(`List-${name}`, typeName(item, style), min, max),
    ];
  }
  const base = typeName(underlying, style);
  const { kind } = baseOf(type);
  if (kind === "binary" || kind === "aggregate") {
    return [
      node(
        "complexType",
        { name },
        extension(hasSimpleContent(type, schema) ? "simpleContent" : "complexContent", base),
      ),
    ];
  }
  const facets: XsdNode[] = [];
  if (underlying.kind === "string" && underlying.width !== undefined) {
    if (underlying.fixed) facets.push(node("minLength", { value: underlying.width }));
    facets.push(node("maxLength", { value: underlying.width }));
  }
  return [node("simpleType", { name }, node("restriction", { base }, ...facets))];
}

function hasSimpleContent(type: ValueType, schema: Schema): boolean {
  const base = baseOf(type);
  return base.kind !== "aggregate" || holdsText(base, schema.style);
}

function ownAttributes(schema: Schema) {
  return schema.entities.flatMap((entity) => entity.attributes.filter(({ owner }) => owner === entity));
}

function sequenceTypes(schema: Schema): XsdNode[] {
  const types = new Map<string, XsdNode>();
  for (const { form, type } of ownAttributes(schema)) {
    if (form !== "seq-wrappers" || type.kind !== "aggregate" || type.item.kind !== "aggregate") continue;
    const name = sequenceElementName(type).replace(/-wrapper$/, "");
    const { item, min, max } = flattened(type.item);
    types.set(name, listType(name, typeName(item, schema.style), min, max));
  }
  return [...types.values()];
}

/** In the IFC4 style, only the types that a select or a wrapped list holds have an element. */
function wrapperElements(schema: Schema): XsdNode[] {
  const { style } = schema;
  const elements = new Map<string, XsdNode>();
  const add = (type: Parameters<typeof typeName>[0]) => {
    const name = itemElementName(type, style);
    if (type.kind === "entity" || type.kind === "select" || name.startsWith("ex:") || elements.has(name)) return;
    const simple = type.kind !== "defined" || hasSimpleContent(type, schema);
    elements.set(name, valueElement(name, typeName(type, style), simple ? "simpleContent" : "complexContent", style));
  };
  for (const type of schema.named.values()) {
    if (style === "ifc2x3") add(type);
    else if (type.kind === "select") type.values.forEach(add);
  }
  for (const { form, type } of ownAttributes(schema)) {
    if (form === "wrapped" && type.kind === "aggregate") add(flattened(type).item);
  }
  return [...elements.values()];
}
