import type { XmlStyle } from "../schema/table.js";
import type { AggregateType, Type } from "../schema/types.js";
import { collectionWords, itemElementName, PRIMITIVE_NAMES } from "../schema/xml-names.js";
import { node, type XsdNode } from "./nodes.js";

/** The prefix of the namespace that has the declarations of ISO 10303-28 itself. */
export function commonPrefix(style: XmlStyle): string {
  return style === "ifc4" ? "ifc" : "ex";
}

/** The qualified name of a type that is not an aggregate spelled out in place. */
export function typeName(type: Exclude<Type, AggregateType>, style: XmlStyle): string {
  if ("name" in type) return `ifc:${type.name}`;
  if (type.kind === "string") return "xs:normalizedString";
  return `${type.kind === "logical" || type.kind === "binary" ? commonPrefix(style) : "xs"}:${PRIMITIVE_NAMES[type.kind]}`;
}

/** The qualified name of the element or group for one value of a type. */
export function itemName(type: Type, style: XmlStyle): string {
  const name = itemElementName(type, style);
  return name.includes(":") ? name : `ifc:${name}`;
}

export function optionalAttribute(name: string, type: string): XsdNode {
  return node("attribute", { name, type, use: "optional" });
}

export function extension(content: "simpleContent" | "complexContent", base: string, ...children: XsdNode[]): XsdNode {
  return node(content, {}, node("extension", { base }, ...children));
}

export function enumeration(name: string, base: string, items: Iterable<string>): XsdNode {
  const facets = Array.from(items, (value) => node("enumeration", { value }));
  return node("simpleType", { name }, node("restriction", { base }, ...facets));
}

/** A simple type that is a list with bounds. A bound of 0 or Infinity gives no facet. */
export function listType(name: string | undefined, itemType: string, min: number, max: number): XsdNode {
  const facets = [
    ...(min > 0 ? [node("minLength", { value: min })] : []),
    ...(max < Infinity ? [node("maxLength", { value: max })] : []),
  ];
  return node(
    "simpleType",
    { name },
    node("restriction", {}, node("simpleType", {}, node("list", { itemType })), ...facets),
  );
}

export function aggregateAttributes(itemType: string, words: string, style: XmlStyle): XsdNode[] {
  const prefix = commonPrefix(style);
  return [
    node("attribute", { ref: `${prefix}:itemType`, fixed: itemType }),
    node("attribute", { ref: `${prefix}:cType`, fixed: words }),
    node("attribute", { ref: `${prefix}:arraySize`, use: "optional" }),
  ];
}

/** The innermost item type of an aggregate, and the bounds on the number of those items. */
export function flattened(type: AggregateType): { item: Exclude<Type, AggregateType>; min: number; max: number } {
  if (type.item.kind !== "aggregate") return { item: type.item, min: type.min, max: type.max };
  const inner = flattened(type.item);
  return { item: inner.item, min: type.min * inner.min, max: type.max * inner.max };
}

/** The content of an element that has one child for each item of an aggregate. */
export function itemElements(type: AggregateType, style: XmlStyle, words = collectionWords(type)): XsdNode[] {
  const { item, min, max } = flattened(type);
  const ref = itemName(item, style);
  const particle = { ref, minOccurs: min !== 1 && min, maxOccurs: max !== 1 && max };
  return [
    item.kind === "select" ? node("group", particle) : node("sequence", {}, node("element", particle)),
    ...aggregateAttributes(ref, words, style),
  ];
}
