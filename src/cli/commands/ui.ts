import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { Command } from "commander";
import { wholeNumber } from "../options/flags.js";
import { print } from "../output.js";
import type { Terminal } from "../terminal.js";

const PAGE = join(createRequire(import.meta.url).resolve("ifcxml/package.json"), "../dist/page");

export function uiCommand(terminal: Terminal): Command {
  return new Command("ui")
    .description("serve the browser page on this machine")
    .option("--port <n>", "the port (default: any free one)", (text) => wholeNumber(text, 0, 65535))
    .action(async ({ port = 0 }: { port?: number }) => {
      const { serveFolder } = await import("../../node/static-server.js");
      const server = await serveFolder(PAGE, port);
      await print(terminal, `http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`);
      terminal.stderr.write(
        "Open that address in a browser. Files are checked there, and go nowhere. Ctrl-C stops the server.\n",
      );
    });
}
