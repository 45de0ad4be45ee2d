import { writeFileSync } from "node:fs";
import { guid, spf } from "../support/models.js";

/** Walls whose shapes are all on one layer. A comparison must not go through that layer's list once for each. */
export function writeLayered(path, count, layer) {
  const ids = Array.from({ length: count }, (_, index) => 10 + 4 * index);
  const walls = ids.map(
    (id) => `#${id}=IFCCARTESIANPOINT((${id}.,0.,0.));
#${id + 1}=IFCSHAPEREPRESENTATION(#3,'Body','Point',(#${id}));
#${id + 2}=IFCPRODUCTDEFINITIONSHAPE($,$,(#${id + 1}));
#${id + 3}=IFCWALL('${guid(id)}',$,$,$,$,$,#${id + 2},$,$);`,
  );
  const shared = `#1=IFCCARTESIANPOINT((0.,0.,0.));
#2=IFCAXIS2PLACEMENT3D(#1,$,$);
#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#2,$);
#4=IFCPRESENTATIONLAYERASSIGNMENT('${layer}',$,(${ids.map((id) => `#${id + 1}`)}),$);`;
  writeFileSync(path, spf([shared, ...walls].join("\n"), "IFC4"));
  return path;
}
