// An IDS file as a tree of elements, each with its place.
import { fail, IfcError } from "../../../diagnostics/error.js";
import type { Limits } from "../../../diagnostics/limits.js";
import { XmlTokenizer } from "../../../xml/tokenizer.js";
import type { Position } from "../specification.js";

export interface Element {
  /** Without its prefix. */
  name: string;
  namespace: string;
  at: Position;
  attributes: Map<string, string>;
  children: Element[];
  text: string;
}

/** The root of a document in UTF-8. Nothing that it points to is fetched, and a DOCTYPE is refused. */
export function parseElements(bytes: Uint8Array, file: string, limits: Limits): Element {
  const open: Element[] = [];
  let root: Element | undefined;
  const tokenizer = new XmlTokenizer(
    {
      keepsBlanks: true,
      open(tag) {
        const { name, namespace, line, column } = tag;
        const attributes = new Map(tag.names.slice(0, tag.count).map(({ local }, index) => [local, tag.value(index)]));
        const element = { name: name.local, namespace, at: { line, column }, attributes, children: [], text: "" };
        open.at(-1)?.children.push(element);
        open.push(element);
        root ??= element;
      },
      close: () => void open.pop(),
      textRun(run) {
        const element = open.at(-1);
        if (element) element.text += run.value;
      },
      instruction() {},
    },
    limits,
  );
  try {
    tokenizer.push(bytes);
    tokenizer.close();
  } catch (error) {
    const [cause] = error instanceof IfcError ? error.diagnostics : [];
    if (!cause) throw error;
    fail("ids-unusable", { file, line: cause.line, column: cause.column }, file, cause.message);
  }
  return root as Element;
}
