// Geometry whose bookkeeping is at fault. No cure here moves a point.
import { frameOfAxes } from "../../ifc/placements.js";
import { Enum } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Cure } from "../cure.js";
import { clearIfUnused } from "../uses.js";

const oneAxisOnly: Cure = {
  mends: "IfcAxis2Placement3D.WR5 IfcAxis2Placement3D.AxisAndRefDirProvision",
  summary: "A placement with only one of Axis and RefDirection gets the other as the standard's default has it.",
  apply(it, edit) {
    const [frame, axis] = [frameOfAxes(it), it.ref("Axis")?.numbers("DirectionRatios")];
    // Readers disagree on the default beside an axis along x.
    if (!frame || (axis && axis[1] === 0 && axis[2] === 0)) return undefined;
    const [name, DirectionRatios] = axis ? ["RefDirection", [1, 0, 0]] : ["Axis", [0, 0, 1]];
    edit.set(it, { [name]: edit.add("IfcDirection", { DirectionRatios }).reference });
    return `its default ${name} written out`;
  },
};

const thirdCoordinate: Cure = {
  mends:
    "IfcAxis2Placement2D.WR1 IfcAxis2Placement2D.RefDirIs2D IfcAxis2Placement2D.WR2 IfcAxis2Placement2D.LocationIs2D",
  summary: "A point or direction of a 2D placement that has 0 as its third number is replaced by a 2D one.",
  apply(it, edit, { attribute = "" }) {
    const old = it.ref(attribute);
    const list = old?.is("IfcDirection") ? "DirectionRatios" : "Coordinates";
    if (old?.numbers(list)[2] !== 0) return undefined;
    edit.set(it, { [attribute]: edit.copy(old, { [list]: old.list(list).slice(0, 2) }).reference });
    clearIfUnused(old, edit);
    return "replaced by a 2D one, as its third number is 0";
  },
};

const openArea: Cure = {
  mends: "IfcArbitraryOpenProfileDef.WR11 IfcSweptSurface.WR2 IfcSweptSurface.SweptCurveType",
  summary: "An open profile that is called an AREA, and is swept only into surfaces, is called a CURVE.",
  apply(it, edit) {
    const profile = it.ref("SweptCurve") ?? it;
    const isForSurfaces = profile.users().every((user: InstanceView) => user.is("IfcSweptSurface"));
    if (!profile.isExactly("IfcArbitraryOpenProfileDef") || !isForSurfaces) return undefined;
    edit.set(profile, { ProfileType: new Enum("CURVE") });
    return "open profile called a CURVE";
  },
};

const listedSubcontext: Cure = {
  mends: "IfcProject.WR32 IfcProject.CorrectContext",
  summary: "A project lists the parent of a subcontext in its place.",
  apply(it, edit) {
    const isSub = (context: InstanceView | undefined) => !context || context.is("IfcGeometricRepresentationSubContext");
    const listed = it.refs("RepresentationContexts").filter(isSub);
    if (listed.some((context) => isSub(context.ref("ParentContext")))) return undefined;
    for (const context of listed) edit.redirect(it, context, context.ref("ParentContext") as InstanceView);
    return "subcontexts replaced by their parents";
  },
};

export const geometry: Cure[] = [oneAxisOnly, thirdCoordinate, openArea, listedSubcontext];
