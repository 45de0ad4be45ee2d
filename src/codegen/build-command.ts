// Bundles the command over dist/cli/bin.js. Loading its modules one by one takes a fifth of the time for a small file.
import { rmSync } from "node:fs";
import { relative, resolve } from "node:path";
import { build } from "esbuild";

rmSync("dist/command", { recursive: true, force: true });

await build({
  entryPoints: { "cli/bin": "src/cli/bin.ts" },
  outdir: "dist",
  chunkNames: "command/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "es2022",
  logLevel: "warning",
  plugins: [
    {
      // Generated tables are large and only data, so the command uses the library's.
      name: "shared-tables",
      setup: (bundler) =>
        bundler.onResolve({ filter: /\/generated\// }, ({ path, resolveDir }) => ({
          path: `../${relative("src", resolve(resolveDir, path)).replaceAll("\\", "/")}`,
          external: true,
        })),
    },
  ],
});
