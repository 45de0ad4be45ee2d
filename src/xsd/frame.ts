import { EX_NAMESPACE } from "../schema/editions.js";
import type { XmlStyle } from "../schema/table.js";
import { HEADER_FIELDS } from "../schema/xml-names.js";
import { commonPrefix, enumeration, extension, listType, optionalAttribute } from "./building-blocks.js";
import { node, type XsdNode } from "./nodes.js";

/** The file that an XSD in the IFC2X3 style imports, beside it. */
export const EX_FILE = "ex.xsd";

const COLLECTIONS = [
  "array",
  "list",
  "set",
  "bag",
  "array-unique",
  "array-optional",
  "array-optional-unique",
  "list-unique",
];

export function schemaRoot(namespace: string, prefixes: Record<string, string>, declarations: XsdNode[]): XsdNode {
  const forms = { elementFormDefault: "qualified", attributeFormDefault: "unqualified" };
  return { ...node("schema", { ...prefixes, targetNamespace: namespace, ...forms }), children: declarations };
}

/** The declarations that do not depend on the schema: the document's root, its header, and what instances share. */
export function frameDeclarations(style: XmlStyle): XsdNode[] {
  const prefix = commonPrefix(style);
  const name = style === "ifc4" ? "ifcXML" : "uos";
  const instances = node("choice", { minOccurs: 0, maxOccurs: Infinity }, node("element", { ref: `${prefix}:Entity` }));
  const root = [
    node("element", { name, type: `ifc:${name}`, substitutionGroup: `${prefix}:uos` }),
    node("complexType", { name }, extension("complexContent", `${prefix}:uos`, instances)),
  ];
  if (style === "ifc2x3") return [node("import", { namespace: EX_NAMESPACE, schemaLocation: EX_FILE }), ...root];
  return [
    node(
      "complexType",
      { name: "uos", abstract: true },
      node("sequence", {}, node("element", { name: "header", minOccurs: 0 }, headerType(style))),
      optionalAttribute("id", "xs:ID"),
      optionalAttribute("express", "ifc:Seq-anyURI"),
      optionalAttribute("configuration", "ifc:Seq-anyURI"),
    ),
    ...root,
    ...commonDeclarations(style),
  ];
}

/** The schema of ISO 10303-28's own namespace, as far as IFC2X3 uses it. */
export function exSchema(): XsdNode {
  const parts = [node("element", { ref: "ex:iso_10303_28_header", minOccurs: 0 }), node("element", { ref: "ex:uos" })];
  const version = node("attribute", { name: "version", type: "xs:string", use: "required" });
  const wrapped = [
    "ex:base64Binary",
    "ex:hexBinary",
    "ex:logical",
    "xs:boolean",
    "xs:decimal",
    "xs:double",
    "xs:long",
    "xs:integer",
  ];
  return schemaRoot(EX_NAMESPACE, { "xmlns:ex": EX_NAMESPACE }, [
    node("element", { name: "iso_10303_28" }, node("complexType", {}, node("sequence", {}, ...parts), version)),
    node("element", { name: "iso_10303_28_header" }, headerType("ifc2x3")),
    node(
      "complexType",
      { name: "uos" },
      node("attribute", { name: "id", type: "xs:ID", use: "required" }),
      ...["express", "configuration", "schemaLocation"].map((name) => optionalAttribute(name, "ex:Seq-anyURI")),
      optionalAttribute("edo", "xs:anyURI"),
      optionalAttribute("description", "xs:string"),
    ),
    ...commonDeclarations("ifc2x3"),
    binaryType("base64Binary"),
    ...wrapped.map((base) => valueElement(`${base.slice(3)}-wrapper`, base, "simpleContent", "ifc2x3")),
    valueElement("string-wrapper", "xs:normalizedString", "simpleContent", "ifc2x3"),
  ]);
}

/** The global element that holds one value of a type. */
export function valueElement(
  name: string,
  base: string,
  content: "simpleContent" | "complexContent",
  style: XmlStyle,
): XsdNode {
  const attributes = node("attributeGroup", { ref: `${commonPrefix(style)}:instanceAttributes` });
  return node("element", { name, nillable: true }, node("complexType", {}, extension(content, base, attributes)));
}

function headerType(style: XmlStyle): XsdNode {
  const older = style === "ifc2x3";
  const fields = HEADER_FIELDS.map((name) => {
    const type = name === "time_stamp" ? "xs:dateTime" : older && name === "name" ? "xs:anyURI" : "xs:string";
    return node("element", { name, type, minOccurs: !older && 0 });
  });
  return node("complexType", {}, node("sequence", {}, ...fields));
}

function binaryType(name: string): XsdNode {
  return node(
    "complexType",
    { name },
    extension("simpleContent", `xs:${name}`, optionalAttribute("extraBits", "xs:integer")),
  );
}

function commonDeclarations(style: XmlStyle): XsdNode[] {
  const prefix = commonPrefix(style);
  const older = style === "ifc2x3";
  const list = (itemType: string, name?: string) => node("simpleType", { name }, node("list", { itemType }));
  const indices = listType(undefined, "xs:integer", 1, Infinity);
  return [
    node("element", { name: "uos", type: `${prefix}:uos`, abstract: true }),
    node("element", { name: "Entity", type: `${prefix}:Entity`, abstract: true, nillable: !older }),
    node(
      "complexType",
      { name: "Entity", abstract: true },
      optionalAttribute("href", "xs:anyURI"),
      optionalAttribute("ref", "xs:IDREF"),
      ...(older ? [optionalAttribute("proxy", "xs:IDREF"), optionalAttribute("edo", "xs:anyURI")] : []),
      node("attributeGroup", { ref: `${prefix}:instanceAttributes` }),
    ),
    node(
      "attributeGroup",
      { name: "instanceAttributes" },
      optionalAttribute("id", "xs:ID"),
      optionalAttribute("path", "xs:NMTOKENS"),
      node("attribute", { name: "pos", use: "optional" }, indices),
    ),
    node("attribute", { name: "arraySize" }, indices),
    older
      ? node("attribute", { name: "itemType", type: "xs:QName" })
      : node("attribute", { name: "itemType" }, list("xs:QName")),
    node("attribute", { name: "cType" }, list(`${prefix}:aggregateType`)),
    list("xs:anyURI", "Seq-anyURI"),
    enumeration("aggregateType", "xs:normalizedString", COLLECTIONS),
    enumeration("logical", older ? "xs:string" : "xs:normalizedString", ["false", "true", "unknown"]),
    binaryType("hexBinary"),
  ];
}
