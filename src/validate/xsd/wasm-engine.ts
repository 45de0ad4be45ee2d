import { utf8 } from "../../bytes/byte-writer.js";
import { engineError, type XsdEngine, type XsdOutcome, type XsdTask } from "./engine.js";

type Library = typeof import("libxml2-wasm");

/** The only files that libxml2 can open: those of the task at hand. */
let files: Record<string, string> = {};
let loading: Promise<Library> | undefined;

function load(): Promise<Library> {
  loading ??= import("libxml2-wasm").then((library) => {
    const open: Uint8Array[] = [];
    library.xmlRegisterInputProvider({
      match: () => true,
      open: (name) => (Object.hasOwn(files, name) ? open.push(utf8(files[name] as string)) : undefined),
      read(handle, buffer) {
        const rest = open[handle - 1] as Uint8Array;
        buffer.set(rest.subarray(0, buffer.length));
        open[handle - 1] = rest.subarray(buffer.length);
        return Math.min(rest.length, buffer.length);
      },
      close(handle) {
        if (handle === open.length) open.pop();
        return true;
      },
    });
    return library;
  });
  return loading;
}

/** libxml2 compiled to WebAssembly, running in the caller's own thread. */
export const wasmEngine: XsdEngine = {
  name: "libxml2-wasm",
  lanes: 1,
  async validate({ schema, imports, document }: XsdTask): Promise<XsdOutcome> {
    const { ParseOption, XmlDocument, XmlLibError, XsdValidator } = await load();
    const option = ParseOption.XML_PARSE_NONET | ParseOption.XML_PARSE_HUGE | ParseOption.XML_PARSE_BIG_LINES;
    const held: { dispose(): void }[] = [];
    const hold = <T extends { dispose(): void }>(resource: T) => {
      held.unshift(resource);
      return resource;
    };
    let compiled = false;
    files = imports;
    try {
      const validator = hold(XsdValidator.fromDoc(hold(XmlDocument.fromString(schema, { option }))));
      compiled = true;
      validator.validate(hold(XmlDocument.fromBuffer(document, { option })));
      return { compiled, errors: [] };
    } catch (error) {
      if (!(error instanceof XmlLibError) || error.details.length === 0) throw error;
      return { compiled, errors: error.details.map(({ line, message }) => engineError(line, message)) };
    } finally {
      for (const resource of held) resource.dispose();
      files = {};
    }
  },
};
