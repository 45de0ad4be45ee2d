import { printable } from "../../diagnostics/wording.js";
import type { AssociationSummary, Info, InstanceSummary } from "../../operations/info.js";
import { grouped } from "../../report/findings.js";
import { infoFacts } from "../../report/info-text.js";
import { button, byId, element, growingList } from "../dom.js";
import type { Explorer } from "../view/explorer.js";

const FIRST_SHOWN = 5;
const OBJECTS_SHOWN = 3;
/** A longer value starts folded. */
const LONG_VALUE = 120;

export function showSummary(info: Info, explorer: Explorer): void {
  const counts = Object.entries(info.entities).map(([entity, count]): [string, string] => [entity, grouped(count)]);
  const view = (association: AssociationSummary) => {
    const { relating, objects } = association;
    const name = button(nameOf(relating), "place strong", () => explorer.pickOut(nameOf(relating), objects));
    const list = growingList(objects, OBJECTS_SHOWN, (object) =>
      element(
        "li",
        "",
        button(nameOf(object), "place", () => explorer.choose(object)),
        element("span", "faint", ` ${object.entity}${object.viaType ? ", through its type" : ""}`),
      ),
    );
    return associationView(association, name, list);
  };
  const associations =
    info.associations.length > 0
      ? growingList(info.associations, FIRST_SHOWN, view)
      : element("p", "faint", "No datasets, documents or classifications.");
  byId("summary").replaceChildren(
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

export function definitions(className: string, rows: [string, string][]): HTMLElement {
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

export function associationView(association: AssociationSummary, name: HTMLElement, objects?: HTMLElement) {
  const { kind, relating, parent, filter } = association;
  const location = relating.location ?? parent?.location;
  return element(
    "li",
    "association info",
    element("span", "badge", kind),
    name,
    parent && element("p", "faint", `Part of ${nameOf(parent)}`),
    filter && element("p", "faint", `Filter: ${printable(filter)}`),
    location && element("p", "faint", printable(location)),
    objects,
  );
}

export function nameOf({ identification, name, id }: InstanceSummary): string {
  return printable([identification, name].filter(Boolean).join(" · ") || id || "Unnamed");
}
