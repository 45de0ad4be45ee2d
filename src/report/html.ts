import type { Diagnostic, Owner, Severity } from "../diagnostics/diagnostic.js";
import { quote } from "../diagnostics/wording.js";
import { explain } from "../operations/explain.js";
import { type Fault, faultsOf, kindCounts, titleOf } from "./faults.js";
import { countOf, grouped, namesOf, plural, tally } from "./findings.js";
import { STYLE } from "./html-style.js";
import { schemaLabel } from "./info-text.js";
import { Markup, markup } from "./markup.js";
import { checksNotRun, checksRun, type FileReport, outcomeOf, passes, remarkOn } from "./verdict.js";

const NOUNS: Record<Severity, string> = { error: "error", warning: "warning", info: "note" };
/** A file with this many faults gets a list of them before their details. */
const INDEXED_FROM = 4;

/** A page to send or print, which loads and runs nothing: the verdict on each file, and then each file's faults. */
export async function html(reports: readonly FileReport[]): Promise<string> {
  const valid = reports.filter(passes).length;
  const [only] = reports.length === 1 ? reports : [];
  const sections = await Promise.all(reports.map((report, index) => hasSection(report) && section(report, index)));
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>IFC validation report: ${only?.file ?? plural(reports.length, "file")}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<h1>IFC validation report</h1>
${only ? "" : markup`<p>${grouped(valid)} of ${plural(reports.length, "file")} valid.</p>`}
${overview(reports)}
${sections}
<footer class="faint">Made with ifcxml. Only errors make a file invalid. IFC is the standard of buildingSMART
International; this report is independent of buildingSMART.</footer>
</body>
</html>
`.source;
}

function hasSection({ kinds }: FileReport): boolean {
  return kinds.length > 0;
}

function overview(reports: readonly FileReport[]): Markup {
  const rows = reports.map(
    (report, index) => markup`<tr>
<td class="text">${hasSection(report) ? markup`<a href="#file-${index + 1}">${report.file}</a>` : report.file}</td>
<td class="whole">${report.schema ? schemaLabel(report.schema) : ""}</td>
<td>${verdict(report)}</td>
<td class="number">${grouped(countOf(report, "error"))}</td>
<td class="number">${grouped(countOf(report, "warning"))}</td>
</tr>
`,
  );
  return markup`<table>
<thead><tr><th>File</th><th>Schema</th><th>Verdict</th><th class="number">Errors</th><th class="number">Warnings</th></tr></thead>
<tbody>
${rows}</tbody>
</table>
${coverage(reports)}`;
}

/** Which checks ran and which did not, each statement once, with how many files it holds for. */
function coverage(reports: readonly FileReport[]): Markup[] {
  const counts = new Map<string, number>();
  const ran = reports.flatMap((report) => (report.checks.length > 0 ? [`Checks run: ${checksRun(report)}`] : []));
  for (const line of [...ran, ...reports.flatMap(checksNotRun)]) counts.set(line, (counts.get(line) ?? 0) + 1);
  return [...counts].map(
    ([line, count]) =>
      markup`<p class="faint">${line}${count < reports.length && `, on ${plural(count, "file")}`}.</p>\n`,
  );
}

function verdict(report: FileReport): Markup {
  const outcome = outcomeOf(report).replace(/^./, (letter) => letter.toUpperCase());
  const remark = remarkOn(report);
  return markup`<b class="whole ${passes(report) ? "good" : "error"}">${outcome}</b>${remark && `; ${remark}`}`;
}

async function section(report: FileReport, index: number): Promise<Markup> {
  const facts = [tally(report), report.checks.length > 0 && `Checks run: ${checksRun(report)}`].filter(Boolean);
  const faults = faultsOf(report);
  const anchorOf = (place: number) => `file-${index + 1}-${place + 1}`;
  return markup`<section id="file-${index + 1}">
<header>
<h2>${report.file}</h2>
<p>${verdict(report)}. ${facts.map((fact) => `${fact}. `)}</p>
</header>
${faults.length >= INDEXED_FROM && contents(faults, anchorOf)}
${await Promise.all(faults.map((fault, place) => article(fault, anchorOf(place))))}</section>
`;
}

function contents(faults: readonly Fault[], anchorOf: (place: number) => string): Markup {
  const items = faults.map(
    (fault, place) =>
      markup`<li class="${fault.findings[0].severity}"><a href="#${anchorOf(place)}">${titleOf(fault)}</a> ${countLabel(fault)}</li>\n`,
  );
  return markup`<ul class="short contents">\n${items}</ul>`;
}

function countLabel({ count, findings }: Fault): Markup {
  return markup`<b class="whole">· ${plural(count, NOUNS[findings[0].severity])}</b>`;
}

async function article(fault: Fault, anchor: string): Promise<Markup> {
  const { count, findings } = fault;
  const [first] = findings;
  const kinds = kindCounts(fault);
  return markup`<article id="${anchor}" class="${first.severity}">
<header>
<h3>${titleOf(fault)} ${countLabel(fault)}</h3>
<p class="faint">${await explanationOf(first)} <code>[${namesOf(first)}]</code></p>
${kinds.length > 0 && markup`<p>In all: ${kinds.join(", ")}.</p>`}
</header>
${byMessage(findings).map(statement)}
${count > findings.length && markup`<p class="faint">And ${grouped(count - findings.length)} more, not listed.</p>`}
</article>
`;
}

/** That of the rule, or else of the code. What it has between backticks is set as code. */
async function explanationOf({ code, rule }: Diagnostic): Promise<Markup> {
  const explanation = (rule && (await explain(rule))) || (await explain(code));
  // A rule's text says how things should be, and would be misread as saying how they are.
  const text = (explanation?.kind === "rule" ? "The rule: " : "") + (explanation?.text.replaceAll("\n", " ") ?? "");
  return markup`${text.split("`").map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part))}`;
}

function byMessage(findings: readonly Diagnostic[]): [message: string, findings: Diagnostic[]][] {
  const groups = new Map<string, Diagnostic[]>();
  for (const finding of findings) {
    const group = groups.get(finding.message) ?? [];
    groups.set(finding.message, group);
    group.push(finding);
  }
  return [...groups];
}

/** A message once, and then all of which it is said. Short entries share a line. */
function statement([message, findings]: [string, Diagnostic[]]): Markup {
  const entries = findings.filter(({ line, entity }) => line ?? entity).map(entry);
  const areShort = findings.every(({ globalId, owner }) => !globalId && !owner);
  return markup`<div class="statement"><p>${message}</p>
${entries.length > 0 && markup`<ul class="${areShort && entries.length > 1 ? "short" : ""}">\n${entries}</ul>`}</div>
`;
}

function entry({ line, entity, id, globalId, owner, excerpt }: Diagnostic): Markup {
  // Where there is no instance to name, the source line says what is meant.
  const subject = entity ? instance({ entity, id, globalId }) : excerpt && markup`<code>${excerpt.text}</code>`;
  const place = line !== undefined && markup`<span class="faint whole">Line ${line}</span> `;
  return markup`<li>${place}${subject}${owner && markup`, of ${instance(owner)}`}</li>\n`;
}

function instance({ entity, id, name, globalId }: Owner): Markup {
  const label = [entity, id, name && quote(name)].filter(Boolean).join(" ");
  return markup`${label}${globalId && markup` <code class="faint whole">${globalId.slice(0, 40)}</code>`}`;
}
