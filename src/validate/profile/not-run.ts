const NEEDS_KERNEL = "it needs a geometry kernel";
const NEEDS_EPSG = "it needs the EPSG database";

/** The official rules that the profile leaves out. */
export const OMITTED_RULES = [
  {
    rule: "ALS016",
    reason: NEEDS_KERNEL,
    severity: "warning",
    schemas: ["IFC4X3"],
    summary: "The segments of a horizontal alignment curve meet in position and direction.",
  },
  {
    rule: "ALS017",
    reason: NEEDS_KERNEL,
    severity: "warning",
    schemas: ["IFC4X3"],
    summary: "The segments of a gradient curve meet in position and gradient.",
  },
  {
    rule: "GRF004",
    reason: NEEDS_EPSG,
    severity: "error",
    schemas: ["IFC4", "IFC4X3"],
    summary: "The EPSG codes of a coordinate reference system exist.",
  },
  {
    rule: "GRF005",
    reason: NEEDS_EPSG,
    severity: "warning",
    schemas: ["IFC4", "IFC4X3"],
    summary: "A map conversion's scale makes up for the difference between the project's unit and the map's.",
  },
  {
    rule: "GRF007",
    reason: NEEDS_EPSG,
    severity: "error",
    schemas: ["IFC4", "IFC4X3"],
    summary: "The EPSG code of a vertical datum is that of a system with heights.",
  },
  {
    rule: "LIP002",
    reason: NEEDS_KERNEL,
    severity: "warning",
    schemas: ["IFC4X3"],
    summary: "A linear placement also gives its position in Cartesian coordinates, and the two agree.",
  },
  {
    rule: "SWE001",
    reason: NEEDS_KERNEL,
    severity: "error",
    schemas: ["IFC2X3", "IFC4", "IFC4X3"],
    summary: "No boundary of an arbitrary closed profile crosses itself.",
  },
] as const;

export const RULES_NOT_RUN: readonly { rule: string; reason: string }[] = OMITTED_RULES.map(({ rule, reason }) => ({
  rule,
  reason,
}));

const rulesThat = (why: string) => RULES_NOT_RUN.flatMap(({ rule, reason }) => (reason === why ? rule : [])).join(", ");

/** What every report of the profile says about it. */
export const PROFILE_NOTE = `${rulesThat(NEEDS_KERNEL)} need a geometry kernel and ${rulesThat(NEEDS_EPSG)} the EPSG database, so they did not run; this is not buildingSMART's own verdict`;
