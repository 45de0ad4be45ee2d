import { printable } from "../../diagnostics/wording.js";
import type { DiffReport } from "../../operations/diff.js";
import type { Info } from "../../operations/info.js";
import { grouped, plural } from "../../report/findings.js";
import { type Entry, reportOf } from "../delivery.js";
import { button, byId, element } from "../dom.js";
import type { ElementName } from "../matches.js";
import type { FindingSearch } from "../model/finding-search.js";
import { nameOf } from "../model/summary-view.js";
import { notify } from "../notice.js";
import { byComparison, byDataset, byFindings, bySpecification, type Colouring } from "./colourings.js";
import { elementView, listElements } from "./element-view.js";
import { KeptModel, type Outline } from "./outline.js";
import type { Picture } from "./picture.js";

/** A model with more instances, about 100 MB of SPF, is drawn only on request. */
const DRAWN_UNASKED = 1_500_000;

/** Ties the picture, the list of elements and the chosen element to each other and to the page's other lists. */
export class Explorer {
  private readonly model: KeptModel;
  private readonly info: Promise<Info>;
  private setInfo: (info: Info) => void = () => {};
  private colourings: Colouring[] = [];
  private comparison: Colouring | undefined;
  private picture: Picture | undefined;
  /** Stops the drawing that is under way. */
  private drawing = new AbortController();
  private picked: number[] | undefined;
  private isListed = false;
  private isClosed = false;

  constructor(
    private readonly entry: Entry,
    private readonly search: FindingSearch,
  ) {
    this.model = new KeptModel(entry);
    this.info = new Promise((resolve) => (this.setInfo = resolve));
    for (const id of ["view", "elements", "chosen", "picked"]) byId(id).hidden = true;
    byId("columns").classList.remove("pictured");
    for (const id of ["element-list", "legend"]) byId(id).replaceChildren();
    const list = byId<HTMLDetailsElement>("elements");
    list.open = false;
    list.ontoggle = () => list.open && !this.isListed && this.withOutline((outline) => this.list(outline));
    byId("show-all").onclick = () =>
      this.withOutline((outline) => {
        this.list(outline);
        this.showItem(outline, undefined);
        this.picture?.fit();
        list.querySelector("summary")?.focus({ preventScroll: true });
      });
  }

  /** Offers the list of elements, and draws the model if it has shapes. */
  open(info: Info): void {
    const { faults } = this.search;
    this.setInfo(info);
    this.colourings = [byFindings(faults), ...bySpecification(reportOf(this.entry), faults), byDataset(info)];
    byId("elements").hidden = false;
    if (!info.entities.IfcProductDefinitionShape && !info.entities.IfcProductRepresentation) return;
    byId("view").hidden = false;
    if (info.instances <= DRAWN_UNASKED) void this.draw();
    else
      this.withoutPicture(
        "This model is large. ",
        button("Draw it", "link", () => this.draw()),
      );
  }

  /** Lists some elements, and makes all others pale. */
  pickOut(label: string, names: readonly ElementName[]): void {
    void this.withOutline((outline) => this.pickOutItems(outline, label, outline.find(names)));
  }

  /** Goes to one element, and says all about it. */
  choose(name: ElementName): void {
    void this.withOutline((outline) => {
      const items = outline.find([name]).slice(0, 1);
      this.list(outline, nameOf(outline.items[items[0] ?? -1] ?? { entity: "", ...name }), items);
      byId<HTMLDetailsElement>("elements").open = false;
      this.showItem(outline, items[0]);
      this.reveal("chosen-name");
    });
  }

  showComparison(other: string, report: DiffReport): void {
    if (this.isClosed) return;
    this.comparison = byComparison(other, report);
    this.offerColourings();
  }

  close(): void {
    this.isClosed = true;
    this.drawing.abort();
    this.picture?.dispose();
    this.picture = undefined;
    this.model.close();
  }

  private async withOutline(use: (outline: Outline) => void): Promise<void> {
    const outline = await this.model.outline().catch((error: Error) => notify("error", error.message));
    if (outline && !this.isClosed) use(outline);
  }

  private async draw(): Promise<void> {
    this.drawing = new AbortController();
    const { signal } = this.drawing;
    const bar = byId<HTMLProgressElement>("drawing-progress");
    const again = button("Draw it again", "link", () => this.draw());
    this.picture?.dispose();
    this.picture = undefined;
    byId("columns").classList.add("pictured");
    byId("drawing").hidden = false;
    // Until there is a picture, the controls are those of the last one.
    for (const id of ["view-controls", "camera", "colouring"]) byId(id).hidden = true;
    byId("view-status").replaceChildren();
    byId("drawing-phase").textContent = "Reading shapes";
    bar.removeAttribute("value");
    const stopped = new Promise<undefined>((resolve) => signal.addEventListener("abort", () => resolve(undefined)));
    byId("stop-drawing").onclick = () => this.drawing.abort();
    let trouble = "";
    try {
      const loading = Promise.all([this.model.outline(), import("./picture.js")]);
      const [outline, code] = (await Promise.race([loading, stopped])) ?? [];
      if (outline && code && !this.isClosed) {
        this.picture = code.Picture.create(outline, {
          onClick: (item) => this.isClosed || this.showItem(outline, item),
          onList: (label, items) => this.pickOutItems(outline, label, items),
        });
        if (!this.picture) return this.withoutPicture("This browser has no WebGL, which the picture needs.");
        await this.picture.draw(this.model, signal, (done, total) => {
          byId("drawing-phase").textContent = `Drawing ${grouped(done)} of ${grouped(total)}`;
          bar.value = done / total;
        });
      }
    } catch (error) {
      trouble = `Drawing failed: ${printable((error as Error).message)} `;
    }
    if (this.isClosed) return;
    if (!this.picture) return this.withoutPicture(trouble || "Drawing was cancelled. ", again);
    const isWhole = !signal.aborted && !trouble;
    if (this.picture.isEmpty) byId("columns").classList.remove("pictured");
    byId("drawing").hidden = true;
    byId("view-status").replaceChildren(trouble, ...this.picture.account(isWhole), isWhole ? "" : again);
    this.offerColourings();
    if (this.picked) this.picture.pickOut(this.picked);
  }

  private withoutPicture(...reason: (string | HTMLElement)[]): void {
    byId("columns").classList.remove("pictured");
    byId("view-status").replaceChildren(...reason);
  }

  /** It starts with a comparison, or else with the findings if any of them is in sight. */
  private offerColourings(): void {
    const { picture, comparison } = this;
    if (!picture) return;
    const offered = this.colourings.filter(({ groups }) => groups.some(({ elements }) => elements.length > 0));
    const all = [undefined, ...offered, ...(comparison ? [comparison] : [])];
    const [findings] = this.colourings;
    const first = comparison ?? (findings && picture.shows(findings) ? findings : undefined);
    const select = byId<HTMLSelectElement>("colouring");
    select.replaceChildren(
      ...all.map((one) => new Option(one?.label ?? "Own colours", undefined, false, one === first)),
    );
    select.hidden = all.length < 2;
    select.onchange = () => picture.colour(all[select.selectedIndex]);
    picture.colour(first);
  }

  private pickOutItems(outline: Outline, label: string, items: number[]): void {
    this.list(outline, `${label}: ${plural(items.length, "element")}`, items);
    this.showItem(outline, undefined);
    byId<HTMLDetailsElement>("elements").open = true;
    this.reveal("picked-label");
  }

  /** Without items, it lists all, and the picture shows all. */
  private list(outline: Outline, label = "", items?: number[]): void {
    const isInPicture = this.picture?.pickOut(items) !== false;
    this.picked = items;
    this.isListed = true;
    byId("picked").hidden = !items;
    byId("picked-label").textContent = isInPicture ? label : `${label} (not in the picture)`;
    const shapesFirst = () => [true, false].flatMap((wanted) => outline.where(({ hasShape }) => hasShape === wanted));
    listElements(outline, items ?? shapesFirst(), (item) => {
      this.picture?.pickOut([item]);
      if (!items) byId("picked-label").textContent = nameOf(outline.at(item));
      byId("picked").hidden = false;
      this.showItem(outline, item);
    });
  }

  private showItem(outline: Outline, item: number | undefined): void {
    this.picture?.choose(item);
    byId("chosen").hidden = item === undefined;
    if (item === undefined) return;
    const it = outline.at(item);
    const facts = element("div", "");
    byId("chosen-name").replaceChildren(
      nameOf(it),
      element("span", "faint", ` ${it.entity} ${printable(it.id ?? "")}`),
    );
    byId("chosen-facts").replaceChildren(facts);
    byId("chosen-name").scrollIntoView({ block: "nearest" });
    const { model, search } = this;
    void this.info.then((info) => facts.append(...elementView(it, { model, search, info, explorer: this })));
  }

  /** Brings the picture into sight, and the keyboard to what was chosen. */
  private reveal(id: string): void {
    const hasPicture = this.picture?.isEmpty === false;
    byId(id).focus({ preventScroll: hasPicture });
    if (hasPicture) byId("stage").scrollIntoView({ block: "nearest" });
  }
}
