import { each, type Rule, type Step } from "../step.js";
import { DATASETS_TO_DOCUMENTS, DOCUMENTS_TO_DATASETS } from "./datasets.js";

export const FROM_IFC4X3: Step = {
  from: "IFC4X3",
  to: "IFC4X4",
  entities: DOCUMENTS_TO_DATASETS,
  cures: ["CorrectLinearPlacement", "CorrectPredefinedType", "CorrectTypeAssigned"],
  stricter: ["IfcTessellatedItem.HasColours"],
};

const nearest = (to: string): Rule => ({ to, named: true });

/** The one step down. */
export const FROM_IFC4X4: Step = {
  from: "IFC4X4",
  to: "IFC4X3",
  entities: {
    ...DATASETS_TO_DOCUMENTS,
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
