import type { ByteWriter } from "../../bytes/byte-writer.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { SourceMap } from "../../model/source-map.js";
import { DERIVED, type Value } from "../../model/value.js";
import type { Attribute, Entity, Inverse } from "../../schema/types.js";
import { ClosestForm, isUnchanged, type Loss } from "../closest.js";
import { formatNote } from "../notes.js";
import { ChildWriter } from "./children.js";
import { type Markup, markupOf, markupOfEntity } from "./markup.js";
import { Owners } from "./owners.js";
import { writeText } from "./text.js";

/** How one entity is written, worked out once. */
interface Plan {
  markup: Markup;
  attributes: { attribute: Attribute; markup: Markup }[];
  children: { member: Attribute | Inverse; markup: Markup }[];
  /** The children that are not inverses, which is all that most instances have. */
  explicitChildren: Plan["children"];
}

/** Writes each instance as one flat element, followed by an exact note if the element does not carry all of it. */
export class InstanceWriter {
  private readonly closest: ClosestForm;
  private readonly owners: Owners;
  private readonly children: ChildWriter;
  private readonly plans: (Plan | undefined)[];

  constructor(
    private readonly out: ByteWriter,
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
    namespace: string,
    private readonly depth: number,
  ) {
    const { population } = sourceMap;
    this.closest = new ClosestForm(population.schema);
    this.owners = new Owners(population, this.closest);
    this.children = new ChildWriter(out, population, namespace);
    this.plans = population.schema.entities.map(() => undefined);
  }

  write(row: number): void {
    const { population } = this.sourceMap;
    const keyword = population.keywordAt(row);
    if (!keyword) return;
    const values = population.valuesAt(row);
    if (!keyword.entity) this.warn("note-unknown-entity", row, keyword.name);
    else {
      const exact = this.makeWritable(row, keyword.entity, values);
      this.element(row, keyword.entity, values);
      if (exact) return;
    }
    const note = formatNote({ id: population.idAt(row), type: keyword.name, values: population.valuesAt(row) });
    this.out.indent(this.depth);
    this.out.ascii(`${note}\n`);
  }

  /** Replaces each value by its closest form, warns of each that differs, and says whether none did. */
  private makeWritable(row: number, entity: Entity, values: Value[]): boolean {
    const { closest } = this;
    const counted = values.length === entity.attributes.length;
    let exact = counted;
    if (!counted) this.warn("note-attribute-count", row, entity.name);
    for (const attribute of entity.attributes) {
      const value = values[attribute.index] ?? null;
      const omitted = attribute.form === "omitted" && !entity.derived[attribute.index];
      const carried = omitted ? value : closest.of(value, entity, attribute);
      values[attribute.index] = carried;
      if (omitted ? this.owners.carryAll(row, attribute) : isUnchanged(carried, value)) continue;
      exact = false;
      this.warn(omitted ? "note-no-inverse" : closest.loss, row, `${entity.name}.${attribute.name}`, attribute);
    }
    return exact;
  }

  private warn(
    code: Loss | "note-unknown-entity" | "note-attribute-count",
    row: number,
    name: string,
    attribute?: Attribute,
  ): void {
    this.collector.report(code, () => this.sourceMap.placeOf(row, attribute), name);
  }

  private element(row: number, entity: Entity, values: Value[]): void {
    const { out, depth } = this;
    const plan = this.plans[entity.index] ?? this.plan(entity);
    out.indent(depth);
    out.bytes(plan.markup.define);
    out.natural(this.sourceMap.population.idAt(row));
    out.byte(0x22);
    for (const { attribute, markup } of plan.attributes) {
      const value = values[attribute.index] as Value;
      if (value === null || value === DERIVED) continue;
      out.bytes(markup.assign);
      writeText(out, value, attribute.base);
      out.byte(0x22);
    }
    let empty = true;
    const owns = this.owners.holdsAny(row);
    for (const { member, markup } of owns ? plan.children : plan.explicitChildren) {
      if (member.kind === "attribute") {
        const value = values[member.index] as Value;
        if (value === null || value === DERIVED) continue;
        if (empty) out.ascii(">\n");
        this.children.attribute(member, markup, value, depth + 1);
      } else {
        const rows = this.owners.held(row, member);
        if (rows.length === 0) continue;
        if (empty) out.ascii(">\n");
        this.children.inverse(member, markup, rows, depth + 1);
        if (rows.length > 1 && member.form === "inverse-repeated" && this.collector.count("repeated-inverse") === 0) {
          this.collector.report("repeated-inverse", this.sourceMap.placeOf(row, member), member.name);
        }
      }
      empty = false;
    }
    if (empty) out.ascii("/>\n");
    else {
      out.indent(depth);
      out.bytes(plan.markup.close);
    }
  }

  private plan(entity: Entity): Plan {
    const attributes = entity.attributes.filter(({ form }) => form === "attribute");
    const children = entity.children.map((member) => ({ member, markup: markupOf(member.name) }));
    const plan = {
      markup: markupOfEntity(entity, this.sourceMap.population.schema),
      attributes: attributes.map((attribute) => ({ attribute, markup: markupOf(attribute.name) })),
      children,
      explicitChildren: children.filter(({ member }) => member.kind === "attribute"),
    };
    this.plans[entity.index] = plan;
    return plan;
  }
}
