import type { Collector } from "../diagnostics/collector.js";
import { describeRow } from "../model/describe.js";
import type { SourceMap } from "../model/source-map.js";
import { forEachRef } from "../model/value.js";
import { type Entity, isKindOf } from "../schema/types.js";

const WITHOUT_MATERIAL = ["IfcFeatureElementSubtraction", "IfcVirtualElement"];
const WITH_MATERIAL = [
  "IfcElement",
  "IfcElementType",
  "IfcStructuralMember",
  "IfcPort",
  "IfcGeoScienceObservation",
  "IfcDoorStyle",
  "IfcWindowStyle",
];
const WITH_MATERIAL_IN_IFC2X3 = ["IfcProduct", "IfcTypeProduct"];

/** The rules for associations that apply when there is no EXPRESS file to take rules from. */
export function checkAssociations(sourceMap: SourceMap, collector: Collector): void {
  const { population } = sourceMap;
  const checker = new AssociationChecker(sourceMap, collector);
  const relevant = population.keywords.map(({ entity }) =>
    checker.isA(entity, "IfcExternalReference", "IfcRelAssociatesMaterial"),
  );
  for (let row = 0; row < population.rows; row++)
    if (relevant[population.keywordAt(row)?.index ?? -1]) checker.check(row);
}

class AssociationChecker {
  /** IFC2X3's document information lists its references, where later schemas have the reference point to it. */
  private listedReferences: Set<number> | undefined;

  constructor(
    private readonly sourceMap: SourceMap,
    private readonly collector: Collector,
  ) {}

  isA(entity: Entity | undefined, ...names: string[]): boolean {
    return names.some((name) => {
      const ancestor = this.sourceMap.population.schema.entity(name);
      return entity && ancestor && isKindOf(entity, ancestor);
    });
  }

  check(row: number): void {
    const entity = this.sourceMap.population.entityAt(row) as Entity;
    if (this.sourceMap.population.valuesAt(row).length !== entity.attributes.length) return;
    if (this.isA(entity, "IfcExternalReference")) this.checkReference(row, entity);
    else this.checkMaterial(row);
  }

  private checkReference(row: number, entity: Entity): void {
    const { sourceMap, collector } = this;
    const { population } = sourceMap;
    const place = () => sourceMap.placeOf(row);
    const has = (name: string) => (population.valueAt(row, name) ?? null) !== null;
    const identifying = entity.attributes.slice(0, 3).map(({ name }) => name);
    if (!identifying.some(has)) collector.report("reference-unidentified", place, entity.name, identifying.join(", "));
    if (!this.isA(entity, "IfcDatasetReference", "IfcDocumentReference")) return;
    const link = entity.attributes.find(
      ({ name }) => name === "ReferencedDataset" || name === "ReferencedDocument",
    )?.name;
    const informed = link ? has(link) : this.isListed(row);
    if (informed === has("Name"))
      collector.report("reference-name-or-information", place, entity.name, link ?? "ReferenceToDocument", informed);
  }

  private isListed(reference: number): boolean {
    const { sourceMap } = this;
    const { population } = sourceMap;
    if (!this.listedReferences) {
      const listed = new Set<number>();
      const information = population.schema.entity("IfcDocumentInformation");
      for (const row of information ? population.rowsOf(information) : [])
        forEachRef(population.valueAt(row, "DocumentReferences"), (id) => listed.add(id));
      this.listedReferences = listed;
    }
    return this.listedReferences.has(population.idAt(reference));
  }

  private checkMaterial(row: number): void {
    const { sourceMap } = this;
    const { population } = sourceMap;
    const allowed = population.schema.name === "IFC2X3" ? WITH_MATERIAL_IN_IFC2X3 : WITH_MATERIAL;
    forEachRef(population.valueAt(row, "RelatedObjects"), (id) => {
      const object = population.rowOf(id);
      const entity = population.entityAt(object);
      if (!entity || (this.isA(entity, ...allowed) && !this.isA(entity, ...WITHOUT_MATERIAL))) return;
      const place = () => ({ ...sourceMap.placeOf(row), attribute: "RelatedObjects" });
      this.collector.report("material-not-allowed", place, describeRow(sourceMap, object));
    });
  }
}
