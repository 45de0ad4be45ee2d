import { IfcAPI, LogLevel } from "web-ifc";

const api = new IfcAPI();
await api.Init();
api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);

/** What web-ifc draws: each product's triangles, bounds and colours, by id. Undefined if it does not open the model. */
export function meshesOf(bytes) {
  const model = api.OpenModel(bytes);
  if (model < 0) return undefined;
  const meshes = {};
  api.StreamAllMeshes(model, ({ expressID, geometries }) => {
    const mesh = { triangles: 0, min: Array(3).fill(Infinity), max: Array(3).fill(-Infinity), colours: [] };
    for (let i = 0; i < geometries.size(); i++) add(mesh, model, geometries.get(i));
    meshes[expressID] = mesh;
  });
  api.CloseModel(model);
  return meshes;
}

function add(mesh, model, { geometryExpressID, flatTransformation: m, color }) {
  const geometry = api.GetGeometry(model, geometryExpressID);
  const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  mesh.triangles += geometry.GetIndexDataSize() / 3;
  mesh.colours.push([color.x, color.y, color.z, color.w].join());
  // Each vertex is a position and then a normal.
  for (let at = 0; at < vertices.length; at += 6) {
    for (let axis = 0; axis < 3; axis++) {
      const value =
        m[axis] * vertices[at] + m[4 + axis] * vertices[at + 1] + m[8 + axis] * vertices[at + 2] + m[12 + axis];
      mesh.min[axis] = Math.min(mesh.min[axis], value);
      mesh.max[axis] = Math.max(mesh.max[axis], value);
    }
  }
  geometry.delete();
}
