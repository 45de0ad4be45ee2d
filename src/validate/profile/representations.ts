import { quote, suggestion } from "../../diagnostics/wording.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { either, several } from "../rules/phrases.js";
import { each, type Path, type ProfileRule, type RuleContext } from "./rule.js";
import { isLater } from "./tables.js";
import { described } from "./wording.js";

const IDENTIFIER = "RepresentationIdentifier";
const TYPE = "RepresentationType";
const PRODUCT_SHAPES: Path = ["IfcProduct", "Representation"];
const PRODUCT_REPRESENTATIONS: Path = [...PRODUCT_SHAPES, "Representations"];
const SPACE_BODIES = ["SweptSolid", "Clipping", "Brep", "Tessellation"];

/** The identifiers and types of products' representations. */
export const representationRules: ProfileRule[] = [
  {
    code: "BBX001",
    severity: "error",
    summary: "The identifier Box and the type BoundingBox go only with each other.",
    demands: [
      each(PRODUCT_REPRESENTATIONS, (it, { fail }) => {
        const [identifier, type] = [it.text(IDENTIFIER), it.text(TYPE)];
        if (identifier === "Box" && type !== "BoundingBox")
          fail(it, `This Box representation has ${described(TYPE, type)}; it needs "BoundingBox".`, TYPE);
        if (type === "BoundingBox" && identifier !== "Box")
          fail(
            it,
            `This BoundingBox representation has ${described(IDENTIFIER, identifier)}; it needs "Box".`,
            IDENTIFIER,
          );
      }),
    ],
  },
  {
    code: "GEM002",
    severity: "error",
    summary: `A space has a Body of type ${either(SPACE_BODIES)}, and beside a Brep also a FootPrint.`,
    demands: [
      each("IfcSpace", (space, { model, fail }) => {
        const shape = space.ref("Representation");
        const problem = shape ? model.remember(problemAsSpace, shape) : "no shape; it needs a Body representation";
        if (problem) fail(space, `This space has ${problem}.`, "Representation");
      }),
    ],
  },
  {
    code: "GEM003",
    severity: "error",
    summary: "Each representation of a product has an identifier of its own.",
    demands: [
      each(PRODUCT_SHAPES, (shape, { fail }) => {
        const firsts = new Map<string | undefined, InstanceView>();
        for (const representation of shape.looseRefs("Representations")) {
          const identifier = representation.text(IDENTIFIER);
          const first = firsts.get(identifier) ?? representation;
          firsts.set(identifier, first);
          if (first.row !== representation.row)
            fail(
              shape,
              `${first} and ${representation} both have ${described(IDENTIFIER, identifier)}; each representation of a product needs its own.`,
              "Representations",
            );
        }
      }),
    ],
  },
  {
    code: "GEM004",
    severity: "error",
    summary: "The types of a product's representations, and from IFC4 their identifiers, are standard ones.",
    demands: [
      each(PRODUCT_REPRESENTATIONS, (it, context) => {
        const { tables } = context;
        const { identifiers, shapeTypes, topologyTypes } = tables;
        if (identifiers.length > 0) checkStandardLabel(it, IDENTIFIER, identifiers, context);
        // New kinds of item, such as voxel grids, bring new types of representation.
        if (tables.laterEntities.size > 0 && it.looseRefs("Items").some((item) => isLater(item, tables))) return;
        if (it.is("IfcShapeRepresentation")) checkStandardLabel(it, TYPE, shapeTypes, context);
        if (it.is("IfcTopologyRepresentation")) checkStandardLabel(it, TYPE, topologyTypes, context);
      }),
    ],
  },
  {
    code: "MPD001",
    severity: "error",
    summary: "The representations that are mapped into another have its identifier, and are all of one type.",
    demands: [each("IfcShapeRepresentation", checkMappedRepresentations)],
  },
];

/** An attribute that is unset or empty passes. */
export function checkStandardLabel(
  instance: InstanceView,
  attribute: string,
  standard: readonly string[],
  { fail, tables }: RuleContext,
): void {
  const found = instance.text(attribute);
  if (!found || standard.includes(found)) return;
  const advice = suggestion(found, standard) || ` Use ${either(standard)}.`;
  fail(instance, `${quote(found)} is not a standard ${attribute} of ${tables.schema}.${advice}`, attribute);
}

function problemAsSpace(shape: InstanceView): string | undefined {
  const representations = shape.refs("Representations");
  const named = (identifier: string) => representations.filter((it) => it.text(IDENTIFIER) === identifier);
  const types = named("Body").map((body) => body.text(TYPE));
  if (types.length === 0) return "no Body representation; it needs one";
  if (!types.some((type) => SPACE_BODIES.includes(type ?? "")))
    return `a Body with ${described(TYPE, types[0])}; it needs ${either(SPACE_BODIES)}`;
  if (types.includes("Brep") && named("FootPrint").length === 0)
    return "a Brep as its Body, so it also needs a FootPrint representation";
  return undefined;
}

function checkMappedRepresentations(representation: InstanceView, { fail }: RuleContext): void {
  const sources = representation.looseRefs("Items").flatMap((item) => item.looseRefs("MappingSource"));
  const mapped = sources.flatMap((source) => source.looseRefs("MappedRepresentation"));
  if (mapped.length === 0) return;
  const identifier = representation.text(IDENTIFIER);
  const other = mapped.find((it) => identifier !== undefined && (it.text(IDENTIFIER) ?? identifier) !== identifier);
  if (other)
    fail(
      representation,
      `This representation has ${described(IDENTIFIER, identifier)}, but maps ${other}, which has ${quote(other.text(IDENTIFIER) ?? "")}; they must be the same.`,
      IDENTIFIER,
    );
  const types = new Set(mapped.map((it) => it.text(TYPE)));
  if (types.size > 1) {
    const found = several([...types].map((type) => (type === undefined ? "none" : quote(type))));
    fail(
      representation,
      `This representation maps others of the types ${found}; they must all have one type.`,
      "Items",
    );
  }
}
