const ALL_3D = "Every entity that can be an operand is 3D.";
const ONLY_GEOMETRIC = "From IFC4 on, every context that is not abstract is geometric.";

/** The checks that no sound instance can break, by rule, with the reason. `but` are editions in which one can. */
const CANNOT_FAIL = {
  "IfcAppliedValue.WR1": { reason: "The published rule passes everything. What it was meant to forbid is a warning." },
  "IfcMapConversion.ValidXAxis": {
    reason: "The published rule passes everything. What it was meant to forbid is a warning.",
  },
  "IfcBooleanResult.WR1": { reason: ALL_3D },
  "IfcBooleanResult.SameDim": { reason: ALL_3D },
  "IfcShapeRepresentation.WR21": { reason: ONLY_GEOMETRIC, but: ["IFC2X3"] },
  "IfcShapeRepresentation.CorrectContext": { reason: ONLY_GEOMETRIC },
};

export function whyItCannotFail({ name, edition }) {
  const { reason, but = [] } = CANNOT_FAIL[name] ?? {};
  return but.includes(edition) ? undefined : reason;
}
