import { entries } from "../diagnostics/codes/input.js";
import { printable } from "../diagnostics/wording.js";
import type { Difference } from "../diff/comparison.js";
import type { InstanceSummary } from "../model/summary.js";
import type { DiffReport } from "../operations/diff.js";
import { plural } from "./findings.js";
import { instanceLabel } from "./info-text.js";
import type { Paint } from "./paint.js";

export function diffText(report: DiffReport, paint: Paint): string {
  const { schemas, counts, differences, dropped = [] } = report;
  const unlisted = counts.added + counts.removed + counts.changed - differences.length;
  const lines = [
    ...(schemas[0] === schemas[1] ? [] : [`${paint("warning", "~ schema")} ${schemas[0]} -> ${schemas[1]}`]),
    ...differences.flatMap((difference) => differenceLines(difference, paint)),
    ...(unlisted > 0
      ? [`The list is cut short: ${plural(unlisted, "more difference")}. Raise --max-findings to see them.`]
      : []),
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

function filesLines({ filesNotCompared = [[], []] }: DiffReport, paint: Paint): string[] {
  return filesNotCompared.flatMap((names, side) => {
    const others = `the ${side === 0 ? "first" : "second"} archive's ${plural(names.length, "other file")}`;
    return names.length === 0
      ? []
      : `${paint("warning", "? only the models are compared")}, not ${others}: ${entries(names)}`;
  });
}

function verdict({ same, schemas, instances, counts, tolerance }: DiffReport, paint: Paint): string {
  const within = tolerance ? `, with reals compared to within ${tolerance}` : "";
  const size = `${plural(instances[0], "instance")} of ${schemas[0]}`;
  if (same) return `${paint("good", "Same model")}: ${size}${within}.`;
  if (schemas[0] === schemas[1] && counts.added + counts.removed + counts.changed === 0)
    return `${paint("error", "Not shown to be the same")}: reading left content out. The rest agrees: ${size}${within}.`;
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
