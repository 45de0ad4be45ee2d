import type { Code } from "../diagnostics/codes.js";
import type { InstanceView } from "../model/view/instance-view.js";
import type { Editor } from "./editor.js";

/** An error that a check has found. */
export interface Fault {
  code: Code;
  /** The rule that is broken, such as `IfcShapeModel.WR11`. */
  rule: string | undefined;
  /** -1 if it is about no instance. */
  row: number;
  /** The instance's entity, or the header's record. */
  entity: string | undefined;
  /** The explicit or inverse attribute that is at fault. */
  attribute: string | undefined;
}

/**
 * What a cure did, as the rest of a line that starts with the entity and attribute: "removed, as nothing uses it".
 * It may hold names from the schema, but none of the model's own text. Undefined if the cure does not apply.
 */
export type Action = string | undefined;

interface Remedy {
  /** The codes and rules whose findings it is tried on, with spaces between them. IFC4 renamed most rules. */
  mends: string;
  /** For `explain`: when it applies and what it does, in a sentence or two. */
  summary: string;
}

/**
 * The smallest change that ends a fault of an instance. A fault has a cure only if one reading of it is plainly right,
 * and nothing known about the building is lost.
 *
 * - It decides before it edits: it either ends the fault and gives its action, or changes nothing.
 * - `it` shows the model as it is now, faulty values included. Earlier cures may have changed it since the check. If
 *   one of them has ended this fault too, the cure gives its action all the same.
 * - It makes no new error. `validate` counts on all this when it says how many errors a repair would mend.
 */
export interface InstanceCure extends Remedy {
  apply(it: InstanceView, edit: Editor, fault: Fault): Action;
}

/** The same for a fault that is about no instance. */
export interface HeaderCure extends Remedy {
  applyToHeader(edit: Editor, fault: Fault): Action;
}

export type Cure = InstanceCure | HeaderCure;
