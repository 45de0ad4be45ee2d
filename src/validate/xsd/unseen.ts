import { IdIndex } from "../../bytes/id-index.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { SourceMap } from "../../model/source-map.js";
import type { StartTag } from "../../xml/events.js";
import { expanded } from "./declarations.js";
import type { Start } from "./markup-patterns.js";

/**
 * The elements of a document that libxml2 does not judge, for a report that leaves out some of the XSD's findings.
 *
 * After a child that it does not expect, libxml2 looks at no more of the parent, which may be the whole document. Where
 * that finding is not wanted anyway, the child is withheld, and so its later siblings are judged.
 */
export class UnseenElements {
  /** How many elements are open within one that is withheld, itself included. */
  depth = 0;
  private hasWithheld = false;
  private readonly places = new IdIndex();

  constructor(private readonly withholdsStrays: boolean) {}

  /** For each start tag outside what is withheld. True if it starts an element to withhold. */
  withholds(tag: StartTag, start: Start): boolean {
    if (start.inside.content !== "refused") return false;
    if (!this.withholdsStrays || tag.depth === 0 || !isStray(tag, start)) {
      this.add(tag);
      return false;
    }
    this.hasWithheld = true;
    this.enter(tag);
    return true;
  }

  /** For a start tag that is withheld. */
  enter(tag: StartTag): void {
    this.depth++;
    this.add(tag);
  }

  /** Once the document is read, and each instance has its place. */
  report(sourceMap: SourceMap, { unchecked }: Collector): void {
    const { population } = sourceMap;
    if (this.hasWithheld) {
      unchecked.causes.add("xsd-unexpected-element");
      // What was withheld need not be an instance.
      unchecked.add("xsd");
    }
    for (let row = 0; row < population.rows; row++)
      if (population.keywordAt(row) && this.has(sourceMap.lineAt(row), sourceMap.columnAt(row)))
        unchecked.add("xsd", row);
  }

  private has(line: number, column: number): boolean {
    return this.places.get(keyOfPlace(line, column)) >= 0;
  }

  private add({ line, column }: StartTag): void {
    if (!this.has(line, column)) this.places.add(keyOfPlace(line, column), 0);
  }
}

/** Whether its parent has no place left for it. One that merely comes before a required sibling is no stray. */
function isStray(tag: StartTag, { before, after }: Start): boolean {
  if (before.content !== "elements" || after.content !== "refused") return false;
  const name = expanded(tag.namespace, tag.name.local);
  return !before.particles.slice(before.particle + 1).some(({ find }) => find(name));
}

/** One number below 2^53 for a place. Only columns past a million, on lines a million apart, can share one. */
export function keyOfPlace(line: number, column: number): number {
  return column < 2 ** 20 ? 2 * (column * 2 ** 32 + line) : 2 * (column * 2 ** 20 + (line % 2 ** 20)) + 1;
}
