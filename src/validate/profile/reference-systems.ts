import { quote } from "../../diagnostics/wording.js";
import { projectUnits, unitOf } from "../../ifc/units.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { type SystemKind, systemOf } from "./epsg.js";
import { each, FROM_IFC4, type ProfileRule, type RuleContext } from "./rule.js";
import { rounded } from "./wording.js";

const SCALE_TOLERANCE = 1e-9;

const KINDS: Record<SystemKind, string> = {
  projected: "a projected system",
  geodetic: "a geodetic system",
  vertical: "a vertical system",
  compound: "a compound system without a projection",
  engineering: "an engineering system",
};

/** The rules that look up EPSG codes. */
export const referenceSystemRules: ProfileRule[] = [
  {
    code: "GRF004",
    severity: "error",
    schemas: FROM_IFC4,
    summary:
      "A name or datum that starts with EPSG: is the code of a coordinate reference system in the EPSG dataset, and is not deprecated. A code that may be newer than our table gets a warning.",
    demands: ["Name", "GeodeticDatum", "VerticalDatum"].map((attribute) =>
      each("IfcCoordinateReferenceSystem", (system, context) => checkCode(system, attribute, context)),
    ),
  },
  {
    code: "GRF005",
    severity: "warning",
    schemas: FROM_IFC4,
    summary: "A map conversion's scale is the project's length unit divided by that of the EPSG system.",
    demands: [each("IfcMapConversion", checkScale)],
  },
  {
    code: "GRF007",
    severity: "error",
    schemas: FROM_IFC4,
    summary: "The EPSG code of a vertical datum is that of a vertical or a compound system.",
    demands: [
      each("IfcProjectedCRS", (it, { tables, fail }) => {
        const datum = it.text("VerticalDatum") ?? "";
        const system = systemOf(tables.epsg, codeIn(datum));
        if (system && !system.isDeprecated && system.kind !== "vertical" && system.kind !== "compound")
          fail(
            it,
            `The VerticalDatum ${quote(datum)} is ${KINDS[system.kind]}; it must be a vertical system, such as "EPSG:5703", or a compound one.`,
            "VerticalDatum",
          );
      }),
    ],
  },
];

/** NaN unless the text is `EPSG:` and a number, and nothing else. */
function codeIn(text: string): number {
  return Number(/^EPSG:([1-9]\d*)$/.exec(text)?.[1]);
}

function checkCode(it: InstanceView, attribute: string, { tables: { epsg }, fail, warn }: RuleContext): void {
  const text = it.text(attribute);
  if (!text?.startsWith("EPSG:")) return;
  const code = codeIn(text);
  const system = systemOf(epsg, code);
  const say = (report: typeof fail, problem: string) =>
    report(it, `The ${attribute} ${quote(text)} ${problem}.`, attribute);
  if (Number.isNaN(code))
    say(fail, 'is no EPSG code; one has the form "EPSG:25832", with no leading 0 and nothing else');
  else if (system?.isDeprecated) say(fail, "is deprecated in the EPSG dataset; use the code that replaces it");
  else if (system) return;
  else if (code >= epsg.laterCodes[0] && code <= epsg.laterCodes[1])
    say(warn, `is not in version ${epsg.version} of the EPSG dataset, but may be newer; look it up at epsg.org`);
  else say(fail, `is not the code of a coordinate reference system in version ${epsg.version} of the EPSG dataset`);
}

/** A length in the project, times the scale, is a length on the map. */
function checkScale(conversion: InstanceView, { model, tables: { epsg }, fail, leaveOut }: RuleContext): void {
  const target = conversion.ref("TargetCRS");
  const name = target?.text("Name") ?? "";
  const code = codeIn(name.toUpperCase().replaceAll(" ", ""));
  if (Number.isNaN(code)) return;
  const system = systemOf(epsg, code);
  const own = projectUnits(model).get("LENGTHUNIT")?.factor ?? 1;
  if (!system) return void leaveOut(conversion, "the EPSG code of the target is not in its table");
  if (Number.isNaN(own)) return void leaveOut(conversion, "the project's length unit has no factor");
  const map = system.metresPerUnit;
  if (map === undefined)
    return void fail(
      conversion,
      `The target ${quote(name)} is ${KINDS[system.kind]}, so no Scale leads to its unit; a map conversion should lead to a projected system.`,
      "TargetCRS",
    );
  const scale = conversion.number("Scale");
  const isClose = (a: number, b: number) => Math.abs(a - b) <= SCALE_TOLERANCE * Math.max(a, b);
  if (isClose(scale ?? 1, own / map)) return;
  const mapUnit = target?.ref("MapUnit");
  const hint = isClose(scale ?? 1, map / own)
    ? " It is the wrong way round: the scale leads from the project to the map."
    : mapUnit && !isClose(unitOf(mapUnit).factor, map)
      ? " The target's MapUnit differs from the unit of its EPSG code, too."
      : "";
  fail(
    conversion,
    `The Scale is ${scale ?? "not given, which means 1"}; it should be ${rounded(own / map, 12)}, as the project's length unit is ${rounded(own, 12)} m and that of ${quote(name)} is ${rounded(map, 12)} m.${hint}`,
    "Scale",
  );
}
