import { CHECKS, type Diagnostic } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/wording.js";
import { escapeXml } from "../xml/characters.js";
import { type Fault, faultsOf, kindCounts } from "./faults.js";
import { grouped, namesOf, plural, positionOf } from "./findings.js";
import { specificationOutcome } from "./specifications.js";
import type { FileReport } from "./verdict.js";
import { placeLines } from "./whereabouts.js";

/** For CI servers: a test suite for each file, with a test case for each check, and for each specification of an IDS. */
export function junit(reports: readonly FileReport[]): string {
  const suites = reports.map((report) => ({ file: report.file, cases: casesOf(report) }));
  const counts = (cases: TestCase[]) => {
    const count = (outcome: TestCase["outcome"]) => cases.filter((test) => test.outcome === outcome).length;
    return `tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}" skipped="${count("skipped")}"`;
  };
  const lines = suites.flatMap(({ file, cases }) => [
    `  <testsuite name="${text(file)}" ${counts(cases)}>`,
    ...cases.map((test) => caseElement(file, test)),
    "  </testsuite>",
  ]);
  const all = suites.flatMap(({ cases }) => cases);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="ifcxml" ${counts(all)}>\n${lines.join("\n")}\n</testsuites>\n`;
}

interface TestCase {
  name: string;
  outcome: "passed" | "failure" | "error" | "skipped";
  message: string;
  details: string[];
}

/** A CI server takes a skipped test for no fault, so what could not be checked is an error. */
const SPECIFICATION_OUTCOMES = {
  passed: "passed",
  failed: "failure",
  "nothing selected": "skipped",
  "not checked": "error",
} as const;

function casesOf(report: FileReport): TestCase[] {
  const { file, checks, skipped, diagnostics, kinds } = report;
  const line = (finding: Diagnostic) =>
    [
      `${positionOf(file, finding)}: ${finding.severity}: ${finding.message} [${namesOf(finding)}]`,
      ...placeLines(finding),
    ]
      .filter(Boolean)
      .join(" ");
  if (checks.length === 0)
    return [{ name: "run", outcome: "error", message: diagnostics[0]?.message ?? "", details: diagnostics.map(line) }];
  const faults = faultsOf(report);
  const asked = new Set([...checks, ...[...skipped, ...kinds].map(({ check }) => check)]);
  const ofSpecification = new Map(faults.map((fault) => [fault.findings[0].specification, fault]));
  const specifications = (report.specifications ?? []).map((specification, index): TestCase => {
    const { name, status } = specification;
    const fault = ofSpecification.get(index);
    return {
      name: `ids: ${name}`,
      outcome: SPECIFICATION_OUTCOMES[status],
      message: specificationOutcome(specification),
      details: fault ? [...fault.findings.map(line), ...countLine(fault)] : [specificationOutcome(specification)],
    };
  });
  const cases = CHECKS.filter((name) => !["profile", "links", "ids"].includes(name) || asked.has(name)).map(
    (name): TestCase => {
      const own = faults.filter(({ findings: [first] }) => first.check === name && first.specification === undefined);
      // A follow-on still fails its check, so that each case can be read alone.
      const followOns = diagnostics.filter(({ check, duplicate }) => duplicate && check === name);
      const error = [...own.map(({ findings }) => findings[0]), ...followOns].find(
        ({ severity }) => severity === "error",
      );
      const reasons = skipped.filter(({ check }) => check === name).map(({ reason }) => reason);
      const ran = checks.includes(name);
      return {
        name,
        outcome: error ? "failure" : ran ? "passed" : "skipped",
        message: error?.message ?? reasons.join("; "),
        details: [
          ...own.flatMap((fault) => [...fault.findings.map(line), ...countLine(fault)]),
          ...followOns.map(line),
          ...(ran ? reasons.map((reason) => `Not run in full: ${reason}`) : []),
        ],
      };
    },
  );
  // The case of the check itself is only for what is wrong with the IDS.
  const ids = cases.find(({ name }) => name === "ids");
  if (ids) ids.name = "ids (reading the IDS)";
  return [...cases, ...specifications];
}

function countLine(fault: Fault): string[] {
  const { count, findings } = fault;
  if (count < 2) return [];
  const unlisted = count > findings.length ? `, ${grouped(count - findings.length)} of them not listed` : "";
  const kinds = kindCounts(fault).join(", ");
  return [`${plural(count, "finding")} like this${unlisted}${kinds && `: ${kinds}`}.`];
}

function caseElement(file: string, { name, outcome, message, details }: TestCase): string {
  const body = details.map(text).join("\n");
  const failed = outcome === "failure" || outcome === "error";
  const verdict = failed
    ? `<${outcome} message="${text(message)}">${body}</${outcome}>`
    : outcome === "skipped"
      ? `<skipped message="${text(message)}"/>`
      : "";
  const output = !failed && body ? `<system-out>${body}</system-out>` : "";
  return `    <testcase classname="${text(file)}" name="${text(name)}">${verdict}${output}</testcase>`;
}

function text(raw: string): string {
  return escapeXml(printable(raw));
}
