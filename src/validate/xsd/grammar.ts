import type { Schema } from "../../schema/schema.js";
import { buildXsd } from "../../xsd/build.js";
import { EX_FILE, exSchema } from "../../xsd/frame.js";
import { prune } from "../../xsd/narrow.js";
import { compactXsd } from "../../xsd/nodes.js";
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
  let grammar = byNamespace.get(namespace);
  if (!grammar) {
    const root = buildXsd(schema, namespace);
    const ex = schema.style === "ifc2x3" ? exSchema() : undefined;
    const imports: Record<string, string> = ex ? { [EX_FILE]: compactXsd(ex) } : {};
    grammar = {
      batchable: true,
      outline: new XsdOutline(ex ? [root, ex] : [root]),
      narrowedTo: (used) => ({ schema: compactXsd(prune(root, used)), imports }),
    };
    byNamespace.set(namespace, grammar);
  }
  return grammar;
}
