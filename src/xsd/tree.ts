import { XMLBuilder, XMLParser } from "fast-xml-parser";
import { localName, XS_NAMESPACE, type XsdNode } from "./nodes.js";

export type { XsdNode };

type Ordered = Record<string, unknown> & { ":@"?: Record<string, string> };

const OPTIONS = { preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: "", processEntities: false };

/** Reads an XSD's text, without its annotations, and gives its root element. */
export function parseXsd(text: string): XsdNode | undefined {
  return fromOrdered(new XMLParser(OPTIONS).parse(text))[0];
}

export function formatXsd(root: XsdNode, indented = false): string {
  const declared = { ...root, attributes: { "xmlns:xs": XS_NAMESPACE, ...root.attributes } };
  const builder = new XMLBuilder({
    ...OPTIONS,
    suppressEmptyNode: true,
    suppressBooleanAttributes: false,
    format: indented,
  });
  return builder.build([toOrdered(declared)]).trim();
}

/** The nodes that a path of tags leads to. */
export function select(from: XsdNode | undefined, ...path: string[]): XsdNode[] {
  return path.reduce<XsdNode[]>(
    (nodes, tag) => nodes.flatMap(({ children }) => children.filter((child) => child.tag === tag)),
    from ? [from] : [],
  );
}

function fromOrdered(parsed: Ordered[]): XsdNode[] {
  return parsed.flatMap((item) => {
    const name = Object.keys(item).find((key) => key !== ":@") as string;
    const tag = localName(name);
    if (/^[#?]/.test(name) || tag === "annotation") return [];
    return [{ tag, attributes: item[":@"] ?? {}, children: fromOrdered(item[name] as Ordered[]) }];
  });
}

function toOrdered({ tag, attributes, children }: XsdNode): Ordered {
  return { [`xs:${tag}`]: children.map(toOrdered), ":@": attributes };
}
