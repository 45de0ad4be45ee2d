import type { Definition } from "../diagnostic.js";
import { printable } from "../wording.js";

/** Misuse of a model by a program. */
export const modelCodes = {
  "foreign-instance": {
    check: "structure",
    severity: "error",
    summary: "A program used an instance that was removed, or that belongs to another model.",
    message: (subject: string) => `${subject} is not an instance of this model. It was removed, or belongs to another.`,
  },
  "already-added": {
    check: "structure",
    severity: "error",
    summary: "A program added the same object twice.",
    message: (instance: string) =>
      `This object was already added, as ${instance}. Use update to change it, or add a copy.`,
  },
  "entity-changed": {
    check: "structure",
    severity: "error",
    summary: "A program gave `update` another `type`.",
    message: (entity: string, wanted: string) =>
      `An ${entity} cannot become an ${wanted}. Add a new instance, and remove this one.`,
  },
  "still-required": {
    check: "structure",
    severity: "error",
    summary: "A program removed an instance that another cannot do without.",
    message: (instance: string, referrer: string, attribute: string, dependant: string | undefined) =>
      dependant === undefined
        ? `${instance} cannot be removed: ${referrer} requires it for ${attribute}.`
        : `${instance} cannot be removed: ${dependant} would go with it, and ${referrer} requires that for ${attribute}.`,
  },
  "different-units": {
    check: "structure",
    severity: "error",
    summary:
      "A program copied a measure into a model that has another unit for it, or a placement into one that lies elsewhere on the map.",
    message: (problem: string, what: "units" | "coordinates") =>
      `${printable(problem)}. Copying does not convert ${what}.`,
  },
  "second-project": {
    check: "structure",
    severity: "error",
    summary: "A program copied a project into a model that has one.",
    message: (project: string) =>
      `This model already has ${project}, and can have only one project. Copy the objects, which then join it.`,
  },
  "unsettable-property": {
    check: "structure",
    severity: "error",
    summary:
      "A program gave `setProperty` a value that the property cannot take, or a property that the object cannot have.",
    message: (subject: string, problem: string) => `${subject} cannot be changed: ${problem}.`,
  },
  "wrong-schema": {
    check: "structure",
    severity: "error",
    summary: "A program asked for the types of one schema on a model of another, or copied between the two.",
    message: (found: string, expected: string) => `The model is ${found}, not ${expected}.`,
  },
} satisfies Record<string, Definition>;
