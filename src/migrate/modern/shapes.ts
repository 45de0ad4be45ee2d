// Deprecated forms of geometry. Each replacement has the very same shape.
import { frameOfAxes, placed, WORLD } from "../../ifc/placements.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { isWhole } from "../../repair/uses.js";
import type { Replacement } from "./rewriter.js";

/**
 * The standard points to IfcFacetedBrep, but that claims a solid, which a set of faces need not bound. A model of
 * shells has the same faces, and is a "SurfaceModel" too.
 */
export const faceBasedModels: Replacement = (rewriter) => {
  const { edit } = rewriter;
  for (const it of rewriter.all("IfcFaceBasedSurfaceModel").filter((one) => rewriter.isSound(one))) {
    const sets = it.refs("FbsmFaces");
    // A connection's surface may be a model of faces, but none of shells.
    if (!sets.every((set) => isWhole(set)) || !rewriter.mayBecome(it, "IfcShellBasedSurfaceModel")) continue;
    for (const set of sets)
      if (set.isExactly("IfcConnectedFaceSet"))
        rewriter.replace(set, isWatertight(set) ? "IfcClosedShell" : "IfcOpenShell");
    rewriter.replace(edit.model.instanceAt(it.row), "IfcShellBasedSurfaceModel", {
      SbsmBoundary: it.stored("FbsmFaces"),
    });
  }
};

/** Whether the faces are polygons that use each of their edges once in each direction. */
function isWatertight(set: InstanceView): boolean {
  const edges = new Set<string>();
  const reversed: string[] = [];
  for (const bound of set.refs("CfsFaces").flatMap((face) => face.refs("Bounds"))) {
    const corners = bound.ref("Bound")?.refs("Polygon") ?? [];
    if (corners.length < 3) return false;
    if (bound.word("Orientation") === "F") corners.reverse();
    for (const [i, { row }] of corners.entries()) {
      const next = corners[(i + 1) % corners.length]?.row;
      edges.add(`${row} ${next}`);
      if (reversed.push(`${next} ${row}`) !== edges.size) return false;
    }
  }
  return edges.size > 0 && reversed.every((edge) => edges.has(edge));
}

/** These compare the entities of their profiles. */
const WITH_SEVERAL_PROFILES = ["IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered", "IfcSectionedSolid"];

export const trapeziums: Replacement = (rewriter) => {
  if (!rewriter.isIfc4x3) return;
  const { edit } = rewriter;
  for (const it of rewriter.all("IfcTrapeziumProfileDef").filter((one) => rewriter.isSound(one))) {
    const [bottom = 0, top = 0, height = 0, offset = 0] = ["BottomXDim", "TopXDim", "YDim", "TopXOffset"].map((name) =>
      it.number(name),
    );
    const position = it.ref("Position");
    const frame = position ? frameOfAxes(position) : WORLD;
    // If the top reaches past the bottom, the standard puts the origin in two places: mid-bottom, and mid-box.
    if (!frame || offset < 0 || offset + top > bottom) continue;
    if (it.users().some((user) => user.isAny([...WITH_SEVERAL_PROFILES, "IfcSectionedSurface"]))) continue;
    const [left, y] = [-bottom / 2, height / 2];
    const corner = (x: number, at: number) =>
      edit.add("IfcCartesianPoint", { Coordinates: placed(frame, [x, at, 0]).slice(0, 2) }).reference;
    const first = corner(left, -y);
    const Points = [first, corner(-left, -y), corner(left + offset + top, y), corner(left + offset, y), first];
    rewriter.replace(it, "IfcArbitraryClosedProfileDef", { OuterCurve: edit.add("IfcPolyline", { Points }).reference });
    const parts = position ? [position, ...position.refs("Location"), ...position.refs("RefDirection")] : [];
    for (const part of parts) if (part.users().length === 0) edit.discard(part);
  }
};

export const pointClouds: Replacement = (rewriter) => {
  if (!rewriter.isIfc4x3 || !rewriter.edit.model.first("IfcCartesianPointList3D")) return;
  for (const it of rewriter.edit.model.all("IfcShapeRepresentation")) {
    if (it.text("RepresentationType") !== "PointCloud" || !isWhole(it)) continue;
    rewriter.edit.set(it, { RepresentationType: "Point" });
    rewriter.count("IfcShapeRepresentation.RepresentationType PointCloud", "Point");
  }
};
