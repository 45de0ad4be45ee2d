// Lines that the fixtures of many rules need. See `lines.ts` for the notation.

export const point = (id, ...coordinates) =>
  `${id} IfcCartesianPoint Coordinates=(${coordinates.map((it) => it.toFixed(7))})`;
export const nests = (id, host, members) => `${id} IfcRelNests RelatingObject=#${host} RelatedObjects=(${members})`;
export const aggregates = (id, whole, parts) =>
  `${id} IfcRelAggregates RelatingObject=#${whole} RelatedObjects=(${parts})`;
export const contains = (id, place, members) =>
  `${id} IfcRelContainedInSpatialStructure RelatingStructure=#${place} RelatedElements=(${members})`;
export const types = (id, type, members) =>
  `${id} IfcRelDefinesByType RelatingType=#${type} RelatedObjects=(${members})`;
export const shape = (id, identifier, type, items) =>
  `${id} IfcProductDefinitionShape Representations=(#${id + 1})
  ${id + 1} IfcShapeRepresentation RepresentationIdentifier='${identifier}' RepresentationType='${type}' Items=(${items})`;
export const curveSegment = (id, parent, length, transition) =>
  `${id} IfcCurveSegment ParentCurve=#${parent} Transition=.${transition}. SegmentStart=IFCLENGTHMEASURE(0.) SegmentLength=IFCLENGTHMEASURE(${length})`;

export const WALL = `1 IfcWall Representation=#2; ${shape(2, "Body", "SweptSolid", "#4")}; 4 IfcExtrudedAreaSolid`;
export const CONTEXT = `1 IfcProject RepresentationContexts=(#2); 2 IfcGeometricRepresentationContext ContextType='Model' Precision=0.01
  3 IfcGeometricRepresentationSubContext ContextIdentifier='Body' ParentContext=#2`;
export const usedInContext = (item) => `${CONTEXT}; 4 IfcShapeRepresentation ContextOfItems=#3 Items=(#${item})`;

export const STOREY = `1 IfcProject; 2 IfcSite; 3 IfcBuilding; 4 IfcBuildingStorey; 5 IfcStair; 6 IfcStairFlight
  ${aggregates(11, 1, "#2")}; ${aggregates(12, 2, "#3")}; ${aggregates(13, 3, "#4")}; ${contains(14, 4, "#5")}; ${aggregates(15, 5, "#6")}`;
