import { decodeWindows1252 } from "../bytes/decode.js";
import { editionOfNamespace } from "../schema/editions.js";

/** How much of a file `startsAsModel` should be given. */
export const START_BYTES = 64 * 1024;

/** What may stand before the root of an XML document. */
const PROLOG = /<\?.*?\?>|<!--.*?(?:-->|$)|<!DOCTYPE[^>[]*(?:\[.*?\]\s*)?>/gs;
const MODEL = /^(?:ISO-10303-21|<(?:[\w.-]+:)?(?:ifcXML|iso_10303_28|uos)[\s/>])/;
const INSTANCE = /^<(?:[\w.-]+:)?Ifc[A-Z]\w+(\s(?:[^>"']|"[^"]*"|'[^']*')*)/;
const DECLARATION = /\sxmlns(?::[\w.-]+)?\s*=\s*(["'])(.*?)\1/g;

/**
 * Whether a file whose name does not tell, such as an `.xml` among others, is ifcXML or SPF. One whose start is all
 * comments is taken for a model, since reading it will then say what it is.
 */
export function startsAsModel(start: Uint8Array): boolean {
  // Without its zero bytes and its byte order mark, UTF-16 reads as ASCII.
  const text = decodeWindows1252(start)
    .replaceAll("\0", "")
    .replace(/^\P{ASCII}{2,3}/u, "");
  const content = text.replace(PROLOG, "").trimStart();
  return content === "" ? start.length >= START_BYTES : MODEL.test(content) || startsAsInstance(content);
}

/** One instance may be the root. Only its namespace tells it from another program's file, such as `<IfcExportSettings>`. */
function startsAsInstance(content: string): boolean {
  const attributes = INSTANCE.exec(content)?.[1] ?? "";
  return Array.from(attributes.matchAll(DECLARATION)).some(([, , namespace = ""]) => editionOfNamespace(namespace));
}
