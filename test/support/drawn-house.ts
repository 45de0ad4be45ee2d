import { guid, spf } from "./models.js";

/**
 * Two storeys in millimetres, far from the origin, with a cube of 3 m on each. The upper one, "Loft wall", is east of
 * the lower, and has a negative quantity. A third element has a shape without any faces.
 */
export function drawnHouse(schema = "IFC4") {
  const element = (
    id,
    name,
    east,
    up,
    shape,
  ) => `#${id}=IFCWALL('${guid(id)}',$,'${name}',$,$,#${id + 1},#${id + 4},$,$);
#${id + 1}=IFCLOCALPLACEMENT($,#${id + 2});
#${id + 2}=IFCAXIS2PLACEMENT3D(#${id + 3},$,$);
#${id + 3}=IFCCARTESIANPOINT((${500_000_000 + east}.,6000000000.,${up}.));
#${id + 4}=IFCPRODUCTDEFINITIONSHAPE($,$,(#${id + 5}));
#${id + 5}=IFCSHAPEREPRESENTATION(#6,'Body',${shape});`;
  return spf(
    `#1=IFCPROJECT('${guid(1)}',$,'Mill',$,$,$,$,(#6),#2);
#2=IFCUNITASSIGNMENT((#3));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#4=IFCCARTESIANPOINT((0.,0.,0.));
#5=IFCAXIS2PLACEMENT3D(#4,$,$);
#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#5,$);
#7=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,3000.,3000.);
#8=IFCDIRECTION((0.,0.,1.));
#9=IFCEXTRUDEDAREASOLID(#7,#5,#8,3000.);
#10=IFCBUILDINGSTOREY('${guid(10)}',$,'Ground',$,$,$,$,$,$,$);
#11=IFCBUILDINGSTOREY('${guid(11)}',$,'Loft',$,$,$,$,$,$,$);
#12=IFCRELAGGREGATES('${guid(12)}',$,$,$,#1,(#10,#11));
#13=IFCRELCONTAINEDINSPATIALSTRUCTURE('${guid(13)}',$,$,$,(#20,#40),#10);
#14=IFCRELCONTAINEDINSPATIALSTRUCTURE('${guid(14)}',$,$,$,(#30),#11);
${element(20, "Ground wall", 0, 0, "'SweptSolid',(#9)")}
${element(30, "Loft wall", 8000, 3000, "'SweptSolid',(#9)")}
${element(40, "Marker", 0, 0, "'Point',(#4)")}
#50=IFCQUANTITYLENGTH('Sill',$,$,-5.,$);
#51=IFCELEMENTQUANTITY('${guid(51)}',$,'Sizes',$,$,(#50));
#52=IFCRELDEFINESBYPROPERTIES('${guid(52)}',$,$,$,(#30),#51);
#53=IFCMATERIAL('Cork',$,$);
#54=IFCRELASSOCIATESMATERIAL('${guid(54)}',$,$,$,(#30),#53);`,
    schema,
  );
}
