import type { Attribute } from "../schema/types.js";

/** What a model lacks only because its file has content that could not be read. A finding that follows from that is no second fault. */
export class UnreadContent {
  /** The ids that such content defines. */
  readonly missing = new Set<number>();
  /** The instances that such content holds or refers to, and may be the owner of. */
  readonly orphans = new Set<number>();
  private readonly misspelt = new Set<string>();

  addMisspelt(id: number, attribute: string): void {
    this.misspelt.add(`${id} ${attribute}`);
  }

  explainUnset(id: number, { name, form }: Attribute): boolean {
    return this.misspelt.has(`${id} ${name}`) || (form === "omitted" && this.orphans.has(id));
  }
}
