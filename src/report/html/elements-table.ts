import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Fault } from "../faults.js";
import { grouped, plural } from "../findings.js";
import { type Markup, markup } from "../markup.js";
import { type Row, type Statement, statementsOf } from "../statements.js";
import { elementOf, namesLine } from "../whereabouts.js";

const LINES_NAMED = 2;
const LONGEST_TEXT = 80;

type Column = [heading: string, style: string, cellOf: (first: Diagnostic, row: Row) => Markup | string | undefined];

/** A column that would be empty in a fault's table is left out. */
const COLUMNS: Column[] = [
  ["Element", "text", subjectCell],
  ["GlobalId", "id", (first) => (elementOf(first) ?? first).globalId?.slice(0, 40)],
  ["Tag", "tag", ({ element }) => shortened(element?.tag)],
  ["Storey", "", ({ storey }) => shortened(storey)],
  ["Concerns", "text", (first) => namesLine(first)],
  ["[…]", "", (_, { found }) => found],
  ["Line", "number", (_, { findings }) => linesOf(findings)],
];

/** A fault's sentences, each with the elements of which it is said. Only the first `printed` rows are printed. */
export function elementsTable(fault: Fault, printed: number): Markup {
  const statements = statementsOf(fault.findings);
  const rows = statements.flatMap((statement) => statement.rows);
  const columns = COLUMNS.filter(([, , cellOf]) => rows.some((row) => cellOf(row.findings[0], row)));
  const onPaper = rowsOnPaper(statements, printed);
  const hiding = (isPrinted: boolean) => (isPrinted ? "" : "on-screen");
  const cells = (row: Row) =>
    columns.map(([, style, cellOf]) => markup`<td class="${style}">${cellOf(row.findings[0], row)}</td>`);
  const [only] = statements.length === 1 ? statements : [];
  const bodies = statements.map((statement) => {
    const style = hiding(onPaper.has(statement.rows[0] as Row));
    const lead = markup`<tr class="sentence"><td colspan="${columns.length || 1}">${sentenceOf(statement)}</td></tr>\n`;
    const lines = statement.rows.map((row) => markup`<tr class="${hiding(onPaper.has(row))}">${cells(row)}</tr>\n`);
    return markup`<tbody class="${style}">\n${!only && lead}${columns.length > 0 && lines}</tbody>\n`;
  });
  const headings = columns.map(([heading, style]) => {
    const label = heading === "Element" && !fault.findings.some(elementOf) ? "Where" : heading;
    return markup`<th class="${style === "number" ? style : ""}">${label}</th>`;
  });
  const table = markup`<table class="elements">\n<thead><tr>${headings}</tr></thead>\n${bodies}</table>\n`;
  const unlisted = fault.count - fault.findings.length;
  const unprinted = rows.reduce((sum, row) => sum + (onPaper.has(row) ? 0 : row.findings.length), unlisted);
  return markup`${only && markup`<p class="sentence">${sentenceOf(only)}</p>\n`}${(!only || columns.length > 0) && table}${
    unlisted > 0 && markup`<p class="faint on-screen">And ${grouped(unlisted)} more, which the CSV report lists.</p>\n`
  }${unprinted > 0 && markup`<p class="faint on-paper">And ${plural(unprinted, "more finding")}, which the CSV report lists.</p>\n`}`;
}

/** The sentences take turns, so that many rows of one do not push the others off the page. */
function rowsOnPaper(statements: readonly Statement[], most: number): Set<Row> {
  // With several, each sentence takes up a row too.
  const shown = statements.slice(0, Math.ceil(most / 2));
  const room = shown.length > 1 ? Math.max(most - shown.length, shown.length) : most;
  const inTurn = Array.from({ length: room }, (_, turn) => shown.flatMap(({ rows }) => rows[turn] ?? []));
  return new Set(inTurn.flat().slice(0, room));
}

function sentenceOf({ sentence, isExample }: Statement): Markup {
  return markup`${isExample && markup`<span class="faint">For example:</span> `}${sentence}`;
}

/** Where there is no instance to name, the source line says what is meant. */
function subjectCell(first: Diagnostic, { findings }: Row): Markup | undefined {
  const element = elementOf(first);
  if (element)
    return markup`${shortened(element.name)} <span class="faint">${element.entity}${!element.name && element.id && ` ${element.id}`}</span>`;
  if (first.entity) return markup`${first.entity} ${firstFew(findings.flatMap(({ id }) => id ?? []))}`;
  return first.excerpt && markup`<code>${first.excerpt.text}</code>`;
}

/** A finding about an IDS has its line in that file. */
function linesOf(findings: readonly Diagnostic[]): string {
  const lines = findings.flatMap(({ line, file }) => (line === undefined ? [] : `${line}${file ? " of the IDS" : ""}`));
  return firstFew([...new Set(lines)]);
}

function firstFew(items: readonly string[]): string {
  const more = items.length - LINES_NAMED;
  return items.slice(0, LINES_NAMED).join(", ") + (more > 0 ? ` +${grouped(more)}` : "");
}

function shortened(text: string | undefined): string | undefined {
  return text !== undefined && text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}
