import { writeFileSync } from "node:fs";
import { attribute, classification, entity, ids, material, partOf, property, specification } from "../support/ids.js";

const WALLS = entity({ enumeration: ["IFCWALL", "IFCWALLSTANDARDCASE"] });
const ELEMENTS = entity({ pattern: "IFC(WALL|SLAB|BEAM|MEMBER|COLUMN|DOOR|WINDOW|STAIR|RAILING)(STANDARDCASE)?" });
const [LABEL, LENGTH] = [{ dataType: "IFCLABEL" }, { dataType: "IFCLENGTHMEASURE" }];

/** Ten that a client might write. `n` varies their names, values and patterns, so that no two of a thousand are alike. */
const typical = (n) => [
  [WALLS, property("Pset_WallCommon", "FireRating", { enumeration: ["EI30", `EI${60 + n}`] }, LABEL)],
  [WALLS, property({ pattern: ".*BaseQuantities" }, "Width", { minInclusive: 0.1 + n / 1000 }, LENGTH)],
  [WALLS, material({ pattern: `.*(Beton|Concrete|Brick ${n}).*` })],
  [entity("IFCDOOR"), attribute("OverallWidth", { minInclusive: 0.8 + n / 1000 }) + partOf("IFCWALLSTANDARDCASE")],
  [
    entity("IFCWINDOW"),
    property(
      "Pset_WindowCommon",
      "ThermalTransmittance",
      { maxInclusive: 1 + n / 100 },
      { dataType: "IFCTHERMALTRANSMITTANCEMEASURE" },
    ),
  ],
  [entity("IFCSPACE"), attribute("Name", { pattern: `[0-9]{1,${3 + n}}` }) + attribute("LongName")],
  [ELEMENTS, classification("Uniclass", { pattern: `EF_${n}.*` })],
  [
    ELEMENTS,
    partOf("IFCBUILDINGSTOREY", { relation: "IFCRELCONTAINEDINSPATIALSTRUCTURE" }) +
      attribute("Name", { maxLength: 20 + n }),
  ],
  [
    ELEMENTS + property({ pattern: "Pset_.*Common" }, "LoadBearing", "true", { dataType: "IFCBOOLEAN" }),
    material(`Steel ${n}`),
  ],
  [ELEMENTS, property("Data", `Property ${n}`, undefined, LABEL)],
];

export function writeSpecifications(path, count) {
  const all = Array.from({ length: count / 10 }, (_, n) => typical(n)).flat();
  writeFileSync(
    path,
    ids(...all.map((facets, index) => specification(...facets, { name: `No. ${index + 1}`, cardinality: "optional" }))),
  );
  return path;
}
