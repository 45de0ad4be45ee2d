// The built-in rules against the interpreter, which evaluates buildingSMART's own EXPRESS files.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SOURCES } from "../../src/codegen/sources.js";
import { definitionOf } from "../../src/diagnostics/codes.js";
import { Collector } from "../../src/diagnostics/collector.js";
import { rulePartsIn } from "../../src/express/fingerprint.js";
import { parseExpress } from "../../src/express/parse-declarations.js";
import { Job } from "../../src/job/job.js";
import { load } from "../../src/job/load.js";
import { SourceMap } from "../../src/model/source-map.js";
import { ModelView } from "../../src/model/view/model-view.js";
import { EDITIONS } from "../../src/schema/editions.js";
import { loadSchema } from "../../src/schema/load.js";
import { evaluateRules } from "../../src/validate/interpreter/evaluation.js";
import { loadRuleBook } from "../../src/validate/rules/books.js";
import { checkBuiltInRules } from "../../src/validate/rules/check.js";
import { checkStructure } from "../../src/validate/structure/check.js";
import { holderOf, RuleTrials } from "./rule-trials.js";
import { filesIn, nameOf, shared } from "./shared.js";

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const RUNS = Number(process.env.FUZZ_RUNS ?? 1);

const bodiesOf = Object.fromEntries(
  EDITIONS.map(({ id }) => [id, parseExpress(readFileSync(shared(`schemas/${SOURCES[id].express}`), "utf8")).bodies]),
);

/** `row rule` for each rule that the interpreter finds broken. A global rule has no row. */
function interpreted(model, bodies) {
  const broken = new Set();
  const breaks = ({ name }, it) => broken.add(`${it.row} ${name}`);
  const modelBreaks = ({ name }) => broken.add(`model ${name}`);
  const verdicts = { instanceBreaks: breaks, valueBreaks: breaks, modelBreaks, notEvaluated() {} };
  Array.from(evaluateRules(model, bodies, verdicts));
  return broken;
}

/** The same for the errors of the built-in checks. */
function builtIn(model, book) {
  Array.from(checkBuiltInRules(model, book));
  const findings = [...model.collector.findings()];
  const errors = findings.filter(({ code, severity }) => definitionOf(code).check === "where" && severity === "error");
  return new Set(errors.map(({ code, row, rule }) => `${code === "global-rule" ? "model" : row} ${rule}`));
}

const viewOf = (population) => ModelView.forRules(new SourceMap(population), new Collector({ maxFindings: 0 }));

/** Where the published rule refuses what is right. */
const ERRATA = {
  // An alignment with cant has a curve in space that is no gradient curve.
  "IfcAlignment.AlignmentRepresentation": (it) =>
    it
      .ref("Representation")
      .refs("Representations")
      .some((one) => one.refs("Items").some((item) => item.is("IfcSegmentedReferenceCurve"))),
  "IfcNamedUnit.WR1": (it) => it.word("UnitType") === "ELECTRICCAPACITANCEUNIT" && it.model.schema.name === "IFC2X3",
  "IfcAdvancedBrepWithVoids.VoidsHaveAdvancedFaces": (it) =>
    it.refs("Voids").every((shell) => shell.refs("CfsFaces").every((face) => face.is("IfcAdvancedFace"))),
  "IfcBooleanClippingResult.FirstOperandType": (it) => it.ref("FirstOperand").is("IfcSweptDiskSolid"),
  "IfcServiceLifeFactor.WR31": (it) => it.has("Name"),
  "IfcShapeRepresentation.WR24": (it) => it.text("RepresentationType") === "SurfaceOrSolidModel",
  "IfcTransformer.CorrectTypeAssigned": (it) => it.ref("IsTypedBy").ref("RelatingType").is("IfcTransformerType"),
};

/** The rules whose breach leaves others without a verdict. */
const CAUSES = / (IfcCartesianPoint|IfcDirection|IfcAxis2Placement[23]D|IfcGeometricRepresentation(Sub)?Context)\./;

const COMPARES_INSTANCES = /SeamCurve.SameSurface|DistinctSurfaces|SameRepresentation/;

/** The breaches that only one side finds, but for the errata, and for what follows from a cause that is reported. */
function differences(model, book, expected, found, hasCause) {
  const isIntended = (key) => {
    const [row, name] = key.split(" ");
    if (row === "model") return hasCause(row);
    const it = model.at(Number(row));
    if (name === "IfcFontWeight.WR1") return it.text("FontWeight") === "bold";
    const rule = book.ofEntity(name.split(".")[0]).find((candidate) => candidate.name === name)?.rule;
    const hasVerdict = !rule || model.judge(() => [rule.check(it)], it);
    return hasVerdict ? rule?.erratum && ERRATA[name]?.(it) : hasCause(Number(row));
  };
  return [
    ...[...found].filter((key) => !expected.has(key)).map((key) => `only built in: ${key}`),
    ...[...expected].filter((key) => !found.has(key) && !isIntended(key)).map((key) => `only interpreted: ${key}`),
  ];
}

/** Tries one rule on some random graphs, and gives how many of their subjects passed and failed it. */
function trial(schema, book, { owner, label, tokens }, parts, seed, count) {
  const bodies = bodiesOf[schema.edition.id];
  const name = `${owner}.${label}`;
  const type = schema.named.get(owner.toUpperCase());
  const trials = new RuleTrials(schema, parts, seed, COMPARES_INSTANCES.test(name));
  // A global rule is about a whole model, so each graph needs one to itself.
  const graphs = Array.from({ length: type ? count : 1 }, () => {
    const start = trials.begin();
    const about = type ?? schema.entity(tokens[4].text);
    for (let subjects = type ? 1 : 1 + trials.below(3); subjects > 0; subjects--) trials.addSubject(about);
    return start;
  });
  const { population } = trials;
  const only = {
    ...bodies,
    where: bodies.where.filter((clause) => clause.tokens === tokens),
    blocks: bodies.blocks.filter((block) => block[0].upper !== "RULE" || block === tokens),
  };
  const model = viewOf(population);
  const expected = interpreted(model, only);
  const found = builtIn(model, { __proto__: book, names: { [owner]: { [label]: "" } } });
  const graphOf = (key) => graphs.findLast((start) => start <= (Number.parseInt(key, 10) || 0));
  let causes;
  const hasCause = (row) => {
    causes ??= new Set([...builtIn(viewOf(population), book)].filter((key) => CAUSES.test(key)).map(graphOf));
    return causes.has(graphOf(row));
  };
  const failed = graphs.filter((row) => expected.has(`${type ? row : "model"} ${name}`)).length;
  const wrong = differences(model, book, expected, found, hasCause).map((text) => `${text} (seed ${seed})`);
  return { failed, passed: graphs.length - failed, wrong };
}

test("on random instances, each rule of each edition passes, fails, and agrees with the interpreter", async () => {
  const seen = new Map();
  const tried = new Set();
  const wrong = [];
  for (const edition of EDITIONS) {
    const [schema, book, bodies] = [await loadSchema(edition), await loadRuleBook(edition.id), bodiesOf[edition.id]];
    const partsOf = rulePartsIn(bodies);
    const globals = bodies.blocks
      .filter(([keyword]) => keyword.upper === "RULE")
      .map((tokens) => ({ owner: tokens[1].text, label: "WR1", tokens }));
    for (const rule of [...bodies.where, ...globals]) {
      const name = `${rule.owner}.${rule.label}`;
      const type = schema.named.get(rule.owner.toUpperCase());
      const key = `${name} ${book.names[rule.owner][rule.label]}`;
      const tally = seen.get(key) ?? { name, passed: 0, failed: 0 };
      seen.set(key, tally);
      if (type?.kind === "defined" && !holderOf(type, schema)) continue;
      const parts = partsOf(rule.tokens).flat();
      // A long rule has more ways to go, and so gets more graphs. One that another edition has too gets few.
      const graphs = RUNS * Math.ceil((80 + parts.length) / (tried.has(name) ? 24 : 8));
      tried.add(name);
      const least = type ? 1 : graphs / 4;
      for (let round = 0; round < least || (round < least + 20 && !(tally.passed && tally.failed)); round++) {
        const seed = SEED * 100_000 + round * EDITIONS.length + EDITIONS.indexOf(edition);
        const result = trial(schema, book, rule, parts, seed, round === 0 ? graphs : 10 * round);
        tally.passed += result.passed;
        tally.failed += result.failed;
        wrong.push(...result.wrong.slice(0, 1).map((text) => `${edition.id}: ${text}`));
      }
    }
  }
  const never = (outcome) =>
    [...new Set([...seen.values()].filter((it) => !it[outcome]).map(({ name }) => name))].sort();
  expect(wrong).toEqual([]);
  expect(seen.size).toBeGreaterThan(1400);
  expect(never("passed")).toEqual([]);
  expect(never("failed")).toEqual([
    // A mistake in the published rule.
    "IfcAppliedValue.WR1",
    // Every operand is a solid.
    "IfcBooleanResult.SameDim",
    "IfcBooleanResult.WR1",
    // A mistake in the published rule.
    "IfcMapConversion.ValidXAxis",
    // Since IFC4, a context that is not geometric is abstract.
    "IfcShapeRepresentation.CorrectContext",
  ]);
});

test("on every corpus file, the built-in rules find what the interpreter finds", async () => {
  const files = [...filesIn("corpus/spf"), ...filesIn("corpus/verdicts")];
  const wrong = [];
  let broken = 0;
  for (const file of files) {
    const job = Job.strict({ maxFindings: 0 });
    const loaded = await load(readFileSync(file), {}, job);
    Array.from(checkStructure(loaded.sourceMap, job.collector));
    const model = ModelView.forRules(loaded.sourceMap, job.collector);
    const { id } = model.schema.edition;
    const book = await loadRuleBook(id);
    const [expected, found] = [interpreted(model, bodiesOf[id]), builtIn(model, book)];
    const hasCause = (row) => job.collector.isFaulty(row) || [...found].some((key) => CAUSES.test(key));
    wrong.push(...differences(model, book, expected, found, hasCause).map((text) => `${nameOf(file)}: ${text}`));
    broken += expected.size;
  }
  expect(wrong).toEqual([]);
  expect(broken).toBeGreaterThan(500);
});
