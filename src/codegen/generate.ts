// Usage: generate [--check] [SCHEMAS_FOLDER]
// With --check, writes nothing, and fails if a generated file is out of date.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { parseExpress } from "../express/parse-declarations.js";
import { EDITIONS, type Edition } from "../schema/editions.js";
import { loadSchema } from "../schema/load.js";
import { Schema } from "../schema/schema.js";
import { buildXsd } from "../xsd/build.js";
import { EX_FILE, exSchema } from "../xsd/frame.js";
import { formatXsd, type XsdNode } from "../xsd/tree.js";
import { banner } from "./banner.js";
import { codesPage } from "./codes-page.js";
import { draftLayout } from "./draft-layout.js";
import { epsgModule } from "./epsg-module.js";
import { profilePage } from "./profile-page.js";
import { profileModules } from "./profile-tables.js";
import { publishedLayout } from "./published-layout.js";
import { ruleNamesModule } from "./rule-names-module.js";
import { rulesPage } from "./rules-page.js";
import { SOURCES } from "./sources.js";
import { tableModule } from "./table-module.js";
import { typesModule } from "./types-module.js";

const { values, positionals } = parseArgs({ options: { check: { type: "boolean" } }, allowPositionals: true });
const folder = positionals[0] ?? "../shared/schemas";

/** Also emits the names of its rules, which no table holds. */
function schemaFromSources(edition: Edition): Schema {
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  const source = SOURCES[edition.id];
  const { declarations, bodies } = parseExpress(read(source.express));
  emit(`src/schema/generated/rules/${edition.id}.ts`, ruleNamesModule(bodies, edition));
  const xml = "xsd" in source ? publishedLayout(declarations, read(source.xsd)) : draftLayout(read(source.forms));
  return Schema.of({ ...declarations, xml }, edition);
}

function xsdFile(root: XsdNode, edition?: Edition): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n<!-- ${banner(edition)} -->\n${formatXsd(root, true)}\n`;
}

function emit(path: string, text: string): void {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  if (values.check) {
    console.error(`${path} is out of date: run npm run generate.`);
    process.exitCode = 1;
    return;
  }
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const hasSources = existsSync(folder);
if (!hasSources)
  console.error(
    `${folder} is not there, so the schema tables stay as they are, and only what follows from them is generated.`,
  );

for (const edition of EDITIONS) {
  const schema = hasSources ? schemaFromSources(edition) : await loadSchema(edition);
  emit(`src/schema/generated/${edition.id}.ts`, tableModule(schema.table, edition));
  if (edition.id === edition.family) emit(`src/generated/${edition.id.toLowerCase()}.ts`, typesModule(schema));
  emit(`xsd/${edition.id}.xsd`, xsdFile(buildXsd(schema, edition.namespaces[0]), edition));
}
const officialTables = join(folder, "../official-rules/tables");
if (existsSync(officialTables)) {
  for (const [path, text] of profileModules(officialTables)) emit(path, text);
  emit("src/validate/profile/generated/epsg.ts", epsgModule(join(officialTables, "epsg.tsv")));
}
emit("docs/rules.md", await rulesPage());
emit("docs/profile-rules.md", profilePage());
emit("docs/codes.md", codesPage());
emit(`xsd/${EX_FILE}`, xsdFile(exSchema()));
