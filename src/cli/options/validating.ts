import type { ValidateOptions } from "../../operations/validate.js";
import { type FlagTable, flag, listed, repeated } from "./flags.js";
import { CHECKING_FLAGS } from "./reading.js";

export const VALIDATING_FLAGS: FlagTable<ValidateOptions> = {
  profile: flag("--profile <name>", "also apply the rules of buildingSMART's validation service", (option) =>
    option.choices(["buildingsmart"]),
  ),
  links: flag("--links", "also check the locations of datasets, documents and textures; no URL is fetched"),
  files: null,
  ids: {
    ...flag("--ids <path>", "also check against an IDS file, or all in a folder; may be repeated", (option) =>
      option.argParser(repeated),
    ),
    load: async (paths: string[] | undefined) => paths && (await import("../../node/ids-files.js")).idsAt(paths),
  },
  skip: flag("--skip <check>", "leave out a whole check, such as xsd or where; may be repeated", (option) =>
    option.argParser(listed),
  ),
  xsd: {
    ...flag("--xsd <file>", "validate XML against this XSD, not the built-in one"),
    load: async (path: string | undefined) =>
      path === undefined ? undefined : (await import("../../node/schema-files.js")).xsdAt(path),
  },
  selections: null,
  whereabouts: null,
  ...CHECKING_FLAGS,
};
