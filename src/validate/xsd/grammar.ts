import type { Schema } from "../../schema/schema.js";
import { buildXsd } from "../../xsd/build.js";
import { EX_FILE, exSchema } from "../../xsd/frame.js";
import { prune } from "../../xsd/narrow.js";
import { compactXsd, type XsdNode } from "../../xsd/nodes.js";
import type { XsdTask } from "./engine.js";
import { XsdOutline } from "./outline.js";

/** An XSD to validate against, in place of the built-in one. */
export interface CustomXsd {
  text: string;
  /** Gives the text of a file that the XSD imports or includes, by its `schemaLocation`. Nothing else is ever opened. */
  resolve?(location: string): Promise<string | undefined>;
}

/** An XSD that is ready to be narrowed to each document. */
export interface Grammar {
  /** False if parts of a document cannot be validated apart, because the XSD has keys. */
  readonly batchable: boolean;
  readonly outline: XsdOutline;
  narrowedTo(used: ReadonlySet<string>): Omit<XsdTask, "document">;
}

const builtIn = new WeakMap<Schema, Map<string, Grammar>>();

export function builtInGrammar(schema: Schema, namespace: string): Grammar {
  const byNamespace = builtIn.get(schema) ?? new Map<string, Grammar>();
  builtIn.set(schema, byNamespace);
  const grammar =
    byNamespace.get(namespace) ??
    ownGrammar([buildXsd(schema, namespace), ...(schema.style === "ifc2x3" ? [exSchema()] : [])]);
  byNamespace.set(namespace, grammar);
  return grammar;
}

/** From the `outline.files` of a built-in grammar: its XSD, and in the IFC2X3 style the one that it imports. */
export function ownGrammar(files: readonly XsdNode[]): Grammar {
  const [root, ex] = files as [XsdNode, XsdNode?];
  const imports: Record<string, string> = ex ? { [EX_FILE]: compactXsd(ex) } : {};
  return {
    batchable: true,
    outline: new XsdOutline(files),
    narrowedTo: (used) => ({ schema: compactXsd(prune(root, used)), imports }),
  };
}
