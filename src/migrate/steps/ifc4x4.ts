import type { Original } from "../original.js";
import { type Carried, each, LOST, type Rule, type Step } from "../step.js";

export const FROM_IFC4X3: Step = { from: "IFC4X3", to: "IFC4X4", stricter: ["IfcTessellatedItem.HasColours"] };

const nearest = (to: string): Rule => ({ to, named: true });

/** The one step down. */
export const FROM_IFC4X4: Step = {
  from: "IFC4X4",
  to: "IFC4X3",
  entities: {
    IfcRelAssociatesDataset: { to: "IfcRelAssociatesDocument", renamed: { RelatingDataset: "RelatingDocument" } },
    IfcDatasetInformation: { to: "IfcDocumentInformation", ...inDescription("SchemaReference") },
    IfcDatasetReference: {
      to: "IfcDocumentReference",
      renamed: { ReferencedDataset: "ReferencedDocument" },
      ...inDescription("Filter"),
    },
    IfcTunnel: nearest("IfcFacility"),
    IfcTunnelPart: nearest("IfcFacilityPartCommon"),
    IfcLinearZone: nearest("IfcLinearElement"),
    ...each(["IfcArchElement", "IfcFillElement", "IfcGroundReinforcementElement"], nearest("IfcBuiltElement")),
    ...each(
      ["IfcArchElementType", "IfcFillElementType", "IfcGroundReinforcementElementType"],
      nearest("IfcBuiltElementType"),
    ),
    IfcEarthingElement: nearest("IfcFlowTerminal"),
    IfcEarthingElementType: nearest("IfcDistributionElementType"),
    IfcUndergroundExcavation: nearest("IfcEarthworksCut"),
    IfcImprovedGround: nearest("IfcReinforcedSoil"),
    IfcBorehole: { kept: ["PredefinedType"] },
    IfcGeoScienceFeature: nearest("IfcGeotechnicalStratum"),
    IfcGeoScienceModel: nearest("IfcGeomodel"),
    IfcGeoScienceElementType: nearest("IfcGeographicElementType"),
    IfcComplementaryData: nearest("IfcAnnotation"),
    // The object stays, with its GlobalId, properties and documents.
    IfcVoxelData: { kept: ["ValueType"], lost: ["ValueData", "Unit"] },
    IfcVoxelGrid: { to: null },
  },
  types: { IfcElectricalResistivityMeasure: "IfcReal" },
  stricter: ["IfcAnnotation.ContainedInStructure"],
};

/** Keeps an attribute as the last line of the description: its name, a colon, a space and its text. */
function inDescription(attribute: string): Rule {
  const Description = (old: Original): Carried => {
    const [description, value] = [old.stored("Description"), old.stored(attribute)];
    if (value === null) return description;
    if (typeof value !== "string" || (description !== null && typeof description !== "string")) return LOST;
    return `${description ? `${description}\n` : ""}${attribute}: ${value}`;
  };
  return { implied: [attribute], set: { Description } };
}
