import { writeFileSync } from "node:fs";
import { guid, spf } from "../support/models.js";

/** The values of a wall, and for each fault, those that it changes. */
const sound = (n) => ({ globalId: `'${guid(n)}'`, history: "$", name: `'Wall ${n}'`, type: ".STANDARD." });
export const WALL_FAULTS = {
  "a short GlobalId": (n) => ({ globalId: `'${guid(n).slice(1)}'` }),
  "too long a name": (n) => ({ name: `'${`Wall ${n}`.padEnd(256, ".")}'` }),
  "a wrong enumeration item": () => ({ type: ".WRONG." }),
  "a missing attribute": () => ({ globalId: "$" }),
  "a dangling reference": (n) => ({ history: `#${n + 1e7}` }),
  "a broken WHERE rule": () => ({ type: ".USERDEFINED." }),
};

/** Writes an IFC4 model of nothing but walls, which all have one of `WALL_FAULTS`, or none. */
export function writeBareWalls(path, count, fault) {
  const walls = Array.from({ length: count }, (_, i) => {
    const { globalId, history, name, type } = { ...sound(i + 1), ...WALL_FAULTS[fault]?.(i + 1) };
    return `#${i + 1}=IFCWALL(${globalId},${history},${name},$,$,$,$,$,${type});`;
  });
  writeFileSync(path, spf(walls.join("\n"), "IFC4"));
  return path;
}
