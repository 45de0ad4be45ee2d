import type { Collector } from "../../diagnostics/collector.js";
import { nearest } from "../../diagnostics/wording.js";
import { bestOf, exists, type FileFinder, type Lookup } from "./finder.js";
import { isMediaType, targetOf, USUAL_SCHEMES } from "./location.js";
import type { Link } from "./model-links.js";

/** Where relative locations are looked for. */
export interface Places {
  /** The archive that holds the model. */
  archive?: FileFinder;
  folders: readonly FileFinder[];
  /** The places in words, such as "beside the model". */
  description: string;
}

/** Checks one link. Gives false if it is a relative location and there is no place to look for it. */
export async function checkLink(
  { kind, text, site, needsFile }: Link,
  places: Places,
  collector: Collector,
): Promise<boolean> {
  if (kind === "filter") collector.report("link-filter-alone", site, text);
  else if (kind === "format" && !isMediaType(text)) collector.report("link-format", site, text);
  if (kind !== "location") return true;

  const target = targetOf(text, needsFile);
  if (target.kind === "local") collector.report("link-local", site, text);
  else if (target.kind === "outside") collector.report("link-outside", site, text, false);
  else if (target.kind === "url" && target.fault) collector.report("link-malformed", site, text, target.fault);
  else if (target.kind === "url" && target.unusualScheme)
    collector.report("link-scheme", site, text, target.unusualScheme, nearest(target.unusualScheme, USUAL_SCHEMES));
  if (target.kind !== "relative") return true;

  if (text.includes("\\")) collector.report("link-backslash", site, text);
  const packed = await places.archive?.find(target.readings);
  if (packed && exists(packed)) return true;
  const lookups: Lookup[] = packed ? [packed] : [];
  for (const folder of places.folders) lookups.push(await folder.find(target.readings));
  const found = bestOf(lookups);
  if (!found) return false;
  if (found.kind === "missing") collector.report("link-missing", site, text, places.description, found.actual);
  else if (found.kind === "other-case") collector.report("link-case", site, text, found.actual ?? "");
  else if (found.kind === "outside") collector.report("link-outside", site, text, true);
  else if (packed) collector.report("link-not-packed", site, text);
  return true;
}
