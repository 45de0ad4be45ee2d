// Instances that say the same.
import { keyOf } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";

/** Enough to reach a style's colours from its styled item. */
const DEEPEST = 4;

/**
 * A text that two values of one model share only if they say the same. Instances that have a GlobalId, and those that
 * lie deep, count by their id; the others count by their content.
 */
export function contentOf(it: InstanceView, attributes = it.entity.attributes, depth = 0): string {
  const ofTarget = (id: number) => {
    const target = depth < DEEPEST ? it.model.byId(id) : undefined;
    const isPlain = target && target.entity.index >= 0 && !target.isAny(HAVE_IDENTITY);
    return isPlain ? contentOf(target, undefined, depth + 1) : `#${id}`;
  };
  return (
    it.entity.name +
    keyOf(
      attributes.map(({ index }) => it.model.valueAt(it.row, index)),
      ofTarget,
    )
  );
}

/** Other instances describe these, or they may be large. */
const HAVE_IDENTITY = ["IfcRoot", "IfcMaterial", "IfcRepresentationItem", "IfcRepresentationContext", "IfcProfileDef"];

/** Gives `Name (2)`, `Name (3)` and so on, as the keys of property sets have it. */
export class SecondNames {
  private readonly next = new Map<string, number>();

  constructor(private readonly taken: Set<string | undefined>) {}

  /** Undefined if the name would be longer than a label may be. */
  after(name: string): string | undefined {
    let number = this.next.get(name) ?? 2;
    while (this.taken.has(`${name} (${number})`)) number++;
    const second = `${name} (${number})`;
    this.next.set(name, number);
    this.taken.add(second);
    return fitsLabel(second) ? second : undefined;
  }
}

export function fitsLabel(text: string): boolean {
  return text.length <= 255;
}
