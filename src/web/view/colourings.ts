// The ways to colour a model.
import { printable } from "../../diagnostics/wording.js";
import type { DiffReport } from "../../operations/diff.js";
import type { Info } from "../../operations/info.js";
import type { Fault } from "../../report/faults.js";
import { grouped } from "../../report/findings.js";
import type { FileReport } from "../../report/verdict.js";
import { type ElementName, elementsOf } from "../matches.js";
import { failureOf } from "../model/specifications-view.js";
import { nameOf } from "../model/summary-view.js";
import { AMBER, type Look, PALETTE, RED, VIOLET } from "./looks.js";

export interface Colouring {
  label: string;
  /** An element that is in several groups has the look of the first. */
  groups: { label: string; look: Look; elements: ElementName[] }[];
  /** What the picture cannot show. */
  remark?: string;
}

export function byFindings(faults: readonly Fault[]): Colouring {
  const having = (severity: string) =>
    faults.filter(({ findings }) => findings[0].severity === severity).flatMap(elementsOf);
  return {
    label: "Findings",
    groups: [
      { label: "Errors", look: RED, elements: having("error") },
      { label: "Warnings", look: AMBER, elements: having("warning") },
    ],
  };
}

/** One for each specification that some element fails. */
export function bySpecification({ specifications = [] }: FileReport, faults: readonly Fault[]): Colouring[] {
  return specifications.flatMap(({ name }, index) => {
    const failure = failureOf(faults, index);
    if (!failure) return [];
    return {
      label: `IDS: ${printable(name)}`,
      groups: [{ label: "Not met", look: RED, elements: elementsOf(failure) }],
    };
  });
}

/** The references to parts of a dataset have its colour. */
export function byDataset({ associations }: Info): Colouring {
  const groups = new Map<string, Colouring["groups"][number]>();
  for (const { kind, relating, parent = relating, objects } of associations) {
    if (kind !== "dataset") continue;
    // Two datasets may have one name.
    const [key, label] = [JSON.stringify(parent), nameOf(parent)];
    const group = groups.get(key) ?? { label, look: PALETTE[groups.size % PALETTE.length] as Look, elements: [] };
    for (const object of objects) group.elements.push(object);
    groups.set(key, group);
  }
  return { label: "Datasets", groups: [...groups.values()] };
}

/** The open model is the first of the two. */
export function byComparison(other: string, { objects, objectCounts }: DiffReport): Colouring {
  const of = (...kinds: string[]) => objects.flatMap(({ kind, before }) => (kinds.includes(kind) && before) || []);
  const { added, removed, moved, changed, retyped } = objectCounts;
  const unlisted = removed + moved + changed + retyped - objects.filter(({ before }) => before).length;
  const remarks = [
    added > 0 && `${grouped(added)} only in ${printable(other)}, and so not in this picture.`,
    unlisted > 0 && `${grouped(unlisted)} more differ, and are not coloured.`,
  ];
  return {
    label: `Against ${printable(other)}`,
    groups: [
      { label: "Only in this model", look: RED, elements: of("removed") },
      { label: "Moved", look: VIOLET, elements: of("moved") },
      { label: "Changed", look: AMBER, elements: of("changed", "retyped") },
    ],
    remark: remarks.filter(Boolean).join(" "),
  };
}
