import { derivedGlobalId } from "../../model/derived-global-id.js";
import { uuidOf } from "../../model/global-id.js";

/** A UUID that follows from some texts. It is marked as one that is made from a name, since some readers check that. */
export function derivedGuid(...seeds: string[]): string {
  const uuid = uuidOf(derivedGlobalId(JSON.stringify(seeds)));
  const variant = (8 + (Number.parseInt(uuid.charAt(19), 16) % 4)).toString(16);
  return `${uuid.slice(0, 14)}5${uuid.slice(15, 19)}${variant}${uuid.slice(20)}`;
}
