import { quote } from "../diagnostics/wording.js";

const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** A prefix and its namespace. The default namespace has the prefix "". */
export type Binding = [prefix: string, uri: string];

/** What Namespaces in XML 1.0 has against a declaration, if anything. */
export function faultOfBinding([prefix, uri]: Binding): string | undefined {
  if (prefix === "xmlns") return "the prefix xmlns cannot be declared";
  if (prefix === "xml") return uri === XML_NAMESPACE ? undefined : `the prefix xml can stand only for ${XML_NAMESPACE}`;
  if (uri === XML_NAMESPACE || uri === XMLNS_NAMESPACE) return `the namespace ${quote(uri)} is reserved`;
  return prefix !== "" && uri === "" ? `xmlns:${prefix} is empty, and a prefix must stand for a namespace` : undefined;
}

/** The namespace declarations in force. */
export class Namespaces {
  /** The namespace of unprefixed elements. */
  standard = "";
  /** Changes whenever a declaration comes into force or leaves it. */
  version = 0;
  private readonly bound = new Map([["xml", XML_NAMESPACE]]);
  private readonly replaced: { depth: number; prefix: string; uri: string | undefined }[] = [];
  /** The depth of the innermost element with declarations. */
  private innermost = -1;

  /** Undefined for a prefix that is not declared. */
  resolve(prefix: string): string | undefined {
    return prefix === "" ? this.standard : this.bound.get(prefix);
  }

  /** Every declared prefix with its namespace, in the order of declaration. */
  get declared(): Binding[] {
    return [...this.bound].slice(1);
  }

  declare([prefix, uri]: Binding, depth: number): void {
    this.replaced.push({ depth, prefix, uri: this.bound.get(prefix) });
    this.innermost = depth;
    this.bind(prefix, uri);
  }

  /** Undoes the declarations of the element that ends at this depth. */
  leave(depth: number): void {
    while (this.innermost === depth) {
      const { prefix, uri } = this.replaced.pop() as { prefix: string; uri: string | undefined };
      this.innermost = this.replaced.at(-1)?.depth ?? -1;
      this.bind(prefix, uri);
    }
  }

  private bind(prefix: string, uri: string | undefined): void {
    this.version++;
    if (prefix === "") this.standard = uri ?? "";
    if (uri === undefined) this.bound.delete(prefix);
    else this.bound.set(prefix, uri);
  }
}
