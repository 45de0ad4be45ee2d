import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { validate } from "../../src/node/index.js";
import { PROFILE_RULES, RULES } from "../../src/validate/profile/catalogue.js";
import { systemOf } from "../../src/validate/profile/epsg.js";
import { epsg } from "../../src/validate/profile/generated/epsg.js";
import { converted } from "../support/models.js";
import { filesIn, shared } from "./shared.js";

const files = ["verdicts/official", "remaining-rules"].flatMap((it) => filesIn(`corpus/${it}`, /\/(pass|fail|na)-/));
/** The file's scale is the inverse of what the standard defines. */
const AGREEMENT = { of: 480, names: ["pass-grf005-scaled_foot_to_metre.ifc"] };

/** The files whose label differs from the verdict of the rule that their folder is named for. */
async function disagreements(prepare) {
  const names = [];
  for (const file of files) {
    const [rule, name] = file.split("/").slice(-2);
    const { kinds } = await validate(await prepare(readFileSync(file)), {
      profile: "buildingsmart",
      skip: ["xsd", "where"],
    });
    if (kinds.some((kind) => kind.rule === rule) !== name.startsWith("fail-")) names.push(name);
  }
  return { of: files.length, names };
}

test("every official rule is in the catalogue with its severity", () => {
  const [, ...rows] = readFileSync(shared("official-rules/rules.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  expect(rows.map(([code]) => [code, PROFILE_RULES.get(code)?.severity])).toEqual(rows.map((row) => row.slice(0, 2)));
  expect(RULES.filter(({ code }) => /^[A-Z]{3}\d{3}$/.test(code)).length).toBe(rows.length);
});

test("buildingSMART's test files agree with their labels", async () => {
  expect(await disagreements((bytes) => bytes)).toEqual(AGREEMENT);
});

test("they agree as XML too", async () => {
  expect(await disagreements(async (bytes) => (await converted(bytes, "xml", { lossy: true })).bytes)).toEqual(
    AGREEMENT,
  );
});

test("the EPSG table has the facts of its source, for the codes around each seventh row", () => {
  const [, ...lines] = readFileSync(shared("official-rules/tables/epsg.tsv"), "utf8").trim().split("\n");
  const rows = new Map(lines.map((line) => [Number.parseInt(line, 10), line.split("\t").slice(1)]));
  for (const code of [...rows.keys()].flatMap((code, index) => (index % 7 ? [] : [code, code + 1]))) {
    const [system, row] = [systemOf(epsg, code), rows.get(code)];
    expect(system && [system.kind, system.metresPerUnit ?? 0, system.isDeprecated ? "1" : "0"]).toEqual(
      row && [row[0], Number(row[1]), row[2]],
    );
  }
});
