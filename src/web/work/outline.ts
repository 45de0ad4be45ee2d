import { ancestorsOf, isSpatial, occurrencesOf, partsOf } from "../../ifc/relations.js";
import { type InstanceSummary, summaryOf } from "../../model/summary.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";

/** An object or a type of the open model. Items name each other by their places in the list. */
export interface Item extends InstanceSummary {
  row: number;
  /** Its number in SPF, by which web-ifc knows it. */
  number: number;
  hasShape: boolean;
  /** Whether it is of a kind whose shape is usually curves, points or text, which are not drawn. */
  isLinework: boolean;
  /** Set for what would hide the building if it were drawn, such as a space or an opening. */
  air?: "space" | "void";
  /** The storeys, facility parts and facilities that it is in, itself included. */
  levels: number[];
  /** What shows for it in a picture: an element's parts, or a type's occurrences. */
  members: number[];
}

const LEVELS = ["IfcBuildingStorey", "IfcFacilityPart", "IfcFacility", "IfcBuilding"];
const LINEWORK = ["IfcAnnotation", "IfcGrid", "IfcPositioningElement", "IfcLinearElement"];
const SPACES = ["IfcSpace", "IfcSpatialZone", "IfcExternalSpatialElement"];
const VOIDS = ["IfcOpeningElement", "IfcVoidingFeature", "IfcVirtualElement"];

export function outlineOf(model: ModelView): Item[] {
  const objects = [...model.all("IfcObjectDefinition")];
  const places = new Map(objects.map(({ row }, place) => [row, place]));
  const placesOf = (some: InstanceView[]) => some.flatMap(({ row }) => places.get(row) ?? []);
  return objects.map((it) => ({
    ...summaryOf(it),
    row: it.row,
    number: it.reference.id,
    hasShape: it.has("Representation"),
    isLinework: it.isAny(LINEWORK),
    air: it.isAny(SPACES) ? "space" : it.isAny(VOIDS) ? "void" : undefined,
    levels: placesOf([it, ...ancestorsOf(it)].filter((above) => above.isAny(LEVELS))),
    members: placesOf(
      it.is("IfcTypeObject") ? occurrencesOf(it) : it.is("IfcProduct") && !isSpatial(it) ? partsOf(it) : [],
    ),
  }));
}
