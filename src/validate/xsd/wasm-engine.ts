import { utf8 } from "../../bytes/byte-writer.js";
import { type EngineError, engineError, type XsdEngine, type XsdOutcome, type XsdTask } from "./engine.js";

// The package's classes import each other in a cycle around a top-level `await`, which never ends in an esbuild bundle
// that is not split. Its bindings to libxml2's own functions have no cycle.
type Library = typeof import("libxml2-wasm/lib/libxml2.mjs");

/** XML_PARSE_NONET, XML_PARSE_HUGE and XML_PARSE_BIG_LINES. */
const PARSE_OPTIONS = (1 << 11) | (1 << 19) | (1 << 22);
const ERROR_LEVEL = 2;

/** The only files that libxml2 can open: those of the task at hand. */
let files: Record<string, string> = {};
let loading: Promise<Library> | undefined;

function load(): Promise<Library> {
  loading ??= import("libxml2-wasm/lib/libxml2.mjs").then((library) => {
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
    const run = new Run(await load());
    files = imports;
    try {
      const compiled = run.compile(utf8(schema));
      const valid = compiled !== 0 && run.validate(compiled, document);
      return { compiled: compiled !== 0, errors: valid ? [] : run.errors() };
    } finally {
      run.free();
      files = {};
    }
  },
};

/** One task's use of libxml2. Its methods give 0 or false on failure, and `errors` then says why. */
class Run {
  private readonly log: number;
  private readonly cleanUps: (() => void)[] = [];

  constructor(private readonly library: Library) {
    this.log = library.error.storage.allocate([]);
  }

  compile(text: Uint8Array): number {
    const { library } = this;
    const document = this.parse(text);
    const context = document && this.own(library.xmlSchemaNewDocParserCtxt(document), library.xmlSchemaFreeParserCtxt);
    if (context === 0) return 0;
    library.xmlSchemaSetParserStructuredErrors(context, library.error.errorCollector, this.emptyLog());
    return this.own(library.xmlSchemaParse(context), library.xmlSchemaFree);
  }

  validate(schema: number, text: Uint8Array): boolean {
    const { library } = this;
    const document = this.parse(text);
    const context = document && this.own(library.xmlSchemaNewValidCtxt(schema), library.xmlSchemaFreeValidCtxt);
    if (context === 0) return false;
    library.xmlSchemaSetValidStructuredErrors(context, library.error.errorCollector, this.emptyLog());
    const outcome = library.xmlSchemaValidateDoc(context, document);
    if (outcome < 0) throw new Error("libxml2 met an internal error");
    return outcome === 0;
  }

  /** Never empty, since that would pass for a valid document. */
  errors(): EngineError[] {
    const details = this.library.error.storage.get(this.log);
    if (details.length === 0) throw new Error("libxml2 failed without saying why");
    return details.map(({ line, message }) => engineError(line, message));
  }

  free(): void {
    for (const cleanUp of this.cleanUps.reverse()) cleanUp();
    this.library.error.storage.free(this.log);
  }

  private parse(text: Uint8Array): number {
    const { library } = this;
    const context = this.own(library.xmlNewParserCtxt(), library.xmlFreeParserCtxt);
    library.xmlCtxtSetErrorHandler(context, library.error.errorCollector, this.emptyLog());
    const document = this.own(library.xmlReadMemory(context, text, null, null, PARSE_OPTIONS), library.xmlFreeDoc);
    return library.error.storage.get(this.log).some(({ level }) => level >= ERROR_LEVEL) ? 0 : document;
  }

  private emptyLog(): number {
    this.library.error.storage.get(this.log).length = 0;
    return this.log;
  }

  private own(pointer: number, free: (pointer: number) => void): number {
    if (pointer !== 0) this.cleanUps.push(() => free(pointer));
    return pointer;
  }
}
