import type { Rule } from "../../step.js";

const zero = (...attributes: string[]) => Object.fromEntries(attributes.map((name) => [name, () => 0]));

/** In IFC2X3 an unset radius or slope is zero, and an unset second size is like the first. From IFC4 on, each is unknown. */
export const PROFILES: Record<string, Rule> = {
  IfcIShapeProfileDef: { defaults: zero("FilletRadius", "FlangeEdgeRadius", "FlangeSlope") },
  IfcAsymmetricIShapeProfileDef: {
    renamed: {
      OverallWidth: "BottomFlangeWidth",
      FlangeThickness: "BottomFlangeThickness",
      FilletRadius: "BottomFlangeFilletRadius",
    },
    defaults: {
      ...zero("BottomFlangeFilletRadius", "BottomFlangeEdgeRadius", "BottomFlangeSlope"),
      ...zero("TopFlangeEdgeRadius", "TopFlangeSlope"),
      TopFlangeThickness: (old) => old.number("FlangeThickness"),
      TopFlangeFilletRadius: (old) => old.number("FilletRadius") ?? 0,
    },
    kept: ["CentreOfGravityInY"],
  },
  IfcCShapeProfileDef: { defaults: zero("InternalFilletRadius"), kept: ["CentreOfGravityInX"] },
  IfcLShapeProfileDef: {
    defaults: { ...zero("FilletRadius", "EdgeRadius", "LegSlope"), Width: (old) => old.number("Depth") },
    kept: ["CentreOfGravityInX", "CentreOfGravityInY"],
  },
  IfcTShapeProfileDef: {
    defaults: zero("FilletRadius", "FlangeEdgeRadius", "WebEdgeRadius", "WebSlope", "FlangeSlope"),
    kept: ["CentreOfGravityInY"],
  },
  IfcUShapeProfileDef: { defaults: zero("FilletRadius", "EdgeRadius", "FlangeSlope"), kept: ["CentreOfGravityInX"] },
  IfcZShapeProfileDef: { defaults: zero("FilletRadius", "EdgeRadius") },
  IfcRectangleHollowProfileDef: { defaults: zero("InnerFilletRadius", "OuterFilletRadius") },
};
