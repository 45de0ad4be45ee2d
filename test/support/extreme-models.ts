import { guid, spf } from "./models.js";

const repeat = (count, item, separator = "\n") => Array.from({ length: count }, (_, i) => item(i + 1)).join(separator);

/** SPF models that are extreme in one way each, by a count of items. */
export const EXTREME_MODELS = {
  coordinates: (count) =>
    spf(`#1=IFCCARTESIANPOINTLIST3D((${repeat(count, (i) => `(${i}.125,-${i % 977}.5,0.75)`, ",")}),$);`),
  chain: (count) =>
    spf(
      `#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCAXIS2PLACEMENT2D(#1,$);\n${repeat(count, (i) => `#${i + 2}=IFCLOCALPLACEMENT(${i < count ? `#${i + 3}` : "$"},#2);`)}`,
    ),
  set: (count) => {
    const members = repeat(count, (i) => `#${i + 3}`, ",");
    return spf(`#1=IFCRELDEFINESBYTYPE('${guid(1)}',$,$,$,(${members}),#2);
#2=IFCTYPEOBJECT('${guid(2)}',$,'t',$,$,$);
#3=IFCRELASSIGNSTOGROUP('${guid(3)}',$,$,$,(${members}),$,#${count + 4});
#${count + 4}=IFCGROUP('${guid(count + 4)}',$,$,$,$);
${repeat(count, (i) => `#${i + 3}=IFCGROUP('${guid(i + 3)}',$,$,$,$);`)}`);
  },
  findings: (count) => spf(repeat(count, (i) => `#${i}=IFCACTORROLE(.JESTER.,$,$);`)),
  sparse: (count) => spf(repeat(count, (i) => `#${2 ** 53 - (i - 1) * 2 ** 32}=IFCCARTESIANPOINT((${i}.,0.));`)),
};
