// Changes the members of one relationship one at a time, with reads between. Usage: edits.mjs [MEMBERS]
import { write } from "ifcxml";
import { createModel } from "ifcxml/ifc4x4";

const members = Number(process.argv[2] ?? 100_000);
const model = createModel();
const [ObjectPlacement, other] = [0, 1].map((x) => ({
  type: "IfcLocalPlacement",
  RelativePlacement: { type: "IfcAxis2Placement3D", Location: { type: "IfcCartesianPoint", Coordinates: [x, 0, 0] } },
}));
const holes = Array.from({ length: members }, () => model.add({ type: "IfcBorehole", ObjectPlacement }));
const dataset = model.add({ type: "IfcDatasetInformation", Identification: "GI", Name: "Ground investigation" });
const relationship = model.associate("IfcRelAssociatesDataset", dataset, holes);

function measure(name, change) {
  const start = process.cpuUsage();
  for (const hole of holes) {
    if (hole.HasAssociations[0].RelatingDataset !== model.associated(relationship.type, hole)[0]) process.exit(1);
    change(hole);
  }
  const seconds = process.cpuUsage(start).user / 1e6;
  console.log(`${name}: ${seconds.toFixed(2)} s, ${Math.round(process.resourceUsage().maxRSS / 1024)} MB at most`);
}

measure("update each", (hole) => model.update(hole, { Name: `BH-${hole.id}`, ObjectPlacement: other }));
measure("update the relationship", (hole) => model.update(relationship, { Description: hole.Name }));
measure("remove each", (hole) => model.remove(hole));
await write(model, () => {}, { to: "spf" });
