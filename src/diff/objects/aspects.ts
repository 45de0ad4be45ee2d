// What can differ between two versions of one object. Each aspect gives its changes as sentences.
import { printable } from "../../diagnostics/wording.js";
import { type Frame, frameOfProduct } from "../../ifc/placements.js";
import { parentOf, typeOf } from "../../ifc/relations.js";
import { projectUnits } from "../../ifc/units.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { detailsOf, holdsReferences, valueChange } from "./details.js";
import type { ModelPair } from "./pair.js";
import { fromTo, type Sentence, spokenPoint, withDetails } from "./words.js";

export type Aspect = (before: InstanceView, after: InstanceView, pair: ModelPair) => Sentence[];

/** The attributes that another aspect speaks of. */
const ELSEWHERE = ["GlobalId", "OwnerHistory", "ObjectPlacement", "HasPropertySets"];
const SHAPES = ["Representation", "RepresentationMaps"];
/** Less than this is taken for the error of multiplying placements. */
const NOISE = 1e-9;

export const typing: Aspect = (before, after, pair) => {
  const [old, now] = [typeOf(before), typeOf(after)];
  return [
    ...(before.entity.name === after.entity.name
      ? []
      : [`It was an ${before.entity.name}, and is an ${after.entity.name}`]),
    ...(pair.areSameObject(old, now) ? [] : [`Its type went ${fromTo(old, now, "none")}`]),
  ];
};

export const place: Aspect = (before, after, pair) => {
  const [old, now] = [parentOf(before), parentOf(after)];
  return [
    ...(pair.areSameObject(old, now) ? [] : [`It moved ${fromTo(old, now, "no container")}`]),
    ...position(before, after, pair),
  ];
};

/** An object that only moves along with the one that it is placed by has not moved itself. */
const position: Aspect = (before, after, pair) => {
  const [old, now] = [before.ref("ObjectPlacement"), after.ref("ObjectPlacement")];
  if (!old || !now) return old === now ? [] : [old ? "It lost its placement" : "It gained a placement"];
  if (pair.areAlike(old, now)) return [];
  const [carrier, laterCarrier] = [old, now].map((it) => it.ref("PlacementRelTo")?.ref("PlacesObject"));
  const [axes, laterAxes] = [old, now].map((it) => it.ref("RelativePlacement"));
  if (carrier && axes && pair.areSameObject(carrier, laterCarrier) && pair.areAlike(axes, laterAxes)) return [];
  const [a, b] = [frameOfProduct(before), frameOfProduct(after)];
  const inOtherWords = [withDetails("Its placement changed", () => detailsOf([old], [now], pair, false))];
  if (!a || !b) return inOtherWords;
  const [unit, laterUnit] = [before, after].map(({ model }) => projectUnits(model).get("LENGTHUNIT"));
  const scale = (laterUnit?.factor ?? 1) / (unit?.factor ?? 1) || 1;
  const differs = (x: number, y: number) =>
    Math.abs(x - y) > Math.max(pair.tolerance, NOISE * Math.max(1, Math.abs(x) / 1000));
  const moved = a.origin.some((x, i) => differs(x, (b.origin[i] as number) * scale));
  const turned = (["x", "z"] as const).some((axis) => a[axis].some((x, i) => differs(x, b[axis][i] as number)));
  // Beside a station along a curve, the coordinates are only a copy, which may be stale.
  if (!moved && !turned && old.is("IfcLinearPlacement")) return inOtherWords;
  const [name, laterName] = [unit, laterUnit].map((it) => printable(it?.name ?? "m"));
  const start = spokenPoint(a.origin) + (name === laterName ? "" : ` ${name}`);
  return [
    ...(moved ? [`It moved from ${start} to ${spokenPoint(b.origin)} ${laterName}`] : []),
    ...(turned ? [`It turned by ${degreesBetween(a, b)}°`] : []),
  ];
};

function degreesBetween(a: Frame, b: Frame): number {
  const squares = (["x", "y", "z"] as const).flatMap((axis) =>
    a[axis].map((x, i) => (x - (b[axis][i] as number)) ** 2),
  );
  const chord = Math.sqrt(squares.reduce((sum, square) => sum + square) / 8);
  return Number(((2 * Math.asin(Math.min(chord, 1)) * 180) / Math.PI).toPrecision(6));
}

export const attributes: Aspect = (before, after, pair) => {
  const names = new Set([before, after].flatMap(({ entity }) => entity.attributes.map(({ name }) => name)));
  return [...names].flatMap((name): Sentence | Sentence[] => {
    if (ELSEWHERE.includes(name)) return [];
    if (!holdsReferences(before, name) && !holdsReferences(after, name))
      return valueChange(before, after, name, pair) ?? [];
    const [olds, news] = [before.refs(name), after.refs(name)];
    const isShape = SHAPES.includes(name);
    if ((olds.length === 0) !== (news.length === 0))
      return `It ${olds.length === 0 ? "gained" : "lost"} its ${isShape ? "shape" : name}`;
    const differ = (withAttachments: boolean) => pair.leftovers(olds, news, withAttachments).flat().length > 0;
    if (differ(false))
      return withDetails(`Its ${isShape ? "shape" : name} changed`, () => detailsOf(olds, news, pair, false));
    if (!differ(true)) return [];
    return withDetails(isShape ? "Its styles or layers changed" : `Its ${name} changed`, () =>
      detailsOf(olds, news, pair, true),
    );
  });
};
