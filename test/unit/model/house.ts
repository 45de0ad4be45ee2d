import { createModel as createIfc2x3 } from "../../../src/generated/ifc2x3.js";
import { createModel as createIfc4 } from "../../../src/generated/ifc4.js";
import { read, toSpf } from "../../../src/node/index.js";

export const point = (...Coordinates) => ({ type: "IfcCartesianPoint", Coordinates });
export const named = (model, Name) => model.all("IfcRoot").find((instance) => instance.Name === Name);
export const names = (instances) => instances.map(({ Name }) => Name);
export const count = (model, entity) => model.all(entity).length;
export const label = (value) => ({ type: "IfcLabel", value });
export const property = (Name, NominalValue) => ({ type: "IfcPropertySingleValue", Name, NominalValue });

/**
 * A valid house, as if read from a file: a storey with walls "north" and "south", which share a type, a material, a
 * layer and a colour. "north" has an opening. `spare` more walls have no shape.
 */
export async function house(schema = "IFC4", { spare = 0, Prefix = "MILLI" } = {}) {
  const older = schema === "IFC2X3";
  const model = older ? createIfc2x3() : createIfc4();
  const firm = { type: "IfcOrganization", Name: "Firm" };
  const OwnerHistory = {
    type: "IfcOwnerHistory",
    OwningUser: {
      type: "IfcPersonAndOrganization",
      ThePerson: { type: "IfcPerson", FamilyName: "Author" },
      TheOrganization: firm,
    },
    OwningApplication: {
      type: "IfcApplication",
      ApplicationDeveloper: firm,
      Version: "1",
      ApplicationFullName: "Tests",
      ApplicationIdentifier: "T",
    },
    ChangeAction: "NOCHANGE",
    CreationDate: 0,
  };
  const add = (type, fields) => model.add({ type, OwnerHistory, ...fields });
  const origin = { type: "IfcAxis2Placement3D", Location: point(0, 0, 0) };
  const context = {
    type: "IfcGeometricRepresentationContext",
    ContextType: "Model",
    CoordinateSpaceDimension: 3,
    WorldCoordinateSystem: origin,
  };
  const within = (parent) => ({
    type: "IfcLocalPlacement",
    PlacementRelTo: parent?.ObjectPlacement,
    RelativePlacement: { type: "IfcAxis2Placement3D", Location: point(1, 2, 0) },
  });
  const shape = () => {
    const Position = { type: "IfcAxis2Placement2D", Location: point(0, 0) };
    const solid = {
      type: "IfcExtrudedAreaSolid",
      SweptArea: { type: "IfcRectangleProfileDef", ProfileType: "AREA", Position, XDim: 4000, YDim: 200 },
      Position: origin,
      ExtrudedDirection: { type: "IfcDirection", DirectionRatios: [0, 0, 1] },
      Depth: 2500,
    };
    const body = { ContextOfItems: context, RepresentationIdentifier: "Body", RepresentationType: "SweptSolid" };
    const Representations = [{ type: "IfcShapeRepresentation", ...body, Items: [solid] }];
    return { type: "IfcProductDefinitionShape", Representations };
  };

  const project = add("IfcProject", {
    Name: "project",
    RepresentationContexts: [context],
    UnitsInContext: {
      type: "IfcUnitAssignment",
      Units: [{ type: "IfcSIUnit", UnitType: "LENGTHUNIT", Prefix, Name: "METRE" }],
    },
  });
  const spatial = (type, Name, parent) =>
    add(type, { Name, CompositionType: "ELEMENT", ObjectPlacement: within(parent) });
  const building = spatial("IfcBuilding", "building");
  const [ground, upper] = ["ground", "upper"].map((name) => spatial("IfcBuildingStorey", name, building));
  add("IfcRelAggregates", { RelatingObject: project, RelatedObjects: [building] });
  add("IfcRelAggregates", { RelatingObject: building, RelatedObjects: [ground, upper] });

  const element = (type, Name, parent) => add(type, { Name, ObjectPlacement: within(parent), Representation: shape() });
  const shaped = ["north", "south"].map((name) => element("IfcWall", name, ground));
  const walls = [...shaped, ...Array.from({ length: spare }, (_, i) => add("IfcWall", { Name: `spare ${i}` }))];
  const opening = element("IfcOpeningElement", "opening", walls[0]);
  add("IfcRelVoidsElement", { RelatingBuildingElement: walls[0], RelatedOpeningElement: opening });
  add("IfcRelContainedInSpatialStructure", { RelatingStructure: ground, RelatedElements: walls });

  const set = (...HasProperties) => add("IfcPropertySet", { Name: "Common", HasProperties });
  const RelatingType = add("IfcWallType", {
    Name: "brick wall",
    PredefinedType: "STANDARD",
    HasPropertySets: [set(property("Rating", label("F30")), property("Finish", label("bare")))],
  });
  add("IfcRelDefinesByType", { RelatingType, RelatedObjects: walls });
  const Quantities = [{ type: "IfcQuantityLength", Name: "Length", LengthValue: 4000 }];
  for (const definition of [
    set(property("Rating", label("F90"))),
    add("IfcElementQuantity", { Name: "Base", Quantities }),
  ])
    add("IfcRelDefinesByProperties", { RelatingPropertyDefinition: definition, RelatedObjects: [walls[0]] });
  model.associate("IfcRelAssociatesMaterial", { type: "IfcMaterial", Name: "brick" }, walls);

  const bodies = shaped.map((wall) => wall.Representation.Representations[0]);
  model.add({ type: "IfcPresentationLayerAssignment", Name: "Walls", AssignedItems: bodies });
  const SurfaceColour = { type: "IfcColourRgb", Red: 1, Green: 0, Blue: 0 };
  const red = { type: "IfcSurfaceStyle", Side: "BOTH", Styles: [{ type: "IfcSurfaceStyleShading", SurfaceColour }] };
  const style = older ? { type: "IfcPresentationStyleAssignment", Styles: [red] } : red;
  for (const { Items } of bodies) model.add({ type: "IfcStyledItem", Item: Items[0], Styles: [style] });
  return read(await toSpf(model));
}
