import { localName, XS_NAMESPACE, type XsdNode } from "../../xsd/nodes.js";

/** A part of an XSD, with the root of its file, which has the prefixes and defaults that it is read by. */
export interface Part {
  node: XsdNode;
  file: XsdNode;
}

/** A name with its namespace, as one string. */
export function expanded(namespace: string, local: string): string {
  return `${local} ${namespace}`;
}

/** The expanded name that an attribute such as `type` or `ref` holds. */
export function nameIn({ node, file }: Part, attribute: string): string | undefined {
  const name = node.attributes[attribute]?.trim();
  if (name === undefined) return undefined;
  const prefix = name.slice(0, Math.max(name.indexOf(":"), 0));
  // The trees that we build leave `xs` to be declared when they are written.
  const namespace = file.attributes[prefix ? `xmlns:${prefix}` : "xmlns"] ?? (prefix === "xs" ? XS_NAMESPACE : "");
  return expanded(namespace, localName(name));
}

/** The expanded name that a local element or attribute has in documents. */
export function localDeclarationName({ node, file }: Part): string {
  const form = node.attributes.form ?? file.attributes[`${node.tag}FormDefault`];
  return expanded(form === "qualified" ? (file.attributes.targetNamespace ?? "") : "", node.attributes.name ?? "");
}

export function childrenOf({ node, file }: Part): Part[] {
  return node.children.map((child) => ({ node: child, file }));
}

/** The global declarations of an XSD and its imports. */
export class Declarations {
  readonly namespaces: ReadonlySet<string>;
  private readonly byName = new Map<string, Part[]>();

  constructor(files: readonly XsdNode[]) {
    this.namespaces = new Set(files.map(({ attributes }) => attributes.targetNamespace ?? ""));
    for (const file of files) {
      for (const node of file.children) {
        const name = expanded(file.attributes.targetNamespace ?? "", node.attributes.name ?? "");
        const parts = this.byName.get(name);
        if (parts) parts.push({ node, file });
        else this.byName.set(name, [{ node, file }]);
      }
    }
  }

  find(name: string | undefined, ...tags: string[]): Part | undefined {
    return this.byName.get(name ?? "")?.find(({ node }) => tags.includes(node.tag));
  }
}

/** False if a name in these files may mean something else than `nameIn` and `Declarations` take it for. */
export function namesAreEvident(files: readonly XsdNode[]): boolean {
  const rebinds = ({ tag, attributes, children }: XsdNode): boolean =>
    tag === "redefine" || Object.keys(attributes).some((name) => name.startsWith("xmlns")) || children.some(rebinds);
  // An included file without a namespace takes that of the file that includes it.
  const namespaces = new Set(files.map(({ attributes }) => attributes.targetNamespace));
  return !(namespaces.has(undefined) && namespaces.size > 1) && !files.some(({ children }) => children.some(rebinds));
}
