import { printable } from "../diagnostics/wording.js";
import { escapeXml } from "../xml/characters.js";

/** HTML that is safe to embed as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template for HTML. All that is put into it stays text, in content and in quoted attributes, unless it is `Markup`. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(contents[index])).join(""));
}

function sourceOf(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.source;
  return typeof content === "object" ? content.map(sourceOf).join("") : escapeXml(printable(String(content)));
}
