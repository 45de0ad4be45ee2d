import { printable } from "../diagnostics/wording.js";
import { type Entry, isUnsaved } from "./delivery.js";
import { button, byId, element } from "./dom.js";

/** The results that were not downloaded when other files took their place. Each stays on offer until it is discarded. */
export class SetAside {
  private readonly list = byId("set-aside");

  constructor(private readonly goBack: (entries: Entry[], wanted: Entry) => void) {}

  get isEmpty(): boolean {
    return this.list.childElementCount === 0;
  }

  /** Keeps some files, if any of them is such a result. */
  keep(entries: Entry[]): void {
    const unsaved = entries.filter(isUnsaved);
    const [first] = unsaved;
    if (!first) return;
    const card = element(
      "div",
      "card buttons",
      element("p", "", `You have not downloaded ${printable(unsaved.map(({ name }) => name).join(", "))}.`),
      button("Go back to it", "", () => {
        card.remove();
        this.goBack(entries, first);
      }),
      button("Discard it", "link", () => card.remove()),
    );
    this.list.append(card);
  }
}
