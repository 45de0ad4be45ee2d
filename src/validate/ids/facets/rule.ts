import type { Entity } from "../../../schema/types.js";
import type { Subject } from "../subject.js";

/** What is wrong, to follow the instance's name: `has no material`. It is put into words only if it is listed. */
export type Complaint = () => string;

/** How one facet of an IDS is checked. */
export interface FacetRule {
  /** What it asks, as a phrase. */
  words: string;
  /** False if no instance of the entity can be selected by it. */
  maySelect(entity: Entity): boolean;
  /** In an applicability. */
  selects(subject: Subject): boolean;
  /** As a requirement, with its cardinality. Undefined if the subject meets it. */
  complaint(subject: Subject): Complaint | undefined;
}

export function isAnyOf({ lineage }: Entity, ...ancestors: string[]): boolean {
  return lineage.some(({ name }) => ancestors.includes(name));
}
