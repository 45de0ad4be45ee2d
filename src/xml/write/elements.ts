import { ascii, type ByteWriter } from "../../bytes/byte-writer.js";
import { type Cursor, Tag } from "../../model/cursor.js";
import type { Population } from "../../model/population.js";
import type { Attribute, Entity, Inverse } from "../../schema/types.js";
import { ChildWriter } from "./children.js";
import type { XmlForm } from "./document.js";
import { type Markup, markupOf, markupOfEntity, markupOfMember } from "./markup.js";
import type { Owners } from "./owners.js";
import { TextWriter } from "./text.js";

const { END, STAR, UNSET } = Tag;
const END_OF_EMPTY = ascii("/>\n");
const END_OF_START = ascii(">\n");

interface Child {
  member: Attribute | Inverse;
  markup: Markup;
}

/** How one entity is written, worked out once. */
interface Plan {
  markup: Markup;
  /** For each attribute; `markup` is there for an XML attribute. */
  values: { attribute: Attribute; derived: boolean; omitted: boolean; markup: Markup | undefined }[];
  children: Child[];
  /** The children that are not inverses, which is all that most instances have. */
  explicitChildren: Child[];
}

/** Writes the record at a cursor as one flat element, straight from its bytes. */
export class ElementWriter {
  /** The first inverse element that was written twice in one instance. */
  repeated: { row: number; inverse: Inverse } | undefined;
  private readonly text: TextWriter;
  private readonly children: ChildWriter;
  private readonly plans: (Plan | undefined)[];
  private readonly depth: number;
  /** For each attribute of the current record, where its value is; -1 if it has none. */
  private readonly offsets: number[] = [];

  /** One that `trusts` its records to hold closest forms writes them all. Any other writes only what is plainly exact. */
  constructor(
    private readonly out: ByteWriter,
    private readonly cursor: Cursor,
    private readonly trusts: boolean,
    private readonly population: Population,
    private readonly owners: Owners,
    private readonly form: XmlForm,
  ) {
    this.text = new TextWriter(out, cursor, trusts);
    this.children = new ChildWriter(out, cursor, this.text, trusts, population, form.namespace);
    this.plans = population.schema.entities.map(() => undefined);
    this.depth = population.schema.style === "ifc2x3" ? 2 : 1;
  }

  /** Gives false, with part of the element written, for a record that it does not write. */
  write(row: number, entity: Entity, address: number): boolean {
    const { out, depth, owners } = this;
    const plan = this.plans[entity.index] ?? this.plan(entity);
    this.cursor.seek(address);
    out.indent(depth);
    out.piece(plan.markup.define);
    out.natural(this.population.idAt(row));
    out.byte(0x22);
    if (!this.xmlAttributes(row, plan)) return false;
    const children = owners.holdsAny(row) ? plan.children : plan.explicitChildren;
    let further: [Child, number][] | undefined;
    let empty = true;
    for (let i = 0; i < children.length; i++) {
      const child = children[i] as Child;
      const { member, markup } = child;
      if (member.kind === "attribute") {
        if (this.offsets[member.index] === -1) continue;
        if (empty) out.piece(END_OF_START);
        if (!this.explicitChild(member, markup)) return false;
      } else {
        const rows = owners.held(row, member);
        if (rows.length === 0) continue;
        if (empty) out.piece(END_OF_START);
        if (rows.length > 1 && member.form === "inverse-repeated") {
          if (!this.form.restates) this.repeated ??= { row, inverse: member };
          else further = (further ?? []).concat(rows.splice(1).map((other): [Child, number] => [child, other]));
        }
        this.children.inverse(member, markup, rows, depth + 1);
      }
      empty = false;
    }
    if (empty) out.piece(END_OF_EMPTY);
    else this.close(plan);
    if (further) for (const [child, other] of further) this.restate(row, plan, child, other);
    return true;
  }

  /** Also finds the values of the children. */
  private xmlAttributes(row: number, { values }: Plan): boolean {
    const { out, cursor, offsets, trusts } = this;
    for (let i = 0; i < values.length; i++) {
      const { attribute, derived, omitted, markup } = values[i] as Plan["values"][number];
      const tag = cursor.peek();
      offsets[i] = -1;
      if (omitted) {
        if (tag === END || !(trusts || this.owners.carryAll(row, attribute))) return false;
        cursor.skip();
      } else if (tag === END || derived !== (tag === STAR)) return false;
      else if (derived || tag === UNSET) cursor.at++;
      else if (markup) {
        out.piece(markup.assign);
        if (!this.text.write(attribute.base)) return false;
        out.byte(0x22);
      } else {
        offsets[i] = cursor.at;
        cursor.skip();
      }
    }
    return cursor.ends();
  }

  private explicitChild(attribute: Attribute, markup: Markup): boolean {
    this.cursor.at = this.offsets[attribute.index] as number;
    return this.children.attribute(attribute, markup, this.depth + 1);
  }

  /** Names an instance again by `ref`, to give it one more inverse element. The XSD wants its required children too. */
  private restate(row: number, plan: Plan, inverse: Child, other: number): void {
    const { out } = this;
    out.indent(this.depth);
    out.piece(plan.markup.refer);
    out.natural(this.population.idAt(row));
    out.ascii('">\n');
    for (const child of plan.children) {
      const { member, markup } = child;
      if (member.kind === "inverse") {
        if (child === inverse) this.children.inverse(member, markup, [other], this.depth + 1);
      } else if (!member.optional && this.offsets[member.index] !== -1) this.explicitChild(member, markup);
    }
    this.close(plan);
  }

  private close({ markup }: Plan): void {
    this.out.indent(this.depth);
    this.out.piece(markup.close);
  }

  private plan(entity: Entity): Plan {
    const { schema } = this.population;
    const children = entity.children.map((member) => ({ member, markup: markupOfMember(member, schema) }));
    const plan = {
      markup: markupOfEntity(entity, schema),
      values: entity.attributes.map((attribute) => {
        const derived = entity.derived[attribute.index] === true;
        const markup = attribute.form === "attribute" ? markupOf(attribute.name) : undefined;
        return { attribute, derived, omitted: attribute.form === "omitted" && !derived, markup };
      }),
      children,
      explicitChildren: children.filter(({ member }) => member.kind === "attribute"),
    };
    this.plans[entity.index] = plan;
    return plan;
  }
}
