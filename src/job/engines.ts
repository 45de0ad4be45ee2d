import { fail } from "../diagnostics/error.js";
import { type EngineName, engineNamed, type XsdEngine } from "../validate/xsd/engine.js";
import { wasmEngine } from "../validate/xsd/wasm-engine.js";

type Provider = (name: EngineName | undefined) => Promise<XsdEngine>;

let provider: Provider = async (name) =>
  name === "libxmljs2" ? fail("xsd-engine-failed", {}, name, "it runs only in Node") : wasmEngine;

/** Lets Node's entry point supply engines that the core cannot import. */
export function provideEngines(replacement: Provider): void {
  provider = replacement;
}

export async function engineFor(name: EngineName | undefined): Promise<XsdEngine> {
  return provider(engineNamed(name));
}
