import { Column } from "../bytes/column.js";
import { IdIndex } from "../bytes/id-index.js";
import type { Site, Spot } from "./diagnostic.js";
import type { FindingLog } from "./finding-log.js";

// What a spot has, as bits.
const ERROR = 1;
const STRUCTURE_ERROR = 2;
const ATTRIBUTES = 2 ** 20;
const LINES = 2 ** 26;

/** Knows what was found at each spot, and so which findings only repeat another or follow from it. */
export class FollowOns {
  private indexed = 0;
  private readonly attributes = new Map<string | undefined, number>();
  // Most instances have one spot at most. By row: its first spot + 1, and the number of that spot's attribute.
  private readonly firstSpots = new Column(Int32Array);
  private readonly firstAttributes = new Column(Int32Array);
  /** The further spots of an instance. */
  private readonly byAttribute = new IdIndex();
  private readonly byPosition = new IdIndex();
  // By spot: its bits, and its newest warning + 1. By warning: the one before it at its spot + 1.
  private readonly bits = new Column(Int32Array);
  private readonly newestWarning = new Column(Int32Array);
  private readonly olderWarning = new Column(Int32Array);
  private readonly faultyRows = new Column(Int32Array);

  constructor(private readonly log: FindingLog) {}

  /** Whether the instance has an error of structure; with an attribute or inverse, in that one. */
  isFaulty(row: number, attribute: string | undefined): boolean {
    this.catchUp(this.log.length);
    if (this.faultyRows.get(row) === 0) return false;
    return attribute === undefined || (this.bitsOf(this.find({ row, attribute })) & STRUCTURE_ERROR) !== 0;
  }

  /**
   * Of two findings of one fault, an earlier error stays, and a mere warning gives way to the new finding.
   * Gives the warnings that gave way.
   */
  match(finding: number, { follows, repeats, yields }: Site): number[] {
    if (follows) this.log.markDuplicate(finding);
    if (follows || !repeats) return [];
    this.catchUp(finding);
    const spots = repeats.map((spot) => this.find(spot)).filter((spot) => spot >= 0);
    if (spots.some((spot) => yields || this.bitsOf(spot) & ERROR)) {
      this.log.markDuplicate(finding);
      return [];
    }
    const warnings: number[] = [];
    for (const spot of spots) {
      for (let next = this.newestWarning.get(spot); next !== 0; next = this.olderWarning.get(next - 1))
        warnings.push(next - 1);
      this.newestWarning.set(spot, 0);
    }
    for (const warning of warnings) this.log.markDuplicate(warning);
    return warnings.reverse();
  }

  /** Findings are indexed only when somebody asks, by when a reader has given every instance its row. */
  private catchUp(end: number): void {
    const { log } = this;
    for (; this.indexed < end; this.indexed++) {
      const finding = this.indexed;
      const { definition, attribute } = log.kindOf(finding);
      const { check, severity } = definition;
      // A broken rule is a fault of its own, and the XSD's further complaints about one attribute are not.
      if (check === "where" || check === "profile" || check === "ids" || (check === "xsd" && attribute === undefined))
        continue;
      if (check === "xsd" && (severity !== "error" || log.isDuplicate(finding))) continue;
      const row = log.rowOf(finding);
      const bits = severity !== "error" ? 0 : check === "structure" ? ERROR | STRUCTURE_ERROR : ERROR;
      if (row >= 0) this.note({ row, attribute }, bits, finding);
      if (row >= 0 && bits & STRUCTURE_ERROR) this.faultyRows.set(row, 1);
      if (attribute === undefined && bits !== 0) this.note(log.positionOf(finding), bits, finding);
    }
  }

  private note(spot: Spot, bits: number, finding: number): void {
    let known = this.find(spot);
    if (known < 0) {
      known = this.bits.push(0);
      if ("row" in spot && this.firstSpots.get(spot.row) === 0) {
        this.firstSpots.set(spot.row, known + 1);
        this.firstAttributes.set(spot.row, this.numberOf(spot.attribute));
      } else ("row" in spot ? this.byAttribute : this.byPosition).add(this.keyOf(spot), known);
    }
    this.bits.set(known, this.bits.get(known) | bits);
    if (bits !== 0) return;
    this.olderWarning.set(finding, this.newestWarning.get(known));
    this.newestWarning.set(known, finding + 1);
  }

  private bitsOf(spot: number): number {
    return spot < 0 ? 0 : this.bits.get(spot);
  }

  /** -1 if nothing was found there. */
  private find(spot: Spot): number {
    if (!("row" in spot)) return this.byPosition.get(this.keyOf(spot));
    const first = spot.row < 0 ? -1 : this.firstSpots.get(spot.row) - 1;
    if (first < 0 || this.firstAttributes.get(spot.row) === this.numberOf(spot.attribute)) return first;
    return this.byAttribute.get(this.keyOf(spot));
  }

  private keyOf(spot: Spot): number {
    if (!("row" in spot)) return spot.column * LINES + (spot.line % LINES);
    return spot.row * ATTRIBUTES + this.numberOf(spot.attribute);
  }

  private numberOf(attribute: string | undefined): number {
    const { attributes } = this;
    if (!attributes.has(attribute)) attributes.set(attribute, attributes.size % ATTRIBUTES);
    return attributes.get(attribute) as number;
  }
}
