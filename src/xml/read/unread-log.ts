import { nearest } from "../../diagnostics/wording.js";
import { UnreadContent } from "../../model/unread-content.js";
import type { Entity } from "../../schema/types.js";
import type { XmlIds } from "./ids.js";

const MAX_ENTRIES = 1_000_000;

/** Records a document's unread content under provisional ids, until those are settled. */
export class UnreadLog {
  private readonly entries: [id: number, apply: (unread: UnreadContent, id: number) => void][] = [];

  constructor(private readonly ids: XmlIds) {}

  missing(id: number): void {
    this.add(id, (unread, settled) => unread.missing.add(settled));
  }

  orphan(id: number): void {
    this.add(id, (unread, settled) => unread.orphans.add(settled));
  }

  /** For an unknown name within an instance, which may be a near miss for one of its attributes. */
  stray({ id, entity }: { id: number; entity: Entity }, name: string): void {
    if (this.entries.length >= MAX_ENTRIES) return;
    const required = entity.attributes.flatMap((attribute) => (attribute.optional ? [] : [attribute.name]));
    const meant = nearest(name, required);
    if (meant) this.add(id, (unread, settled) => unread.addMisspelt(settled, meant));
  }

  /** After the ids are settled. */
  settle(): UnreadContent {
    const unread = new UnreadContent();
    for (const [id, apply] of this.entries) apply(unread, this.ids.finalId(id));
    return unread;
  }

  private add(...entry: (typeof this.entries)[number]): void {
    if (this.entries.length < MAX_ENTRIES) this.entries.push(entry);
  }
}
