import { fail } from "../diagnostics/error.js";
import { describeRow } from "../model/describe.js";
import type { Store } from "../model/store/store.js";
import { Typed, type Value } from "../model/value.js";
import type { InstanceView } from "../model/view/instance-view.js";
import type { Type } from "../schema/types.js";
import type { Part } from "./part.js";

/** Fails if a part has a measure, such as a length, for which the projects of two models assign different units. */
export function checkUnits(source: Store, target: Store, part: Part): void {
  const [from, to] = [unitsOf(source), unitsOf(target)];
  const differing = new Set([...from.keys()].filter((kind) => to.has(kind) && to.get(kind) !== from.get(kind)));
  if (differing.size === 0) return;
  const find = (value: Value, type: Type | undefined): string | undefined => {
    if (value instanceof Typed) return find(value.value, source.population.schema.valueType(value.type));
    if (type?.kind === "aggregate" && Array.isArray(value))
      return value.reduce<string | undefined>((found, item) => found ?? find(item, type.item), undefined);
    if (type?.kind !== "defined" || value === null) return undefined;
    const kind = type.name.replace(/^Ifc(\w+)Measure$/, "$1Unit").toUpperCase();
    return differing.has(kind) ? kind : find(value, type.underlying);
  };
  for (const row of part.rows) {
    // A property or quantity may have its own unit, and a unit's factor always has.
    if (["Unit", "UnitComponent"].some((name) => source.at(row)?.ref(name))) continue;
    const values = part.valuesAt(row);
    for (const attribute of source.entityAt(row)?.attributes ?? []) {
      const kind = find(values[attribute.index] ?? null, attribute.type);
      if (kind === undefined) continue;
      const subject = `${attribute.name} of ${describeRow(source.sourceMap, row)}`;
      const place = source.sourceMap.placeOf(row, attribute);
      fail("different-units", place, subject, from.get(kind) as string, to.get(kind) as string);
    }
  }
}

/** The names of the project's units, by kind: `MILLIMETRE` for `LENGTHUNIT`. */
function unitsOf(store: Store): Map<string, string> {
  const word = (it: InstanceView | undefined, name: string) => it?.word(name) ?? it?.text(name)?.toUpperCase() ?? "";
  const named = (unit?: InstanceView) => word(unit, "Prefix") + word(unit, "Name") + word(unit, "Currency");
  const power = (element: InstanceView) => `${named(element.ref("Unit"))}^${element.number("Exponent")}`;
  const nameOf = (unit: InstanceView) => unit.refs("Elements").map(power).sort().join(" ") || named(unit);
  const units = store.first("IfcProject")?.ref("UnitsInContext")?.refs("Units") ?? [];
  return new Map(units.map((unit) => [word(unit, "UnitType") || "MONETARYUNIT", nameOf(unit)]));
}
