/** Where splitting an entity's name into words does not give what people call it. */
const NOUNS: Readonly<Record<string, string>> = {
  IfcAxis2Placement2D: "2D placement",
  IfcAxis2Placement3D: "3D placement",
  IfcCartesianPoint: "point",
  IfcElementQuantity: "quantity set",
  IfcLocalPlacement: "placement",
  IfcProductDefinitionShape: "shape",
  IfcPropertySingleValue: "property",
  IfcRelAggregates: "aggregation",
  IfcRelAssociatesMaterial: "material assignment",
  IfcRelContainedInSpatialStructure: "containment",
  IfcRelDefinesByProperties: "property assignment",
  IfcRelDefinesByType: "type assignment",
  IfcRelNests: "nesting",
  IfcRelSpaceBoundary: "space boundary",
  IfcTypeObject: "type",
  IfcWallStandardCase: "standard wall",
};

/** An entity, type or attribute in ordinary words: `I shape profile` for IfcIShapeProfileDef. */
export function inWords(name: string): string {
  if (Object.hasOwn(NOUNS, name)) return NOUNS[name] as string;
  const stem = name.replace(/^Ifc(Rel(?=[A-Z]))?|(?<=Profile)Def$|Measure$/g, "");
  const words = stem.match(/\dD|\d+(st|nd)?|[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [name];
  const text = words.map((word) => (/[a-z]/.test(word) ? word.toLowerCase() : word)).join(" ");
  return /^IfcRel[A-Z]/.test(name) ? `"${text}" relationship` : text;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
