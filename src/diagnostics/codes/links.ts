import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";
import { quote } from "../wording.js";

const BROKEN = { check: "links", severity: "error", forgiven: true } as const;
const WARNING = { check: "links", severity: "warning" } as const;
const NAMES_SHOWN = 5;

/** Locations that a recipient cannot follow, and files that cannot be packed. */
export const linksCodes = {
  "link-missing": {
    ...BROKEN,
    summary: "A relative location names no file beside the model, or in its archive.",
    message(location: string, where: string, near: string | undefined) {
      const advice = /^www\./i.test(location) ? " A web address starts with https://." : "";
      return `There is no file ${quote(location)} ${where}.${near ? ` Did you mean ${quote(near)}?` : advice}`;
    },
  },
  "link-case": {
    ...BROKEN,
    summary: "A relative location differs from its file's name in letter case.",
    message: (location: string, actual: string) =>
      `The location is ${quote(location)}, but the file is ${quote(actual)}. Archives, servers and Linux tell the two apart.`,
  },
  "link-outside": {
    ...BROKEN,
    summary: "A relative location leads out of the model's folder.",
    message: (location: string, byLink: boolean) =>
      `${quote(location)} leads out of the model's folder${byLink ? ", through a link" : ""}, so the file will not travel with the model. Move it into that folder.`,
  },
  "link-local": {
    ...BROKEN,
    summary: "A location is a path or URL that works only on one machine or network.",
    message: (location: string) =>
      `${quote(location)} works only on the sender's machine or network. Give a path from the model's folder, or a URL that others can reach.`,
  },
  "link-malformed": {
    ...BROKEN,
    summary: "A location starts as a URL does, and is not one.",
    message: (location: string, fault: string) => `${quote(location)} is not a valid URL: ${fault}.`,
  },
  "link-scheme": {
    ...WARNING,
    summary: "A location is a URL of an unusual kind, which may be a slip or a file's name with a colon.",
    message: (location: string, scheme: string, near: string | undefined) =>
      `${quote(location)} is taken as a URL of the kind ${quote(scheme)}, which few programs open. ${near ? `Did you mean ${near}?` : "A web address starts with https://, and a file whose name has a colon with ./."}`,
  },
  "link-backslash": {
    ...WARNING,
    summary: "A relative location has backslashes.",
    message: (location: string) => `${quote(location)} has a backslash, which works only on Windows. Write / instead.`,
  },
  "link-not-packed": {
    ...WARNING,
    summary: "The file of a relative location lies beside the model's archive, and is not in it.",
    message: (location: string) =>
      `${quote(location)} is not in the model's archive, so it must be sent as well. Add it with ${option("pack")}.`,
  },
  "link-filter-alone": {
    ...WARNING,
    summary: "A reference has a filter, and neither it nor its dataset has a location.",
    message: (filter: string) => `The filter ${quote(filter)} has no data to pick from: its dataset has no location.`,
  },
  "link-format": {
    ...WARNING,
    summary: "The format of a dataset or document is no media type.",
    message: (format: string) =>
      `The format ${quote(format)} is no media type. Write one such as text/csv, application/xml or application/pdf.`,
  },
  "pack-needs-archive": {
    check: "links",
    severity: "error",
    aborts: true,
    summary: "Files were to be packed, and the output is no ifcZIP.",
    message: () => `Only an .ifczip can hold files. Write one, or leave out ${option("pack")}.`,
  },
  "pack-added": {
    check: "links",
    severity: "info",
    summary: "Which files were added to the archive.",
    message(names: string[]) {
      if (names.length === 0) return "No file was added to the archive.";
      const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
      return `Packed ${names.slice(0, NAMES_SHOWN).map(quote).join(", ")}${more}.`;
    },
  },
  "pack-failed": {
    ...WARNING,
    drops: true,
    summary: "The file that a location names cannot be added to the archive.",
    message: (location: string, obstacle: string) => `${quote(location)} cannot be packed: ${obstacle}.`,
  },
  "pack-two-files": {
    ...WARNING,
    summary: "A location names two files with different contents, of which one is packed.",
    message: (location: string, isKept: boolean) =>
      isKept
        ? `The archive keeps its own ${quote(location)}, though the file of that name outside it differs. To send that one, pack a model that is not in an archive.`
        : `${quote(location)} is packed from beside the model, though the file of that name beside the table differs.`,
  },
} satisfies Record<string, Definition>;
