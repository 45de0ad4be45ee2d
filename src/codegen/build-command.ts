// Bundles the command over dist/cli/bin.js. Loading its modules one by one takes a fifth of the time for a small file.
import { rmSync } from "node:fs";
import { relative, resolve } from "node:path";
import { type BuildOptions, build } from "esbuild";

rmSync("dist/command", { recursive: true, force: true });

const options: BuildOptions = {
  outdir: "dist",
  bundle: true,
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
};

await build({
  ...options,
  entryPoints: { "cli/bin": "src/cli/bin.ts" },
  chunkNames: "command/[name]-[hash]",
  splitting: true,
});
// A thread loads all its modules anew, while the job that it is to help goes on without it.
await build({
  ...options,
  entryPoints: { "node/helper-thread": "src/node/helper-thread.ts", "node/xsd-thread": "src/node/xsd-thread.ts" },
});
