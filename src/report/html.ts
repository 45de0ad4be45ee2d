import { capitalised } from "../diagnostics/names-in-words.js";
import { VERSION } from "../model/version.js";
import { countOf, grouped, plural, tally } from "./findings.js";
import { faultsInDetail, type Layout } from "./html/file-section.js";
import { STYLE } from "./html-style.js";
import { schemaLabel } from "./info-text.js";
import { Markup, markup } from "./markup.js";
import { IDS_TONES, specificationTally } from "./specifications.js";
import { checksNotRun, checksRun, type FileReport, outcomeOf, passes, remarkOn } from "./verdict.js";

/** A page to send or print, which loads and runs nothing: the verdict on each file, and then each file's faults. */
export async function html(reports: readonly FileReport[], date = new Date()): Promise<string> {
  const [only] = reports.length === 1 ? reports : [];
  const layout: Layout = { isAlone: only !== undefined, explained: new Map() };
  const sections: Markup[] = [];
  for (const [index, report] of reports.entries())
    if (only || hasSection(report)) sections.push(await section(report, `file-${index + 1}`, layout));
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
<p class="faint">Made with ifcxml ${VERSION} on ${dayOf(date)}.</p>
${only ? "" : [overview(reports), coverage(reports)]}
${sections}
<footer class="faint">Only errors make a file invalid. IFC is the standard of buildingSMART International; this report
is independent of buildingSMART.</footer>
</body>
</html>
`.source;
}

/** By the reader's own calendar, such as 2026-01-15. */
function dayOf(date: Date): string {
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, "0"))
    .join("-");
}

function hasSection({ kinds, specifications }: FileReport): boolean {
  return kinds.length > 0 || specifications !== undefined;
}

function overview(reports: readonly FileReport[]): Markup {
  const hasIds = reports.some(({ idsVerdict }) => idsVerdict);
  const meetingIds = reports.filter(({ idsVerdict }) => idsVerdict === "passed").length;
  const rows = reports.map((report, index) => {
    const { file, exporter, schema, idsVerdict } = report;
    return markup`<tr>
<td class="text">${hasSection(report) ? markup`<a href="#file-${index + 1}">${file}</a>` : file}${
      !hasSection(report) && exporter && markup` <span class="faint">from ${exporter}</span>`
    }</td>
<td class="whole">${schema ? schemaLabel(schema) : ""}</td>
<td>${verdict(report)}</td>
${hasIds && markup`<td class="whole">${idsVerdict && markup`<b class="${IDS_TONES[idsVerdict]}">${capitalised(idsVerdict)}</b>`}</td>\n`}<td class="number">${grouped(countOf(report, "error"))}</td>
<td class="number">${grouped(countOf(report, "warning"))}</td>
<td class="number">${report.repairable === undefined ? "–" : grouped(report.repairable)}</td>
</tr>
`;
  });
  return markup`<p>${grouped(reports.filter(passes).length)} of ${plural(reports.length, "file")} valid${hasIds && `; ${grouped(meetingIds)} passed the IDS`}.</p>
<table>
<thead><tr><th>File</th><th>Schema</th><th>Verdict</th>${hasIds && markup`<th>IDS</th>`}<th class="number">Errors</th><th class="number">Warnings</th><th class="number"><code>--repair</code> mends</th></tr></thead>
<tbody>
${rows}</tbody>
</table>
`;
}

/** Which checks ran and which did not, each statement once, with how many files it holds for. */
function coverage(reports: readonly FileReport[]): Markup {
  const counts = new Map<string, number>();
  const ran = reports.flatMap((report) => (report.checks.length > 0 ? [`Checks run: ${checksRun(report)}`] : []));
  for (const line of [...ran, ...reports.flatMap(checksNotRun)]) counts.set(line, (counts.get(line) ?? 0) + 1);
  const lines = [...counts].map(
    ([line, count]) => `${line}${count < reports.length ? `, on ${plural(count, "file")}` : ""}. `,
  );
  return markup`<p class="faint">${lines}</p>\n`;
}

function verdict(report: FileReport): Markup {
  const remark = remarkOn(report);
  const tone = passes(report) ? "good" : "error";
  return markup`<b class="whole ${tone}">${capitalised(outcomeOf(report))}</b>${remark && `; ${remark}`}`;
}

async function section(report: FileReport, anchor: string, layout: Layout): Promise<Markup> {
  const { file, schema, exporter, project, idsVerdict, specifications = [] } = report;
  const facts = [
    tally(report),
    schema && schemaLabel(schema),
    project?.name && `Project: ${project.name}`,
    report.affected && `Exporter: ${exporter ?? "not named"}`,
  ];
  const ids =
    idsVerdict &&
    markup`<p><b class="${IDS_TONES[idsVerdict]}">IDS ${idsVerdict}</b>. ${specificationTally(specifications)}.</p>\n`;
  return markup`<section id="${anchor}">
<header>
<h2>${file}</h2>
<p>${verdict(report)}. ${facts.map((fact) => (fact ? `${fact.replace(/\.$/, "")}. ` : ""))}</p>
${ids}${layout.isAlone && coverage([report])}</header>
${await faultsInDetail(report, anchor, layout)}</section>
`;
}
