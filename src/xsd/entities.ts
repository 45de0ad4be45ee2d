import type { Schema } from "../schema/schema.js";
import {
  type AggregateType,
  type Attribute,
  type Entity,
  type Inverse,
  isDerivedBelow,
  leafOf,
  type Type,
} from "../schema/types.js";
import { sequenceElementName } from "../schema/xml-names.js";
import {
  aggregateAttributes,
  commonPrefix,
  extension,
  flattened,
  itemElements,
  listType,
  typeName,
} from "./building-blocks.js";
import { node, type XsdNode } from "./nodes.js";

/** An entity's global element and its complex type, after the restriction that it needs if it derives attributes. */
export function entityDeclarations(entity: Entity, schema: Schema): XsdNode[] {
  const { name, abstract, supertype } = entity;
  const parent = supertype ? `ifc:${supertype.name}` : `${commonPrefix(schema.style)}:Entity`;
  const childNode = (child: Attribute | Inverse) =>
    child.kind === "inverse" ? inverseElement(child, schema) : attributeElement(child, schema);
  const element = node("element", { name, type: `ifc:${name}`, abstract, substitutionGroup: parent, nillable: true });
  const declarations = schema.table.xml.withoutElement.includes(name) ? [] : [element];
  const restricts = schema.table.xml.keeps[name] !== undefined;
  if (restricts) {
    const kept = node("sequence", {}, ...entity.children.filter(({ owner }) => owner !== entity).map(childNode));
    const content = node("complexContent", {}, node("restriction", { base: parent }, kept));
    declarations.push(node("complexType", { name: `${name}-temp`, abstract: true }, content));
  }
  const elements = entity.children.filter(({ owner }) => owner === entity).map(childNode);
  const attributes = entity.attributes.filter(({ owner, form }) => owner === entity && form === "attribute");
  const content = extension(
    "complexContent",
    restricts ? `ifc:${name}-temp` : parent,
    ...(elements.length > 0 ? [node("sequence", {}, ...elements)] : []),
    ...attributes.map((attribute) => xmlAttribute(attribute, schema)),
  );
  return [...declarations, node("complexType", { name, abstract }, content)];
}

/** An XML attribute must have a simple type, so it cannot use those that carry `extraBits` or `cType`. */
function simpleTypeName(type: Exclude<Type, AggregateType>, schema: Schema): string {
  if (leafOf(type).kind === "binary") return "xs:hexBinary";
  const isList = type.kind === "defined" && type.underlying.kind === "aggregate";
  return isList ? `ifc:List-${type.name}` : typeName(type, schema.style);
}

function xmlAttribute(attribute: Attribute, schema: Schema): XsdNode {
  const { name, type } = attribute;
  if (type.kind !== "aggregate")
    return node("attribute", { name, type: simpleTypeName(type, schema), use: "optional" });
  const { item, min, max } = flattened(type);
  // The published XSDs leave out a least length of 1.
  return node(
    "attribute",
    { name, use: "optional" },
    listType(undefined, simpleTypeName(item, schema), min === 1 ? 0 : min, max),
  );
}

function attributeElement(attribute: Attribute, schema: Schema): XsdNode {
  const { name, type, form, optional } = attribute;
  const { style } = schema;
  const occurs = { minOccurs: (optional || isDerivedBelow(attribute.owner, attribute)) && 0 };
  const wrapper = (...content: XsdNode[]) =>
    node("element", { name, nillable: optional, ...occurs }, node("complexType", {}, ...content));
  if (type.kind === "aggregate" && form === "wrapped") {
    return wrapper(...itemElements(type, style, schema.table.xml.collections[`${attribute.owner.name}.${name}`]));
  }
  if (type.kind === "aggregate" && form === "seq-wrappers") {
    const element = sequenceElementName(type);
    const list = node("element", {
      name: element,
      type: `ifc:${element.replace(/-wrapper$/, "")}`,
      maxOccurs: Infinity,
    });
    return node("element", { name, minOccurs: 0 }, node("complexType", {}, node("sequence", {}, list)));
  }
  if (type.kind === "select") return wrapper(node("group", { ref: `ifc:${type.name}` }));
  if (type.kind === "entity" && form === "wrapped")
    return wrapper(node("choice", {}, node("element", { ref: `ifc:${type.name}` })));
  const item = type.kind === "aggregate" ? flattened(type).item : type;
  return node("element", {
    name,
    type: typeName(item, style),
    nillable: optional || item.kind === "entity",
    ...occurs,
  });
}

function inverseElement({ name, entity, form, max }: Inverse, { style }: Schema): XsdNode {
  const type = `ifc:${entity.name}`;
  if (form !== "inverse-wrapped") {
    return node("element", {
      name,
      type,
      nillable: true,
      minOccurs: 0,
      maxOccurs: form === "inverse-single" ? 1 : Infinity,
    });
  }
  const items = node("sequence", {}, node("element", { ref: type, minOccurs: 0, maxOccurs: max }));
  const content = node("complexType", {}, items, ...aggregateAttributes(type, "set", style));
  return node("element", { name, nillable: true, minOccurs: 0 }, content);
}
