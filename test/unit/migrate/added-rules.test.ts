// Finds the rules that each step adds or tightens, by comparing the two schemas, and asks who deals with each.
import { expect, test } from "vitest";
import { combined, Mapping } from "../../../src/migrate/mapping.js";
import { STEPS } from "../../../src/migrate/route.js";
import { curesFor } from "../../../src/repair/catalogue.js";
import { editionById } from "../../../src/schema/editions.js";
import { loadSchema } from "../../../src/schema/load.js";
import { loadRuleBook } from "../../../src/validate/rules/books.js";
import { WITHOUT_CURE } from "./without-cure.js";

/** A rule is the same if its text is, or if our check of it demands the same in the same words. */
async function rulesAddedBy(step) {
  const [source, target] = await Promise.all([step.from, step.to].map((id) => loadSchema(editionById(id))));
  const [before, after] = await Promise.all([step.from, step.to].map((id) => loadRuleBook(id)));
  const mapping = new Mapping(step, source, target);
  const marksOf = (book, { name, rule }) => [rule.summary, book.names[name.split(".")[0]][name.split(".")[1]]];
  const added = new Set();
  const compare = (olds, news) => {
    const known = new Set(olds.flatMap((rule) => marksOf(before, rule)));
    for (const rule of news) if (!marksOf(after, rule).some((mark) => known.has(mark))) added.add(rule.name);
  };
  const rulesOf = (book, entity) => entity?.lineage.flatMap(({ name }) => book.ofEntity(name)) ?? [];
  for (const entity of source.entities.filter(({ abstract }) => !abstract)) {
    const rule = mapping.ruleOf(entity);
    for (const one of [rule, ...(rule.variants ?? []).map((variant) => combined(rule, variant))])
      compare(rulesOf(before, entity), rulesOf(after, mapping.targetOf(entity, one)));
  }
  for (const name of Object.keys(after.names)) compare(before.ofType(name), after.ofType(name));
  compare(before.ofModel(), after.ofModel());
  return [...added];
}

const isListed = (names, rule) => names.includes(rule) || names.includes(rule.split(".")[1]);
const isCured = (step, rule) => isListed(step.cures ?? [], rule) && curesFor(rule).length > 0;
const explained = Object.values(WITHOUT_CURE).flatMap((names) => names.trim().split(/\s+/));

test.each(STEPS)("each rule that $to adds to $from has a cure, or a reason for having none", async (step) => {
  const added = await rulesAddedBy(step);
  expect(added.filter((rule) => !isCured(step, rule) && !explained.includes(rule))).toEqual([]);
});

test("no reason is left over", async () => {
  const uncured = [];
  for (const step of STEPS) uncured.push(...(await rulesAddedBy(step)).filter((rule) => !isCured(step, rule)));
  expect(explained.filter((rule) => !uncured.includes(rule))).toEqual([]);
});

test("the comparison finds new rules and tightened ones, and not those that were only renamed", async () => {
  const added = await rulesAddedBy(STEPS[0]);
  expect(added).toContain("IfcOwnerHistory.CorrectChangeAction");
  expect(added).toContain("IfcShapeRepresentation.CorrectItemsForType");
  expect(added).not.toContain("IfcProject.HasName");
});
