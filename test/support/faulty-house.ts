import { guid, spf } from "./models.js";

/**
 * An IFC4 house in millimetres, whose storey is 3 m up. Its faults: an owner history without a date, a wall with a
 * negative quantity, a material's property of 0, a space boundary without its element, a door with a negative height,
 * and a type without a name. `more` adds records, from #100 on.
 */
export function faultyHouse({ wallName = "North", project = guid(1), more = "" } = {}) {
  return spf(
    `#1=IFCPROJECT('${project}',#4,'Mill',$,$,$,$,$,#2);
#2=IFCUNITASSIGNMENT((#3));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#4=IFCOWNERHISTORY(#5,#8,$,.ADDED.,$,$,$,0);
#5=IFCPERSONANDORGANIZATION(#6,#7,$);
#6=IFCPERSON('p',$,$,$,$,$,$,$);
#7=IFCORGANIZATION($,'o',$,$,$);
#8=IFCAPPLICATION(#7,'4','Drafter 4','d');
#10=IFCBUILDINGSTOREY('${guid(10)}',$,'Loft',$,$,#11,$,$,$,$);
#11=IFCLOCALPLACEMENT($,#12);
#12=IFCAXIS2PLACEMENT3D(#13,$,$);
#13=IFCCARTESIANPOINT((0.,0.,3000.));
#14=IFCRELAGGREGATES('${guid(14)}',$,$,$,#1,(#10));
#15=IFCSPACE('${guid(15)}',$,'2.1',$,$,$,$,'Study',$,$,$);
#16=IFCRELAGGREGATES('${guid(16)}',$,$,$,#10,(#15));
#20=IFCWALL('${guid(20)}',$,'${wallName}',$,$,#21,$,'W-7',$);
#21=IFCLOCALPLACEMENT(#11,#22);
#22=IFCAXIS2PLACEMENT3D(#23,$,$);
#23=IFCCARTESIANPOINT((40000.,20000.,0.));
#24=IFCRELCONTAINEDINSPATIALSTRUCTURE('${guid(24)}',$,$,$,(#20,#50),#10);
#25=IFCQUANTITYLENGTH('Sill',$,$,-5.,$);
#26=IFCELEMENTQUANTITY('${guid(26)}',$,'Sizes',$,$,(#25));
#27=IFCRELDEFINESBYPROPERTIES('${guid(27)}',$,$,$,(#20),#26);
#30=IFCMATERIAL('Cork',$,$);
#31=IFCPROPERTYSINGLEVALUE('Porosity',$,IFCPOSITIVERATIOMEASURE(0.),$);
#32=IFCMATERIALPROPERTIES('Physics',$,(#31),#30);
#33=IFCRELASSOCIATESMATERIAL('${guid(33)}',$,$,$,(#20,#50),#30);
#40=IFCRELSPACEBOUNDARY('${guid(40)}',$,$,$,#15,$,$,.VIRTUAL.,.INTERNAL.);
#50=IFCDOOR('${guid(50)}',$,'Hatch',$,$,$,$,'D-1',-1.,$,$,$,$);
#60=IFCWALLTYPE('${guid(60)}',$,$,$,$,$,$,$,$,.SOLIDWALL.);
#61=IFCRELDEFINESBYTYPE('${guid(61)}',$,$,$,(#20),#60);
${more}`,
    "IFC4",
  );
}

/** Doors with a negative height, each named after its number. */
export const faultyDoors = (count) =>
  Array.from(
    { length: count },
    (_, index) => `#${100 + index}=IFCDOOR('${guid(100 + index)}',$,'Door ${index}',$,$,$,$,$,-1.,$,$,$,$);`,
  ).join("\n");

/** An IDS with a specification for each name, entity and attribute that the entity must have. */
export function idsRequiring(...specifications) {
  const simple = (text) => `<name><simpleValue>${text}</simpleValue></name>`;
  const each = specifications.map(
    ([name, entity, attribute]) => `<specification name="${name}" ifcVersion="IFC4">
<applicability minOccurs="1" maxOccurs="unbounded"><entity>${simple(entity)}</entity></applicability>
<requirements><attribute>${simple(attribute)}</attribute></requirements></specification>`,
  );
  return `<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>t</title></info><specifications>${each.join("")}</specifications></ids>`;
}
