import { quote, suggestion } from "../../diagnostics/wording.js";
import { scaleOfPrefix } from "../../ifc/si.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { allOf, either } from "../rules/phrases.js";
import { each, FROM_IFC4, once, type ProfileRule, type RuleContext } from "./rule.js";
import { isLater } from "./tables.js";
import { rounded } from "./wording.js";

/** The unit types whose conversion-based units must be standard ones, with the SI unit that each is based on. */
const BASE_UNITS: Record<string, string> = {
  LENGTHUNIT: "METRE",
  AREAUNIT: "SQUARE_METRE",
  VOLUMEUNIT: "CUBIC_METRE",
  PLANEANGLEUNIT: "RADIAN",
};

const FACTOR_TOLERANCE = 1e-6;

/** The project, its units and declarations, and GlobalIds. */
export const projectRules: ProfileRule[] = [
  {
    code: "PJS001",
    severity: "error",
    summary:
      "The project's conversion-based units are based on SI units. Those of length, area, volume and angle have standard names, and a unit with a standard name of its type has its factor.",
    demands: [checkUnitName, checkUnitFactor].map((check) =>
      each(["IfcProject", "UnitsInContext", "Units", (unit) => unit.isExactly("IfcConversionBasedUnit")], check),
    ),
  },
  {
    code: "PJS002",
    severity: "error",
    schemas: FROM_IFC4,
    summary: "A project declares libraries, types, templates and objects that are no products.",
    demands: [
      each(["IfcProject", "Declares", "RelatedDefinitions"], (it, { fail, tables }) => {
        if (!it.isAny(tables.declarable) && !isLater(it, tables))
          fail(it, `The project declares ${it}; it may declare only ${allOf(tables.declarable)}.`);
      }),
    ],
  },
  {
    code: "PJS003",
    severity: "error",
    summary: "A GlobalId is 128 bits in IFC's base 64: 22 letters, digits, _ or $, of which the first is 0, 1, 2 or 3.",
    demands: [
      each("IfcRoot", (it, { model, fail }) => {
        const id = model.population.globalIdAt(it.row);
        const problem = id === undefined ? undefined : problemOfGlobalId(id);
        if (problem) fail(it, `The GlobalId ${quote(id as string)} ${problem}.`, "GlobalId");
      }),
    ],
  },
  {
    code: "PJS101",
    severity: "warning",
    summary: "A model has exactly one project.",
    demands: [
      once(({ model, fail, failAt }) => {
        const [first, ...others] = model.all("IfcProject");
        if (!first) failAt({}, "The model has no IfcProject; it should have exactly one.");
        for (const other of others) fail(other, `The model already has ${first}; it should have exactly one project.`);
      }),
    ],
  },
];

function problemOfGlobalId(id: string): string | undefined {
  const stray = /[^0-9A-Za-z_$]/u.exec(id)?.[0];
  if (stray) return `has the character ${quote(stray)}; it may have only letters, digits, _ and $`;
  if (id.length !== 22) return `has ${id.length} characters; it needs 22`;
  return /^[0-3]/.test(id) ? undefined : `starts with ${id[0]}; it must start with 0, 1, 2 or 3`;
}

/** By its type and its name, in any letter case: a pound of force is not the table's pound, which is a mass. */
function standardUnit(unit: InstanceView, { tables }: RuleContext) {
  const [type, name] = [unit.word("UnitType"), unit.text("Name")?.toLowerCase()];
  return Object.entries(tables.units).find(([standard, [of]]) => of === type && standard.toLowerCase() === name)?.[1];
}

function checkUnitName(unit: InstanceView, context: RuleContext): void {
  const type = unit.word("UnitType") ?? "";
  if (!BASE_UNITS[type] || standardUnit(unit, context)) return;
  const name = unit.text("Name") ?? "";
  const names = Object.entries(context.tables.units).flatMap(([standard, [of]]) => (of === type ? standard : []));
  const advice = suggestion(name, names) || ` Use ${either(names.map(quote))}.`;
  context.fail(unit, `${quote(name)} is not the name of a standard ${type}.${advice}`, "Name");
}

function checkUnitFactor(unit: InstanceView, context: RuleContext): void {
  const failFactor = (problem: string) =>
    context.fail(unit, `The unit ${quote(unit.text("Name") ?? "")} ${problem}.`, "ConversionFactor");
  const conversion = unit.ref("ConversionFactor");
  const base = conversion?.ref("UnitComponent");
  if (!conversion || !base) return;
  if (!base.is("IfcSIUnit")) return void failFactor(`is based on ${base}; it must be based on an IfcSIUnit`);
  const [baseName = "", prefix = ""] = [base.word("Name"), base.word("Prefix")];
  const expectedBase = BASE_UNITS[unit.word("UnitType") ?? ""] ?? baseName;
  if (baseName !== expectedBase) return void failFactor(`is based on ${baseName}; it must be based on ${expectedBase}`);
  const standard = standardUnit(unit, context);
  const found = conversion.number("ValueComponent");
  if (!standard || found === undefined) return;
  const expected = (standard[1] * scaleOfPrefix(standard[2], standard[3])) / scaleOfPrefix(prefix, baseName);
  if (Math.abs(found - expected) > FACTOR_TOLERANCE * Math.max(Math.abs(found), expected))
    failFactor(
      `is given as ${found} ${prefix ? `${prefix} ` : ""}${baseName}; the standard factor is ${rounded(expected, 12)}`,
    );
}
