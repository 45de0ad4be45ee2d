// A small tunnel project with boreholes and datasets. Usage: npx tsx samples/tunnel.ts [FOLDER]
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { toSpf, toXml } from "ifcxml";
import { createModel, type New } from "ifcxml/ifc4x4";

const model = createModel({
  name: "tunnel",
  timeStamp: "2026-03-02T08:00:00",
  description: ["ViewDefinition [ReferenceView]"],
  originatingSystem: "ifcxml sample script",
});

function placedAt(x: number, y: number, z: number): New<"IfcLocalPlacement"> {
  const Location: New<"IfcCartesianPoint"> = { type: "IfcCartesianPoint", Coordinates: [x, y, z] };
  return { type: "IfcLocalPlacement", RelativePlacement: { type: "IfcAxis2Placement3D", Location } };
}

// The project, its site and its tunnel. Plain objects that an instance refers to are added with it.
const project = model.add({
  type: "IfcProject",
  Name: "Lärchberg tunnel",
  UnitsInContext: { type: "IfcUnitAssignment", Units: [{ type: "IfcSIUnit", UnitType: "LENGTHUNIT", Name: "METRE" }] },
});
const site = model.add({ type: "IfcSite", Name: "North approach", RefElevation: 412.5 });
const tunnel = model.add({ type: "IfcTunnel", Name: "Main tube", PredefinedType: "ROAD" });
model.add({ type: "IfcRelAggregates", RelatingObject: project, RelatedObjects: [site] });
model.add({ type: "IfcRelAggregates", RelatingObject: site, RelatedObjects: [tunnel] });

const first = model.add({ type: "IfcBorehole", Name: "BH-01", ObjectPlacement: placedAt(12, 4.5, 0) });
const second = model.add({ type: "IfcBorehole", Name: "BH-02", ObjectPlacement: placedAt(86.25, -3, 7.4) });
model.add({ type: "IfcRelContainedInSpatialStructure", RelatingStructure: site, RelatedElements: [first, second] });

const boltType = model.add({
  type: "IfcGroundReinforcementElementType",
  Name: "Rock bolt 4 m",
  PredefinedType: "BOLT",
});
const bolt = model.add({ type: "IfcGroundReinforcementElement", Name: "RB-001" });
model.add({ type: "IfcRelDefinesByType", RelatingType: boltType, RelatedObjects: [bolt] });
model.add({ type: "IfcRelContainedInSpatialStructure", RelatingStructure: tunnel, RelatedElements: [bolt] });

// One dataset for the whole project, and a reference to each borehole's part of it.
const investigation = model.add({
  type: "IfcDatasetInformation",
  Identification: "GI-2026",
  Name: "Ground investigation",
  Location: "https://example.org/gi-2026.xml",
  Status: "FINAL",
});
model.associate("IfcRelAssociatesDataset", investigation, [project]);
for (const borehole of [first, second]) {
  const log = model.add({
    type: "IfcDatasetReference",
    Identification: borehole.Name,
    ReferencedDataset: investigation,
    Filter: `//hole[@id='${borehole.Name}']`,
  });
  model.associate("IfcRelAssociatesDataset", log, [borehole]);
}

// What is associated with a type applies to its occurrences too.
const tests = model.add({ type: "IfcDatasetInformation", Identification: "PT-7", Name: "Pull-out tests" });
model.associate("IfcRelAssociatesDataset", tests, [boltType]);
model.associate("IfcRelAssociatesDocument", { type: "IfcDocumentReference", Name: "Geotechnical baseline report" }, [
  tunnel,
]);
console.log(`${bolt.Name}: ${model.associated("IfcRelAssociatesDataset", bolt).map((dataset) => dataset.Name)}`);

// Shapes: each is a profile, pushed along the z axis of its own position.
const context = model.add({
  type: "IfcGeometricRepresentationContext",
  ContextType: "Model",
  CoordinateSpaceDimension: 3,
  WorldCoordinateSystem: {
    type: "IfcAxis2Placement3D",
    Location: { type: "IfcCartesianPoint", Coordinates: [0, 0, 0] },
  },
});
model.update(project, { RepresentationContexts: [context] });
const body = model.add({
  type: "IfcGeometricRepresentationSubContext",
  ContextIdentifier: "Body",
  ContextType: "Model",
  ParentContext: context,
  TargetView: "MODEL_VIEW",
});
const origin = model.add({ type: "IfcCartesianPoint", Coordinates: [0, 0, 0] });
const along = model.add({ type: "IfcDirection", DirectionRatios: [0, 0, 1] });

function pipe(Radius: number, WallThickness: number, Depth: number, axis: [number, number, number]) {
  const solid = model.add({
    type: "IfcExtrudedAreaSolid",
    SweptArea: { type: "IfcCircleHollowProfileDef", ProfileType: "AREA", Radius, WallThickness },
    Position: {
      type: "IfcAxis2Placement3D",
      Location: origin,
      Axis: { type: "IfcDirection", DirectionRatios: axis },
      RefDirection: { type: "IfcDirection", DirectionRatios: [0, 1, 0] },
    },
    ExtrudedDirection: along,
    Depth,
  });
  const shape = model.add({
    type: "IfcShapeRepresentation",
    ContextOfItems: body,
    RepresentationIdentifier: "Body",
    RepresentationType: "SweptSolid",
    Items: [solid],
  });
  return model.add({ type: "IfcProductDefinitionShape", Representations: [shape] });
}

model.update(tunnel, { ObjectPlacement: placedAt(0, 14, -16), Representation: pipe(6, 0.6, 100, [1, 0, 0]) });
// The boreholes and the bolt are wider than life, so that they show beside the tunnel.
model.update(first, { Representation: pipe(0.9, 0.5, 24, [0, 0, -1]) });
model.update(second, { Representation: pipe(0.9, 0.5, 38.5, [0, 0, -1]) });
model.update(bolt, { ObjectPlacement: placedAt(50, 14, -10), Representation: pipe(0.3, 0.2, 4, [0, 0, 1]) });

const folder = process.argv[2] ?? ".";
await writeFile(join(folder, "tunnel.ifcxml"), await toXml(model));
await writeFile(join(folder, "tunnel.ifc"), await toSpf(model));
