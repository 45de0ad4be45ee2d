import type { Command } from "commander";
import type { ObjectList, ObjectsOptions } from "../../operations/objects.js";
import { objectsCsv, objectsText } from "../../report/objects-table.js";
import { type Listing, listingCommand } from "../listing.js";
import { flag, listed, repeated } from "../options/flags.js";
import { READING_FLAGS } from "../options/reading.js";
import type { ExitCode, Terminal } from "../terminal.js";

const OBJECTS: Listing<ObjectsOptions, ObjectList> = {
  name: "objects",
  description: "list a model's objects, with properties and quantities; the CSV is a table to start attach from",
  flags: {
    entity: flag("--entity <name>", "only this entity and its subtypes, such as IfcWall; may be repeated", (option) =>
      option.argParser(listed),
    ),
    property: flag("--property <set.name>", "add a column for this property or quantity; may be repeated", (option) =>
      option.argParser(repeated),
    ),
    ...READING_FLAGS,
  },
  list: async (source, options) => (await import("../../operations/objects.js")).objects(source, options),
  text: objectsText,
  csv: objectsCsv,
};

export function objectsCommand(terminal: Terminal, finish: (code: ExitCode) => void): Command {
  return listingCommand(OBJECTS, terminal, finish);
}
