import { Enum } from "../../../model/value.js";
import type { Original } from "../../original.js";
import { each, type Rule, withoutCounterpart } from "../../step.js";

const asPredefinedType = (attribute: string): Rule => ({ renamed: { [attribute]: "PredefinedType" } });

/** Elements, spaces, their types and property sets, and the relationships between them. */
export const PRODUCTS: Record<string, Rule> = {
  IfcBuildingElementProxy: asPredefinedType("CompositionType"),
  ...each(["IfcRamp", "IfcRoof", "IfcStair"], asPredefinedType("ShapeType")),
  IfcReinforcingBar: asPredefinedType("BarRole"),
  IfcSpace: asPredefinedType("InteriorOrExteriorSpace"),
  IfcTransportElement: { ...asPredefinedType("OperationType"), kept: ["CapacityByWeight", "CapacityByNumber"] },
  IfcStairFlight: { renamed: { NumberOfRiser: "NumberOfRisers" } },
  IfcDistributionControlElement: { kept: ["ControlElementId"] },
  IfcElectricDistributionPoint: {
    to: "IfcElectricDistributionBoard",
    ...asPredefinedType("DistributionPointFunction"),
    typeName: "UserDefinedFunction",
  },
  IfcElectricalElement: { to: "IfcDistributionElement", named: true },
  IfcEquipmentElement: { to: "IfcBuildingElementProxy", named: true },
  IfcElectricalCircuit: { to: "IfcDistributionCircuit", set: { PredefinedType: () => new Enum("ELECTRICAL") } },
  IfcEdgeFeature: { to: "IfcVoidingFeature", kept: "rest" },
  IfcChamferEdgeFeature: { set: { PredefinedType: () => new Enum("CHAMFER") } },
  IfcRoundedEdgeFeature: { set: { PredefinedType: () => new Enum("EDGE") } },
  IfcElectricHeaterType: { to: "IfcSpaceHeaterType" },
  IfcGasTerminalType: { to: "IfcBurnerType" },

  ...each(
    [
      "IfcEnergyProperties",
      "IfcFluidFlowProperties",
      "IfcServiceLifeFactor",
      "IfcSoundProperties",
      "IfcSoundValue",
      "IfcSpaceThermalLoadProperties",
    ],
    { to: "IfcPropertySet", kept: "rest", set: { Name: (old) => old.stored("Name") ?? old.entity.name } },
  ),

  IfcRelCoversSpaces: { renamed: { RelatedSpace: "RelatingSpace" } },
  IfcRelOccupiesSpaces: { to: "IfcRelAssignsToActor" },
  // Only those are left that `resolveOverrides` could not resolve.
  IfcRelOverridesProperties: { to: "IfcRelDefinesByProperties", lost: ["OverridingProperties"] },
  // Where a space borders on no element, IFC4 has a virtual one.
  IfcRelSpaceBoundary: {
    set: { RelatedBuildingElement: (old) => old.stored("RelatedBuildingElement") ?? old.add("IfcVirtualElement", {}) },
  },
  // Only distribution elements keep this relationship. Any element can nest its ports.
  IfcRelConnectsPortToElement: {
    variants: [
      {
        when: (old) => isOtherElement(old.ref("RelatedElement")),
        to: "IfcRelNests",
        renamed: { RelatedElement: "RelatingObject", RelatingPort: "RelatedObjects" },
      },
    ],
  },
  ...withoutCounterpart("IfcRelAssociates", "IfcRelInteractionRequirements"),
};

function isOtherElement(element: Original | undefined): boolean {
  return element?.is("IfcElement") === true && !element.is("IfcDistributionElement");
}
