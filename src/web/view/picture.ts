import { grouped, plural } from "../../report/findings.js";
import { button, byId, element, isChecked } from "../dom.js";
import { nameOf } from "../model/summary-view.js";
import type { Colouring } from "./colourings.js";
import { CHOSEN, HIDDEN, type Look, OWN, PALE } from "./looks.js";
import { meshInto } from "./meshing.js";
import type { KeptModel, Outline } from "./outline.js";
import { Viewport } from "./viewport.js";

/** How often the picture is drawn while shapes arrive. */
const GROWTH_MILLISECONDS = 2000;
/** How much of the picture the elements that are picked out fill. The rest shows where they are. */
const PICKED_SHARE = 0.6;
const LEGEND_ENTRIES = 24;

export interface PictureListeners {
  onClick(item: number | undefined): void;
  /** The user wants to see which elements a line below the picture counts. */
  onList(label: string, items: number[]): void;
}

/** The 3D view with its controls: what is shown, in which colours, and what is picked out. */
export class Picture {
  private colours: Map<number, Look> | undefined;
  private picked: Set<number> | undefined;
  private chosen = new Set<number>();
  private hasOnlyAir = false;

  /** Undefined if the browser has no WebGL. */
  static create(outline: Outline, listeners: PictureListeners): Picture | undefined {
    const viewport = Viewport.create(outline.items.length, listeners.onClick);
    return viewport && new Picture(viewport, outline, listeners);
  }

  private constructor(
    private readonly viewport: Viewport,
    private readonly outline: Outline,
    private readonly listeners: PictureListeners,
  ) {
    const levels = new Set(outline.items.flatMap(({ hasShape, levels }) => (hasShape ? levels : [])));
    const options = [...levels]
      .sort((a, b) => a - b)
      .map((level) => new Option(nameOf(outline.at(level)), String(level)));
    byId("level").replaceChildren(new Option("Whole model", ""), ...options);
    byId("view-controls").hidden = byId("camera").hidden = false;
    byId("level").hidden = levels.size < 2;
    byId("spaces-switch").hidden = !outline.items.some(({ air, hasShape }) => hasShape && air === "space");
    byId<HTMLInputElement>("spaces").checked = false;
    byId("spaces").onchange = () => this.repaint();
    byId("fit").onclick = () => this.fit();
    byId("level").onchange = () => {
      this.repaint();
      this.fit();
    };
  }

  get isEmpty(): boolean {
    return this.viewport.scene.boxes.size === 0;
  }

  /** Meshes the model, and shows it as it grows. */
  async draw(model: KeptModel, signal: AbortSignal, onProgress: (done: number, total: number) => void): Promise<void> {
    let shownAt = performance.now();
    const show = () => {
      this.hasOnlyAir = this.drawn().every((item) => this.outline.at(item).air);
      this.repaint();
      if (!this.viewport.isMoved) this.fit();
      shownAt = performance.now();
    };
    await meshInto(this.viewport.scene, model, this.outline, signal, (done, total) => {
      onProgress(done, total);
      if (performance.now() - shownAt > GROWTH_MILLISECONDS) show();
    }).finally(() => this.viewport.scene.canvas.isConnected && show());
  }

  /** How many elements are drawn, and how many that have a shape are not. */
  account(isWhole: boolean): (string | HTMLElement)[] {
    const { boxes } = this.viewport.scene;
    const missing = this.outline.where(({ hasShape }, item) => hasShape && !boxes.has(item));
    const drawn = `${plural(boxes.size, "element")} drawn. `;
    if (missing.length === 0) return [drawn];
    const label = `${grouped(missing.length)} ${isWhole ? "could not be drawn" : "not drawn"}`;
    const linework = missing.filter((item) => this.outline.at(item).isLinework).length;
    const share = linework === missing.length ? "all" : grouped(linework);
    const remark = linework > 0 ? ` (${share} of them alignments, grids or annotations). ` : ". ";
    return [drawn, button(label, "link", () => this.listeners.onList("Not drawn", missing)), remark];
  }

  /** Whether a colouring would colour anything that is in the picture. */
  shows({ groups }: Colouring): boolean {
    const items = this.outline.withMembers(this.outline.find(groups.flatMap(({ elements }) => elements)));
    return this.drawn().some((item) => items.has(item) && this.isShown(item));
  }

  /** Without a colouring, elements have their own colours. */
  colour(colouring: Colouring | undefined): void {
    const { outline } = this;
    const groups = (colouring?.groups ?? []).map((group) => ({ ...group, items: outline.find(group.elements) }));
    const pairs = groups
      .toReversed()
      .flatMap(({ items, look }) => [...outline.withMembers(items)].map((item) => [item, look] as const));
    this.colours = colouring && new Map(pairs);
    const present = groups.filter(({ items }) => items.length > 0);
    const entries = present.slice(0, LEGEND_ENTRIES).map(({ label, look, items }) => {
      const swatch = element("span", "swatch");
      swatch.style.background = `rgb(${look.slice(0, 3)})`;
      return element(
        "li",
        "",
        swatch,
        button(`${label} (${grouped(items.length)})`, "place", () => this.listeners.onList(label, items)),
      );
    });
    const remarks = [
      present.length > entries.length && `${grouped(present.length - entries.length)} more`,
      colouring?.remark,
    ];
    byId("legend").replaceChildren(
      ...entries,
      ...remarks.flatMap((text) => (text ? element("li", "faint", text) : [])),
    );
    this.repaint();
  }

  /** Makes all else pale, and goes to these items. It changes nothing, and gives false, if none of them is drawn. */
  pickOut(items: readonly number[] | undefined): boolean {
    const picked = items && this.outline.withMembers(items);
    const drawn = this.drawn().filter((item) => picked?.has(item));
    this.picked = drawn.length > 0 ? picked : undefined;
    if (!drawn.every((item) => this.isOnLevel(item))) byId<HTMLSelectElement>("level").value = "";
    this.repaint();
    if (this.picked) this.fit();
    return this.picked !== undefined;
  }

  choose(item: number | undefined): void {
    this.chosen = this.outline.withMembers(item === undefined ? [] : [item]);
    this.repaint();
  }

  fit(): void {
    if (this.picked) this.viewport.frame(this.picked, PICKED_SHARE);
    else this.viewport.frame(this.drawn().filter((item) => this.isShown(item)));
  }

  dispose(): void {
    this.viewport.dispose();
  }

  private drawn(): number[] {
    return [...this.viewport.scene.boxes.keys()];
  }

  private isOnLevel(item: number, level = byId<HTMLSelectElement>("level").value): boolean {
    return level === "" || this.outline.at(item).levels.includes(Number(level));
  }

  private isShown(item: number): boolean {
    const { air } = this.outline.at(item);
    const isWanted = !air || this.hasOnlyAir || this.picked?.has(item) || (air === "space" && isChecked("spaces"));
    return isWanted && this.isOnLevel(item);
  }

  private repaint(): void {
    const { colours, picked, chosen, viewport } = this;
    viewport.scene.paint((item) => {
      if (!this.isShown(item)) return HIDDEN;
      if (chosen.has(item)) return CHOSEN;
      if (picked) return picked.has(item) ? (colours?.get(item) ?? CHOSEN) : PALE;
      return colours ? (colours.get(item) ?? PALE) : OWN;
    });
    viewport.redraw();
  }
}
