import { entries } from "../diagnostics/codes/input.js";
import { printable } from "../diagnostics/wording.js";
import type { Difference } from "../diff/comparison.js";
import type { ObjectChange } from "../diff/objects/changes.js";
import type { InstanceSummary } from "../model/summary.js";
import type { DiffReport } from "../operations/diff.js";
import { plural } from "./findings.js";
import { instanceLabel } from "./info-text.js";
import type { Paint } from "./paint.js";

/** How many of one object's changes are listed. A re-export may change hundreds of properties of each. */
const SHOWN_CHANGES = 12;
const NO_OBJECT_DIFFERS =
  "No object differs in its place, shape, attributes, properties or associations. These instances do:";
const MARKS = {
  added: ["good", "+"],
  removed: ["error", "-"],
  retyped: ["warning", "~"],
  moved: ["warning", "~"],
  changed: ["warning", "~"],
} as const;

/** Lists the objects that differ. It lists the instances if asked to, and where no object differs. */
export function diffText(report: DiffReport, paint: Paint, { instances }: { instances?: boolean } = {}): string {
  const { schemas, objects, dropped = [] } = report;
  const lines = [
    ...(schemas[0] === schemas[1] ? [] : [`${paint("warning", "~ schema")} ${schemas[0]} -> ${schemas[1]}`]),
    ...(!instances && objects.length === 0 && report.differences.length > 0 ? [NO_OBJECT_DIFFERS] : []),
    ...(instances || objects.length === 0 ? instanceLines(report, paint) : objectLines(report, paint)),
    ...dropped.flatMap((drops, side) =>
      drops.map(({ line, message }) => {
        const place = `${side === 0 ? "first" : "second"} model${line ? `, line ${line}` : ""}`;
        return `${paint("warning", "? not compared")} (${place}): ${printable(message)}`;
      }),
    ),
    ...filesLines(report, paint),
    verdict(report, paint),
  ];
  return `${lines.join("\n")}\n`;
}

function instanceLines({ counts, differences }: DiffReport, paint: Paint): string[] {
  const unlisted = counts.added + counts.removed + counts.changed - differences.length;
  return [
    ...differences.flatMap((difference) => differenceLines(difference, paint)),
    ...cutShort(unlisted, "more difference"),
  ];
}

function objectLines({ objects, objectCounts }: DiffReport, paint: Paint): string[] {
  const { history, ...byKind } = objectCounts;
  const counts = Object.entries(byKind).filter(([, count]) => count > 0);
  const total = counts.reduce((sum, [, count]) => sum + count, 0);
  const histories = history > 0 ? ` Of ${plural(history, "other")}, only the owner history differs.` : "";
  return [
    ...objects.flatMap((object) => linesOfObject(object, paint)),
    ...cutShort(total - objects.length, "more object"),
    `Objects: ${counts.map(([kind, count]) => `${count} ${kind}`).join(", ")}.${histories}`,
    `The verdict counts instances, down to each point; --instances lists them.`,
  ];
}

function linesOfObject({ kind, noun, before, after, changes }: ObjectChange, paint: Paint): string[] {
  const { name, entity, id, globalId } = (after ?? before) as InstanceSummary;
  const [colour, mark] = MARKS[kind];
  const details = printable(
    [[entity, id].filter(Boolean).join(" "), globalId && `GlobalId ${globalId}`].filter(Boolean).join(", "),
  );
  const shown = changes.length > SHOWN_CHANGES + 1 ? changes.slice(0, SHOWN_CHANGES) : changes;
  const rest =
    changes.length > shown.length
      ? [`And ${plural(changes.length - shown.length, "more change")}, which the JSON has.`]
      : [];
  return [
    `${paint(colour, `${mark} ${kind}`)} the ${noun}${name ? ` "${printable(name)}"` : ""} ${paint("faint", `(${details})`)}`,
    ...[...shown, ...rest].map((change) => `    ${change}`),
  ];
}

function cutShort(unlisted: number, what: string): string[] {
  return unlisted > 0 ? [`The list is cut short: ${plural(unlisted, what)}. Raise --max-findings to see them.`] : [];
}

function filesLines({ filesNotCompared = [[], []] }: DiffReport, paint: Paint): string[] {
  return filesNotCompared.flatMap((names, side) => {
    const others = `the ${side === 0 ? "first" : "second"} archive's ${plural(names.length, "other file")}`;
    return names.length === 0
      ? []
      : `${paint("warning", "? only the models are compared")}, not ${others}: ${entries(names)}`;
  });
}

function verdict({ same, schemas, instances, counts, tolerance, globalIdsIgnored }: DiffReport, paint: Paint): string {
  const within =
    (tolerance ? `, with reals compared to within ${tolerance}` : "") + (globalIdsIgnored ? ", GlobalIds aside" : "");
  const size = `${plural(instances[0], "instance")} of ${schemas[0]}`;
  if (same) return `${paint("good", "Same model")}: ${size}${within}.`;
  if (schemas[0] === schemas[1] && counts.added + counts.removed + counts.changed === 0)
    return `${paint("error", "Not shown to be the same")}: some content could not be compared. The rest agrees: ${size}${within}.`;
  return `${paint("error", "Different")}: ${counts.added} added, ${counts.removed} removed, ${counts.changed} changed${within}.`;
}

function differenceLines(difference: Difference, paint: Paint): string[] {
  const owner = difference.owner ? `, part of ${instanceLabel(difference.owner)}` : "";
  if (difference.kind === "added") return [`${paint("good", "+ added")} ${label(difference.after)}${owner}`];
  if (difference.kind === "removed") return [`${paint("error", "- removed")} ${label(difference.before)}${owner}`];
  return [
    `${paint("warning", "~ changed")} ${label(difference.before, difference.after)}${owner}`,
    ...difference.attributes.map(({ attribute, before, after }) => `    ${attribute}: ${before} -> ${after}`),
  ];
}

function label(instance: InstanceSummary, later?: InstanceSummary): string {
  const details = [
    instance.globalId && `GlobalId ${printable(instance.globalId)}`,
    instance.line && `line ${instance.line}${later?.line ? ` -> ${later.line}` : ""}`,
  ];
  return `${instanceLabel(instance)} (${details.filter(Boolean).join(", ")})`;
}
