// Whether the numbers of a part mean the same in another model.
import { fail } from "../diagnostics/error.js";
import { ownUnitOf } from "../ifc/amounts.js";
import { mapPositionOf, worldAxesOf } from "../ifc/georeferencing.js";
import { type Measure, measureOf, measureOfUnitType } from "../ifc/measures.js";
import { unitTypesOfParameters } from "../ifc/parameters.js";
import { isSameUnit, projectOf, projectUnitFor, projectUnits, siUnitFor, type Unit } from "../ifc/units.js";
import type { Store } from "../model/store/store.js";
import { Typed, type Value } from "../model/value.js";
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import type { Attribute, Type } from "../schema/types.js";

/** An attribute whose number is in one of the project's units. */
interface Reliance {
  it: InstanceView;
  attribute: Attribute;
  measure: Measure;
}

/** The first value among some rows that is in the project's unit for one of these measures. */
function firstRelying(model: ModelView, rows: Iterable<number>, matters: (measure: Measure) => boolean) {
  for (const row of rows)
    for (const reliance of reliancesOf(model.instanceAt(row))) if (matters(reliance.measure)) return reliance;
  return undefined;
}

function* reliancesOf(it: InstanceView): Generator<Reliance> {
  const values = it.model.valuesAt(it.row);
  for (const attribute of it.entity.attributes) {
    const measures = new Set<Measure | undefined>();
    const collect = (value: Value, type: Type | undefined): void => {
      if (value instanceof Typed) collect(value.value, it.model.schema.valueType(value.type));
      else if (Array.isArray(value))
        for (const item of value) collect(item, type?.kind === "aggregate" ? type.item : type);
      else if (typeof value !== "number" && typeof value !== "bigint") return;
      else if (type?.kind !== "defined" || type.name !== "IfcParameterValue") measures.add(measureOf(type));
      else for (const unitType of unitTypesOfParameters(it)) measures.add(measureOfUnitType(unitType));
    };
    collect(values[attribute.index] ?? null, attribute.type);
    for (const measure of measures) if (measure && !ownUnitOf(it, attribute.name)) yield { it, attribute, measure };
  }
}

/** Whether any number among some rows would be misread without the project, that is, as SI. */
export function reliesOnProjectUnits(model: ModelView, rows: Iterable<number>): boolean {
  const matters = (measure: Measure) => !isSameUnit(projectUnitFor(model, measure), siUnitFor(measure));
  const assigned = [...projectUnits(model).keys()].flatMap((unitType) => measureOfUnitType(unitType) ?? []);
  return assigned.some(matters) && firstRelying(model, rows, matters) !== undefined;
}

/** By model: the rows that were copied into it while it had no project. Their numbers are in SI. */
const copiedInSi = new WeakMap<Store, number[]>();

/** To be called with the rows that a copy has added to a model which still has no project. */
export function noteCopiedInSi(target: Store, rows: readonly number[]): void {
  const noted = copiedInSi.get(target) ?? [];
  for (const row of rows) noted.push(row);
  copiedInSi.set(target, noted);
}

/** Fails if the source's project, on coming into a model that has none, would give earlier copies another unit. */
export function checkArrivingProject(source: Store, target: Store): void {
  const rows = (copiedInSi.get(target) ?? []).filter((row) => target.entityAt(row));
  checkUnits(target, source, rows, "the project that would come along");
}

/** Fails if the rows have a measure, such as a length, for which the projects of two models have different units. */
export function checkUnits(source: Store, target: Store, rows: Iterable<number>, other = "this model"): void {
  const unitsFor = (measure: Measure): [Unit, Unit] => [
    projectUnitFor(source, measure),
    projectUnitFor(target, measure),
  ];
  const differs = (measure: Measure) => {
    const [from, to] = unitsFor(measure);
    // A project that names no currency contradicts none.
    return from.name !== "" && to.name !== "" && !isSameUnit(from, to);
  };
  const assigned = [source, target].flatMap((model) => [...projectUnits(model).keys()]);
  if (!assigned.flatMap((unitType) => measureOfUnitType(unitType) ?? []).some(differs)) return;
  const found = firstRelying(source, rows, differs);
  if (!found) return;
  const [from, to] = unitsFor(found.measure);
  const spelt = ({ name, factor }: Unit) =>
    from.name === to.name ? `${name} (${factor} ${found.measure.siName})` : name;
  const { it, attribute } = found;
  const problem = `${attribute.name} of ${it} is in ${spelt(from)}, and ${other} uses ${spelt(to)}`;
  fail("different-units", source.sourceMap.placeOf(it.row, attribute), problem, "units");
}

/** Fails if the rows have a placement, and the two projects' coordinates lie differently in the world or on the map. */
export function checkCoordinates(source: Store, target: Store, rows: Iterable<number>): void {
  const placement = [...rows].find((row) => source.isA(row, "IfcObjectPlacement"));
  const difference = placement === undefined || !projectOf(source) ? undefined : coordinatesDiffer(source, target);
  if (placement === undefined || !difference) return;
  const problem = `${source.instanceAt(placement)} would land elsewhere: ${difference}`;
  fail("different-units", source.sourceMap.placeOf(placement), problem, "coordinates");
}

function coordinatesDiffer(source: Store, target: Store): string | undefined {
  const differ = (a = 0, b = 0, tolerance = 1e-9) => !(Math.abs(a - b) <= tolerance);
  const [axes, otherAxes] = [worldAxesOf(source), worldAxesOf(target)];
  if (axes && otherAxes && axes.some((number, i) => differ(number, otherAxes[i], 1e-6)))
    return "the two projects have different world coordinate systems";
  const [from, to] = [source.shared(mapPositionOf), mapPositionOf(target)];
  if (!from || !to) return undefined;
  if (from.system && to.system && from.system.toUpperCase() !== to.system.toUpperCase())
    return `its project is mapped to ${from.system}, and this one to ${to.system}`;
  for (const [name, number] of from.numbers) {
    const other = to.numbers.get(name);
    if (differ(number, other, /^(XAxis|Scale|Factor)/.test(name) ? 1e-9 : 1e-6))
      return `its project's map conversion has ${number} for ${name}, and this one's has ${other}`;
  }
  return undefined;
}
