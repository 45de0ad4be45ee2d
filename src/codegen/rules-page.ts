import { EDITIONS } from "../schema/editions.js";
import { loadWhereRules, type Meaning } from "../validate/rules/catalogue.js";
import { banner } from "./banner.js";

/** A shape that more rules than this share gets one row. */
const MANY = 20;

type Row = Meaning & { name: string };

/** The reference page of the schemas' WHERE and global rules. */
export async function rulesPage(): Promise<string> {
  const rows = [...(await loadWhereRules())]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, meanings]) => meanings.map((meaning) => ({ name, ...meaning })));
  const byShape = new Map<string, Row[]>();
  for (const row of rows) byShape.set(shapeOf(row), [...(byShape.get(shapeOf(row)) ?? []), row]);
  const common = [...byShape].filter(([, { length }]) => length > MANY);
  const commonRows = common.map(([shape, members]) => {
    const [label, summary] = shape.split("\n");
    return `| \`IfcX.${label}\` | ${new Set(members.map(({ name }) => name)).size} | ${summary} |\n`;
  });
  const others = rows.filter((row) => !common.some(([shape]) => shape === shapeOf(row)));
  const table = (chosen: Row[], text: (row: Row) => string | undefined) =>
    chosen.map((row) => `| \`${row.name}\` | ${editionsOf(row)} | ${text(row)} |\n`).join("");
  const errata = rows.filter(({ erratum }) => erratum);
  return `<!-- ${banner()} -->
# Rules of the schemas

The WHERE and global rules that [validation](validation.md#rules) checks. A rule applies to the entity or type in its name,
and to its subtypes. \`ifcxml explain NAME\` prints one, and \`--ignore NAME\` leaves one out. An optional attribute
that is absent passes, unless the rule asks for it. IFC4 is ADD2 TC1; IFC4_FINAL and IFC4_ADD1 are its earlier editions.

## Where the published rule is at fault

| Rule | Schemas | The fault, and what is done |
|---|---|---|
${table(errata, ({ erratum }) => erratum)}
## Rules that many entities have

| Rule | Entities | Demand |
|---|---|---|
${commonRows.join("")}
## All others

| Rule | Schemas | Demand |
|---|---|---|
${table(others, ({ summary }) => summary)}`;
}

/** The label and the demand, with IfcX for the entity. */
function shapeOf({ name, summary }: Row): string {
  const [owner = "", label] = name.split(".");
  return `${label}\n${summary.replace(owner, "IfcX")}`;
}

function editionsOf({ editions }: Row): string {
  const absent = EDITIONS.map(({ id }) => id).filter((id) => !editions.includes(id));
  if (absent.length === 0) return "all";
  return absent.length < editions.length ? `all but ${absent.join(", ")}` : editions.join(", ");
}
