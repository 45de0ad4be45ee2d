import { definitionOf, isCode } from "../diagnostics/codes.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";
import { BYTE_ORDER_MARK, type Cell, csvLine } from "../table/write-csv.js";
import { plural } from "./findings.js";
import { specificationOutcome } from "./specifications.js";
import type { FileReport } from "./verdict.js";

const COLUMNS: Record<string, (finding: Diagnostic) => Cell> = {
  severity: ({ severity }) => severity,
  check: ({ check }) => check,
  code: ({ code }) => code,
  rule: ({ rule }) => rule,
  message: ({ message }) => message,
  line: ({ line }) => line,
  column: ({ column }) => column,
  entity: ({ entity }) => entity,
  id: ({ id }) => id,
  globalId: ({ globalId }) => globalId,
  attribute: ({ attribute }) => attribute,
  ownerEntity: ({ owner }) => owner?.entity,
  ownerId: ({ owner }) => owner?.id,
  ownerGlobalId: ({ owner }) => owner?.globalId,
  ownerName: ({ owner }) => owner?.name,
  elementEntity: ({ element }) => element?.entity,
  elementId: ({ element }) => element?.id,
  elementGlobalId: ({ element }) => element?.globalId,
  elementName: ({ element }) => element?.name,
  elementTag: ({ element }) => element?.tag,
  storey: ({ storey }) => storey,
  space: ({ space }) => space,
  propertySet: ({ propertySet }) => propertySet,
  property: ({ property }) => property,
  material: ({ material }) => material,
};

export const CSV_HEAD = BYTE_ORDER_MARK + row(["file", ...Object.keys(COLUMNS)]);

/** A table for spreadsheets, after RFC 4180, with a row for each finding. */
export function csv(reports: readonly FileReport[]): string {
  return CSV_HEAD + reports.flatMap(csvRows).join("");
}

/**
 * Follow-ons have no row, as they have no count. Where a cap has cut the list, a row says by how much.
 * Each specification of an IDS has a row with its verdict.
 */
export function csvRows({ file, diagnostics, omitted, specifications = [] }: FileReport): string[] {
  const cuts = omitted.map(({ code, severity, count }) => ({
    check: isCode(code) ? definitionOf(code).check : "syntax",
    code,
    severity,
    message: `${plural(count, "more finding")} of this code, not listed.`,
  }));
  const verdicts = specifications.map(
    (specification): Diagnostic => ({
      check: "ids",
      code: "",
      severity: "info",
      rule: specification.name,
      message: `Specification ${specification.status}: ${specificationOutcome(specification)}`,
    }),
  );
  return [...diagnostics.filter(({ duplicate }) => !duplicate), ...cuts, ...verdicts].map((finding: Diagnostic) =>
    row([finding.file ?? file, ...Object.values(COLUMNS).map((cellOf) => cellOf(finding))]),
  );
}

/** A report may go to a terminal, so its texts have no control characters. */
function row(cells: Cell[]): string {
  return csvLine(cells.map((cell) => (typeof cell === "string" ? printable(cell) : cell)));
}
