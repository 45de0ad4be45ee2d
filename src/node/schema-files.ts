import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fail } from "../diagnostics/error.js";
import type { InputOptions, SchemaWanted } from "../job/options.js";
import { editionNamed } from "../schema/editions.js";
import type { CustomXsd } from "../validate/xsd/grammar.js";
import { readTextFile } from "./input-file.js";
import { ioFailure } from "./io-error.js";

/** The `express` option for an EXPRESS file, or for a folder of them at any depth. */
export async function expressAt(path: string): Promise<InputOptions["express"]> {
  const failure = ioFailure("read", path);
  if (!(await stat(path).catch(failure)).isDirectory()) return readTextFile(path);
  const names = (await readdir(path, { recursive: true }).catch(failure)).filter((name) => /\.exp$/i.test(name)).sort();
  if (names.length === 0) fail("io-error", {}, "use", path, "it holds no .exp file");
  const files = await Promise.all(
    names.map(async (name) => {
      const text = await readTextFile(join(path, name));
      const schema = /^[ \t]*SCHEMA\s+(\w+)/im.exec(text)?.[1]?.toUpperCase() ?? "";
      return { name, text, schema, entities: text.match(/\bEND_ENTITY\b/gi)?.length };
    }),
  );
  return async (wanted: SchemaWanted) => {
    const declared = wanted.declared.toUpperCase();
    // The very revision that the model names, then the edition that is built in, then the one nearest the top.
    const rank = ({ name, schema, entities }: (typeof files)[number]) =>
      (declared !== wanted.schema && [schema, basename(name).slice(0, -4).toUpperCase()].includes(declared)
        ? 0
        : 2000) +
      (entities === wanted.entities ? 0 : 1000) +
      name.split(sep).length;
    return files
      .filter(({ schema }) => editionNamed(schema)?.family === wanted.schema)
      .sort((a, b) => rank(a) - rank(b))[0]?.text;
  };
}

/** The `xsd` option for a file. What it imports by URL is looked for beside it, and never fetched. */
export async function xsdAt(path: string): Promise<CustomXsd> {
  return {
    text: await readTextFile(path),
    async resolve(location) {
      const local = resolve(dirname(path), /^[a-z][\w+.-]+:/i.test(location) ? basename(location) : location);
      return (await stat(local).catch(() => undefined))?.isFile() ? readTextFile(local) : undefined;
    },
  };
}
