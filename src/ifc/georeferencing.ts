// Where a model is on the map.
import type { InstanceView, ModelView } from "../model/view/model-view.js";
import { amountsOf, numberIn } from "./amounts.js";
import { frameOfAxes } from "./placements.js";
import { definingRelations, readSet } from "./properties.js";
import { projectOf, unitOf } from "./units.js";

/** IFC2X3 has no entities for this, so by buildingSMART's convention the project or the site has sets of these names. */
const SET_NAME = /^ePset_(MapConversion(Scaled)?|ProjectedCRS|RigidOperation)$/i;
/** What holds where a map conversion leaves a number out. */
const DEFAULTS = { XAxisAbscissa: 1, XAxisOrdinate: 0, Scale: 1, FactorX: 1, FactorY: 1, FactorZ: 1 };
const OFFSETS = ["Eastings", "Northings", "OrthogonalHeight", "FirstCoordinate", "SecondCoordinate", "Height"];

/** How a project's coordinates lie on the map. */
export interface MapPosition {
  /** The name of the coordinate reference system, such as EPSG:25832. */
  system: string | undefined;
  /** By attribute: the offsets in SI, the direction of the x axis as a unit vector, and the scale to metres. */
  numbers: Map<string, number>;
}

/** The relationships by which the project or a site has the sets that stand for a map conversion, with that holder. */
export function georeferencingRelations(model: ModelView): { relation: InstanceView; holder: InstanceView }[] {
  return [...model.all("IfcProject", "IfcSite")].flatMap((holder) =>
    definingRelations(holder)
      .filter((relation) => relation.refs("RelatingPropertyDefinition").some(isGeoreferencing))
      .map((relation) => ({ relation, holder })),
  );
}

function isGeoreferencing(set: InstanceView): boolean {
  return SET_NAME.test(set.text("Name") ?? "");
}

/** Undefined if the model is not georeferenced. */
export function mapPositionOf(model: ModelView): MapPosition | undefined {
  const operations = [...model.all("IfcCoordinateOperation")].filter((it) =>
    it.ref("SourceCRS")?.is("IfcRepresentationContext"),
  );
  const operation =
    operations.find((it) => it.ref("SourceCRS")?.number("CoordinateSpaceDimension") === 3) ?? operations[0];
  if (operation) {
    const target = operation.ref("TargetCRS");
    const mapUnit = target?.ref("MapUnit");
    return positionFrom(target?.text("Name"), (name) => {
      if (name === "Scale") return (operation.number(name) ?? 1) * ((mapUnit && unitOf(mapUnit).factor) || 1);
      const [amount] = amountsOf(operation, name);
      return amount && numberIn(amount, "si");
    });
  }
  const properties = georeferencingRelations(model)
    .flatMap(({ relation }) => relation.refs("RelatingPropertyDefinition").filter(isGeoreferencing))
    .flatMap((set) => readSet(set).properties);
  if (properties.length === 0) return undefined;
  const amountOf = (wanted: string) => properties.find(({ name }) => name === wanted)?.fields[0]?.amounts[0];
  const system = amountOf("Name")?.value;
  return positionFrom(typeof system === "string" ? system : undefined, (name) => {
    const amount = amountOf(name);
    return amount && numberIn(amount, "si");
  });
}

function positionFrom(system: string | undefined, read: (name: string) => number | undefined): MapPosition {
  const numbers = new Map([
    ...OFFSETS.map((name): [string, number] => [name, read(name) ?? 0]),
    ...Object.entries(DEFAULTS).map(([name, usual]): [string, number] => [name, read(name) ?? usual]),
  ]);
  const [x = 1, y = 0] = [numbers.get("XAxisAbscissa"), numbers.get("XAxisOrdinate")];
  const length = Math.hypot(x, y) || 1;
  return { system, numbers: numbers.set("XAxisAbscissa", x / length).set("XAxisOrdinate", y / length) };
}

/** The origin and axes of the project's three-dimensional context, as twelve numbers. */
export function worldAxesOf(model: ModelView): number[] | undefined {
  const contexts = projectOf(model)?.refs("RepresentationContexts") ?? [];
  const axes = contexts.find((it) => it.number("CoordinateSpaceDimension") === 3)?.ref("WorldCoordinateSystem");
  const frame = axes && frameOfAxes(axes);
  return frame && [frame.origin, frame.x, frame.y, frame.z].flat();
}
