import { readdirSync, readFileSync } from "node:fs";

const RULE = "=".repeat(100);
/** Libraries within a package's WebAssembly, whose licences the package does not carry. These are their repositories. */
const COMPILED_IN: Record<string, string[]> = {
  "web-ifc": [
    "artem-ogre/CDT",
    "fastfloat/fast_float",
    "g-truc/glm",
    "gabime/spdlog",
    "mapbox/earcut.hpp",
    "mariusbancila/stduuid",
    "martinus/unordered_dense",
    "QuimMoya/tinynurbs",
  ],
};

/** The licences of this project and of every package that a bundle's input files are in. Fails if one states none. */
export function licencesOf(inputs: readonly string[]): string {
  const packages = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const lead = "This page is ifcxml, bundled with the packages below. They are unchanged, apart from being minified.\n";
  return [lead, ...[".", ...new Set(packages.sort())].map(sectionFor)].join("\n");
}

function sectionFor(folder: string): string {
  const { name, version, license, author, repository } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (!license && files.length === 0) throw new Error(`${name} is bundled with the page, and states no licence.`);
  const facts = { Licence: license, Author: author?.name ?? author, Source: repository?.url ?? repository };
  return [
    RULE,
    `${name} ${version}`,
    ...Object.entries(facts).flatMap(([term, value]) => (value ? `${term}: ${value}` : [])),
    ...(COMPILED_IN[name] ?? []).map((path) => `Built with, under its own licence: https://github.com/${path}`),
    RULE,
    ...files.map((file) => `\n${readFileSync(`${folder}/${file}`, "utf8").trim()}\n`),
  ].join("\n");
}
