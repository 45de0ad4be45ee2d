import type { Code } from "../../diagnostics/codes.js";
import type { PackedPlaces } from "../../model/member-places.js";
import { appendRun, type LineAndColumn, placeFrom, type Run, repeatsAnId } from "../../model/run.js";
import { Ref } from "../../model/value.js";
import type { Schema } from "../../schema/schema.js";
import type { Attribute, Inverse } from "../../schema/types.js";
import type { Binding } from "../namespaces.js";
import type { XmlTokenizer } from "../tokenizer.js";
import type { Context, Frame } from "./context.js";
import type { PackedIds } from "./ids.js";
import type { Position } from "./tag-facts.js";

/** Sibling elements that define instances. It runs from after the `<` of the first to after the `<` that follows the last. */
export interface XmlRun extends Run {
  /** What it was read with: the namespace declarations, and the codes that were taken to be reported already. */
  bindings: Binding[];
  assumed: Code[];
  /** How deep it nests, with the siblings at 1. */
  depth: number;
  /** The id and the `pos` of each sibling. */
  items: Int32Array;
  positions: Position[];
  provisional: PackedIds;
  links: Int32Array;
  statedTypes: Int32Array | undefined;
  memberPlaces: PackedPlaces | undefined;
}

type Member = Attribute | Inverse;

const numbered = new WeakMap<Schema, { members: Member[]; numbers: Map<Member, number> }>();

/** Numbers for the attributes and inverses of a schema, which are the same in every thread. */
export function memberNumbers(schema: Schema): { members: Member[]; numbers: Map<Member, number> } {
  let known = numbered.get(schema);
  if (!known) {
    const all = schema.entities.flatMap(({ attributes, inverses, children }) => [
      ...attributes,
      ...inverses,
      ...children,
    ]);
    const members = [...new Set(all)];
    known = { members, numbers: new Map(members.map((member, number) => [member, number])) };
    numbered.set(schema, known);
  }
  return known;
}

/**
 * Takes a run in place of its bytes, when the tokenizer has had all before them and `frame` is the innermost.
 * Gives false, and changes nothing, unless reading those bytes here would have just the same result.
 */
export function adoptRun(run: XmlRun, tokenizer: XmlTokenizer, context: Context, frame: () => Frame): boolean {
  const origin = tokenizer.placeOfNextTag(run.bindings, run.depth);
  const parent = frame();
  const { collector, population, ids } = context;
  const fits =
    origin !== undefined &&
    parent.takesInstancesPlainly &&
    run.assumed.every((code) => collector.count(code) > 0) &&
    !repeatsAnId(run, population) &&
    !ids.hasAnyOf(run.provisional);
  if (!fits) return false;
  const provisional = append(run, context, origin);
  if (parent.receive) run.items.forEach((id, i) => void parent.receive?.(new Ref(provisional(id)), run.positions[i]));
  tokenizer.skip(run.end - run.start, placeFrom(origin, run.endPlace));
  return true;
}

/** Gives the function that turns the run's ids into the document's. */
function append(run: XmlRun, context: Context, origin: LineAndColumn): (id: number) => number {
  const { population, sourceMap, ids } = context;
  const { members } = memberNumbers(population.schema);
  const firstRow = population.rows;
  const provisional = ids.adopt(run.provisional);
  const own = (id: number) => (id < 0 ? (provisional[-id - 1] as number) : id);
  appendRun(run, sourceMap, origin, provisional);
  if (provisional.length > 0)
    for (let row = firstRow; row < population.rows; row++) ids.defined(population.idAt(row), row);
  context.links.adopt(run.links, own, members);
  if (run.statedTypes) context.statedTypes?.adopt(run.statedTypes, own, members, origin);
  if (run.memberPlaces) sourceMap.memberPlaces?.adopt(run.memberPlaces, firstRow, origin);
  return own;
}
