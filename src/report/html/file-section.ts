import { explanationOf } from "../explanation.js";
import { countLabel, elementsLabel, factsOf, repairLabel } from "../fault-facts.js";
import { type Fault, faultsOf, kindCounts } from "../faults.js";
import { namesOf } from "../findings.js";
import { type Markup, markup } from "../markup.js";
import { titleOf } from "../titles/title.js";
import type { FileReport } from "../verdict.js";
import { elementsTable } from "./elements-table.js";
import { specificationsTable } from "./specifications.js";

/** What the sections of one report share. */
export interface Layout {
  /** Whether the report is on one file. */
  isAlone: boolean;
  /** By its tag and its text, the anchor of each explanation that has been given. */
  explained: Map<string, string>;
}

const ENTITIES_NAMED = 8;
/** How many rows of each fault's table are printed, in a report on one file and on several. */
const PRINTED_ROWS = { alone: 8, together: 4 };

/** A file's kinds of fault, its specifications, and then each fault in detail. */
export async function faultsInDetail(report: FileReport, anchor: string, layout: Layout): Promise<Markup> {
  const faults = faultsOf(report);
  const anchorOf = (place: number) => `${anchor}-${place + 1}`;
  const ofSpecification = (index: number) => {
    const place = faults.findIndex(({ findings }) => findings[0].specification === index);
    return place < 0 ? undefined : anchorOf(place);
  };
  const articles: Markup[] = [];
  for (const [place, fault] of faults.entries()) articles.push(await article(fault, report, anchorOf(place), layout));
  return markup`${faults.length > 0 && summary(faults, anchorOf)}${
    report.specifications && specificationsTable(report.specifications, ofSpecification)
  }${articles}`;
}

function summary(faults: readonly Fault[], anchorOf: (place: number) => string): Markup {
  const rows = faults.map(
    (fault, place) => markup`<tr class="${fault.findings[0].severity}">
<td class="text"><a href="#${anchorOf(place)}">${titleOf(fault)}</a></td>
<td class="whole faint">${fault.harm}</td>
<td class="number"><b>${countLabel(fault)}</b></td>
<td class="number">${elementsLabel(fault).replace(/ elements?$/, "") || "–"}</td>
<td class="number">${repairLabel(fault) || "–"}</td>
</tr>
`,
  );
  return markup`<table class="kinds">
<thead><tr><th>Kind of fault</th><th>Harm</th><th class="number">Found</th><th class="number">Elements</th><th class="number"><code>--repair</code> mends</th></tr></thead>
<tbody>
${rows}</tbody>
</table>
`;
}

async function article(fault: Fault, report: FileReport, anchor: string, layout: Layout): Promise<Markup> {
  const [first] = fault.findings;
  const explanation = await explanationOf(first, report);
  const subject = `${namesOf(first)} ${explanation}`;
  const earlier = layout.explained.get(subject);
  if (!earlier) layout.explained.set(subject, anchor);
  const tag = markup`<code>[${first.specification === undefined ? namesOf(first) : first.code}]</code>`;
  const kinds = kindCounts(fault);
  const others = kinds.length > ENTITIES_NAMED ? `, and ${kinds.length - ENTITIES_NAMED} other kinds` : "";
  const inAll = kinds.length > 0 && ` In all: ${kinds.slice(0, ENTITIES_NAMED).join(", ")}${others}.`;
  const reminder = earlier && markup` <a class="faint" href="#${earlier}" title="Explained above">${tag}</a>`;
  return markup`<article id="${anchor}" class="${first.severity}">
<header>
<h3>${titleOf(fault)} <b>· ${factsOf(fault)}</b>${reminder}</h3>
${(!earlier || inAll) && markup`<p class="faint">${!earlier && [withCode(explanation), " ", tag]}${inAll}</p>\n`}</header>
${elementsTable(fault, explanation, PRINTED_ROWS[layout.isAlone ? "alone" : "together"])}</article>
`;
}

/** What is between backticks is set as code. */
function withCode(text: string): Markup {
  return markup`${text.split(/`([^`]*)`/).map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : part))}`;
}
