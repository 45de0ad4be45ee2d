import type { Checks } from "../rule-book.js";
import { associations } from "./associations.js";
import { contexts } from "./contexts.js";
import { curves } from "./curves.js";
import { draughting } from "./draughting.js";
import { elements } from "./elements.js";
import { infrastructure } from "./infrastructure.js";
import { management } from "./management.js";
import { placements } from "./placements.js";
import { profiles } from "./profiles.js";
import { properties } from "./properties.js";
import { relationships } from "./relationships.js";
import { representations } from "./representations.js";
import { solids } from "./solids.js";
import { spatial } from "./spatial.js";
import { splines } from "./splines.js";
import { structural } from "./structural.js";
import { styles } from "./styles.js";
import { surfaces } from "./surfaces.js";
import { topology } from "./topology.js";
import { commonRule, typing } from "./typing.js";
import { units } from "./units.js";
import { values } from "./values.js";
import { wholeModel } from "./whole-model.js";

export const ALL_CHECKS: Checks = {
  entities: [
    associations,
    contexts,
    curves,
    draughting,
    elements,
    infrastructure,
    management,
    placements,
    profiles,
    properties,
    relationships,
    representations,
    solids,
    spatial,
    splines,
    structural,
    styles,
    surfaces,
    topology,
    units,
    typing,
  ],
  types: [values],
  global: [wholeModel],
  fallback: commonRule,
};
