import { nearest, printable, suggestion } from "../../../diagnostics/wording.js";
import type { Pattern } from "../patterns.js";
import type { Position, Remark } from "../specification.js";
import type { Element } from "./elements.js";

/** A fault that leaves the meaning of a facet, or of a whole specification, open. */
export class Obstacle extends Error {
  constructor(
    readonly at: Position,
    message: string,
  ) {
    super(message);
  }
}

/** The attributes that change what is required. */
const DECISIVE = ["cardinality", "minOccurs", "maxOccurs", "dataType", "relation"];

/** What the readers of one IDS file share. */
export class Reading {
  readonly remarks: Remark[] = [];
  /** By source, so that equal patterns share their answers. */
  readonly patterns = new Map<string, Pattern | string>();

  /** `isBefore1`: whether the file is of a version 0.9.x. */
  constructor(readonly isBefore1: boolean) {}

  fault({ at }: Element, message: string): void {
    this.remarks.push({ code: "ids-fault", at, message });
  }

  trap({ at }: Element, message: string): void {
    this.remarks.push({ code: "ids-trap", at, message });
  }

  /** Warns of each attribute that is none of these. To ignore a misspelt decisive one could turn the verdict, so that is an obstacle. */
  expectAttributes(element: Element, known: readonly string[]): void {
    const lacking = DECISIVE.filter((name) => known.includes(name) && !element.attributes.has(name));
    for (const name of element.attributes.keys()) {
      if (known.includes(name)) continue;
      const fault = `${tagOf(element)} has no attribute ${printable(name)}`;
      if (nearest(name, lacking)) throw new Obstacle(element.at, `${fault}.${suggestion(name, lacking)}`);
      this.fault(element, `${fault} here, so that is ignored.${suggestion(name, known)}`);
    }
  }

  /** Warns of the first child that is out of the standard's order. */
  expectOrder(parent: Element, order: readonly string[]): void {
    if (this.isBefore1) return;
    const known = parent.children.filter(({ name }) => order.includes(name));
    const index = known.findIndex(({ name }, at) => order.indexOf(name) < order.indexOf(known[at - 1]?.name ?? name));
    const [before, late] = [known[index - 1], known[index]];
    if (before && late) this.fault(late, `${tagOf(late)} belongs before ${tagOf(before)}. It is read all the same.`);
  }

  /** The children by name. One that is unknown or repeated is an obstacle, since to pass over it would require less. */
  partsOf(parent: Element, known: readonly string[]): Map<string, Element> {
    const parts = new Map<string, Element>();
    for (const child of parent.children) {
      if (!known.includes(child.name)) throw misplaced(child, parent, known);
      if (parts.has(child.name)) throw new Obstacle(child.at, `${tagOf(parent)} has ${tagOf(child)} twice.`);
      parts.set(child.name, child);
    }
    this.expectOrder(parent, known);
    return parts;
  }
}

export function misplaced(child: Element, parent: Element, known: readonly string[]): Obstacle {
  return new Obstacle(child.at, `${tagOf(child)} has no place in ${tagOf(parent)}.${suggestion(child.name, known)}`);
}

export function tagOf({ name }: Element): string {
  return `<${printable(name)}>`;
}
