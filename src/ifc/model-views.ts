import type { SchemaName } from "../schema/editions.js";

const OF_IFC4 = ["ReferenceView_V1.2", "IFC4Precast"] as const;
const OF_IFC4X3 = ["ReferenceView", "Alignment-basedView"] as const;

/**
 * The model views that buildingSMART's header policy lets a file name, the most usual one first. A schema that is not
 * official has those of the last official one before it.
 */
export const MODEL_VIEWS: Record<SchemaName, readonly [string, ...string[]]> = {
  IFC2X3: ["CoordinationView_V2.0", "SpaceBoundaryAddonView", "BasicFMHandoverView", "StructuralAnalysisView"],
  IFC4: OF_IFC4,
  IFC4X1: OF_IFC4,
  IFC4X2: OF_IFC4,
  IFC4X3: OF_IFC4X3,
  IFC4X4: OF_IFC4X3,
};

/** The entry of a header's description that names a schema's most usual view. */
export function usualViewDefinition(schema: SchemaName): string {
  return `ViewDefinition [${MODEL_VIEWS[schema][0]}]`;
}
