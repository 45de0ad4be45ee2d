import { printable } from "../../diagnostics/wording.js";
import type { Schema } from "../../schema/schema.js";
import type { Entity } from "../../schema/types.js";
import type { FacetRule } from "./facets/rule.js";
import { ruleOf } from "./facets/rules.js";
import type { SpecificationResult } from "./result.js";
import type { Specification } from "./specification.js";
import type { Subject } from "./subject.js";
import { Incomparable, showAmount } from "./values.js";
import { showInstance, withCardinality } from "./wording.js";

/** How many failures are kept: `each` for any specification, and `spare` more for all of them together. */
export interface Room {
  each: number;
  spare: number;
}

/** One specification, as it is tried on the instances of one model. */
export class Trial {
  applicable = 0;
  failed = 0;
  /** The first rows that failed, as many as there was room for. */
  readonly failedRows: number[] = [];
  /** Why it is no pass even if nothing fails, as when an instance could be neither passed nor failed. */
  doubt: string | undefined;
  private readonly selecting: FacetRule[];
  private readonly requiring: FacetRule[];

  constructor(
    readonly specification: Specification,
    schema: Schema,
    private readonly room: Room,
  ) {
    this.selecting = specification.applicability.map((facet) => ruleOf(facet, schema));
    this.requiring = specification.requirements.map((facet) => ruleOf(facet, schema));
  }

  maySelect(entity: Entity): boolean {
    return this.selecting.length > 0 && this.selecting.every((rule) => rule.maySelect(entity));
  }

  try(subject: Subject): void {
    for (const rule of this.selecting) if (!this.ask(rule, "selects", subject)) return;
    this.applicable++;
    const isProhibited = this.specification.cardinality === "prohibited";
    if (!isProhibited && !this.requiring.some((rule) => this.ask(rule, "complaint", subject))) return;
    if (this.failed++ < this.room.each || this.room.spare-- > 0) this.failedRows.push(subject.it.row);
  }

  /** All that is wrong with an instance that failed, and the author's instructions. */
  messageOn(subject: Subject): string {
    const { requirements, cardinality, texts } = this.specification;
    const name = showInstance(subject.it);
    const unmet = this.requiring.flatMap((rule, index) => {
      const complaint = this.ask(rule, "complaint", subject);
      return complaint ? { complaint, instructions: requirements[index]?.instructions } : [];
    });
    const sentences = unmet.map(({ complaint }, index) => `${index === 0 ? name : "It"} ${complaint()}.`);
    if (cardinality === "prohibited")
      sentences.push(`${name} is prohibited: the model must have nothing ${this.selection}.`);
    return withInstructions(sentences.join(" "), [
      ...unmet.map(({ instructions }) => instructions),
      texts.instructions,
    ]);
  }

  /** For a required specification that selects nothing. */
  get messageOnAbsence(): string {
    return withInstructions(`The model has nothing ${this.selection}; it must have at least one.`, [
      this.specification.texts.instructions,
    ]);
  }

  get result(): SpecificationResult {
    const { name, cardinality, texts, file, at, requirements } = this.specification;
    const { applicable, failed } = this;
    return {
      name,
      ...this.verdict,
      applicable,
      failed,
      cardinality,
      appliesTo: this.selecting.map(({ words }) => words),
      requirements: requirements.map(({ cardinality }, index) =>
        withCardinality(this.requiring[index]?.words ?? "", cardinality),
      ),
      ...texts,
      file,
      line: at.line,
    };
  }

  private get verdict(): Pick<SpecificationResult, "status" | "reason"> {
    const { cardinality, obstacles } = this.specification;
    const [obstacle] = obstacles;
    if (this.failed > 0) return { status: "failed" };
    const isDecided = this.selecting.length > 0 && this.doubt === undefined;
    if (isDecided && this.applicable === 0 && cardinality === "required")
      return { status: "failed", reason: "It is required, and selects nothing." };
    if (obstacle) return { status: "not checked", reason: `Line ${obstacle.at.line} of the IDS: ${obstacle.message}` };
    if (this.doubt) return { status: "not checked", reason: this.doubt };
    if (this.applicable > 0) return { status: "passed" };
    if (cardinality === "prohibited")
      return { status: "passed", reason: "The model has nothing of what it prohibits." };
    return { status: "nothing selected", reason: "It applies to nothing in this model." };
  }

  /** Such as `that is an IFCDOOR and has a material`. */
  private get selection(): string {
    const { applicability } = this.specification;
    const verbs = applicability.map(({ kind }) => (kind === "entity" || kind === "partOf" ? "is" : "has"));
    return `that ${this.selecting.map(({ words }, index) => `${verbs[index]} ${words}`).join(" and ")}`;
  }

  /** Undefined if it takes a number that cannot be compared. */
  private ask<Question extends "selects" | "complaint">(rule: FacetRule, question: Question, subject: Subject) {
    try {
      return rule[question](subject) as ReturnType<FacetRule[Question]>;
    } catch (error) {
      if (!(error instanceof Incomparable)) throw error;
      this.doubt ??= `${showInstance(subject.it)} has the value ${showAmount(error.amount)}, whose unit cannot be converted to SI.`;
      return undefined;
    }
  }
}

function withInstructions(message: string, instructions: readonly (string | undefined)[]): string {
  const given = [...new Set(instructions)].flatMap((text) => (text ? printable(text.replace(/\s+/g, " ")) : []));
  return given.length === 0
    ? message
    : `${message} Instructions: ${given.map((text) => text.replace(/[^.!?]$/u, "$&.")).join(" ")}`;
}
