import { EX_NAMESPACE } from "../schema/editions.js";
import type { Schema } from "../schema/schema.js";
import { entityDeclarations } from "./entities.js";
import { frameDeclarations, schemaRoot } from "./frame.js";
import type { XsdNode } from "./nodes.js";
import { typeDeclarations } from "./types.js";

/** The XSD of a schema. In the IFC2X3 style it imports `exSchema()` as `EX_FILE`. */
export function buildXsd(schema: Schema, namespace: string): XsdNode {
  const prefixes = { "xmlns:ifc": namespace, ...(schema.style === "ifc2x3" && { "xmlns:ex": EX_NAMESPACE }) };
  return schemaRoot(namespace, prefixes, [
    ...frameDeclarations(schema.style),
    ...schema.entities.flatMap((entity) => entityDeclarations(entity, schema)),
    ...typeDeclarations(schema),
  ]);
}
