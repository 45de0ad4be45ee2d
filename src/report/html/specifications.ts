import type { SpecificationResult } from "../../validate/ids/result.js";
import { grouped } from "../findings.js";
import { type Markup, markup } from "../markup.js";
import { IDS_TONES, specificationOutcome } from "../specifications.js";

/** A row for each specification of the IDS. `anchorOf` gives the place of a failed one's elements, by its index. */
export function specificationsTable(
  specifications: readonly SpecificationResult[],
  anchorOf: (index: number) => string | undefined,
): Markup {
  const rows = specifications.map((specification, index) => {
    const { file, name, status } = specification;
    const anchor = anchorOf(index);
    const isNewFile = file !== specifications[index - 1]?.file;
    return markup`${isNewFile && markup`<tr class="group"><th colspan="4">Specifications of ${file}</th></tr>\n`}<tr class="${IDS_TONES[status]}">
<td class="text">${anchor ? markup`<a href="#${anchor}">${name}</a>` : name}</td>
<td class="whole"><b>${status}</b></td>
<td>${bar(specification)}</td>
<td>${specificationOutcome(specification)}</td>
</tr>
`;
  });
  return markup`<table class="specifications">\n<tbody>\n${rows}</tbody>\n</table>\n`;
}

/** The share of what it selects that passes. A single failure among thousands still shows, and so does a single pass. */
function bar({ status, applicable, failed }: SpecificationResult): Markup {
  if (status !== "passed" && status !== "failed") return markup`<span class="bar"></span>`;
  const passed = applicable - failed;
  const exact = applicable > 0 ? Math.round((100 * passed) / applicable) : 0;
  const share = status === "passed" ? 100 : passed === 0 ? 0 : Math.min(Math.max(exact, 2), 98);
  const label = `${grouped(passed)} of ${grouped(applicable)} pass`;
  return markup`<span class="bar judged" role="img" aria-label="${label}"><span style="width: ${share}%"></span></span>`;
}
