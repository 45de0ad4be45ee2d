// What each piece of markup means to `PlainInstances`. It is worked out once, from the schema and the namespaces.
import { XSI_NAMESPACE } from "../../schema/editions.js";
import { type Attribute, type BaseType, type Entity, type Inverse, leafOf } from "../../schema/types.js";
import type { Namespaces } from "../namespaces.js";
import { Choices, Literal } from "../plain-markup.js";
import type { Window } from "../window.js";
import type { Context } from "./context.js";

/**
 * - `instance`: `<IfcWall` and one more byte
 * - `id`: ` id="i`
 * - `attribute`: ` Name="`
 * - `content`: the `>` of an instance's start tag
 * - `reference`: `<OwnerHistory xsi:type="IfcOwnerHistory" ref="i`, or within a wrapper `<IfcWall ref="i`
 * - `wrapper`: `<RelatedObjects>`
 * - `value`: `<IfcLabel-wrapper>`, or in IFC2X3 `<Name>`; with a position, `placed-value`: `<IfcLabel-wrapper pos="`
 * - `end`: `/>`, or the end tag that is due
 * - `unusual`: anything else
 */
type Kind =
  "instance" | "id" | "attribute" | "content" | "reference" | "wrapper" | "value" | "placed-value" | "end" | "unusual";

type Meaning = Partial<Pick<Step, "entity" | "member" | "base" | "typeName" | "name">> & { kind: Kind };

/** A piece of markup. Those that may come within its element are kept with it. */
export class Step {
  readonly literal: Literal;
  readonly kind: Kind;
  /** Its element's name as it is spelt, and the end tag for that. */
  readonly name: string;
  readonly endTag: Literal;
  /** Of an instance, or what a reference says its target is. */
  readonly entity: Entity | undefined;
  readonly member: Attribute | Inverse | undefined;
  readonly base: BaseType | undefined;
  readonly typeName: string | undefined;
  readonly attributes = new Choices<Step>();
  readonly children = new Choices<Step>();
  /** The instances that have come next. */
  readonly siblings = new Choices<Step>();

  constructor(text: string, { kind, name = "", entity, member, base, typeName }: Meaning) {
    this.literal = new Literal(text);
    this.kind = kind;
    this.name = name;
    this.endTag = new Literal(`</${name}>`);
    this.entity = entity;
    this.member = member;
    this.base = base;
    this.typeName = typeName;
  }
}

const LONGEST = 200;
const OTHER: Meaning = { kind: "unusual" };
const HEAD = /^<(?:(\w+):)?([A-Za-z][\w-]*)[ />]/;
const IN_START_TAG = /^(?:\/?>| id="i| ([A-Za-z][\w:]*)=")/;
const CHILD =
  /^<(\/?)((?:(\w+):)?([A-Za-z][\w-]*))(?: xsi:type="(\w+)")?(?: (\w+):cType="[a-z -]+")?(\/?>| ref="i| [A-Za-z][\w:]*=")/;

/** Learns the steps of one document, under one set of namespace declarations. Each method gives undefined if it cannot. */
export class Steps {
  private readonly instances = new Map<string, Step>();

  constructor(
    private readonly context: Context,
    private readonly namespaces: Namespaces,
  ) {}

  instanceAfter({ siblings }: Step, window: Window, at: number): Step | undefined {
    const [text, prefix, local = ""] = this.match(HEAD, siblings, window, at);
    if (text === undefined) return undefined;
    let step = this.instances.get(text);
    if (!step) {
      const entity = this.isOwn(prefix) ? this.context.vocabulary.meaningOfText(local) : undefined;
      step = new Step(text, entity?.kind === "entity" ? { kind: "instance", name: text.slice(1, -1), entity } : OTHER);
      this.instances.set(text, step);
    }
    return siblings.add(step);
  }

  inStartTag({ attributes, entity }: Step, window: Window, at: number): Step | undefined {
    const [text, name] = this.match(IN_START_TAG, attributes, window, at);
    // ` id="` would also stand for ` id="i`.
    if (text === undefined || name === "id") return undefined;
    const member = entity?.attributes.find((attribute) => attribute.name === name && attribute.form === "attribute");
    const kind =
      text === ">" ? "content" : text === "/>" ? "end" : name === undefined ? "id" : member ? "attribute" : "unusual";
    return attributes.add(new Step(text, { kind, member }));
  }

  /** Within an instance or a wrapper. */
  childOf(parent: Step, window: Window, at: number): Step | undefined {
    const [text, slash, name = "", prefix, local = "", type, layout, rest] = this.match(
      CHILD,
      parent.children,
      window,
      at,
    );
    if (text === undefined || rest === ' ref="') return undefined;
    let meaning = OTHER;
    if (slash) meaning = text === parent.endTag.text ? { kind: "end" } : OTHER;
    else if (!this.isOwn(prefix) || this.namespaces.resolve("xsi") !== XSI_NAMESPACE) meaning = OTHER;
    else if (parent.kind === "wrapper") meaning = (!type && !layout && this.item(parent, local, rest)) || OTHER;
    else if (!layout || (rest === ">" && this.isOwn(layout))) meaning = this.member(parent, local, type, rest) ?? OTHER;
    return parent.children.add(new Step(text, { ...meaning, name }));
  }

  private member({ entity }: Step, local: string, type: string | undefined, rest?: string): Meaning | undefined {
    const member = entity?.children.find(({ name }) => name === local);
    if (!member) return undefined;
    const base = member.kind === "inverse" ? member.entity : member.base;
    const { form } = member;
    if (form === "wrapped" || form === "inverse-wrapped") {
      const isNested = base.kind === "aggregate" && base.itemBase.kind === "aggregate";
      return rest === ">" && !type && !isNested ? { kind: "wrapper", member, base } : undefined;
    }
    const holdsText =
      form === "element" && base.kind !== "entity" && base.kind !== "select" && base.kind !== "aggregate";
    if (holdsText) return rest === ">" && !type ? { kind: "value", member, base } : undefined;
    const isOwnElement = form === "element" || form === "inverse-single" || form === "inverse-repeated";
    if (!isOwnElement || base.kind !== "entity" || rest !== ' ref="i') return undefined;
    const stated = type === undefined ? base : this.context.vocabulary.meaningOfText(type);
    return stated?.kind === "entity" ? { kind: "reference", member, entity: stated } : undefined;
  }

  private item({ member, base: expected }: Step, local: string, rest?: string): Meaning | undefined {
    const { vocabulary } = this.context;
    const meaning = vocabulary.meaningOfText(local);
    if (meaning?.kind === "entity")
      return rest === ' ref="i' ? { kind: "reference", member, entity: meaning } : undefined;
    if (!meaning || meaning.kind === "select" || meaning.kind === "sequence" || member?.kind !== "attribute")
      return undefined;
    const { base, typeName, unwrapped } = vocabulary.valueElementNamed(local, meaning);
    const kind = rest === ">" ? "value" : rest === ' pos="' ? "placed-value" : undefined;
    if (!kind || unwrapped || base.kind === "aggregate") return undefined;
    const leaf = leafOf(expected as BaseType);
    return leaf.kind === "select" || leaf.kind === "entity" ? { kind, base, typeName } : { kind, base: leaf };
  }

  private isOwn(prefix = ""): boolean {
    const namespace = this.namespaces.resolve(prefix);
    return namespace !== undefined && namespace !== "" && this.context.namespaces.has(namespace);
  }

  private match(pattern: RegExp, choices: Choices<Step>, window: Window, at: number): (string | undefined)[] {
    return (!choices.isFull && pattern.exec(window.text(at, at + LONGEST))) || [];
  }
}
