import { printable } from "../../diagnostics/wording.js";
import type { Outcome } from "../channel.js";
import { button } from "../dom.js";
import type { Job, Jobs } from "../messages.js";
import { clearNotice, notify } from "../notice.js";

/** The refusals that a lossy conversion gets past. */
const SKIPPABLE = ["lossy-refused", "spf-malformed", "spf-unsupported", "duplicate-id"];

/** Says why there is none, unless the job was cancelled. `lossily` does the job again, dropping what it must. */
export function resultOf<J extends Job>(outcome: Outcome<J>, lossily?: () => void): Jobs[J][1] | undefined {
  if (!outcome) return undefined;
  clearNotice();
  if ("result" in outcome) return outcome.result;
  const { code, message, diagnostics } = outcome.failure;
  const inTable = diagnostics.filter(({ code, severity }) => code.startsWith("table-") && severity === "error");
  if (inTable.length > 0) {
    const lines = inTable.map(({ line, message }) => printable(line ? `Row ${line}: ${message}` : message));
    notify("error", "Nothing is attached, since the table has faults.", lines.join("\n"));
  } else if (!SKIPPABLE.includes(code) || !lossily) notify("error", message);
  else {
    const agree = button("Convert without it", "", () => {
      clearNotice();
      lossily();
    });
    notify("error", message.replace(/; use [^;]* to drop it\./, "."), "", agree);
  }
  return undefined;
}
