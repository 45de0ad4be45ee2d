// The package's entry point in Node: the same exports as in browsers, with libxmljs2 as the XSD engine, and with folders.

import { provideEngines } from "../job/engines.js";
import { provideFolders } from "../job/nearby-files.js";
import { provideThreads } from "../job/threads/helpers.js";
import { processEngine } from "./engine-pool.js";
import { workerThreads } from "./threads.js";

provideEngines(processEngine);
provideThreads(workerThreads);
provideFolders(async (folder) => (await import("./folder-files.js")).filesIn(folder));

export * from "../index.js";
