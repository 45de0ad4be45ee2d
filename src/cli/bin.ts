#!/usr/bin/env node
import { main } from "./main.js";
import { exitOnSignals } from "./signals.js";

exitOnSignals();
// A failed write is handled where it is awaited. Without these listeners it would also be thrown.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

process.exitCode = await main(process.argv.slice(2), process);
