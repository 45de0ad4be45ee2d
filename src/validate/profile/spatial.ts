import { wholesOf } from "../../ifc/relations.js";
import { headerOf } from "../../model/header.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { allOf, either, several } from "../rules/phrases.js";
import { each, FROM_IFC4, once, type ProfileRule, type RuleContext } from "./rule.js";
import { isLater, type ProfileTables } from "./tables.js";

/** The inverses that give an element its place in the model, and what each says. */
const ANCHORS = {
  ContainedInStructure: "contained in a spatial structure",
  Decomposes: "a part of a whole",
  Nests: "nested in a host",
  VoidsElements: "a void in an element",
  AdheresToElement: "adhering to an element",
};

const SHAPELESS = ["IfcBuildingStorey", "IfcSite", "IfcBridge", "IfcMarineFacility", "IfcRailway", "IfcRoad"];

/** The spatial breakdown, and where elements are in it. */
export const spatialRules: ProfileRule[] = [
  {
    code: "SPS001",
    severity: "error",
    schemas: ["IFC2X3"],
    summary:
      "A model in Coordination View 2.0 has at most one site and at least one building. Buildings are parts of the site, or without one, of the project.",
    demands: [once(checkSitesAndBuildings)],
  },
  {
    code: "SPS002",
    severity: "error",
    schemas: FROM_IFC4,
    summary: "The spatial breakdown follows buildingSMART's table of which spatial element may be a part of which.",
    demands: [
      each("IfcSpatialElement", (part, { fail, tables }) => {
        const problem = problemAsPart(part, tables);
        if (problem) fail(part, `This ${part.entity.name} ${problem}.`);
      }),
      each("IfcSpatialElement", checkSpatialParts),
      each("IfcProject", checkSpatialParts),
    ],
  },
  {
    code: "SPS003",
    severity: "error",
    summary: "A part of an assembly is not also contained in a spatial structure.",
    demands: [each("IfcElement", (element, context) => checkPartIsNotContained(element, () => true, context))],
  },
  {
    code: "SPS005",
    severity: "error",
    summary:
      "An element has its place by exactly one relationship: containment, aggregation, nesting, voiding or adherence.",
    demands: [
      each("IfcElement", (element, { fail }) => {
        const possible = Object.entries(ANCHORS).filter(([inverse]) => element.declares(inverse));
        const found = possible.filter(([inverse]) => element.looseRefs(inverse).length > 0);
        const meanings = (anchors: [string, string][]) => anchors.map(([, meaning]) => meaning);
        if (found.length === 0 && !element.model.mayLackReferrers(element.row))
          fail(element, `This element has no place in the model; it must be ${either(meanings(possible))}.`);
        if (found.length > 1) fail(element, `This element is ${allOf(meanings(found))}; it may be only one of these.`);
      }),
    ],
  },
  {
    code: "SPS007",
    severity: "error",
    summary:
      "Elements, grids and annotations are contained in a spatial structure, but for features, parts and nested annotations. Parts of elements and other products are not.",
    demands: [
      each("IfcProduct", checkContainment),
      each("IfcElement", (element, context) =>
        checkPartIsNotContained(
          element,
          (relation) => relation.is("IfcRelAggregates") && relation.ref("RelatingObject")?.is("IfcElement") === true,
          context,
        ),
      ),
    ],
  },
  {
    code: "SPS008",
    severity: "warning",
    summary:
      "A storey has no shape of its own, nor from IFC4 has a site, a bridge, a marine facility, a railway or a road.",
    demands: SHAPELESS.map((entity) =>
      each(entity, (it, { fail, tables }) => {
        if (it.has("Representation") && !(entity === "IfcSite" && tables.schema === "IFC2X3"))
          fail(
            it,
            `This ${entity} has a shape of its own; it should be shown only by the elements in it.`,
            "Representation",
          );
      }),
    ),
  },
];

function checkSitesAndBuildings({ model, fail, failAt }: RuleContext): void {
  // The official rule does not apply once add-on views are named too.
  const [description = ""] = headerOf(model.population.header).description;
  if (description.split("]", 1)[0]?.split("[", 2)[1]?.toLowerCase() !== "coordinationview_v2.0") return;
  const [site, ...otherSites] = model.all("IfcSite");
  for (const other of otherSites) fail(other, `The model already has ${site}; Coordination View 2.0 allows one site.`);
  if (model.rowsOf("IfcBuilding").length === 0)
    failAt({}, "The model has no IfcBuilding; Coordination View 2.0 needs at least one.");
  const expected = site ? "IfcSite" : "IfcProject";
  for (const building of model.all("IfcBuilding"))
    for (const whole of model.judge(wholesOf, building) ?? [])
      if (!whole.is(expected))
        fail(building, `This building is a part of ${whole}; it must be a part of the ${expected}.`);
}

function problemAsPart(part: InstanceView, tables: ProfileTables): string | undefined {
  const allowed = [...new Set(tables.spatialParts.filter(([entity]) => part.is(entity)).map(([, whole]) => whole))];
  if (allowed.length === 0) return undefined;
  const [whole] = wholesOf(part);
  if (
    whole
      ? whole.isAny(allowed) || isLater(whole, tables) || isLater(part, tables)
      : part.model.mayLackReferrers(part.row)
  )
    return undefined;
  return `is a part of ${whole ?? "nothing"}; it must be aggregated into an ${either(allowed)}`;
}

function checkSpatialParts(whole: InstanceView, { model, fail, tables }: RuleContext): void {
  const allowed = [...new Set(tables.spatialParts.filter(([, entity]) => whole.is(entity)).map(([part]) => part))];
  if (allowed.length === 0) return;
  // A spatial element in the wrong whole has its own finding.
  const isReported = (part: InstanceView) => part.is("IfcSpatialElement") && problemAsPart(part, tables) !== undefined;
  const isUnknown = (part: InstanceView) => part.is("IfcSpatialElement") && isLater(part, tables);
  // The official rule looks only at the first relationship that gives a whole its parts.
  const parts = whole.looseRefs("IsDecomposedBy")[0]?.looseRefs("RelatedObjects") ?? [];
  const wrong = parts.filter((part) => !part.isAny(allowed) && !isUnknown(part) && !model.judge(isReported, part));
  if (wrong.length > 0)
    fail(whole, `This ${whole.entity.name} aggregates ${several(wrong)}; its parts can only be ${either(allowed)}.`);
}

function containersOf(product: InstanceView): InstanceView[] {
  return product.looseRefs("ContainedInStructure").flatMap((relation) => relation.looseRef("RelatingStructure") ?? []);
}

function checkPartIsNotContained(
  element: InstanceView,
  counts: (relation: InstanceView) => boolean,
  { fail }: RuleContext,
): void {
  const relation = element.looseRefs("Decomposes").find(counts);
  const [container] = relation ? containersOf(element) : [];
  if (relation && container)
    fail(
      element,
      `This element is a part of ${relation.looseRef("RelatingObject")} and also contained in ${container}; only the whole may be contained.`,
    );
}

function checkContainment(product: InstanceView, { fail, tables }: RuleContext): void {
  const containers = containersOf(product);
  const { name } = product.entity;
  if (!product.isAny(["IfcElement", "IfcGrid", "IfcAnnotation"])) {
    if (containers[0] && !isLater(product, tables))
      fail(
        product,
        `This ${name} is contained in ${containers[0]}; only elements, grids and annotations may be contained.`,
      );
  } else if (!containers.some((it) => it.is("IfcSpatialStructureElement")) && needsContainer(product)) {
    const found = containers[0] ? `only in ${containers[0]}` : "in no spatial structure";
    fail(product, `This ${name} is contained ${found}; it must be in a site, facility, storey or space.`);
  }
}

function needsContainer(product: InstanceView): boolean {
  if (product.model.mayLackReferrers(product.row)) return false;
  if (product.is("IfcAnnotation"))
    return !product.usedBy("IfcRelNests", "RelatedObjects").some((it) => it.ref("RelatingObject")?.is("IfcAnnotation"));
  return product.is("IfcGrid") || (!product.is("IfcFeatureElement") && product.looseRefs("Decomposes").length === 0);
}
