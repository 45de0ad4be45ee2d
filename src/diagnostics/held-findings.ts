import type { Code, Details, DropCode } from "./codes.js";
import { Collector, type CollectorOptions } from "./collector.js";
import type { Site } from "./diagnostic.js";

/** Past this many findings, checking again costs less than holding them. */
const MOST_HELD = 100_000;

/** A collector for checks whose findings may or may not turn out to be the last word. */
export class HeldFindings extends Collector {
  private held: ((to: Collector) => void)[] | undefined = [];

  constructor({ ignore }: CollectorOptions) {
    super({ ignore, maxFindings: 0 });
  }

  override report<C extends Exclude<Code, DropCode>>(code: C, site: Site, ...details: Details<C>): void {
    super.report(code, site, ...details);
    if (this.held && this.held.push((to) => to.report(code, site, ...details)) > MOST_HELD) this.held = undefined;
  }

  /** Reports them all to another collector. False, and nothing is reported, if there were too many to hold. */
  passTo(collector: Collector): boolean {
    for (const report of this.held ?? []) report(collector);
    return this.held !== undefined;
  }
}
