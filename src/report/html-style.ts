/** The HTML report's style sheet. Colour only repeats what the words say, so the report also prints in grey. */
export const STYLE = `
:root { --line: #d9dee7; --faint: #566176; --good: #17703f; --error: #b9261e; --warning: #8a5a00; --info: #1f5fbf; }
body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem; background: #fff; color: #1a2230;
  font: 15px/1.4 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.6em; }
h2 { margin: 1.8em 0 0; padding-top: .5em; border-top: 2px solid; font-size: 1.25em; overflow-wrap: anywhere; }
h3 { margin: 0; font-size: 1.05em; }
h3 a { font-weight: 400; font-size: .85em; }
h3 b { font-size: .9em; font-weight: 400; }
p { margin: .2em 0; }
a { color: inherit; }
table { width: 100%; margin: .6em 0; border-collapse: collapse; font-size: .9em; }
th, td { padding: .2em .8em .2em 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th:last-child, td:last-child { padding-right: 0; }
th { color: var(--faint); font-weight: 600; }
code { font: .92em ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
article { margin: 1.2em 0; padding-left: .8em; border-left: 3px solid var(--tone); }
footer { margin-top: 2em; font-size: .85em; }
.elements { margin: .2em 0; font-size: .84em; }
.elements td { border-top: 1px solid var(--line); border-bottom: 0; }
.elements td.same { border-top: 0; }
.elements th { border: 0; }
.sentence { overflow-wrap: anywhere; }
tr.sentence td { padding-top: .4em; font-size: 1.12em; }
.text { overflow-wrap: anywhere; min-width: 9em; }
.tag { font-size: .8em; }
.tag, .id code { white-space: nowrap; }
.number { width: 1%; text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.whole { white-space: nowrap; }
.faint { color: var(--faint); font-weight: 400; }
.bar { display: flex; width: 9em; height: .8em; margin-top: .3em; border: 1px solid var(--faint); print-color-adjust: exact; }
.bar.judged { background: repeating-linear-gradient(135deg, var(--error) 0 2px, #fff 2px 4px); }
.bar span { background: var(--good); }
.good { --tone: var(--good); }
.error { --tone: var(--error); }
.warning { --tone: var(--warning); }
.info { --tone: var(--info); }
b { color: var(--tone); }
.on-paper { display: none; }
@media screen and (max-width: 44rem) { table { display: block; overflow-x: auto; } .text { min-width: 13em; } }
@page { margin: 14mm 13mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 9pt; line-height: 1.3; }
  a { text-decoration: none; }
  article { margin: .8em 0; }
  h2 { margin-top: 1.2em; }
  header, thead, .sentence { break-inside: avoid; break-after: avoid; }
  tr { break-inside: avoid; }
  tr:has(.same) { break-before: avoid; }
  .on-screen { display: none; }
  .on-paper { display: block; font-size: .84em; break-before: avoid; }
}
`;
