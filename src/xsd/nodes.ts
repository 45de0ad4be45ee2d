/** One element of an XSD. `tag` is its local name, and attribute values keep their XML escapes. */
export interface XsdNode {
  tag: string;
  attributes: Record<string, string>;
  children: XsdNode[];
}

export const XS_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

/** Attributes that are undefined or false are left out. */
export function node(
  tag: string,
  attributes: Record<string, string | number | boolean | undefined> = {},
  ...children: XsdNode[]
): XsdNode {
  const given: Record<string, string> = {};
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined && value !== false) given[name] = value === Infinity ? "unbounded" : String(value);
  }
  return { tag, attributes: given, children };
}

export function localName(qualified: string): string {
  return qualified.slice(qualified.indexOf(":") + 1);
}

/** An XSD's text for libxml2, which needs a new one for every batch: without layout, and with no library to load. */
export function compactXsd(root: XsdNode): string {
  const markup = ({ tag, attributes, children }: XsdNode): string => {
    let text = `<xs:${tag}`;
    for (const name in attributes) text += ` ${name}="${attributes[name]?.replaceAll('"', "&quot;")}"`;
    return children.length === 0 ? `${text}/>` : `${text}>${children.map(markup).join("")}</xs:${tag}>`;
  };
  return markup({ ...root, attributes: { "xmlns:xs": XS_NAMESPACE, ...root.attributes } });
}
