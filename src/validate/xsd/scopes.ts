import { escapeXml } from "../../xml/characters.js";
import type { StartTag } from "../../xml/events.js";
import type { XmlName } from "../../xml/names.js";
import type { Binding } from "../../xml/namespaces.js";

const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
const USUAL_URI = /^[a-z][a-z\d+.-]*:(\/\/[\w.-]+(\/[\w./~-]*)?|[\w.:()-]+)#?$/i;
const ODD = "urn:x-ifcxml:";
/** Past this many, a document is not repeating its declarations, and to keep them would only fill the heap. */
const MAX_SCOPES = 1000;

/** What an attribute says about its element's type, if anything. */
export type Role = "type" | "nil" | "other";

/** One set of namespace declarations in force. Within it, a spelling always means the same. */
export class Scope {
  /** By `XmlName.index`. */
  private readonly roles: Role[] = [];

  roleOf(name: XmlName, tag: StartTag): Role {
    return this.roles[name.index] ?? this.learn(name, tag);
  }

  private learn({ index, prefix, local }: XmlName, tag: StartTag): Role {
    const special = prefix !== "" && tag.namespaces.resolve(prefix) === XSI_NAMESPACE;
    this.roles[index] = special && (local === "type" || local === "nil") ? local : "other";
    return this.roles[index];
  }
}

/** A namespace in one of libxml2's messages, as the document has it. */
export function trueNamespace(uri: string): string {
  try {
    return uri.startsWith(ODD) ? decodeURIComponent(uri.slice(ODD.length)) : uri;
  } catch {
    return uri;
  }
}

/** The scopes of one document. */
export class Scopes {
  private readonly all = new Map<string, Scope>();

  /** `known`: the namespaces of the XSD. */
  constructor(private readonly known: ReadonlySet<string>) {}

  of(tag: StartTag): Scope {
    const key = JSON.stringify(tag.namespaces.declared);
    const scope = this.all.get(key) ?? new Scope();
    if (this.all.size < MAX_SCOPES) this.all.set(key, scope);
    return scope;
  }

  /**
   * Declarations as they stand in a tag. Only one engine refuses a namespace that is no URI, which XML allows,
   * so an odd one is spelt in another way.
   */
  markup(bindings: readonly Binding[]): string {
    const spelt = (uri: string) =>
      uri === "" || this.known.has(uri) || USUAL_URI.test(uri) ? escapeXml(uri) : ODD + encodeURIComponent(uri);
    return bindings.map(([prefix, uri]) => ` xmlns${prefix && ":"}${prefix}="${spelt(uri)}"`).join("");
  }
}
