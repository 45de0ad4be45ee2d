import { diff } from "../../operations/diff.js";
import { read } from "../../operations/read.js";
import { optionsFor, type Work } from "./work.js";

/** How many objects of each kind of change are listed, and so coloured. */
const LISTED = 20_000;

/** Reading is lossy: the report lists what had to be left out, and then never says "Same model". */
export const compare: Work<"compare"> = async (file, reading, { other, ...how }) => {
  const options = { ...reading, ...how, lossy: true, maxFindings: LISTED };
  const theirs = await optionsFor(other);
  const isAlike = (["express", "encoding", "schema"] as const).every((name) => theirs[name] === reading[name]);
  return diff(file, isAlike ? other.file : await read(other.file, { ...options, ...theirs }), options);
};
