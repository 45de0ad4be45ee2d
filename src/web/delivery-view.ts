import { printable } from "../diagnostics/wording.js";
import { grouped, plural, tally } from "../report/findings.js";
import { passes } from "../report/verdict.js";
import type { Entry } from "./delivery.js";
import { button, byId, element } from "./dom.js";
import { verdictOf } from "./verdict-view.js";

/** Lists the files, if there are several. Gives the function that shows one's verdict, and marks the one that is open. */
export function showDelivery(
  entries: readonly Entry[],
  open: (entry: Entry) => void,
): (entry: Entry, current?: Entry) => void {
  const rows = new Map(
    entries.map((entry) => {
      const name = Object.assign(
        button(printable(entry.name), "link", () => open(entry)),
        { disabled: true },
      );
      const [verdict, counts] = [element("strong", "", "Not checked yet"), element("span", "faint")];
      return [entry, { name, verdict, counts, row: element("li", "", name, verdict, counts) }];
    }),
  );
  const showTotal = () => {
    const reports = entries.flatMap(({ report }) => report ?? []);
    const valid = reports.filter(passes).length;
    const met = reports.filter(({ idsVerdict }) => idsVerdict === "passed").length;
    const hasIds = reports.some(({ idsVerdict }) => idsVerdict);
    const waiting = entries.length - reports.length;
    byId("delivery").className =
      `card ${valid < reports.length || (hasIds && met < reports.length) ? "error" : waiting > 0 ? "info" : "good"}`;
    byId("delivery-title").textContent =
      `${grouped(valid)} of ${plural(entries.length, "file")} valid${hasIds ? `, ${grouped(met)} passed the IDS` : ""}${waiting > 0 ? `, ${grouped(waiting)} not checked yet` : ""}`;
  };
  byId("files").replaceChildren(...Array.from(rows.values(), ({ row }) => row));
  byId("delivery").hidden = entries.length < 2;
  showTotal();
  return (entry, current) => {
    const view = rows.get(entry);
    if (!view) return;
    view.name.disabled = !entry.report && !entry.change;
    for (const [other, { row }] of current ? rows : []) row.ariaCurrent = other === current ? "true" : null;
    if (!entry.report) return;
    view.row.className = passes(entry.report) && (entry.report.idsVerdict ?? "passed") === "passed" ? "good" : "error";
    view.verdict.textContent = verdictOf(entry.report);
    view.counts.textContent = [tally(entry.report), entry.report.idsVerdict && `IDS ${entry.report.idsVerdict}`]
      .filter(Boolean)
      .join(", ");
    showTotal();
  };
}
