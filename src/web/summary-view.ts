import { printable } from "../diagnostics/wording.js";
import type { AssociationSummary, Info, InstanceSummary } from "../operations/info.js";
import { grouped } from "../report/findings.js";
import { infoFacts } from "../report/info-text.js";
import { byId, element, growingList } from "./dom.js";

const FIRST_SHOWN = 5;
const OBJECTS_SHOWN = 3;
/** A longer value of the header starts folded. */
const LONG_VALUE = 120;

export function showSummary(info: Info | undefined): void {
  byId("summary").replaceChildren();
  if (!info) return;
  const counts = Object.entries(info.entities).map(([entity, count]): [string, string] => [entity, grouped(count)]);
  const associations =
    info.associations.length > 0
      ? growingList(info.associations, FIRST_SHOWN, associationView)
      : element("p", "faint", "No datasets, documents or classifications.");
  byId("summary").append(
    element("section", "card", element("h2", "", "Datasets and other associations"), associations),
    element("section", "card", element("h2", "", "Model"), definitions("", infoFacts(info))),
    element(
      "details",
      "card",
      element("summary", "", element("strong", "", `Instances by entity (${counts.length})`)),
      definitions("counts", counts.slice(0, 2000)),
    ),
  );
}

function definitions(className: string, rows: [string, string][]): HTMLElement {
  return element(
    "dl",
    className,
    ...rows.flatMap(([term, value]) => [element("dt", "", term), element("dd", "", folded(value))]),
  );
}

function folded(text: string): HTMLElement | string {
  if (text.length <= LONG_VALUE) return text;
  return element("details", "", element("summary", "", `${text.slice(0, LONG_VALUE / 2)}…`), text);
}

function associationView({ kind, relating, parent, filter, objects }: AssociationSummary): HTMLElement {
  return element(
    "li",
    "association info",
    element("span", "badge", kind),
    element("strong", "", nameOf(relating)),
    parent && element("p", "faint", `Part of ${nameOf(parent)}`),
    filter && element("p", "faint", `Filter: ${printable(filter)}`),
    relating.location && element("p", "faint", printable(relating.location)),
    growingList(objects, OBJECTS_SHOWN, (object) =>
      element(
        "li",
        "",
        `${nameOf(object)} `,
        element("span", "faint", `${object.entity}${object.viaType ? ", through its type" : ""}`),
      ),
    ),
  );
}

function nameOf({ identification, name, id }: InstanceSummary): string {
  return printable([identification, name].filter(Boolean).join(" · ") || id || "Unnamed");
}
