// Computed points on alignments, against those that other people's programs wrote into the files.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { pieceOfSegment } from "../../src/validate/profile/curves/curve-segments.js";
import { routeAlong } from "../../src/validate/profile/curves/pieces.js";
import { pointByDistance } from "../../src/validate/profile/curves/routes.js";
import { viewOf } from "../support/curves.js";
import { filesIn, nameOf } from "./shared.js";

const files = [
  ...filesIn("corpus/spf"),
  ...filesIn("corpus/remaining-rules", /\/pass-(lip002|als017)/),
  ...filesIn("corpus/verdicts/official", /\/pass-als010-helmert/),
].filter((file) => readFileSync(file).includes("IFCCURVESEGMENT"));

const locationOf = (axes) => axes?.ref("Location").numbers("Coordinates");

/** For each file: how many points were compared, and how many are more than 0.001 of its unit off. */
async function comparison(pairsOf) {
  const counts = { points: 0, off: {} };
  for (const file of files)
    for (const [stated, computed] of pairsOf(await viewOf(readFileSync(file)))) {
      counts.points++;
      if (!(Math.hypot(...stated.map((it, axis) => it - computed[axis])) < 0.001))
        counts.off[nameOf(file)] = (counts.off[nameOf(file)] ?? 0) + 1;
    }
  return counts;
}

test("linear placements are where their Cartesian positions say, heights included", async () => {
  const counts = await comparison(function* (model) {
    for (const placement of model.all("IfcLinearPlacement")) {
      const pair = model.judge((it) => {
        const stated = locationOf(it.ref("CartesianPosition"));
        return stated && [stated, pointByDistance(it.ref("RelativePlacement").ref("Location"))];
      }, placement);
      if (pair) yield pair;
    }
  });
  expect(counts).toEqual({ points: 1236, off: {} });
});

test("horizontal and vertical segments end where the next ones start", async () => {
  const counts = await comparison(function* (model) {
    for (const curve of model.all("IfcCompositeCurve")) {
      const segments = curve.is("IfcSegmentedReferenceCurve") ? [] : curve.looseRefs("Segments");
      for (const [index, next] of segments.slice(1).entries()) {
        if (!next.is("IfcCurveSegment")) continue;
        const pairOf = (it) => [locationOf(next.ref("Placement")), pieceOfSegment(it, routeAlong).at(1)];
        const pair = model.judge(pairOf, segments[index]);
        if (pair) yield pair;
      }
    }
  });
  const tunnel = (name) => `spf/faulty/tunnel/${name}.ifc`;
  const versions = ["2.3", "3_Exc", "3_Geo_BookA", "3_Geo_BookB", "3_Sys"];
  expect(counts).toEqual({
    points: 469,
    off: {
      // Placements face the wrong way, and parabolas have their horizontal length.
      [tunnel("12dSolutions_IFCTunnelDep3_Sys")]: 5,
      // A clothoid's start is a distance, but is marked as a parameter. Version 2.1 marks it as a length, and agrees.
      ...Object.fromEntries(versions.map((version) => [tunnel(`project_team_IFCTunnelDep${version}`), 1])),
    },
  });
});
