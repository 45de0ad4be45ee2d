import { StartTag } from "./events.js";
import { IN_NAME, NameTable, type ScannedName } from "./names.js";
import { type Binding, faultOfBinding } from "./namespaces.js";
import { INCOMPLETE, type Window } from "./window.js";

const SPACE = 0x20;
const QUOTE = 0x22;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GT = 0x3e;

/** By byte: 1 if it is printable ASCII with no meaning in an attribute's value. */
const IN_VALUE = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0x20 && byte < 0x80 && !"\"'<&".includes(String.fromCharCode(byte)) ? 1 : 0,
);

/** Reads start tags into one `StartTag`, and checks their use of namespaces. */
export class TagScanner {
  readonly tag = new StartTag();
  readonly names: NameTable;
  /** Whether the last tag is all printable ASCII, so that it need not be passed over again to count its lines. */
  ordinary = true;
  private tags = 0;
  /** How many of the last tag's attributes have a prefix. */
  private prefixed = 0;

  constructor(private readonly window: Window) {
    this.names = new NameTable(window);
  }

  /** Gives the offset after the tag's `>`. `guess` is the name that it is likely to have. */
  scan(start: number, guess: ScannedName | undefined): number {
    const { window, tag } = this;
    const { bytes } = window;
    const guessed = guess?.standsAt(window, start + 1) && IN_NAME[bytes[start + 1 + guess.length] as number] === 0;
    const name = guessed ? guess : this.names.at(start + 1);
    if (name === undefined) return INCOMPLETE;
    const usual = name.attributes;
    const serial = ++this.tags;
    tag.name = name;
    tag.bytes = bytes;
    if (tag.bindings.length > 0) tag.bindings.length = 0;
    this.ordinary = name.ascii;
    this.prefixed = 0;
    let count = 0;
    let at = start + 1 + name.length;
    for (;;) {
      const byte = bytes[at];
      if (byte === GT || (byte === SLASH && bytes[at + 1] === GT)) {
        tag.count = count;
        tag.selfClosing = byte === SLASH;
        return byte === SLASH ? at + 2 : at + 1;
      }
      // The short way is for the attribute that stood here last time, after one space, with a plain value.
      if (byte === SPACE && count < usual.length) {
        const attribute = usual[count] as ScannedName;
        const equals = at + 1 + attribute.length;
        if (attribute.standsAt(window, at + 1) && bytes[equals] === EQUALS && bytes[equals + 1] === QUOTE) {
          let end = equals + 2;
          while (IN_VALUE[bytes[end] as number] === 1) end++;
          if (bytes[end] === QUOTE && attribute.lastTag !== serial && attribute.ascii) {
            this.store(count++, attribute, equals + 2, end, true);
            at = end + 1;
            continue;
          }
        }
      }
      tag.count = count;
      at = this.anyAttribute(at, name);
      if (at === INCOMPLETE) return INCOMPLETE;
      count = tag.count;
    }
  }

  /** Puts the last tag's declarations in force, and fails if a name breaks Namespaces in XML. */
  bind(start: number, depth: number): void {
    const { tag } = this;
    const { namespaces, bindings } = tag;
    for (let i = 0; i < bindings.length; i++) namespaces.declare(bindings[i] as Binding, depth);
    const name = tag.name as ScannedName;
    if (name.declaredIn !== namespaces.version) this.checkPrefix(name, start);
    if (this.prefixed === 0) return;
    let prefix = "";
    let mixed = false;
    for (let i = 0; i < tag.count; i++) {
      const attribute = tag.names[i] as ScannedName;
      if (attribute.prefix === "") continue;
      if (attribute.declaredIn !== namespaces.version) this.checkPrefix(attribute, start);
      mixed ||= prefix !== "" && prefix !== attribute.prefix;
      prefix = attribute.prefix;
    }
    if (mixed) this.checkDistinct(start);
  }

  private store(index: number, name: ScannedName, start: number, end: number, plain: boolean): void {
    const { tag } = this;
    name.lastTag = this.tags;
    if (name.prefix !== "") this.prefixed++;
    tag.names[index] = name;
    tag.starts[index] = start;
    tag.ends[index] = end;
    tag.plain[index] = plain;
  }

  /** Reads white space, and the attribute after it if there is one. Gives the offset after them. */
  private anyAttribute(from: number, element: ScannedName): number {
    const { window, tag } = this;
    const { bytes } = window;
    const start = this.skipBlanks(from);
    if (start + (bytes[start] === SLASH ? 1 : 0) >= window.end) return INCOMPLETE;
    if (bytes[start] === GT || (bytes[start] === SLASH && bytes[start + 1] === GT)) return start;
    if (start === from) window.malformed(from, `expected a space or ">" in the tag ${element.qualified}`);
    const name = this.names.at(start);
    if (!name) return INCOMPLETE;
    const equals = this.skipBlanks(start + name.length);
    if (equals >= window.end) return INCOMPLETE;
    const opening = this.skipBlanks(equals + 1);
    if (opening >= window.end) return INCOMPLETE;
    const mark = bytes[opening];
    if (bytes[equals] !== EQUALS || (mark !== QUOTE && mark !== 0x27))
      window.malformed(start, `the attribute ${name.qualified} needs "=" and a value in quotes`);
    let plain = true;
    let refers = false;
    let end = opening + 1;
    for (; ; end++) {
      while (IN_VALUE[bytes[end] as number] === 1) end++;
      const byte = bytes[end];
      if (byte === mark) break;
      if (end === window.end) return INCOMPLETE;
      if (byte === 0x3c) window.malformed(end, `the value of ${name.qualified} has a "<", or lacks its closing quote`);
      if (byte === 0x26) refers = true;
      if (byte !== QUOTE && byte !== 0x27) plain = false;
    }
    if (name.lastTag === this.tags) window.malformed(start, `the attribute ${name.qualified} is given twice`);
    if (refers) window.checkReferences(opening + 1, end);
    if (!plain || !name.ascii) this.ordinary = false;
    this.store(tag.count, name, opening + 1, end, plain);
    if (!name.declares) element.attributes[tag.count++] = name;
    else {
      const binding: Binding = [name.prefix === "" ? "" : name.local, tag.value(tag.count)];
      const fault = faultOfBinding(binding);
      if (fault) window.malformed(start, fault);
      tag.bindings.push(binding);
    }
    return end + 1;
  }

  private skipBlanks(from: number): number {
    const end = this.window.skipBlanks(from);
    if (end > from && (end > from + 1 || this.window.bytes[from] !== SPACE)) this.ordinary = false;
    return end;
  }

  private checkPrefix(name: ScannedName, at: number): void {
    const { namespaces } = this.tag;
    if (name.prefix === "xmlns") this.window.malformed(at, "an element cannot have the prefix xmlns");
    if (namespaces.resolve(name.prefix) === undefined)
      this.window.malformed(at, `the prefix ${name.prefix} is not declared`);
    name.declaredIn = namespaces.version;
  }

  /** Two prefixes may stand for one namespace. */
  private checkDistinct(at: number): void {
    const { names, count, namespaces } = this.tag;
    const seen = new Map<string, string>();
    for (const { prefix, local, qualified } of names.slice(0, count)) {
      if (prefix === "") continue;
      const expanded = `${local} ${namespaces.resolve(prefix)}`;
      const twin = seen.get(expanded);
      if (twin) this.window.malformed(at, `${twin} and ${qualified} are one attribute, given twice`);
      seen.set(expanded, qualified);
    }
  }
}
