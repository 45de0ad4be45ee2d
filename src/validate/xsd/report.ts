import { Column } from "../../bytes/column.js";
import { IdIndex } from "../../bytes/id-index.js";
import type { Collector } from "../../diagnostics/collector.js";
import type { Site, Spot } from "../../diagnostics/diagnostic.js";
import { describeType } from "../../model/describe.js";
import type { SourceMap } from "../../model/source-map.js";
import { admits, type Entity, leafOf } from "../../schema/types.js";
import type { XsdResult } from "./check.js";
import type { ElementTable, SourceElement } from "./elements.js";
import type { Wording, XsdFindings } from "./findings.js";
import { membersOf, NO_MEMBERS } from "./members.js";
import { type Complaint, parseComplaint, reportComplaint } from "./messages.js";
import { keyOfPlace } from "./unseen.js";

/** An instance on the path to a faulty element. */
interface Holder {
  row: number;
  /** Its position in the path. */
  level: number;
}

/**
 * Reports the findings of the XSD check, each at its instance and attribute. One that repeats what another check
 * has already found is marked as a duplicate, so this comes last.
 *
 * `written`: the document is one that we wrote from the population, so findings get their places in its source.
 */
export function reportXsd(result: XsdResult, sourceMap: SourceMap, collector: Collector, written: boolean): void {
  if (!result.complete) {
    const why =
      "an element that cannot be validated in parts passes the limit valueBytes, so it and all after it are left out";
    collector.report("xsd-unavailable", {}, why);
  }
  if (result.findings.length > 0) {
    const reporter = new Reporter(sourceMap, collector, written, result.findings.elements);
    const { findings } = result;
    for (let i = 0; i < findings.length; i++) reporter.report(complaintAt(findings, i), findings.pathAt(i));
  }
}

const complaints = new WeakMap<Wording, Complaint>();

/** Findings with one wording have the same complaint, but for the value that it quotes. */
function complaintAt(findings: XsdFindings, finding: number): Complaint {
  const wording = findings.wordingAt(finding);
  let first = complaints.get(wording);
  if (!first) {
    first = parseComplaint(wording.before + wording.after);
    complaints.set(wording, first);
  }
  // Only the length of such a value is reported.
  if (wording.after === "" || wording.after.startsWith("' has a length")) return first;
  return parseComplaint(findings.messageAt(finding));
}

class Reporter {
  /** For the place of each element on the findings' paths, a slot; and by slot, the row + 1 of the instance there. */
  private readonly slots = new IdIndex();
  private readonly rows = new Column(Int32Array);

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
    private readonly written: boolean,
    elements: ElementTable,
  ) {
    if (!written) this.findRows(elements);
  }

  report(complaint: Complaint, path: SourceElement[]): void {
    const { sourceMap } = this;
    const { population } = sourceMap;
    const faulty = path.at(-1) as SourceElement;
    const misplaced = complaint.code === "xsd-unexpected-element";
    const holders = this.holdersOn(path);
    // An instance that stands in the wrong place is a fault of the instance around it.
    if (misplaced && holders.length > 1 && holders.at(-1)?.level === path.length - 1) holders.pop();
    const holder = holders.at(-1);
    const entity = population.entityAt(holder?.row ?? -1);
    const members = entity ? membersOf(entity) : NO_MEMBERS;
    const within = holder && path[holder.level + 1]?.name;
    const member = within === undefined ? undefined : members.byName.get(within);
    const expected = complaint.expected.at(-1);
    const due = expected !== undefined && members.required.has(expected) ? expected : undefined;
    const spelt = due ?? within ?? complaint.attribute;
    // The reader takes a name in any letter case, and its findings have the schema's spelling.
    const attribute = spelt && (members.spellings.get(spelt.toUpperCase()) ?? spelt);
    const amongMembers = entity !== undefined && holder?.level === path.length - 2;
    const place: Site = holder ? sourceMap.placeOf(holder.row) : {};
    if (!this.written) Object.assign(place, { line: faulty.line, column: faulty.column });
    place.attribute = attribute;
    this.relate(place, complaint, path, holders);
    if (this.collector.ignores(complaint.code) && (misplaced || complaint.code === "xsd-invalid-type")) {
      // libxml2 looks no further into that instance.
      if (holder) this.collector.unchecked.add("xsd", holder.row);
      // It also tells a required child that is not there only by the sibling that comes in its place.
      if (misplaced && due && member && amongMembers)
        this.collector.report("xsd-missing-element", place, path.at(-2)?.name ?? "", `${due} before ${faulty.name}`);
    }
    reportComplaint(this.collector, complaint, place, {
      parent: path.at(-2)?.name ?? "",
      holds: member && describeType(member.kind === "attribute" ? member.type : member.entity),
      due,
      parents: entity && amongMembers ? possibleParents(population.schema.entity(faulty.name), entity) : [],
      names: amongMembers ? (member ? [] : members.names) : population.schema.entityNames,
    });
  }

  private holdersOn(path: SourceElement[]): Holder[] {
    const holders: Holder[] = [];
    for (let level = 0; level < path.length; level++) {
      const row = this.rowOf(path[level] as SourceElement);
      if (row >= 0) holders.push({ row, level });
    }
    return holders;
  }

  /** Adds to a finding's place where another check may have found the same fault. */
  private relate(place: Site, complaint: Complaint, path: SourceElement[], holders: Holder[]): void {
    const { attribute } = place;
    const holder = holders.at(-1);
    const outer = holders.at(-2);
    const faulty = path.at(-1) as SourceElement;
    // Findings about an element as a whole, or about its id, name no attribute.
    const whole =
      complaint.attribute === "id" || complaint.attribute === "type" || complaint.code === "xsd-invalid-type";
    const repeats: Spot[] = [];
    if (holder && attribute !== undefined) repeats.push({ row: holder.row, attribute });
    if (holder && whole) repeats.push({ row: holder.row, attribute: undefined });
    if (!this.written && (whole || complaint.code === "xsd-unexpected-element"))
      repeats.push({ line: faulty.line, column: faulty.column });
    if (whole && outer && holder?.level === path.length - 1)
      repeats.push({ row: outer.row, attribute: path[outer.level + 1]?.name });
    const target = this.rowById(faulty.ref);
    // A reference to an instance of an unknown or abstract entity is not a second fault.
    place.follows =
      complaint.code === "xsd-invalid-type" &&
      target >= 0 &&
      (this.written || this.collector.isFaulty(target)) &&
      this.sourceMap.population.entityAt(target)?.abstract !== false;
    place.repeats = repeats;
    place.yields = this.written;
  }

  private rowOf({ id, line, column }: SourceElement): number {
    return this.written ? this.rowById(id) : this.rows.get(this.slots.get(keyOfPlace(line, column))) - 1;
  }

  private rowById(id: number): number {
    return id < 0 ? -1 : this.sourceMap.population.rowOf(id);
  }

  private findRows(elements: ElementTable): void {
    const { sourceMap, slots, rows } = this;
    const { population } = sourceMap;
    for (let element = 0; element < elements.size; element++) {
      const { line, column } = elements.get(element);
      if (slots.get(keyOfPlace(line, column)) < 0) slots.add(keyOfPlace(line, column), rows.push(0));
    }
    for (let row = 0; row < population.rows; row++) {
      const slot = slots.get(keyOfPlace(sourceMap.lineAt(row), sourceMap.columnAt(row)));
      if (slot >= 0 && population.keywordAt(row)) rows.set(slot, row + 1);
    }
  }
}

/** The child elements of one entity that can hold an instance of another. */
function possibleParents(stray: Entity | undefined, holder: Entity): string[] {
  const holds = (child: Entity["children"][number]) => {
    const type = child.kind === "inverse" ? child.entity : leafOf(child.type);
    return stray !== undefined && (type.kind === "entity" || type.kind === "select") && admits(type, stray);
  };
  return holder.children.filter(holds).map(({ name }) => name);
}
