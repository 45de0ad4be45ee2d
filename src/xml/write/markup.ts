import { ascii, type Piece } from "../../bytes/byte-writer.js";
import type { Schema } from "../../schema/schema.js";
import type { Attribute, Entity, Inverse } from "../../schema/types.js";

/** The fixed pieces of markup around one name, encoded once. */
export interface Markup {
  /** `<Name` */
  open: Piece;
  /** `</Name>` and a line break */
  close: Piece;
  /** `<Name id="i` */
  define: Piece;
  /** `<Name ref="i` */
  refer: Piece;
  /** ` xsi:type="Name" ref="i` */
  referByType: Piece;
  /** ` Name="` */
  assign: Piece;
}

export function markupOf(name: string, type = name): Markup {
  const start = type === name ? `<${name}` : `<${name} xsi:type="${type}"`;
  return {
    open: ascii(start),
    close: ascii(`</${name}>\n`),
    define: ascii(`${start} id="i`),
    refer: ascii(`${start} ref="i`),
    referByType: ascii(` xsi:type="${type}" ref="i`),
    assign: ascii(` ${name}="`),
  };
}

export function markupOfEntity({ name, supertype }: Entity, schema: Schema): Markup {
  return markupOf(supertype && schema.table.xml.withoutElement.includes(name) ? supertype.name : name, name);
}

/** xBim reads a binary's element only if it names its type. */
export function markupOfMember(member: Attribute | Inverse, { style }: Schema): Markup {
  const binary =
    style === "ifc4" && member.form === "element" && member.kind === "attribute" && member.base.kind === "binary";
  return markupOf(member.name, binary ? ("name" in member.type ? member.type.name : "hexBinary") : member.name);
}
