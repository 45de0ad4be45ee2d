// The flags for reading a model and for checking it, which most commands have.
import { DEFAULT_LIMITS, type Limits } from "../../diagnostics/limits.js";
import type { InputOptions } from "../../job/options.js";
import { SCHEMA_NAMES } from "../../schema/editions.js";
import { ENGINE_NAMES } from "../../validate/xsd/engine.js";
import { type Flag, type FlagTable, flag, listed, wholeNumber } from "./flags.js";

/** For the commands that read a model without checking it. */
export const READING_FLAGS: FlagTable<InputOptions> = {
  schema: flag("--schema <name>", `read as this schema: ${SCHEMA_NAMES.join(", ")}`),
  encoding: flag(
    "--encoding <name>",
    "the encoding of text outside ASCII, such as windows-1251, shift_jis or macintosh",
  ),
  limits: flag("--limit <name=value>", `change a limit: ${Object.keys(DEFAULT_LIMITS).join(", ")}`, (option) =>
    option.argParser(parseLimit),
  ),
  jobs: flag("--jobs <n>", "how many cores to use, for many files or one large one (default: all, up to 4)", (option) =>
    option.argParser((text) => wholeNumber(text, 1)),
  ),
  express: null,
  ignore: null,
  maxFindings: null,
  exhaustive: null,
  engine: null,
  signal: null,
  onProgress: null,
};

/** For the commands that check a model. */
export const CHECKING_FLAGS: FlagTable<InputOptions> = {
  ...READING_FLAGS,
  express: {
    ...flag(
      "--express <path>",
      "an EXPRESS file, or a folder of them, whose declarations and rules replace the built-in ones (default: $IFCXML_EXPRESS)",
    ),
    async load(given: string | undefined, { env }) {
      const path = given ?? (env.IFCXML_EXPRESS || undefined);
      return path === undefined ? undefined : (await import("../../node/schema-files.js")).expressAt(path);
    },
  },
  ignore: flag("--ignore <name>", "leave out the findings of this code or rule; may be repeated", (option) =>
    option.argParser(listed),
  ),
  maxFindings: maxFindingsFlag("findings of each code"),
  exhaustive: flag("--exhaustive", "have libxml2 see every element of a large document, not each shape once"),
  engine: flag("--engine <name>", "the XSD engine (default: $IFCXML_ENGINE, or the first installed)", (option) =>
    option.choices(ENGINE_NAMES),
  ),
};

export function maxFindingsFlag(what: string): Flag<number> {
  return flag("--max-findings <n>", `how many ${what} to list (default: 100)`, (option) =>
    option.argParser((text) => wholeNumber(text, 1)),
  );
}

function parseLimit(text: string, earlier: Partial<Limits> | undefined): Partial<Limits> {
  const [name = "", value = ""] = text.split("=");
  return { ...earlier, [name]: wholeNumber(value, 1) };
}
