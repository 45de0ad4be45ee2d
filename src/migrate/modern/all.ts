import { addresses, attributesOfObjects, parametricSets } from "./attributes.js";
import {
  deprecatedKinds,
  flowElements,
  insideOrOutside,
  kindsOnce,
  provisions,
  renamedEntities,
  typesOfOtherKinds,
} from "./kinds.js";
import { coverings, materials, ports, servedBuildings, virtualElements } from "./relationships.js";
import type { Replacement } from "./rewriter.js";
import { faceBasedModels, pointClouds, trapeziums } from "./shapes.js";

/** In order: an object has its entity before its type is fitted to it, and both before their predefined types are compared. */
export const REPLACEMENTS: readonly Replacement[] = [
  renamedEntities,
  flowElements,
  typesOfOtherKinds,
  insideOrOutside,
  provisions,
  kindsOnce,
  deprecatedKinds,
  attributesOfObjects,
  parametricSets,
  addresses,
  virtualElements,
  ports,
  servedBuildings,
  coverings,
  materials,
  faceBasedModels,
  trapeziums,
  pointClouds,
];
