import { XS_NAMESPACE, type XsdNode } from "../../xsd/nodes.js";
import { childrenOf, Declarations, localDeclarationName, nameIn, type Part } from "./declarations.js";
import { builtInType, listOf, restricted, type SimpleType, UNKNOWN_TYPE } from "./simple-types.js";

export interface ElementOutline {
  /** Undefined if it is not understood. */
  type: TypeOutline | undefined;
  nillable: boolean;
  abstract: boolean;
}

/** A place in a sequence, which some elements may fill some number of times. */
export interface Particle {
  min: number;
  max: number;
  /** The declaration that an element of this expanded name has here. It may give one that libxml2 refuses. */
  find(name: string): ElementOutline | undefined;
}

/** A type with neither `particles` nor a `value` has content that is not understood. */
export interface TypeOutline {
  base: TypeOutline | undefined;
  abstract: boolean;
  particles: Particle[] | undefined;
  value: SimpleType | undefined;
  /** By expanded name. */
  attributes: Map<string, SimpleType>;
  requiresAttributes: boolean;
}

const MODEL_GROUPS = ["sequence", "choice", "group", "all"];

/**
 * What an XSD expects where, in outline: each element's type, and each type's sequence of children and simple types.
 * It gives no verdict. It tells where two elements stand alike, and so where a document can be thinned or cut.
 * The XSD must be one that compiles.
 */
export class XsdOutline {
  readonly declarations: Declarations;
  private readonly types = new Map<XsdNode | string, TypeOutline | undefined>();

  constructor(readonly files: readonly XsdNode[]) {
    this.declarations = new Declarations(files);
  }

  globalElement(name: string): ElementOutline | undefined {
    const part = this.declarations.find(name, "element");
    return part && this.element(part);
  }

  namedType(name: string | undefined): TypeOutline | undefined {
    const part = this.declarations.find(name, "complexType", "simpleType");
    if (part) return this.type(part);
    const [local = "", namespace] = name?.split(" ") ?? [];
    if (namespace !== XS_NAMESPACE || local === "anyType") return undefined;
    if (!this.types.has(local)) this.types.set(local, derivedFrom(undefined, builtInType(local)));
    return this.types.get(local);
  }

  private element(part: Part): ElementOutline {
    const { nillable, abstract } = part.node.attributes;
    return { type: this.typeOf(part, "type"), nillable: isTrue(nillable), abstract: isTrue(abstract) };
  }

  /** The type that a part names in an attribute, or else spells out. */
  private typeOf(part: Part, attribute: string): TypeOutline | undefined {
    const inner = childrenOf(part).find(({ node }) => node.tag === "complexType" || node.tag === "simpleType");
    return part.node.attributes[attribute] === undefined && inner
      ? this.type(inner)
      : this.namedType(nameIn(part, attribute));
  }

  private type(part: Part): TypeOutline | undefined {
    const { node } = part;
    if (!this.types.has(node))
      this.types.set(node, node.tag === "simpleType" ? this.simpleType(part) : this.complexType(part));
    return this.types.get(node);
  }

  private simpleType(part: Part): TypeOutline {
    const [derivation] = childrenOf(part);
    if (derivation?.node.tag === "list")
      return derivedFrom(undefined, listOf(this.typeOf(derivation, "itemType")?.value ?? UNKNOWN_TYPE));
    if (derivation?.node.tag !== "restriction") return derivedFrom(undefined, UNKNOWN_TYPE);
    const base = this.typeOf(derivation, "base");
    const facets = derivation.node.children.filter(({ tag }) => tag !== "simpleType");
    const value = facets.reduce(
      (type, { tag, attributes }) => restricted(type, tag, attributes.value),
      base?.value ?? UNKNOWN_TYPE,
    );
    return derivedFrom(base, value);
  }

  private complexType(part: Part): TypeOutline | undefined {
    const content = childrenOf(part).find(({ node }) => node.tag.endsWith("Content"));
    const body = content ? (childrenOf(content)[0] as Part) : part;
    const base = content && this.namedType(nameIn(body, "base"));
    if (content && !base) return undefined;
    const extended = body.node.tag === "extension";
    const type = derivedFrom(base, undefined);
    type.abstract = isTrue(part.node.attributes.abstract);
    this.addAttributes(type, body);
    if (content?.node.tag === "simpleContent") type.value = extended ? base?.value : UNKNOWN_TYPE;
    else if (!isTrue(part.node.attributes.mixed) && !isTrue(content?.node.attributes.mixed)) {
      const group = childrenOf(body).find(({ node }) => MODEL_GROUPS.includes(node.tag));
      const [inherited, own] = [extended ? base?.particles : [], group ? this.particles(group) : []];
      type.particles = inherited && own && [...inherited, ...own];
      if (extended && !group) type.value = base?.value;
    }
    return type;
  }

  private addAttributes(type: TypeOutline, holder: Part): void {
    for (const part of childrenOf(holder)) {
      const { tag, attributes } = part.node;
      const ref = nameIn(part, "ref");
      const declaration = ref === undefined ? part : this.declarations.find(ref, tag);
      if (tag === "attributeGroup" && declaration) this.addAttributes(type, declaration);
      if (tag !== "attribute" || !declaration) continue;
      const value = this.typeOf(declaration, "type")?.value ?? UNKNOWN_TYPE;
      const fixed = attributes.fixed ?? declaration.node.attributes.fixed;
      type.attributes.set(
        ref ?? localDeclarationName(part),
        fixed === undefined ? value : restricted(value, "fixed", fixed),
      );
      type.requiresAttributes ||= attributes.use === "required";
    }
  }

  /** Undefined unless the content comes to one sequence of elements and of choices between single elements. */
  private particles(part: Part): Particle[] | undefined {
    const { tag, attributes } = part.node;
    const min = Number(attributes.minOccurs ?? 1);
    const max = attributes.maxOccurs?.trim() === "unbounded" ? Infinity : Number(attributes.maxOccurs ?? 1);
    if (max === 0) return [];
    if (tag === "element") return [{ min, max, find: this.finder(part) }];
    const holder = tag === "group" ? this.declarations.find(nameIn(part, "ref"), "group") : part;
    if (!holder || tag === "all" || !MODEL_GROUPS.includes(tag)) return undefined;
    const members = childrenOf(holder).map((member) => this.particles(member));
    if (!members.every((member) => member !== undefined)) return undefined;
    const all = members.flat();
    const chooses = tag === "choice" && members.length !== 1;
    if (!chooses && min === 1 && max === 1) return all;
    const single = all.every((one) => one.min === 1 && one.max === 1) && members.every(({ length }) => length === 1);
    if (!single || (!chooses && all.length !== 1)) return undefined;
    return [{ min, max, find: (name) => firstOf(all, name) }];
  }

  private finder(part: Part): Particle["find"] {
    const ref = nameIn(part, "ref");
    if (ref === undefined) {
      const own = localDeclarationName(part);
      return (name) => (name === own ? this.element(part) : undefined);
    }
    return (name) => {
      let head: string | undefined = name;
      while (head !== undefined && head !== ref) {
        const member: Part | undefined = this.declarations.find(head, "element");
        head = member && nameIn(member, "substitutionGroup");
      }
      return head === undefined ? undefined : this.globalElement(name);
    };
  }
}

/** Whether a type may stand for another through `xsi:type`. */
export function derivesFrom(type: TypeOutline | undefined, ancestor: TypeOutline): boolean {
  return type !== undefined && (type === ancestor || derivesFrom(type.base, ancestor));
}

export function isTrue(value: string | undefined): boolean {
  return value !== undefined && /^\s*(true|1)\s*$/.test(value);
}

function derivedFrom(base: TypeOutline | undefined, value: SimpleType | undefined): TypeOutline {
  const requiresAttributes = base?.requiresAttributes ?? false;
  return {
    base,
    abstract: false,
    particles: undefined,
    value,
    attributes: new Map(base?.attributes),
    requiresAttributes,
  };
}

function firstOf(particles: Particle[], name: string): ElementOutline | undefined {
  for (const particle of particles) {
    const found = particle.find(name);
    if (found) return found;
  }
  return undefined;
}
