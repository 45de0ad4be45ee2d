import { localName, type XsdNode } from "./nodes.js";

// libxml2 takes seconds to compile an IFC XSD, nearly all of it spent on the substitution groups.
// `used` is the local names of a document's elements, and of the types that its `xsi:type` attributes name.

/** Takes the global elements that a document does not use out of their substitution groups. Safe for any XSD. */
export function narrow(root: XsdNode, used: ReadonlySet<string>): XsdNode {
  const needed = withHeads(root, used);
  const children = root.children.map((declaration) => {
    const { substitutionGroup, ...others } = declaration.attributes;
    return substitutionGroup && !needed.has(others.name ?? "") ? { ...declaration, attributes: others } : declaration;
  });
  return { ...root, children };
}

/**
 * Narrows one of our own XSDs further: an element that the document does not use loses its type,
 * and the declarations that nothing then refers to are left out.
 */
export function prune(root: XsdNode, used: ReadonlySet<string>): XsdNode {
  const needed = withHeads(root, used);
  const byName = declarationsByName(root);
  const kept = new Map<XsdNode, XsdNode>();
  const reached = new Set(needed);
  const trim = (part: XsdNode): XsdNode => {
    const { name, minOccurs, maxOccurs, type, base, ref, itemType } = part.attributes;
    if (part.tag === "element" && name !== undefined && !needed.has(name)) {
      return {
        tag: part.tag,
        attributes: { name, ...(minOccurs && { minOccurs }), ...(maxOccurs && { maxOccurs }) },
        children: [],
      };
    }
    for (const reference of [type, base, itemType, ref]) {
      if (reference?.startsWith("ifc:"))
        reached.add(`${part.tag === "element" && reference === ref ? "<" : ""}${localName(reference)}`);
    }
    return part.children.length === 0 ? part : { ...part, children: part.children.map(trim) };
  };
  // A name that starts with `<` asks for the element alone, and not for the type of the same name.
  for (const name of reached) {
    for (const declaration of byName.get(name.replace("<", "")) ?? []) {
      if (!kept.has(declaration) && (declaration.tag === "element" || !name.startsWith("<")))
        kept.set(declaration, trim(declaration));
    }
  }
  return { ...root, children: [...root.children.filter(({ tag }) => tag === "import"), ...kept.values()] };
}

const indexes = new WeakMap<XsdNode, Map<string, XsdNode[]>>();

function declarationsByName(root: XsdNode): Map<string, XsdNode[]> {
  let index = indexes.get(root);
  if (!index) {
    index = new Map();
    for (const declaration of root.children) {
      const { name } = declaration.attributes;
      if (name !== undefined) index.set(name, [...(index.get(name) ?? []), declaration]);
    }
    indexes.set(root, index);
  }
  return index;
}

/**
 * An element that may stand for an abstract one. Without any, libxml2 says that the abstract one is not expected, and
 * passes over its siblings, where with the whole XSD it says that it is abstract.
 */
function concreteMember(root: XsdNode, head: string): string | undefined {
  const heads = new Set([head]);
  for (const group of heads) {
    for (const { attributes } of root.children) {
      const { name = "", substitutionGroup } = attributes;
      if (substitutionGroup === undefined || localName(substitutionGroup) !== group) continue;
      if (!isAbstract(root, name)) return name;
      heads.add(name);
    }
  }
  return undefined;
}

function isAbstract(root: XsdNode, name: string): boolean {
  const declarations = declarationsByName(root).get(name) ?? [];
  return declarations.some(({ tag, attributes }) => tag === "element" && /true|1/.test(attributes.abstract ?? ""));
}

/** The used names, a member for each that is abstract, and the heads of their substitution groups, at any distance. */
function withHeads(root: XsdNode, used: ReadonlySet<string>): Set<string> {
  const byName = declarationsByName(root);
  const needed = new Set(used);
  for (const name of used) if (isAbstract(root, name)) needed.add(concreteMember(root, name) ?? name);
  for (const name of needed) {
    for (const { attributes } of byName.get(name) ?? []) {
      if (attributes.substitutionGroup) needed.add(localName(attributes.substitutionGroup));
    }
  }
  return needed;
}
