import { type Fault, faultsOf } from "../../report/faults.js";
import { matchesOf } from "../matches.js";
import { check } from "./check.js";
import type { Work } from "./work.js";

let faults: Fault[] | undefined;

/** The first search checks the model again without a cap. The findings stay here, since there may be millions. */
export const search: Work<"search"> = async (file, reading, { query, ...checking }) => {
  faults ??= faultsOf(await check(file, reading, { ...checking, maxFindings: Infinity }));
  return matchesOf(faults, query);
};
