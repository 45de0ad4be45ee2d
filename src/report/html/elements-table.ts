import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Fault } from "../faults.js";
import { grouped, plural } from "../findings.js";
import { type Markup, markup } from "../markup.js";
import { type Row, type Statement, statementsOf } from "../statements.js";
import { elementOf, namesLine } from "../whereabouts.js";

const LINES_NAMED = 2;
const LONGEST_TEXT = 80;
/** A tag is kept on one line. Some exporters write a UUID there. */
const LONGEST_TAG = 40;

interface Column {
  heading: string;
  style: string;
  cellOf(first: Diagnostic, row: Row): Markup | string | undefined;
  /** Whether it describes the element, and so is left blank where the row above has the same one. */
  isOfElement?: true;
}

/** A column that would be empty in a fault's table is left out. */
const COLUMNS: Column[] = [
  { heading: "Element", style: "text", cellOf: subjectCell, isOfElement: true },
  { heading: "GlobalId, tag", style: "id", cellOf: identifiersCell, isOfElement: true },
  { heading: "Storey", style: "", cellOf: ({ storey }) => shortened(storey), isOfElement: true },
  { heading: "Concerns", style: "text", cellOf: (first) => namesLine(first) },
  { heading: "Found […]", style: "", cellOf: (_, { found }) => found },
  { heading: "Line", style: "number", cellOf: (_, { findings }) => linesOf(findings) },
];

/** A fault's sentences, each with the elements of which it is said. Only the first `printed` rows are printed. */
export function elementsTable(fault: Fault, explanation: string, printed: number): Markup {
  const statements = statementsOf(fault.findings, explanation);
  const rows = statements.flatMap((statement) => statement.rows);
  const onPaper = rowsOnPaper(statements, printed);
  const fills = ({ cellOf }: Column, some: Iterable<Row>) => [...some].some((row) => cellOf(row.findings[0], row));
  const columns = COLUMNS.filter((column) => fills(column, rows)).map((column) => ({
    ...column,
    heading: column.heading === "Element" && !fault.findings.some(elementOf) ? "Where" : column.heading,
    style: fills(column, onPaper) ? column.style : `${column.style} on-screen`,
  }));
  const [only] = statements.length === 1 ? statements : [];
  const bodies = statements.map(({ rows, ...statement }) => {
    const lead = markup`<tr class="sentence"><td colspan="${columns.length || 1}">${sentenceOf(statement)}</td></tr>\n`;
    const lines = rows.map((row, index) => rowOf(row, rows[index - 1], columns, onPaper.has(row)));
    const style = classOf(!onPaper.has(rows[0] as Row) && "on-screen");
    return markup`<tbody${style}>\n${!only && lead}${columns.length > 0 && lines}</tbody>\n`;
  });
  const headings = columns.map(({ heading, style }) => markup`<th${classOf(style)}>${heading}</th>`);
  const unlisted = fault.count - fault.findings.length;
  const unprinted = rows.reduce((sum, row) => sum + (onPaper.has(row) ? 0 : row.findings.length), unlisted);
  return markup`${[
    only && markup`<p class="sentence">${sentenceOf(only)}</p>\n`,
    (!only || columns.length > 0) &&
      markup`<table class="elements">\n<thead><tr>${headings}</tr></thead>\n${bodies}</table>\n`,
    restOf(unlisted, "on-screen"),
    restOf(unprinted, "on-paper"),
  ]}`;
}

function rowOf(row: Row, above: Row | undefined, columns: readonly Column[], isPrinted: boolean): Markup {
  const [first] = row.findings;
  const [element, before] = [first.element, above?.findings[0].element];
  const isSame = element !== undefined && JSON.stringify(element) === JSON.stringify(before);
  const cells = columns.map(({ style, cellOf, isOfElement }) =>
    isSame && isOfElement
      ? markup`<td${classOf(style, "same")}></td>`
      : markup`<td${classOf(style)}>${cellOf(first, row)}</td>`,
  );
  return markup`<tr${classOf(!isPrinted && "on-screen")}>${cells}</tr>\n`;
}

function classOf(...styles: (string | false)[]): Markup | false {
  const names = styles.filter(Boolean).join(" ").trim();
  return names !== "" && markup` class="${names}"`;
}

function restOf(count: number, style: string): Markup | false {
  return (
    count > 0 &&
    markup`<p class="faint ${style}">And ${plural(count, "more finding")}, which the CSV report lists.</p>\n`
  );
}

/** The sentences take turns, so that many rows of one do not push the others off the page. */
function rowsOnPaper(statements: readonly Statement[], most: number): Set<Row> {
  // With several, each sentence takes up a row too.
  const shown = statements.slice(0, Math.ceil(most / 2));
  const room = shown.length > 1 ? Math.max(most - shown.length, shown.length) : most;
  const inTurn = Array.from({ length: room }, (_, turn) => shown.flatMap(({ rows }) => rows[turn] ?? []));
  return new Set(inTurn.flat().slice(0, room));
}

function sentenceOf({ sentence, isExample }: Omit<Statement, "rows">): Markup {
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

function identifiersCell(first: Diagnostic): Markup | undefined {
  const [globalId, tag] = [
    (elementOf(first) ?? first).globalId?.slice(0, 40),
    shortened(first.element?.tag, LONGEST_TAG),
  ];
  return globalId || tag
    ? markup`<code>${globalId}</code>${tag && markup` <span class="tag faint">${tag}</span>`}`
    : undefined;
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

function shortened(text: string | undefined, longest = LONGEST_TEXT): string | undefined {
  return text !== undefined && text.length > longest ? `${text.slice(0, longest)}…` : text;
}
