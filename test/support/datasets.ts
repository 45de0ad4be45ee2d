import { attach, datasets } from "../../src/node/index.js";
import { codesOf, guid, spf } from "./models.js";

export async function attached(model, table, options = {}) {
  const chunks = [];
  const report = await attach(model, table, (chunk) => chunks.push(chunk), { to: "spf", ...options });
  const bytes = Buffer.concat(chunks);
  return { ...report, bytes, text: bytes.toString(), codes: codesOf(report.table) };
}

/** A text for each object and dataset: the object's name, the identification, the location and the filter. */
export async function usesOf(model) {
  const { datasets: all } = await datasets(model);
  const texts = all.flatMap(({ dataset, location, filter, objects }) =>
    objects.map(({ name }) => [name, dataset, location, filter].filter(Boolean).join(" ")),
  );
  return texts.sort();
}

/** A valid model with a site and the piles P1 to P3, of which the last two are of the type T. Lengths are in mm. */
export function piles(schema, more = "") {
  const root = (id, entity, name, rest) => `#${id}=${entity}('${guid(id)}',#5,${name ? `'${name}'` : "$"},$,${rest});`;
  const pile = (id) => root(id, "IFCBUILDINGELEMENTPROXY", `P${id - 20}`, `$,$,$,'tag ${id - 20}',$`);
  const records = [
    "#1=IFCPERSON($,'Family',$,$,$,$,$,$);#2=IFCORGANIZATION($,'Firm',$,$,$);#3=IFCPERSONANDORGANIZATION(#1,#2,$);",
    "#4=IFCAPPLICATION(#2,'1','Tool','tool');#5=IFCOWNERHISTORY(#3,#4,$,.NOCHANGE.,$,$,$,0);",
    "#6=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#7=IFCUNITASSIGNMENT((#6));",
    "#8=IFCCARTESIANPOINT((0.,0.,0.));#9=IFCAXIS2PLACEMENT3D(#8,$,$);",
    "#10=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#9,$);",
    root(11, "IFCPROJECT", "Project", "$,$,$,(#10),#7"),
    root(12, "IFCSITE", "Site", "$,$,$,$,.ELEMENT.,$,$,$,$,$"),
    root(13, "IFCRELAGGREGATES", "", "#11,(#12)"),
    ...[21, 22, 23].map(pile),
    root(24, "IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "(#21,#22,#23),#12"),
    root(25, "IFCBUILDINGELEMENTPROXYTYPE", "T", "$,(#28),$,$,$,.NOTDEFINED."),
    root(26, "IFCRELDEFINESBYTYPE", "", "(#22,#23),#25"),
    "#27=IFCPROPERTYSINGLEVALUE('Depth',$,IFCLENGTHMEASURE(12000.),$);",
    root(28, "IFCPROPERTYSET", "Ground", "(#27)"),
  ];
  return spf(records.join("\n") + more, schema);
}
