// Elements of a special entity whose promise they do not keep.
import { ownAssociated } from "../../ifc/associations.js";
import type { Cure } from "../cure.js";

const CASES = `IfcWallStandardCase.WR1 IfcWallStandardCase.HasMaterialLayerSetUsage
  IfcSlabStandardCase.HasMaterialLayerSetusage IfcPlateStandardCase.HasMaterialLayerSetUsage
  IfcBeamStandardCase.HasMaterialProfileSetUsage IfcColumnStandardCase.HasMaterialProfileSetUsage
  IfcMemberStandardCase.HasMaterialProfileSetUsage IfcSlabElementedCase.HasDecomposition
  IfcWallElementedCase.HasDecomposition`;

const noSpecialCase: Cure = {
  mends: CASES.split(/\s+/).join(" "),
  summary:
    "A standard case without its layers or profile, or an elemented case without parts, becomes the general entity, such as IfcWall. It keeps all its values.",
  apply(it, edit, { rule = "" }) {
    const general = it.entity.supertype;
    if (!general || !it.entity.name.endsWith("Case")) return undefined;
    // It may have its usage after all, and be given it twice. That has a cure of its own.
    const [material, ...repeats] = rule.endsWith("Decomposition") ? [] : ownAssociated(it, "IfcRelAssociatesMaterial");
    const usage = rule.includes("Profile") ? "IfcMaterialProfileSetUsage" : "IfcMaterialLayerSetUsage";
    if (material?.is(usage) && repeats.every(({ row }) => row === material.row))
      return repeats.length === 0 ? "given its material only once" : undefined;
    edit.retype(it, general.name);
    return `made an ${general.name}, as it lacks what its case needs`;
  },
};

export const cases: Cure[] = [noSpecialCase];
