// References to documents and datasets, and what may have a material. Writing a model checks these too.

import type { InstanceView } from "../../../model/view/model-view.js";
import { either } from "../phrases.js";
import type { Bindings, Rule, Since } from "../rule.js";

export const associations = (since: Since): Bindings => ({
  IfcExternalReference: {
    WR1: identified([since("IFC4_FINAL") ? "Identification" : "ItemReference", "Location", "Name"]),
  },
  IfcDocumentReference: { WR1: nameOr(since("IFC4_FINAL") ? "ReferencedDocument" : "ReferenceToDocument") },
  IfcDatasetReference: { WR1: nameOr("ReferencedDataset") },
  IfcRelAssociatesMaterial: {
    "WR21 NoVoidElement": material(
      "an opening or another subtraction, and a virtual element, have none",
      (object) => !object.isAny(["IfcFeatureElementSubtraction", "IfcVirtualElement"]),
    ),
    WR22: materialOnlyOn(["IfcProduct", "IfcTypeProduct"]),
    AllowedElements: materialOnlyOn([
      ...["IfcElement", "IfcElementType", "IfcStructuralMember", "IfcPort"],
      ...(since("IFC4X3") ? [] : ["IfcDoorStyle", "IfcWindowStyle"]),
      ...(since("IFC4X4") ? ["IfcGeoScienceObservation"] : []),
    ]),
  },
});

function identified(attributes: string[]): Rule {
  return {
    summary: `At least one of ${either(attributes)} must be given.`,
    code: "reference-unidentified",
    check: (it) =>
      attributes.some((name) => it.has(name))
        ? undefined
        : `does not say what it refers to; it needs at least one of ${either(attributes)}`,
  };
}

function nameOr(information: string): Rule {
  return {
    summary: `It must have a Name or a ${information}, but not both.`,
    code: "reference-name-or-information",
    check(it) {
      const named = it.has("Name");
      return named === (it.ref(information) !== undefined)
        ? `has ${named ? "both a Name and" : "neither a Name nor"} a ${information}; it needs exactly one of them`
        : undefined;
    },
  };
}

function materialOnlyOn(entities: string[]): Rule {
  return material(`only an ${either(entities)} can have one`, (object) => object.isAny(entities));
}

function material(reason: string, mayHaveOne: (object: InstanceView) => boolean): Rule {
  return {
    summary: `A material must not go on what cannot have one: ${reason}.`,
    code: "material-not-allowed",
    attribute: "RelatedObjects",
    check: (it) =>
      it
        .looseRefs("RelatedObjects")
        .filter((object) => !mayHaveOne(object) && !isMisplaced(object))
        .map((object) => `gives a material to ${object}; ${reason}`),
  };
}

/** A reference to what has no GlobalId is of the wrong type, and is reported as that. */
const isMisplaced = (object: InstanceView) => !object.is("IfcRoot");
