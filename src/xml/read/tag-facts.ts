import type { StartTag } from "../events.js";
import type { XmlName } from "../names.js";
import type { XmlIds } from "./ids.js";
import type { OwnNamespaces } from "./own-namespaces.js";
import { plainNatural } from "./plain-values.js";
import type { Meaning, Vocabulary } from "./vocabulary.js";

// The parts that an attribute can have in ifcXML.
const DATA = 0;
const ID = 1;
const REF = 2;
const TYPE = 3;
const NIL = 4;
const POS = 5;
const HREF = 6;
const ARRAY_SIZE = 7;
const EXTRA_BITS = 8;
const METADATA = 9;
const LAYOUT = 10;
const FOREIGN = 11;

const ROLES = new Map(
  Object.entries({
    id: ID,
    ref: REF,
    nil: NIL,
    pos: POS,
    href: HREF,
    arraySize: ARRAY_SIZE,
    extraBits: EXTRA_BITS,
    path: METADATA,
    proxy: METADATA,
    edo: METADATA,
    cType: LAYOUT,
    itemType: LAYOUT,
    schemaLocation: LAYOUT,
    noNamespaceSchemaLocation: LAYOUT,
  }),
);

/** An item's `pos`: a number where it is one, and otherwise its text. */
export type Position = number | string | undefined;

/** What the current tag's attributes say, sorted by their part in ifcXML. Valid until the next tag is read. */
export class TagFacts {
  hasId = false;
  hasRef = false;
  /** Whether the reference is an `href`. */
  byHref = false;
  hasType = false;
  /** What its `xsi:type` names; undefined if it has none, or the schema lacks that. */
  type: Meaning | undefined;
  nil = false;
  pos: Position;
  arraySize: string | undefined;
  extraBits = 0;
  /**
   * How many attributes are IFC data, or are unknown; `data` has their positions in the tag. A frame that stores them
   * sets this to 0, and the reader records any that are left as dropped.
   */
  dataCount = 0;
  readonly data: number[] = [];
  /** The positions of attributes such as `path`, of a `nil` without its prefix, and of those of another vocabulary. */
  readonly remarks: number[] = [];

  private tag!: StartTag;
  /** By role, the position of its attribute. */
  private readonly at = new Int32Array(LAYOUT);
  /** By `XmlName.index`. That of a name with a prefix holds while the declarations stay as they are. */
  private readonly roles: (number | undefined)[] = [];
  private readonly prefixed: number[] = [];
  private declarations = -1;

  constructor(
    private readonly ids: XmlIds,
    private readonly vocabulary: Vocabulary,
    private readonly namespaces: OwnNamespaces,
  ) {}

  read(tag: StartTag): void {
    const { at } = this;
    this.tag = tag;
    this.dataCount = 0;
    if (this.remarks.length > 0) this.remarks.length = 0;
    if (tag.namespaces.version !== this.declarations) {
      this.declarations = tag.namespaces.version;
      for (const index of this.prefixed.splice(0)) this.roles[index] = undefined;
    }
    let seen = 0;
    for (let i = 0; i < tag.count; i++) {
      const name = tag.names[i] as XmlName;
      const role = this.roles[name.index] ?? this.roleOf(name);
      if (role >= METADATA) {
        if (role === FOREIGN || (role === METADATA && tag.ends[i] !== tag.starts[i])) this.remarks.push(i);
      } else if (role === DATA) this.data[this.dataCount++] = i;
      else if ((seen & (1 << role)) === 0) {
        seen |= 1 << role;
        at[role] = i;
      } else if (tag.value(i) !== this.textOf(role)) this.data[this.dataCount++] = i;
    }
    this.hasId = (seen & (1 << ID)) !== 0;
    this.hasRef = (seen & ((1 << REF) | (1 << HREF))) !== 0;
    this.byHref = this.hasRef && (seen & (1 << REF)) === 0;
    this.hasType = (seen & (1 << TYPE)) !== 0;
    this.type = this.hasType ? this.vocabulary.meaningOfValue(tag, at[TYPE] as number) : undefined;
    this.nil = (seen & (1 << NIL)) !== 0 && this.isTrue(at[NIL] as number);
    this.pos = seen & (1 << POS) ? this.position(at[POS] as number) : undefined;
    this.arraySize = seen & (1 << ARRAY_SIZE) ? this.textOf(ARRAY_SIZE) : undefined;
    this.extraBits = seen & (1 << EXTRA_BITS) ? Math.max(Number.parseInt(this.textOf(EXTRA_BITS), 10) || 0, 0) : 0;
    // An `href` beside a `ref` has no part, unless it says the same.
    if (seen & (1 << HREF) && !this.byHref && this.href !== this.refText)
      this.data[this.dataCount++] = at[HREF] as number;
  }

  isForeign({ index }: XmlName): boolean {
    return this.roles[index] === FOREIGN;
  }

  /** Whether the element is itself an instance or a reference, rather than a wrapper around one. */
  get isInstance(): boolean {
    return this.hasRef || this.hasType || this.hasId || this.dataCount > 0;
  }

  /** The number for its `id`; 0 if it has none. */
  get id(): number {
    return this.hasId ? this.ids.inTag(this.tag, this.at[ID] as number) : 0;
  }

  /** The number for what it refers to; 0 if it refers to nothing. */
  get ref(): number {
    if (!this.hasRef) return 0;
    return this.byHref ? this.ids.named(this.href) : this.ids.inTag(this.tag, this.at[REF] as number);
  }

  get refText(): string {
    return this.byHref ? this.href : this.textOf(REF);
  }

  /** The local part of `xsi:type`. */
  get typeText(): string {
    const text = this.textOf(TYPE);
    return text.slice(text.indexOf(":") + 1).trim();
  }

  private get href(): string {
    return this.textOf(HREF).replace(/^#/, "");
  }

  private textOf(role: number): string {
    return this.tag.value(this.at[role] as number);
  }

  private isTrue(index: number): boolean {
    const { bytes, starts, ends, names } = this.tag;
    const start = starts[index] as number;
    if ((names[index] as XmlName).prefix === "") this.remarks.push(index);
    const spelt =
      bytes[start] === 0x74 && bytes[start + 1] === 0x72 && bytes[start + 2] === 0x75 && bytes[start + 3] === 0x65;
    return (spelt && ends[index] === start + 4) || /^\s*(true|1)\s*$/i.test(this.tag.value(index));
  }

  private position(index: number): Position {
    const { tag } = this;
    const number = plainNatural(tag.bytes, tag.starts[index] as number, tag.ends[index] as number);
    return number < 0 ? tag.value(index) : number;
  }

  private roleOf({ index, prefix, local }: XmlName): number {
    let role = ROLES.get(local) ?? DATA;
    if (prefix !== "") {
      this.prefixed.push(index);
      if (!this.namespaces.hasAttribute(this.tag.namespaces.resolve(prefix) ?? "", local)) role = FOREIGN;
      else if (local === "type") role = TYPE;
    }
    this.roles[index] = role;
    return role;
  }
}
