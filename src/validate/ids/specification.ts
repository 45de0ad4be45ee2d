// An IDS once it is read. Nothing here depends on a model or its schema.
import type { WayUp } from "../../ifc/relations.js";
import type { Constraint } from "./constraint.js";

export type Cardinality = "required" | "optional" | "prohibited";

/** A place in an IDS file. */
export interface Position {
  line: number;
  column: number;
}

export interface EntityName {
  name: Constraint;
  predefinedType: Constraint | undefined;
}

interface Common {
  at: Position;
  /** Always `required` where a facet selects. */
  cardinality: Cardinality;
  instructions: string | undefined;
}

export type Facet = Common &
  (
    | ({ kind: "entity" } & EntityName)
    | { kind: "attribute"; name: Constraint; value: Constraint | undefined }
    | {
        kind: "property";
        set: Constraint;
        name: Constraint;
        dataType: string | undefined;
        value: Constraint | undefined;
      }
    | { kind: "classification"; system: Constraint | undefined; value: Constraint | undefined }
    | { kind: "material"; value: Constraint | undefined }
    | { kind: "partOf"; whole: EntityName; relation: Relation | undefined }
  );

export type FacetOf<Kind extends Facet["kind"]> = Extract<Facet, { kind: Kind }>;

/** One of the ways of being a part. */
export interface Relation {
  relationships: readonly WayUp[];
  /** As in "it is contained in a storey". */
  words: string;
}

export interface Specification {
  name: string;
  file: string;
  at: Position;
  /** The author's own words, where there are any. */
  texts: { identifier?: string; description?: string; instructions?: string };
  cardinality: Cardinality;
  /** Empty if it cannot be told what the specification selects. */
  applicability: Facet[];
  /** Those that could be read. */
  requirements: Facet[];
  /** The faults for which it cannot be checked, or not in full. */
  obstacles: { at: Position; message: string }[];
}

/** A warning about an IDS. */
export interface Remark {
  code: "ids-fault" | "ids-trap" | "ids-unknown-name" | "ids-subtypes-left-out";
  at: Position;
  message: string;
}

export interface IdsDocument {
  file: string;
  specifications: Specification[];
  remarks: Remark[];
}
