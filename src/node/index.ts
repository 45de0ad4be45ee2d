// The package's entry point in Node: the same exports as in browsers, with libxmljs2 as the XSD engine.
import { provideEngines } from "../job/engines.js";
import { processEngine } from "./engine-pool.js";

provideEngines(processEngine);

export * from "../index.js";
