import { types } from "../../../support/line-parts.js";

const SLAB_PROPERTIES = `1 IfcSlab; 2 IfcRelDefinesByProperties RelatedObjects=(#1) RelatingPropertyDefinition=#3
  3 IfcPropertySet Name='Pset_SlabCommon' HasProperties=(#4); 4 IfcPropertySingleValue Name='LoadBearing' NominalValue=IFCBOOLEAN(.T.)`;

export const CASES = {
  PSE001: [
    SLAB_PROPERTIES,
    ["3 Name='Pset_SlabComon'", "Did you mean Pset_SlabCommon?"],
    ["1 IfcWall", "is only for IfcSlab or IfcSlabType"],
    ["2 -; 1 IfcSlabType HasPropertySets=(#3)"],
    ["4 Name='constructor'", 'has no property "constructor"'],
    ["4 NominalValue=IFCLABEL('yes')", "is an IfcLabel; it must be an IfcBoolean"],
    ["4 Name='Status'", "must be an IfcPropertyEnumeratedValue"],
    ["4 IfcPropertyEnumeratedValue Name='Status' EnumerationValues=(IFCLABEL('NEW'))"],
    ["4 IfcPropertyEnumeratedValue Name='Status' EnumerationValues=(IFCLABEL('OLD'))", 'has "OLD"'],
    [
      "3 Name='Pset_CoveringFlooring' HasProperties=$; 1 IfcCovering PredefinedType=.CEILING.",
      "predefined type FLOORING",
    ],
    [
      `3 Name='Pset_CoveringFlooring' HasProperties=$; 1 IfcCovering; 5 IfcCoveringType PredefinedType=.FLOORING.; ${types(6, 5, "#1")}`,
    ],
    ["3 Name='Pset_Address' HasProperties=$; 1 IfcSlabType", "only for occurrences"],
  ],
  PSE002: [SLAB_PROPERTIES, ["3 Name='PSet Mine'", "looks like the name of a standard set"], ["3 Name='My Pset'"]],
  QTY001: [
    `${SLAB_PROPERTIES}; 3 IfcElementQuantity Name='Qto_SlabBaseQuantities' MethodOfMeasurement='BaseQuantities' Quantities=(#4)
    4 IfcQuantityArea Name='NetArea'`,
    ["3 MethodOfMeasurement=$", "no MethodOfMeasurement"],
    ["4 Name='Width'", "must be an IfcQuantityLength"],
    ["3 Name='Qto_Mine'", "not a standard set"],
  ],
};
