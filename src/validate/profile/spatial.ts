import { wholesOf } from "../../ifc/relations.js";
import { headerOf } from "../../model/header.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { allOf, either } from "../rules/phrases.js";
import { SERVICE_PASSES } from "./disagreements.js";
import { each, once, type ProfileRule, type RuleContext } from "./rule.js";
import { breakdownRule } from "./spatial-breakdown.js";
import { isLater } from "./tables.js";

/** The inverses that give an element its place in the model, and what each says. */
const ANCHORS = {
  ContainedInStructure: "contained in a spatial structure",
  Decomposes: "a part of a whole",
  Nests: "nested in a host",
  VoidsElements: "a void in an element",
  AdheresToElement: "adhering to an element",
};

const SHAPELESS = ["IfcBuildingStorey", "IfcSite", "IfcBridge", "IfcMarineFacility", "IfcRailway", "IfcRoad"];

/** The spatial structure, and where elements are in it. */
export const spatialRules: ProfileRule[] = [
  {
    code: "SPS001",
    severity: "error",
    schemas: ["IFC2X3"],
    summary:
      "A model in Coordination View 2.0 has at most one site and at least one building. Buildings are parts of the site, or without one, of the project.",
    demands: [once(checkSitesAndBuildings)],
  },
  breakdownRule,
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

function checkSitesAndBuildings(context: RuleContext): void {
  const { model, warn } = context;
  // The official rule does not apply once add-on views are named too.
  const [description = ""] = headerOf(model.population.header).description;
  if (description.split("]", 1)[0]?.split("[", 2)[1]?.trim().toLowerCase() !== "coordinationview_v2.0") return;
  // The service recognises the view only with one space before the bracket, none inside and nothing after.
  const isRecognised = /^\S* \[\S+\]$/.test(description);
  const note = `${SERVICE_PASSES} It does not recognise the view as the header spells it.`;
  const fail: RuleContext["fail"] = isRecognised ? context.fail : (it, sentence) => warn(it, `${sentence} ${note}`);
  const [site, ...otherSites] = model.all("IfcSite");
  for (const other of otherSites) fail(other, `The model already has ${site}; Coordination View 2.0 allows one site.`);
  if (model.rowsOf("IfcBuilding").length === 0) {
    const [project] = model.all("IfcProject");
    const sentence = "The model has no IfcBuilding; Coordination View 2.0 needs at least one.";
    if (project) fail(project, sentence);
    else if (isRecognised) context.failAt({}, sentence);
  }
  const expected = site ? "IfcSite" : "IfcProject";
  for (const building of model.all("IfcBuilding"))
    for (const whole of model.judge(wholesOf, building) ?? [])
      if (!whole.is(expected))
        fail(building, `This building is a part of ${whole}; it must be a part of the ${expected}.`);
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

function checkContainment(product: InstanceView, { fail, warn, tables }: RuleContext): void {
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
    const sentence = `This ${name} is contained ${found}; it must be in a site, facility, storey or space.`;
    // The service takes any container for an element, and any host for an annotation.
    const passes = product.is("IfcElement")
      ? containers.length > 0
      : product.is("IfcAnnotation") && nestingsOf(product).length > 0;
    if (passes) warn(product, `${sentence} ${SERVICE_PASSES}`);
    else fail(product, sentence);
  }
}

function nestingsOf(product: InstanceView): InstanceView[] {
  return product.usedBy("IfcRelNests", "RelatedObjects");
}

function needsContainer(product: InstanceView): boolean {
  if (product.model.mayLackReferrers(product.row)) return false;
  if (product.is("IfcAnnotation"))
    return !nestingsOf(product).some((it) => it.ref("RelatingObject")?.is("IfcAnnotation"));
  return product.is("IfcGrid") || (!product.is("IfcFeatureElement") && product.looseRefs("Decomposes").length === 0);
}
