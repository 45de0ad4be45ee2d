import { decodeAscii } from "../../bytes/decode.js";
import { SpellingCache } from "../../bytes/spelling-cache.js";
import type { Keyword } from "../../model/population.js";
import { DERIVED, type Value } from "../../model/value.js";
import type { Schema } from "../../schema/schema.js";
import {
  type Attribute,
  admits,
  allMembers,
  type BaseType,
  baseOf,
  type Entity,
  type Inverse,
  isKindOf,
  leafOf,
  type NamedType,
  type PrimitiveType,
  type SelectType,
  type ValueType,
} from "../../schema/types.js";
import { PRIMITIVE_NAMES } from "../../schema/xml-names.js";
import type { StartTag } from "../events.js";
import type { XmlName } from "../names.js";

/** What an element's name or `xsi:type` can stand for. `sequence` is one inner list as text. */
export type Meaning = NamedType | PrimitiveType | { kind: "sequence" };

const PRIMITIVES = new Map(Object.entries(PRIMITIVE_NAMES).map(([kind, name]) => [name, { kind } as PrimitiveType]))
  .set("double", { kind: "real" })
  .set("decimal", { kind: "real" })
  .set("integer", { kind: "integer" });

/** The names that GeometryGym writes for some attributes. */
const OTHER_NAMES = new Map([
  ["GeometricParameters", "DesignParameters"],
  ["ContainerProfile", "ParentProfile"],
]);

/** What a document has needed to know about one entity. */
export interface EntityWords {
  readonly unsetValues: readonly Value[];
  /** By `XmlName.index`: the members whose names it spells exactly. */
  readonly exact: (Attribute | Inverse | undefined)[];
  keyword: Keyword | undefined;
}

/** What follows from the name of an element that holds a value. */
interface ValueElement {
  meaning: Meaning;
  base: BaseType;
  typeName: string | undefined;
  /** Whether it lacks the "-wrapper" that it should have. */
  unwrapped: boolean;
}

/** Looks up a document's names in a schema, in any letter case, and remembers the answers. */
export class Vocabulary {
  private readonly byName: (Meaning | null)[] = [];
  private readonly byText = new Map<string, Meaning>();
  private readonly bySpelling = new SpellingCache((bytes) =>
    this.meaningOfQualified(decodeAscii(bytes, 0, bytes.length)),
  );
  private readonly words: (EntityWords | undefined)[];
  private readonly valueElements: (ValueElement | undefined)[] = [];
  private names: string[] | undefined;
  private readonly members: (Attribute | Inverse | null)[][];

  constructor(private readonly schema: Schema) {
    this.members = schema.entities.map(() => []);
    this.words = schema.entities.map(() => undefined);
  }

  meaningOf(name: XmlName): Meaning | undefined {
    if (this.byName[name.index] === undefined) this.byName[name.index] = this.meaningOfText(name.local) ?? null;
    return this.byName[name.index] ?? undefined;
  }

  has(name: string): boolean {
    return this.meaningOfText(name) !== undefined;
  }

  /** For the value of an `xsi:type`. */
  meaningOfValue(tag: StartTag, at: number): Meaning | undefined {
    if (!tag.plain[at]) return this.meaningOfQualified(tag.value(at));
    return this.bySpelling.get(tag.bytes, tag.starts[at] as number, tag.ends[at] as number);
  }

  /** Whether an `xsi:type` names one of the XSD's own types, which adds nothing to what the schema says. */
  isXsdType(text: string): boolean {
    return (
      PRIMITIVES.has(text) ||
      text === "normalizedString" ||
      this.meaningOfText(text.replace(/^List-/, "")) !== undefined
    );
  }

  wordsOf(entity: Entity): EntityWords {
    this.words[entity.index] ??= {
      unsetValues: entity.derived.map((derived) => (derived ? DERIVED : null)),
      exact: [],
      keyword: undefined,
    };
    return this.words[entity.index] as EntityWords;
  }

  valueElement({ index, local }: XmlName, meaning: ValueType | PrimitiveType): ValueElement {
    const known = this.valueElements[index];
    if (known?.meaning === meaning) return known;
    this.valueElements[index] = this.valueElementNamed(local, meaning);
    return this.valueElements[index];
  }

  valueElementNamed(local: string, meaning: ValueType | PrimitiveType): ValueElement {
    const unwrapped = this.schema.style === "ifc4" && local.startsWith("Ifc") && !local.endsWith("-wrapper");
    const typeName = "name" in meaning ? meaning.name.toUpperCase() : undefined;
    return { meaning, base: baseOf(meaning), typeName, unwrapped };
  }

  private meaningOfQualified(text: string): Meaning | undefined {
    return this.meaningOfText(text.slice(text.indexOf(":") + 1));
  }

  meaningOfText(text: string): Meaning | undefined {
    let meaning = this.byText.get(text);
    if (meaning) return meaning;
    const bare = text.trim().replace(/-wrapper$/, "");
    meaning = bare.startsWith("Seq-") ? { kind: "sequence" } : this.schema.named.get(bare.toUpperCase());
    if (!meaning && bare !== text) meaning = PRIMITIVES.get(bare);
    if (meaning) this.byText.set(text, meaning);
    return meaning;
  }

  /** Any explicit or inverse attribute, whether or not the XSD has an element for it. */
  memberOf(entity: Entity, name: XmlName): Attribute | Inverse | undefined {
    const known = this.members[entity.index] as (Attribute | Inverse | null)[];
    if (known[name.index] === undefined) {
      const members = [...entity.children, ...allMembers(entity)];
      const named = (text: string) => members.find((member) => member.name.toUpperCase() === text.toUpperCase());
      known[name.index] = named(name.local) ?? named(OTHER_NAMES.get(name.local) ?? "") ?? null;
    }
    return known[name.index] ?? undefined;
  }

  /** The one member of `owner` that can hold an instance of `entity`, for an instance written without its wrapper. */
  memberHolding(owner: Entity, entity: Entity): Attribute | Inverse | undefined {
    const fits = (member: Attribute | Inverse) =>
      member.kind === "inverse" ? isKindOf(entity, member.entity) : admits(leafOf(member.type), entity);
    return [owner.children, owner.inverses]
      .map((members) => members.filter(fits))
      .find(({ length }) => length === 1)?.[0];
  }

  /** The concrete entity that has all these names as members, if one such is the supertype of all the others. */
  entityFitting(expected: Entity | SelectType, names: XmlName[]): Entity | undefined {
    const fitting = this.schema.entities.filter(
      (entity) => !entity.abstract && admits(expected, entity) && names.every((name) => this.memberOf(entity, name)),
    );
    return fitting.find((general) => fitting.every((entity) => isKindOf(entity, general)));
  }

  /** For suggestions. */
  typeNames(): string[] {
    this.names ??= Array.from(this.schema.named.values(), ({ name }) => name);
    return this.names;
  }

  memberNames(entity: Entity): string[] {
    return allMembers(entity).map(({ name }) => name);
  }
}
