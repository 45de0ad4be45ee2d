import type { Collector } from "../diagnostics/collector.js";
import type { SourceMap } from "../model/source-map.js";
import { Store } from "../model/store/store.js";
import { curesFor } from "./catalogue.js";
import type { Action, Cure, Fault } from "./cure.js";
import { Editor } from "./editor.js";

const FAULTS_PER_STEP = 1024;

/** The errors that checks have found, without those that only follow from another. */
export function faultsIn(collector: Collector): Fault[] {
  const faults: Fault[] = [];
  for (const { code, rule, row, entity, attribute, severity, duplicate } of collector.findings())
    if (severity === "error" && !duplicate) faults.push({ code, rule, row, entity, attribute });
  return faults;
}

export function hasCure(fault: Fault): boolean {
  return curesOf(fault).length > 0;
}

/** Faults come in long runs of one kind, so the last answer is kept. */
let last: { code: string; rule: string | undefined; cures: readonly Cure[] } | undefined;

function curesOf({ code, rule }: Fault): readonly Cure[] {
  if (last?.code !== code || last.rule !== rule)
    last = { code, rule, cures: rule === undefined ? curesFor(code) : [...curesFor(rule), ...curesFor(code)] };
  return last.cures;
}

/** A cure may need an index that another discards, so each does all its work at once. */
function byRule(faults: readonly Fault[]): Fault[] {
  const groups = new Map<string, Fault[]>();
  for (const fault of faults) {
    const name = fault.rule ?? fault.code;
    if (!groups.get(name)?.push(fault)) groups.set(name, [fault]);
  }
  return [...groups.values()].flat();
}

/** Applies cures to a model, in place. To apply only those of some rules, give it only their faults. */
export class Treatment {
  readonly editor: Editor;

  constructor(sourceMap: SourceMap) {
    this.editor = new Editor(new Store(sourceMap));
  }

  /** Tries the cures of each fault, and tells `onMended` of those that end. Yields how many it has tried, now and then. */
  *cure(faults: readonly Fault[], onMended: (fault: Fault, action: string) => void): Generator<number> {
    const { editor } = this;
    editor.begin(faults);
    let left = byRule(faults);
    // One cure may clear the way for another that has declined.
    for (let edits = -1; edits < editor.edits; ) {
      edits = editor.edits;
      const declined: Fault[] = [];
      for (const [done, fault] of left.entries()) {
        if (done % FAULTS_PER_STEP === 0) yield faults.length - left.length + done - declined.length;
        const action = this.apply(fault);
        if (action === undefined) declined.push(fault);
        else onMended(fault, action);
      }
      left = declined;
    }
    editor.model.flushed();
  }

  private apply(fault: Fault): Action {
    const { editor } = this;
    const it = editor.model.at(fault.row);
    if (fault.row >= 0 && !it) return "removed by the repair of another error";
    for (const cure of curesOf(fault)) {
      const action =
        "apply" in cure ? it && cure.apply(it, editor, fault) : it ? undefined : cure.applyToHeader(editor, fault);
      if (action !== undefined) return action;
    }
    return undefined;
  }
}
