import { escapeXml, QUALIFIED_NAME } from "../../xml/characters.js";
import type { StartTag } from "../../xml/events.js";
import type { XmlName } from "../../xml/names.js";
import type { ByteBuffer } from "./byte-buffer.js";
import { REPEATED } from "./ids.js";
import { collapse } from "./markup-patterns.js";
import type { SimpleType } from "./simple-types.js";

/** A letter that both engines allow. No name reaches them with it unless it is made here, so none can equal a made one. */
const MARK = "é";

/** Writes one of a tag's attributes into a batch, on one line, and so that both engines take it alike. */
export function writeAttribute(to: ByteBuffer, tag: StartTag, at: number, type: SimpleType, repeated: boolean): void {
  const name = tag.names[at] as XmlName;
  const { bytes } = tag;
  const start = tag.starts[at] as number;
  const end = tag.ends[at] as number;
  to.text(" ");
  to.copy(name.bytes);
  // The newer libxml2's parser stops at an `xml:id` that is no name or is repeated.
  if (name.qualified === "xml:id") to.text(`="${MARK}x${tag.start}"`);
  else if (repeated) to.text(`="${escapeXml(collapse(tag.value(at)))}${REPEATED}"`);
  else if (!tag.plain[at] || bytes[start] === 0x20 || bytes[end - 1] === 0x20)
    to.text(`="${escapeXml(forBothEngines(tag.value(at), type))}"`);
  else {
    to.text("=");
    to.copy(bytes, start - 1, end + 1);
  }
}

/** The older libxml2 does not collapse the white space around some types, and allows fewer letters in names. */
function forBothEngines(value: string, type: SimpleType): string {
  const text = type.collapses ? collapse(value) : value;
  const isName = type.kind === "name" && !text.includes(":") && QUALIFIED_NAME.test(text);
  return isName ? text.replace(/\P{ASCII}/gu, (letter) => MARK + letter.codePointAt(0) + MARK) : text;
}
