import { option } from "../advice.js";
import type { Definition } from "../diagnostic.js";
import { printable, quote } from "../wording.js";

/** Faults in the bytes around a model: its file, its encoding and its archive. */
export const inputCodes = {
  "unknown-format": {
    check: "syntax",
    severity: "error",
    summary: "The input is not SPF, ifcXML or ifcZIP.",
    message: (found: string) => `This is not an IFC file: ${found}.`,
  },
  "invalid-encoding": {
    check: "syntax",
    severity: "error",
    summary: "The bytes are not text in the file's encoding, or that encoding is not supported.",
    message: (encoding: string, supported: boolean) =>
      supported
        ? `The bytes here are not valid ${encoding}. Save the file as UTF-8, or name its real encoding with ${option("encoding")}.`
        : `The encoding ${quote(encoding)} is not supported. Save the file as UTF-8.`,
  },
  "zip-malformed": {
    check: "syntax",
    severity: "error",
    summary: "The archive is damaged, encrypted, compressed by an unsupported method, or holds no IFC model.",
    message: (problem: string) => `The archive cannot be read: ${printable(problem)}.`,
  },
  "zip-entry": {
    check: "syntax",
    severity: "info",
    summary: "Says which entry of an archive was read, and which were left unread.",
    message: (used: string, left: readonly string[]) =>
      `Read ${quote(used)} from the archive${left.length > 0 ? `, and left ${entries(left)} unread` : ""}.`,
  },
  "zip-several-models": {
    check: "syntax",
    severity: "warning",
    drops: true,
    summary: "An archive holds more than one model, and only the first is read.",
    message: (left: readonly string[]) => `The archive has other models, which are not read: ${entries(left)}.`,
  },
  "zip-files-kept": {
    check: "syntax",
    severity: "info",
    summary: "Says which files were copied from one ifcZIP to the next.",
    message: (kept: readonly string[]) => `The new archive keeps ${entries(kept)}.`,
  },
  "zip-files-left": {
    check: "syntax",
    severity: "warning",
    setsAside: true,
    summary: "An ifcZIP has files beside its model, and the result holds only the model.",
    message: (left: readonly string[]) =>
      `The result holds only the model, without the archive's other files: ${entries(left)}. Convert to an .ifczip to keep them.`,
  },
  "zip-unsafe-entry": {
    check: "syntax",
    severity: "warning",
    drops: true,
    summary:
      "A file of an ifcZIP would unpack outside its folder, is a link, or has another entry's name, so it is not copied.",
    message: (name: string, obstacle: string) => `The archive's entry ${entries([name])} cannot be kept: ${obstacle}.`,
  },
  "io-error": {
    check: "syntax",
    severity: "error",
    aborts: true,
    summary: "A file cannot be read or written.",
    message: (action: string, path: string, cause: string) => `Cannot ${action} ${printable(path)}: ${cause}.`,
  },
} satisfies Record<string, Definition>;

/** The names of an archive's entries, or the first of many. */
export function entries(names: readonly string[]): string {
  const shown = names.slice(0, 20).map((name) => `"${printable(name.slice(0, 260))}"`);
  return shown.join(", ") + (names.length > shown.length ? ` and ${names.length - shown.length} more` : "");
}
