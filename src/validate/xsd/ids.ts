import { detach } from "../../bytes/decode.js";
import { IdIndex } from "../../bytes/id-index.js";
import { LargeMap } from "../../bytes/large-map.js";
import type { StartTag } from "../../xml/events.js";
import { numberInId } from "../../xml/read/ids.js";
import { collapse } from "./markup-patterns.js";

/**
 * libxml2 sees too little of a document to know that an id is repeated. With this after it, the id is no name,
 * and libxml2 says so in the very words that it has for a repeat.
 */
export const REPEATED = " (repeated)";

/** The number in an attribute's value such as `i12`, or -1. */
export function numberIn(tag: StartTag, attribute: number): number {
  const { bytes } = tag;
  const start = tag.starts[attribute] as number;
  const end = tag.ends[attribute] as number;
  let number = 0;
  let at = start + 1;
  for (; at < end && ((bytes[at] as number) ^ 0x30) < 10; at++) number = number * 10 + ((bytes[at] as number) ^ 0x30);
  const usual = at === end && end - start < 16 && bytes[start] === 0x69 && bytes[start + 1] !== 0x30 && number > 0;
  return usual ? number : numberInId(collapse(tag.value(attribute)));
}

/** The ids of a whole document. */
export class SeenIds {
  private readonly numbered = new IdIndex();
  private readonly others = new LargeMap<string, true>();

  hasNumber(number: number): boolean {
    return this.numbered.get(number) >= 0;
  }

  /** For one that it does not have. */
  addNumber(number: number): void {
    this.numbered.add(number, 0);
  }

  /** False if the id was there already. `number` is its `numberIn`. */
  add(number: number, tag: StartTag, attribute: number): boolean {
    if (number >= 0) {
      if (this.hasNumber(number)) return false;
      this.addNumber(number);
      return true;
    }
    const id = collapse(tag.value(attribute));
    if (this.others.get(id)) return false;
    this.others.add(detach(id), true);
    return true;
  }
}
