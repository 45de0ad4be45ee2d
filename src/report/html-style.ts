/** The HTML report's style sheet. Colour only repeats what the words say, so the report also prints in grey. */
export const STYLE = `
:root { --line: #d9dee7; --faint: #566176; --good: #17703f; --error: #b9261e; --warning: #8a5a00; --info: #1f5fbf; }
body { max-width: 64rem; margin: 2rem auto; padding: 0 1rem; background: #fff; color: #1a2230;
  font: 15px/1.45 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 1.6em; }
h2 { margin: 2.2em 0 0; padding-top: .6em; border-top: 2px solid; font-size: 1.25em; overflow-wrap: anywhere; }
h3 { margin: 0; font-size: 1.05em; }
p { margin: .3em 0; }
a { color: inherit; }
table { width: 100%; margin: .6em 0; border-collapse: collapse; font-size: .9em; }
th, td { padding: .25em .8em .25em 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { color: var(--faint); font-weight: 600; }
code { font: .92em ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
article { margin: 1.4em 0; padding-left: .9em; border-left: 4px solid var(--tone); }
.statement { margin-top: .4em; padding-top: .1em; border-top: 1px solid var(--line); overflow-wrap: anywhere; }
ul { margin: 0; padding-left: 1.2em; list-style: none; font-size: .9em; }
ul.short { columns: 23em; }
ul.contents { margin-top: .6em; padding: 0; }
li { padding-left: 1.2em; text-indent: -1.2em; break-inside: avoid; }
footer { margin-top: 2.5em; font-size: .85em; }
.text { overflow-wrap: anywhere; min-width: 9em; }
.number { width: 1%; text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.whole { white-space: nowrap; }
.faint { color: var(--faint); font-weight: 400; }
.good { --tone: var(--good); }
.error { --tone: var(--error); }
.warning { --tone: var(--warning); }
.info { --tone: var(--info); }
b { color: var(--tone); }
@media screen and (max-width: 44rem) { table { display: block; overflow-x: auto; } }
@page { margin: 16mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; } }
@media print {
  body { max-width: none; margin: 0; padding: 0; font-size: 9.5pt; }
  a { text-decoration: none; }
  header { break-inside: avoid; break-after: avoid; }
  .statement p { break-after: avoid; }
  tr, .statement p { break-inside: avoid; }
}
`;
