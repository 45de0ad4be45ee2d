import type { InstanceView } from "../../../model/view/model-view.js";
import { each, FROM_IFC4, type ProfileRule } from "../rule.js";

export const mirroringRules: ProfileRule[] = [
  {
    code: "SWE002",
    severity: "error",
    schemas: FROM_IFC4,
    summary:
      "The operator of a derived profile does not mirror it; IfcMirroredProfileDef is for that. A tapered sweep has no mirrored profile at all.",
    demands: [
      each("IfcDerivedProfileDef", (profile, { fail }) => {
        const operator = profile.ref("Operator");
        if (operator && profile.isExactly("IfcDerivedProfileDef") && mirrors(operator))
          fail(profile, `${operator} mirrors this profile; use an IfcMirroredProfileDef for that.`, "Operator");
      }),
      ...["IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered"].map((entity) =>
        each(entity, (solid, { fail }) => {
          for (const attribute of ["SweptArea", "EndSweptArea"]) {
            const profile = solid.ref(attribute);
            if (profile?.is("IfcMirroredProfileDef"))
              fail(solid, `This tapered sweep has ${profile}; it cannot have a mirrored profile.`, attribute);
          }
        }),
      ),
    ],
  },
];

/** Whether its determinant is not positive. An axis that is not given is at right angles to the other, turning left. */
function mirrors(operator: InstanceView): boolean {
  const [first, second] = ["Axis1", "Axis2"].map((axis) => operator.ref(axis)?.numbers("DirectionRatios"));
  const [[x1 = 0, y1 = 0], [x2 = 0, y2 = 0]] =
    first && second
      ? [first, second]
      : [
          [1, 0],
          [0, 1],
        ];
  const scale = operator.number("Scale") ?? 1;
  return (x1 * y2 - y1 * x2) * scale * (operator.number("Scale2") ?? scale) <= 0;
}
