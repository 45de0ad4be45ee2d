// The list of elements, and what the page says about one of them.
import { printable } from "../../diagnostics/wording.js";
import type { Info } from "../../operations/info.js";
import type { Fault } from "../../report/faults.js";
import { plural } from "../../report/findings.js";
import { titleOf } from "../../report/titles/title.js";
import { button, byId, element, growingList } from "../dom.js";
import { isSame } from "../matches.js";
import type { FindingSearch } from "../model/finding-search.js";
import { associationView, definitions, nameOf } from "../model/summary-view.js";
import type { Item } from "../work/outline.js";
import type { Explorer } from "./explorer.js";
import type { KeptModel, Outline } from "./outline.js";

const FIRST_SHOWN = 8;
/** So many sections start open. */
const OPEN_SECTIONS = 4;

/** Lists some items, with a filter that starts cleared. */
export function listElements(outline: Outline, items: readonly number[], choose: (item: number) => void): void {
  const field = byId<HTMLInputElement>("element-search");
  const view = (item: number) => {
    const it = outline.at(item);
    return element(
      "li",
      "",
      button(nameOf(it), "place", () => choose(item)),
      element("span", "faint", ` ${it.entity}`),
    );
  };
  const render = () => {
    const query = field.value.trim().toLowerCase();
    const found = items.filter((item) => {
      const { name, entity, id, globalId } = outline.at(item);
      return [name, entity, id, globalId].join(" ").toLowerCase().includes(query);
    });
    byId("element-list").replaceChildren(
      found.length > 0 ? growingList(found, FIRST_SHOWN, view) : element("p", "faint", "No element matches."),
    );
  };
  field.value = "";
  field.oninput = render;
  render();
}

interface Sources {
  model: KeptModel;
  search: FindingSearch;
  info: Info;
  explorer: Explorer;
}

/** An element's findings, datasets, materials and properties. The parts that a worker must find fill in later. */
export function elementView(it: Item, { model, search, info, explorer }: Sources): HTMLElement[] {
  const [findings, sections] = [element("div", "faint", "Looking for its findings…"), element("div", "")];
  const failIn = (part: HTMLElement) => (error: Error) => part.replaceChildren(printable(error.message));
  findingsOf(it, search).then((view) => view && findings.replaceWith(view), failIn(findings));
  model.ask("describe", { row: it.row }).then((found = []) => {
    const views = found.map(({ title, rows }, index) => {
      const list = definitions(
        "",
        rows.map(([term, value]) => [printable(term), printable(value)]),
      );
      const view = element("details", "", element("summary", "", printable(title)), list);
      return Object.assign(view, { open: index < OPEN_SECTIONS });
    });
    sections.replaceChildren(...views);
  }, failIn(sections));
  // Classifications are among the sections.
  const associations = info.associations
    .filter(
      ({ kind, objects }) =>
        kind !== "classification" && objects.some((one) => one.id === it.id && one.globalId === it.globalId),
    )
    .map((association) => {
      const name = nameOf(association.relating);
      return associationView(
        association,
        button(name, "place strong", () => explorer.pickOut(name, association.objects)),
      );
    });
  return [findings, element("ul", "", ...associations), sections];
}

async function findingsOf({ id, globalId }: Item, search: FindingSearch): Promise<HTMLElement | undefined> {
  const isAffected = ({ affected }: Fault) =>
    affected?.selection?.objects?.some((one) => isSame(one, { id, globalId }));
  const matches = await search.find({ id, globalId });
  if (!matches) return undefined;
  const views = search.faults.flatMap((fault) => {
    const match = matches.find(({ key }) => key === fault.key);
    if (!match && !isAffected(fault)) return [];
    const { severity } = fault.findings[0];
    const messages = [...new Set(match?.findings.map(({ message }) => printable(message)))];
    return element(
      "li",
      `association ${severity}`,
      element("span", "badge", severity),
      element("strong", "", titleOf(fault)),
      match && match.count > 1 && element("span", "faint", ` ${plural(match.count, "time")}`),
      match
        ? growingList(messages, 2, (message) => element("li", "", message))
        : element("p", "faint", "In its type, or in something that it shares with other elements."),
    );
  });
  return views.length > 0 ? element("ul", "", ...views) : element("p", "faint", "No findings.");
}
