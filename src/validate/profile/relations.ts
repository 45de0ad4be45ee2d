import type { InstanceView, ModelView } from "../rules/view.js";
import { givenInstances } from "./given.js";

/** The instance in an attribute, whatever its entity. If it dangles, the rule ends. */
export function targetOf(instance: InstanceView, attribute: string): InstanceView | undefined {
  return instance.looseRefs(attribute)[0] ?? instance.ref(attribute);
}

/** What an object aggregates. In IFC2X3 that includes what it nests. */
export function partsOf(whole: InstanceView): InstanceView[] {
  return whole.looseRefs("IsDecomposedBy").flatMap((relation) => relation.looseRefs("RelatedObjects"));
}

/** What aggregates an object. In IFC2X3 that includes what nests it. */
export function wholesOf(part: InstanceView): InstanceView[] {
  return part.looseRefs("Decomposes").flatMap((relation) => targetOf(relation, "RelatingObject") ?? []);
}

/** All that an object nests, in order. If one of them dangles, the rule ends. */
export function nestedIn(host: InstanceView): InstanceView[] {
  return host.looseRefs("IsNestedBy").flatMap((relation) => givenInstances(relation, "RelatedObjects"));
}

/** The type object of an occurrence. */
export function typeOf(occurrence: InstanceView): InstanceView | undefined {
  return occurrence.model.remember(findType, occurrence);
}

function findType(occurrence: InstanceView): InstanceView | undefined {
  return occurrence.usedBy("IfcRelDefinesByType", "RelatedObjects")[0]?.ref("RelatingType");
}

/** Whether it is of one of these entities itself, and not of a subtype. */
export function isExactly(instance: InstanceView, ...entities: string[]): boolean {
  return entities.includes(instance.entity.name);
}

/** Visits the rows that a record refers to, however faulty it is. */
export function forEachTarget({ population }: ModelView, row: number, visit: (target: number) => void): void {
  const cursor = population.tape.cursor();
  cursor.seek(population.addressAt(row));
  cursor.forEachRef((id) => {
    const target = population.rowOf(id);
    if (target >= 0) visit(target);
  });
}

/**
 * Marks the rows that `next` leads to from some first ones, and those too, and gives their number.
 * It neither counts nor goes through a row that is already marked.
 */
export function spread(
  marks: Uint8Array,
  first: Iterable<number>,
  next: (row: number, visit: (target: number) => void) => void,
): number {
  const pending: number[] = [];
  let count = 0;
  const visit = (row: number) => {
    if (marks[row]) return;
    marks[row] = 1;
    count++;
    pending.push(row);
  };
  for (const start of first) {
    visit(start);
    for (let row = pending.pop(); row !== undefined; row = pending.pop()) next(row, visit);
  }
  return count;
}
