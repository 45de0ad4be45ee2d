export const CHECKS = ["syntax", "xsd", "structure", "where", "profile", "links", "ids"] as const;

/** The check that a finding belongs to. */
export type Check = (typeof CHECKS)[number];

/** Only an `error` makes a file invalid, and one of the check `ids` only fails its specification. */
export type Severity = "error" | "warning" | "info";

/** Where a finding is. Each field appears where it is known. */
export interface Place {
  /** The IDS file that `line` and `column` are in. Absent where they are in the model. */
  file?: string;
  /** Counted from 1. */
  line?: number;
  /** Counted from 1, in characters. */
  column?: number;
  /** The instance as its file names it: `#7` in SPF, `i7` in XML. */
  id?: string;
  entity?: string;
  globalId?: string;
  attribute?: string;
}

/** The element, type or other object that an instance such as a point or a property belongs to. */
export interface Owner {
  entity: string;
  id?: string;
  name?: string;
  globalId?: string;
}

/** The object to look for in a modelling tool. */
export interface ElementLabel extends Owner {
  tag?: string;
}

/** Where to look for a finding in a modelling tool. `validate` gives each field where the model has it. */
export interface Whereabouts {
  /** The instance itself if it is an object, an end of it if it is a relationship, and otherwise its owner. */
  element?: ElementLabel;
  /** The rest are names. */
  storey?: string;
  space?: string;
  propertySet?: string;
  /** A property or a quantity. One within a complex one is named as `Outer / Inner`. */
  property?: string;
  material?: string;
}

/** An instance, one of its attributes, or a position in a file, as a key for matching findings. */
export type Spot = { row: number; attribute: string | undefined } | { line: number; column: number };

/** What a check knows about a finding, beside its code and the details of its message. */
export interface Site extends Place {
  /** The instance's row; or, while it is being read, an object that will have it. */
  row?: number | { readonly row: number };
  rule?: string;
  specification?: number;
  owner?: Owner;
  /** Whether the finding only follows from an error that is already reported. */
  follows?: boolean;
  /** Where another check may have reported the same fault. */
  repeats?: readonly Spot[];
  /** Whether it gives way even to a warning at one of those spots. */
  yields?: boolean;
}

/** One finding about a file or a model. */
export interface Diagnostic extends Place, Whereabouts {
  check: Check;
  /** Stable across releases; `docs/codes.md` lists them all. */
  code: string;
  severity: Severity;
  message: string;
  /** The rule that is broken, such as `IfcShapeModel.WR11` or `SPS007`, or the name of a specification. */
  rule?: string;
  /** The specification that is not met, as an index into the report's `specifications`. */
  specification?: number;
  owner?: Owner;
  /** Set when another finding describes the same fault. The text report shows only that one. */
  duplicate?: true;
  /** The source text around the finding, and the column within that text at which the finding is. */
  excerpt?: { text: string; column: number };
}

/** How many findings of one code were counted but not listed. */
export interface Omitted {
  code: string;
  severity: Severity;
  count: number;
}

/** The findings that share a code, an entity, an attribute and a rule, or that fail one specification, listed or not. */
export interface FindingKind {
  check: Check;
  code: string;
  severity: Severity;
  entity?: string;
  attribute?: string;
  rule?: string;
  specification?: number;
  /** Duplicates are not counted. */
  count: number;
  /** From `validate`, for errors: how many of them `repair` would mend. */
  repairable?: number;
  /** An example, which `diagnostics` may have no room for. */
  first: Diagnostic;
}

/** What a job found. */
export interface Findings {
  /** At most `maxFindings` of each code, and as many of its duplicates. */
  diagnostics: Diagnostic[];
  /** How many more findings there are than `diagnostics` lists. */
  omitted: Omitted[];
  /** Every kind of finding, with its true count. */
  kinds: FindingKind[];
}

/** The declaration of one diagnostic code. */
export interface Definition {
  check: Check;
  severity: Severity;
  /** Reading goes on past this error, so it is only a warning outside `validate`. */
  forgiven?: true;
  /** Input is left out, so `convert` refuses unless it is lossy. Only `Collector.drop` takes such a code. */
  drops?: true;
  /** Something that is no part of the model is left out. Only a strict conversion refuses that. */
  setsAside?: true;
  /** The warning names a cause of which the XSD sees only the effect, so it leads the XSD's message. */
  explains?: true;
  /** The job could not run (exit code 2), which says nothing about the file's validity. */
  aborts?: true;
  /** One sentence for the reference page. */
  summary: string;
  message(...details: never[]): string;
}
