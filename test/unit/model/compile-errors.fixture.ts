// Compiled, not run: each expected error must be one, and nothing else may be.
import { type Model, read, toXml, validate } from "ifcxml";
import {
  createModel,
  type IfcBorehole,
  type IfcDatasetSelect,
  type IfcRelAssociatesDataset,
  withTypes,
} from "ifcxml/ifc4x4";

const model = createModel();
const hole: IfcBorehole = model.add({ type: "IfcBorehole" });
const dataset = model.add({ type: "IfcDatasetInformation", Identification: "a", Name: "b" });
const paper = model.add({ type: "IfcDocumentInformation", Identification: "a", Name: "b" });
const type = "IfcRelAssociatesDataset";

model.add({ type, RelatedObjects: [hole, { type: "IfcSite" }], RelatingDataset: { type: "IfcDatasetReference" } });
model.associate(type, dataset, model.all("IfcBorehole"), { Name: "all" });
model.update(hole, { Name: undefined });
model.add({ type: "IfcPropertySingleValue", Name: "a", NominalValue: { type: "IfcReal", value: 1 } });
export const found: IfcDatasetSelect[] = model.associated(type, hole);
export const text: string = await toXml(model);
export const valid: boolean = (await validate(model)).valid;
export const name: string | undefined = withTypes(await read(text)).all("IfcRoot")[0]?.Name;
export const untyped: unknown = (await read(text)).all("IfcWall")[0]?.Name;

// @ts-expect-error a wrong select member
model.add({ type, RelatedObjects: [hole], RelatingDataset: paper });
// @ts-expect-error a missing required attribute
model.add({ type, RelatedObjects: [hole] });
// @ts-expect-error no related objects
model.add({ type, RelatedObjects: [], RelatingDataset: dataset });
// @ts-expect-error a wrong select member
model.associate(type, paper, [hole]);
// @ts-expect-error no related objects
model.associate(type, dataset, []);
// @ts-expect-error a related object of the wrong kind
model.associate(type, dataset, [paper]);
// @ts-expect-error an abstract entity
model.add({ type: "IfcRoot" });
// @ts-expect-error an unknown attribute
model.add({ type: "IfcBorehole", Depth: 4 });
// @ts-expect-error an unknown enumeration item
model.add({ type: "IfcTunnel", PredefinedType: "RAOD" });
// @ts-expect-error a derived attribute
model.add({ type: "IfcSIUnit", UnitType: "LENGTHUNIT", Name: "METRE", Dimensions: undefined });
// @ts-expect-error a value of the wrong kind
model.add({ type: "IfcPropertySingleValue", Name: "a", NominalValue: { type: "IfcReal", value: "1" } });
// @ts-expect-error an attribute of another entity
model.update(hole, { Identification: "a" });
// @ts-expect-error no related objects
model.update(model.all(type)[0] as IfcRelAssociatesDataset, { RelatedObjects: [] });
// @ts-expect-error an empty list in a plain object within another
model.add({ type: "IfcProject", UnitsInContext: { type: "IfcUnitAssignment", Units: [] } });
// @ts-expect-error a related object of the wrong kind
model.add({ type, RelatedObjects: model.all("IfcMaterial"), RelatingDataset: dataset });

// Ordinary code.
const site = model.add({ type: "IfcSite", Name: hole.Name, GlobalId: undefined });
const Coordinates = [0, 0].map(Number);
const RelativePlacement = model.add({
  type: "IfcAxis2Placement2D",
  Location: { type: "IfcCartesianPoint", Coordinates },
});
model.add({ type: "IfcLocalPlacement", PlacementRelTo: site.ObjectPlacement, RelativePlacement });
const all = model.add({ type, RelatedObjects: model.all("IfcBorehole"), RelatingDataset: dataset });
model.update(all, { RelatedObjects: [...all.RelatedObjects, site], Description: undefined });
model.update(all, { RelatedObjects: all.RelatedObjects });
model.update(all, { RelatedObjects: all.RelatedObjects.filter((object) => object !== site) });
for (const element of model.all("IfcElement")) model.update(element, { Tag: element.Name });
export const copy: IfcBorehole = createModel({ name: hole.Name }).copy(hole);
export const copies: IfcBorehole[] = createModel().copy(model.all("IfcBorehole"));
export const part: string = await toXml(model, { only: model.all(type) });
export const level: string | undefined = model.containerOf(hole)?.LongName;
for (const instance of model) {
  if (model.is(instance, "IfcSite")) model.update(instance, { RefElevation: (instance.RefElevation ?? 0) + 1 });
}
for (const element of model.all("IfcElement")) {
  if (model.is(element, "IfcDoor")) element.OverallHeight?.toFixed();
  else element.Tag?.trim();
}

// A model whose schema is known only at run time.
export function survey(any: Model): (string | undefined)[] {
  return [...any].flatMap((instance) => {
    if (any.is(instance, "IfcSlab")) return [instance.GlobalId, any.typeOf(instance)?.Name];
    if (any.is(instance, "IfcWall")) return [any.containerOf(instance)?.Name];
    if (any.is(instance.ObjectPlacement, "IfcLocalPlacement")) return [instance.ObjectPlacement.type];
    any.update(instance, { Name: undefined });
    any.associate("IfcRelAssociatesDocument", { type: "IfcDocumentReference", Name: "a" }, any.all("IfcWall"));
    return [any.byGlobalId("a")?.Name, any.associated("IfcRelAssociatesMaterial", instance)[0]?.Name];
  });
}
