import type { ConvertOptions } from "../../operations/convert.js";
import { type FlagTable, flag } from "./flags.js";
import { CHECKING_FLAGS } from "./reading.js";

/** For the commands that write a model. */
export const CONVERTING_FLAGS: FlagTable<ConvertOptions> = {
  to: flag("--to <format>", "the output format, or that of the model in an .ifczip (default: by extension)", (option) =>
    option.choices(["spf", "xml"]),
  ),
  zipEntry: null,
  toSchema: flag("--to-schema <name>", "migrate the model to IFC4, IFC4X3 or IFC4X4"),
  repair: flag("--repair", "mend the faults that have a safe cure, and list the changes"),
  pack: flag("--pack", "add the files that relative locations name to the .ifczip"),
  files: null,
  strict: flag("--strict", "write nothing if there is an error or an exact note is needed", (option) =>
    option.conflicts("lossy"),
  ),
  lossy: flag("--lossy", "drop what the output cannot hold, with a warning"),
  validate: flag("--no-validate", "check neither the model nor the XML written"),
  allRules: flag("--all-rules", "check every rule of the schema, as validate does", (option) =>
    option.conflicts("validate"),
  ),
  namespace: flag("--namespace <uri>", "another of the schema's XML namespaces"),
  unrepairedXsd: flag(
    "--unrepaired-xsd",
    "restate an element for each further opening, projection or filling, for recipients who check with the XSD as published",
  ),
  ...CHECKING_FLAGS,
};
