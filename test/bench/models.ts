import { closeSync, openSync, writeSync } from "node:fs";
import { guid, spf, xml } from "../support/models.js";
import { randomSource } from "../support/random.js";

const { below } = randomSource(1);
const point = () => `(${[0, 0, 0].map(() => (below(2e9) / 1e8).toFixed(8))})`;
const times = (count, item) => Array.from({ length: count }, (_, i) => item(i));

/** Writes an IFC4 model of products. `addShape` adds one product's geometry, and gives its kind and its item. */
function writeModel(path, products, addShape) {
  const [start, end] = spf("\0", "IFC4").split("\0\n");
  const file = openSync(path, "w");
  let [id, text] = [0, start];
  const add = (record) => {
    text += `#${++id}=${record};\n`;
    return `#${id}`;
  };
  const origin = add(`IFCAXIS2PLACEMENT3D(${add("IFCCARTESIANPOINT((0.,0.,0.))")},$,$)`);
  const context = add(`IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,${origin},$)`);
  for (let n = 0; n < products; n++) {
    const [kind, item] = addShape(add);
    const shape = add(
      `IFCPRODUCTDEFINITIONSHAPE($,$,(${add(`IFCSHAPEREPRESENTATION(${context},'Body','${kind}',(${item}))`)}))`,
    );
    const wall = add(`IFCWALL('${guid(id)}',$,'Wall ${n}',$,$,${add(`IFCLOCALPLACEMENT($,${origin})`)},${shape},$,$)`);
    const properties = times(8, (i) =>
      add(`IFCPROPERTYSINGLEVALUE('Property ${i}',$,IFCLABEL('H\\X2\\00F6\\X0\\he ${n}'),$)`),
    );
    const set = add(`IFCPROPERTYSET('${guid(id)}',$,'Data',$,(${properties}))`);
    add(`IFCRELDEFINESBYPROPERTIES('${guid(id)}',$,$,$,(${wall}),${set})`);
    writeSync(file, text);
    text = "";
  }
  writeSync(file, end);
  closeSync(file);
  return path;
}

/** Many small instances: 48 for each wall. */
export function writeWalls(path, walls) {
  return writeModel(path, walls, (add) => {
    const corners = times(8, () => add(`IFCCARTESIANPOINT(${point()})`));
    const faces = times(8, (i) => {
      const loop = add(`IFCPOLYLOOP((${times(4, (k) => corners[(i + k) % 8])}))`);
      return add(`IFCFACE((${add(`IFCFACEOUTERBOUND(${loop},.T.)`)}))`);
    });
    return ["Brep", add(`IFCFACETEDBREP(${add(`IFCCLOSEDSHELL((${faces}))`)})`)];
  });
}

/** Few instances with long lists: 5,000 points and 10,000 triangles for each mesh. */
export function writeMeshes(path, meshes) {
  return writeModel(path, meshes, (add) => {
    const points = add(`IFCCARTESIANPOINTLIST3D((${times(5000, point)}))`);
    return [
      "Tessellation",
      add(`IFCTRIANGULATEDFACESET(${points},$,$,(${times(10_000, () => `(${times(3, () => 1 + below(5000))})`)}),$)`),
    ];
  });
}

/** IFC4 as most exporters nest it: one element holds the whole model, and only what is shared has an id. */
export function writeNested(path, walls) {
  const file = openSync(path, "w");
  let objects = 0;
  const root = () => `GlobalId="${guid(++objects)}"`;
  const within = (name, attributes, ...content) =>
    `<${name}${attributes && ` ${attributes}`}>\n${content.flat().join("\n")}\n</${name}>`;
  const corner = (name = "IfcCartesianPoint") =>
    `<${name} Coordinates="${point().slice(1, -1).replaceAll(",", " ")}"/>`;
  const axes = (name, attributes = "") =>
    within(name, attributes, corner("Location").replace(" ", ' xsi:type="IfcCartesianPoint" '));
  const face = () =>
    within(
      "IfcFace",
      "",
      within(
        "Bounds",
        "",
        within(
          "IfcFaceOuterBound",
          'Orientation="true"',
          within(
            "Bound",
            'xsi:type="IfcPolyLoop"',
            within(
              "Polygon",
              "",
              times(4, () => corner()),
            ),
          ),
        ),
      ),
    );
  const property = (name, n) =>
    within(
      "IfcPropertySingleValue",
      `Name="${name}"`,
      within("NominalValue", "", `<IfcLabel-wrapper>Höhe ${n}</IfcLabel-wrapper>`),
    );
  const wall = (n) =>
    within(
      "IfcWall",
      `${root()} Name="Wall ${n}"`,
      within(
        "IsDefinedBy",
        "",
        within(
          "IfcRelDefinesByProperties",
          root(),
          within(
            "RelatingPropertyDefinition",
            "",
            within(
              "IfcPropertySet",
              `${root()} Name="Data"`,
              within(
                "HasProperties",
                "",
                times(8, (i) => property(`Property ${i}`, n)),
              ),
            ),
          ),
        ),
      ),
      within(
        "ObjectPlacement",
        'xsi:type="IfcLocalPlacement"',
        within("RelativePlacement", "", axes("IfcAxis2Placement3D")),
      ),
      within(
        "Representation",
        'xsi:type="IfcProductDefinitionShape"',
        within(
          "Representations",
          "",
          within(
            "IfcShapeRepresentation",
            'RepresentationIdentifier="Body" RepresentationType="Brep"',
            '<ContextOfItems xsi:type="IfcGeometricRepresentationContext" ref="model" xsi:nil="true"/>',
            within(
              "Items",
              "",
              within(
                "IfcFacetedBrep",
                "",
                within("Outer", 'xsi:type="IfcClosedShell"', within("CfsFaces", "", times(6, face))),
              ),
            ),
          ),
        ),
      ),
    );
  const [start, end] = xml(
    within(
      "IfcProject",
      `${root()} Name="Walls"`,
      within(
        "IsDecomposedBy",
        "",
        within(
          "IfcRelAggregates",
          root(),
          within(
            "RelatedObjects",
            "",
            within(
              "IfcBuilding",
              root(),
              within(
                "ContainsElements",
                "",
                within("IfcRelContainedInSpatialStructure", root(), within("RelatedElements", "", "\0")),
              ),
            ),
          ),
        ),
      ),
      within(
        "RepresentationContexts",
        "",
        within(
          "IfcGeometricRepresentationContext",
          'id="model" ContextType="Model" CoordinateSpaceDimension="3"',
          within("WorldCoordinateSystem", "", axes("IfcAxis2Placement3D")),
        ),
      ),
    ),
    "IFC4",
  ).split("\0");
  writeSync(file, start);
  for (let n = 0; n < walls; n++) writeSync(file, wall(n));
  writeSync(file, end);
  closeSync(file);
  return path;
}
