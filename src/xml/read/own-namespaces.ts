import { editionOfNamespace } from "../../schema/editions.js";

/** The attributes of XML's own vocabularies that have a part in ifcXML. Exporters misspell these namespaces too. */
const BORROWED: [namespace: RegExp, names: string[]][] = [
  [/XMLSchema-instance/i, ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"]],
  [/w3\.org\/.*xlink/i, ["href"]],
  [/w3\.org\/XML\//, ["id"]],
];

/** Tells the names of IFC from another vocabulary's, which mean something else even where they are spelt the same. */
export class OwnNamespaces {
  private readonly known = new Map<string, boolean>();

  /** `namespace` is the one that stands for IFC in the document. */
  constructor(private readonly namespace: string) {}

  /** For the namespace of the root, which frames the model whatever it is called. */
  add(namespace: string): void {
    this.known.set(namespace, true);
  }

  /** IFC's, in any spelling, and those of ISO 10303-28. */
  has(namespace: string): boolean {
    if (namespace === this.namespace || namespace === "") return true;
    if (!this.known.has(namespace))
      this.known.set(namespace, namespace.includes("10303") || editionOfNamespace(namespace) !== undefined);
    return this.known.get(namespace) === true;
  }

  hasAttribute(namespace: string, local: string): boolean {
    return this.has(namespace) || BORROWED.some(([pattern, names]) => names.includes(local) && pattern.test(namespace));
  }
}
