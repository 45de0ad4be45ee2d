import { createRequire } from "node:module";
import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { engineError, type XsdOutcome, type XsdTask } from "../validate/xsd/engine.js";

/** The part of libxmljs2 that is used. Its own types are missing where it did not install. */
interface NativeLibrary {
  parseXml(text: string | Buffer, options: object): NativeDocument;
}

interface NativeDocument {
  validate(schema: NativeDocument): boolean;
  validationErrors: { line: number | null; message: string; level: number | null }[];
}

const WARNING = 1;
/** This libxml2's dictionary of strings stops growing, and past about this many bytes it costs more than it saves. */
const LARGE_DOCUMENT = 8 * 2 ** 20;

/** Validates with libxmljs2. `folder` must hold the task's imports, since libxml2 reads them from disk. */
export type NativeValidate = (task: XsdTask, folder: string | undefined) => XsdOutcome;

/** Undefined if libxmljs2 is not installed, or was not built for this Node. */
export function loadNative(): NativeValidate | undefined {
  let library: NativeLibrary;
  try {
    library = createRequire(import.meta.url)("libxmljs2");
  } catch {
    return undefined;
  }
  const options = { nonet: true, big_lines: true, huge: true };
  return ({ schema, document }, folder) => {
    const parsed = library.parseXml(Buffer.from(document.buffer, document.byteOffset, document.length), {
      encoding: "UTF-8",
      ...options,
      nodict: document.length > LARGE_DOCUMENT,
    });
    try {
      parsed.validate(
        library.parseXml(schema, { ...options, ...(folder && { baseUrl: pathToFileURL(folder + sep).href }) }),
      );
    } catch (error) {
      return { compiled: false, errors: [engineError(0, (error as Error).message)] };
    }
    const errors = parsed.validationErrors.filter(({ level }) => level !== WARNING);
    return { compiled: true, errors: errors.map(({ line, message }) => engineError(line ?? 0, message)) };
  };
}
