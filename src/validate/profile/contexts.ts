import { keyOf, Typed } from "../../model/value.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { either } from "../rules/phrases.js";
import { checkStandardLabel } from "./representations.js";
import { each, FROM_IFC4, ONLY_IFC4X3, once, type ProfileRule, type RuleContext } from "./rule.js";
import { described } from "./wording.js";

const GEOMETRIC = "IfcGeometricRepresentationContext";
const CONTEXT_TYPES = ["Model", "Plan", "NotDefined"];
const COORDINATE_TYPES = ["IfcLengthMeasure", "IfcPlaneAngleMeasure"];

/** Representation contexts, and their place on the earth. */
export const contextRules: ProfileRule[] = [
  {
    code: "GEM051",
    severity: "warning",
    summary: `The project has representation contexts. Each is geometric, and of type ${either(CONTEXT_TYPES)}.`,
    demands: [
      once(({ model, fail }) => {
        const owners = [...model.all("IfcProject", "IfcContext")];
        if (owners[0] && !owners.some((owner) => owner.stored("RepresentationContexts") !== null))
          fail(
            owners[0],
            `The model has no representation context; it should have an ${GEOMETRIC}.`,
            "RepresentationContexts",
          );
      }),
      each(["IfcRepresentationContext", isInProject], (it, { fail }) => {
        const type = it.text("ContextType");
        if (!it.is(GEOMETRIC)) fail(it, `This context is not geometric; it should be an ${GEOMETRIC}.`);
        if (!CONTEXT_TYPES.includes(type ?? ""))
          fail(
            it,
            `This context has ${described("ContextType", type)}; it should be ${either(CONTEXT_TYPES)}.`,
            "ContextType",
          );
      }),
    ],
  },
  {
    code: "GEM052",
    severity: "warning",
    schemas: FROM_IFC4,
    summary: "A geometric context has subcontexts, and each is named by a standard representation identifier.",
    demands: [
      each([GEOMETRIC, isTopContext], (it, { fail }) => {
        if (it.looseRefs("HasSubContexts").length === 0)
          fail(it, "This context has no subcontext; it should have one for each kind of representation, such as Body.");
      }),
      each("IfcGeometricRepresentationSubContext", (it, context) => {
        const needed = either(context.tables.identifiers);
        if (it.text("ContextIdentifier"))
          checkStandardLabel(it, "ContextIdentifier", context.tables.identifiers, context);
        else context.fail(it, `This subcontext has no ContextIdentifier; it should be ${needed}.`, "ContextIdentifier");
      }),
    ],
  },
  {
    code: "GRF001",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "All geometric contexts are georeferenced in the same way, or none is.",
    demands: [once(checkSameGeoreferencing)],
  },
  {
    code: "GRF003",
    severity: "warning",
    schemas: FROM_IFC4,
    summary: "A model of a building, or in IFC4X3 of any facility, has a coordinate reference system.",
    demands: [
      once(({ model, fail }) => {
        const [facility] = model.all("IfcBuilding", "IfcFacility");
        if (facility && model.rowsOf("IfcCoordinateReferenceSystem").length === 0)
          fail(
            facility,
            `The model has ${facility} but is not georeferenced; it should have a coordinate reference system, such as an IfcProjectedCRS.`,
          );
      }),
    ],
  },
  {
    code: "GRF006",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary:
      "A coordinate reference system is named by its EPSG code, or else is named WKT and has an IfcWellKnownText.",
    demands: [
      each("IfcCoordinateReferenceSystem", (system, { fail }) => {
        const name = system.text("Name");
        const hasText = system.looseRefs("WellKnownText").length > 0;
        const failName = (problem: string) => fail(system, `This reference system ${problem}.`, "Name");
        if (hasText && name !== "WKT")
          failName(`has a well-known text and ${described("Name", name)}; it must be named "WKT"`);
        else if (!hasText && name === "WKT") failName('is named "WKT", but no IfcWellKnownText describes it');
        else if (!hasText && !name?.startsWith("EPSG:"))
          failName(
            `has ${described("Name", name)}; it needs a code such as "EPSG:25832", or "WKT" and an IfcWellKnownText`,
          );
      }),
    ],
  },
  {
    code: "GRF008",
    severity: "error",
    schemas: ONLY_IFC4X3,
    summary: "The coordinates of a rigid operation are lengths or plane angles.",
    demands: ["FirstCoordinate", "SecondCoordinate"].map((attribute) =>
      each("IfcRigidOperation", (operation, { model, fail }) => {
        const value = operation.stored(attribute);
        const type = value instanceof Typed ? model.schema.valueType(value.type)?.name : undefined;
        if (type && !COORDINATE_TYPES.includes(type))
          fail(operation, `${attribute} is an ${type}; it must be an ${either(COORDINATE_TYPES)}.`, attribute);
      }),
    ),
  },
];

function isTopContext(context: InstanceView): boolean {
  return context.isExactly(GEOMETRIC);
}

function isInProject(context: InstanceView): boolean {
  return ["IfcProject", "IfcContext"].some((owner) => context.usedBy(owner, "RepresentationContexts").length > 0);
}

function checkSameGeoreferencing({ model, fail }: RuleContext): void {
  const [first, ...others] = [...model.all(GEOMETRIC)].filter(isTopContext);
  const operationOf = (context: InstanceView | undefined) => context?.looseRefs("HasCoordinateOperation")[0];
  const expected = operationOf(first);
  for (const context of others) {
    const found = operationOf(context);
    const isSame = found && expected ? model.judge((it) => isSameOperation(it, expected), found) : found === expected;
    if (isSame !== false) continue;
    const [own, other] = [found ?? "no coordinate operation", expected ?? "none"];
    fail(
      context,
      `This context has ${own}, and ${first} has ${found && expected ? `a different one, ${other}` : other}; all contexts must be georeferenced alike.`,
    );
  }
}

/** Compares the content of two operations and of all that they refer to, but not their source contexts. */
function isSameOperation(one: InstanceView, another: InstanceView): boolean {
  const pending: [InstanceView, InstanceView][] = [[one, another]];
  const compared = new Set<string>();
  for (const [a, b] of pending) {
    const pair = `${a.row} ${b.row}`;
    if (a.row === b.row || compared.has(pair)) continue;
    compared.add(pair);
    if (a.entity !== b.entity) return false;
    for (const { name } of a.entity.attributes) {
      if (name === "SourceCRS") continue;
      if (keyOf(a.value(name), () => "#") !== keyOf(b.value(name), () => "#")) return false;
      const targets = b.refs(name);
      for (const [index, target] of a.refs(name).entries()) pending.push([target, targets[index] as InstanceView]);
    }
  }
  return true;
}
