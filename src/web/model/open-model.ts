import { faultsOf } from "../../report/faults.js";
import { type Entry, inputOf, reportOf, stemOf } from "../delivery.js";
import { byId } from "../dom.js";
import { runJob } from "../jobs.js";
import { notify } from "../notice.js";
import { reportButtons } from "../reports.js";
import { isReadable } from "../verdict-view.js";
import { Explorer } from "../view/explorer.js";
import { Changes, showChanges } from "./changes.js";
import { FindingSearch } from "./finding-search.js";
import { showFindings } from "./findings-view.js";
import { showSpecifications } from "./specifications-view.js";
import { showSummary } from "./summary-view.js";
import { offerTools } from "./tools.js";

/** All that the page shows of one model below its verdict, from when it is opened until another is. */
export class OpenModel {
  private readonly search: FindingSearch;
  private readonly explorer: Explorer;
  private readonly changes: Promise<Changes | undefined>;
  private isClosed = false;

  /** `replace` puts another entry in this one's place, and opens it. It gives false if the user has opened another meanwhile. */
  constructor(
    private readonly entry: Entry,
    private readonly others: readonly Entry[],
    private readonly replace: (next: Entry) => Promise<boolean>,
  ) {
    const report = reportOf(entry);
    const faults = faultsOf(report);
    this.search = new FindingSearch(entry, faults);
    this.explorer = new Explorer(entry, this.search);
    showFindings(report, this.search, this.explorer);
    showSpecifications(report, faults, this.explorer);
    showChanges(entry, replace);
    byId("reports").replaceChildren(...reportButtons("Report", stemOf(entry), [entry]));
    byId("summary").replaceChildren();
    byId("tools").hidden = true;
    byId("columns").hidden = false;
    this.changes = isReadable(report) ? this.summarise() : Promise.resolve(undefined);
  }

  async attach(table: File): Promise<void> {
    const changes = await this.changes;
    if (changes) await changes.attach(table);
    else notify("error", `${this.entry.name} has not been read, so nothing can be attached to it.`);
  }

  close(): void {
    this.isClosed = true;
    this.search.close();
    this.explorer.close();
  }

  private async summarise(): Promise<Changes | undefined> {
    const { entry, explorer } = this;
    const outcome = await runJob(entry.name, { job: "summarise", input: inputOf(entry), options: {} });
    if (this.isClosed || !outcome) return undefined;
    if ("failure" in outcome) return void notify("error", outcome.failure.message);
    const summary = outcome.result;
    const changes = new Changes(entry, summary.info, this.replace);
    showSummary(summary.info, explorer);
    offerTools(entry, this.others, summary, changes, explorer);
    explorer.open(summary.info);
    return changes;
  }
}
