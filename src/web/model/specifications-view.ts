import { printable } from "../../diagnostics/wording.js";
import type { Fault } from "../../report/faults.js";
import { IDS_TONES, specificationOutcome, specificationTally } from "../../report/specifications.js";
import type { FileReport } from "../../report/verdict.js";
import { button, byId, element, growingList } from "../dom.js";
import { elementsOf } from "../matches.js";
import type { Explorer } from "../view/explorer.js";

const FIRST_SHOWN = 8;

/** The verdict on each specification of the IDS, failures first. */
export function showSpecifications({ specifications }: FileReport, faults: readonly Fault[], explorer: Explorer): void {
  byId("specifications").hidden = !specifications;
  if (!specifications) return;
  const rows = [...specifications.entries()].sort(
    ([, a], [, b]) => Number(b.status === "failed") - Number(a.status === "failed"),
  );
  const list = growingList(rows, FIRST_SHOWN, ([index, result]) => {
    const [name, failure] = [printable(result.name), failureOf(faults, index)];
    return element(
      "li",
      `association ${IDS_TONES[result.status]}`,
      element("span", "badge", result.status),
      failure ? button(name, "place", () => explorer.pickOut(name, elementsOf(failure))) : name,
      element("span", "faint", ` ${printable(specificationOutcome(result))}`),
    );
  });
  byId("specifications").replaceChildren(element("h2", "", specificationTally(specifications)), list);
}

/** The fault of a specification, by its index, if any element fails it. */
export function failureOf(faults: readonly Fault[], index: number): Fault | undefined {
  return faults.find(
    ({ affected, findings: [{ code, specification }] }) => affected && code === "ids-failed" && specification === index,
  );
}
