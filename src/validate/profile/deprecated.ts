import type { OfficialSchema } from "./table-types.js";

interface Deprecations {
  /** Their subtypes are not meant. */
  entities: readonly string[];
  /** Entities that stay only as the supertypes of others. */
  supertypes: readonly string[];
  /** By entity, subtypes included. */
  attributes: Record<string, readonly string[]>;
  /** By `Entity.Attribute`. */
  values: Record<string, readonly string[]>;
}

const words = (text: string) => text.trim().split(/\s+/);

/** Predefined types that are deprecated both for an occurrence and for its type. */
const predefinedTypes = (entity: string, items: string) => ({
  [`${entity}.PredefinedType`]: words(items),
  [`${entity}Type.PredefinedType`]: words(items),
});

const GENERIC_FLOW_ELEMENTS = words(`IfcEnergyConversionDevice IfcFlowController IfcFlowFitting IfcFlowMovingDevice
  IfcFlowSegment IfcFlowStorageDevice IfcFlowTerminal IfcFlowTreatmentDevice`);

const ENTITIES_SINCE_IFC4 = words(`IfcFaceBasedSurfaceModel IfcMaterialClassificationRelationship IfcMaterialList
  IfcRelCoversBldgElements IfcRelCoversSpaces IfcTextLiteral IfcWallStandardCase IfcWindowStandardCase`);

const ATTRIBUTES_IN_ALL = { IfcFillAreaStyleHatching: ["PointOfReferenceHatchLine"] };

const ATTRIBUTES_SINCE_IFC4 = {
  ...ATTRIBUTES_IN_ALL,
  IfcReinforcingElement: ["SteelGrade"],
  IfcRelAssigns: ["RelatedObjectsType"],
  IfcStairFlight: words("NumberOfRisers NumberOfTreads RiserHeight TreadLength"),
};

const VALUES_IN_ALL = { "IfcPropertySet.Name": ["Pset_Draughting"] };

/** What each schema deprecates, as far as buildingSMART's rule enforces it. */
export const DEPRECATED: Record<OfficialSchema, Deprecations> = {
  IFC2X3: {
    entities: words(
      "Ifc2DCompositeCurve IfcConnectionPortGeometry IfcElectricalElement IfcEquipmentElement IfcTextLiteral",
    ),
    supertypes: words("IfcProductRepresentation IfcRelAssociates IfcRepresentation IfcRepresentationContext"),
    attributes: ATTRIBUTES_IN_ALL,
    values: { ...VALUES_IN_ALL, "IfcOwnerHistory.ChangeAction": words("MODIFIEDADDED MODIFIEDDELETED") },
  },
  IFC4: {
    entities: [
      ...ENTITIES_SINCE_IFC4,
      ...words(`IfcBeamStandardCase IfcColumnStandardCase IfcDoorStandardCase IfcDoorStyle IfcMemberStandardCase
        IfcOpeningStandardCase IfcPlateStandardCase IfcPresentationStyleAssignment IfcProxy IfcSlabElementedCase
        IfcSlabStandardCase IfcWallElementedCase IfcWindowStyle`),
    ],
    supertypes: GENERIC_FLOW_ELEMENTS,
    attributes: {
      ...ATTRIBUTES_SINCE_IFC4,
      IfcDoorLiningProperties: ["ShapeAspectStyle"],
      IfcDoorPanelProperties: ["ShapeAspectStyle"],
      IfcTendon: words(`AnchorageSlip CrossSectionArea FrictionCoefficient MinCurvatureRadius NominalDiameter PreStress
        TensionForce`),
      IfcTendonType: words("CrossSectionArea NominalDiameter SheathDiameter"),
      IfcWindowLiningProperties: ["ShapeAspectStyle"],
      IfcWindowPanelProperties: ["ShapeAspectStyle"],
    },
    values: { ...VALUES_IN_ALL, ...predefinedTypes("IfcWall", "ELEMENTEDWALL POLYGONAL STANDARD") },
  },
  IFC4X3: {
    entities: [
      ...ENTITIES_SINCE_IFC4,
      ...words(`IfcBuildingSystem IfcCivilElement IfcCivilElementType IfcDoorLiningProperties IfcDoorPanelProperties
        IfcElectricDistributionBoard IfcElectricDistributionBoardType IfcPermeableCoveringProperties IfcPostalAddress
        IfcRelConnectsPortToElement IfcRelServicesBuildings IfcTelecomAddress IfcTrapeziumProfileDef
        IfcWindowLiningProperties IfcWindowPanelProperties`),
    ],
    supertypes: GENERIC_FLOW_ELEMENTS,
    attributes: {
      ...ATTRIBUTES_SINCE_IFC4,
      IfcBuilding: words("BuildingAddress ElevationOfRefHeight ElevationOfTerrain"),
      IfcBuildingStorey: ["Elevation"],
      IfcOrganization: ["Addresses"],
      IfcPerson: ["Addresses"],
      IfcPile: ["ConstructionType"],
      IfcSite: words("LandTitleNumber SiteAddress"),
      IfcSurfaceStyleRendering: words("DiffuseTransmissionColour ReflectionColour TransmissionColour"),
      IfcSurfaceTexture: ["Parameter"],
      IfcTendon: words("CrossSectionArea NominalDiameter"),
      IfcTextureCoordinateGenerator: ["Parameter"],
    },
    values: {
      ...VALUES_IN_ALL,
      "IfcBuildingElementProxy.PredefinedType": words("PROVISIONFORSPACE PROVISIONFORVOID"),
      "IfcShapeRepresentation.RepresentationType": ["PointCloud"],
      ...predefinedTypes("IfcCableCarrierFitting", "CROSS REDUCER TEE"),
      ...predefinedTypes("IfcFireSuppressionTerminal", "SPRINKLERDEFLECTOR"),
      ...predefinedTypes("IfcGeographicElement", "SOIL_BORING_POINT"),
      ...predefinedTypes("IfcSpace", "EXTERNAL INTERNAL"),
      ...predefinedTypes("IfcWall", "POLYGONAL STANDARD"),
    },
  },
};
