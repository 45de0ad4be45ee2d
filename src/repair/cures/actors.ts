// Addresses and references that say nothing, and owner histories that are missing.
import { Enum } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Cure } from "../cure.js";
import type { Editor } from "../editor.js";
import { clearAway } from "../uses.js";

const emptyAddress: Cure = {
  mends: "IfcPostalAddress.WR1 IfcTelecomAddress.WR1 IfcTelecomAddress.MinimumDataProvided",
  summary:
    "An address with nothing in it is removed. One that has only a description keeps that, and gets an empty field.",
  apply(it, edit) {
    if (!it.text("Description") && !it.text("UserDefinedPurpose") && clearAway(it, edit))
      return "removed, as it is empty";
    const field = it.is("IfcPostalAddress") ? "InternalLocation" : "PagerNumber";
    edit.set(it, { [field]: "" });
    return `given an empty ${field}, for no information`;
  },
};

const documentNamedTwice: Cure = {
  mends: "IfcDocumentReference.WR1 IfcDatasetReference.WR1",
  summary:
    "A Name that is empty or only repeats that of the information object is unset. A reference with a Location, but with neither, gets an empty Name.",
  apply(it, edit) {
    const information = it.ref("ReferencedDocument") ?? it.ref("ReferenceToDocument") ?? it.ref("ReferencedDataset");
    const isIdentified = ["Location", "Identification", "ItemReference"].some((name) => it.has(name));
    if (!isIdentified || (it.text("Name") && it.text("Name") !== information?.text("Name"))) return undefined;
    edit.set(it, { Name: information ? null : "" });
    return information ? "its Name unset, as its information object has it" : "given an empty Name, for no information";
  },
};

const missingHistory: Cure = {
  mends: "missing-attribute derived-attribute IfcProject.HasOwnerHistory",
  summary:
    "Where an owner history, or its user or application, is required and absent or `*`, a blank one is added: its names are `''`, and its date is 0.",
  apply(it, edit, { attribute = "" }) {
    const make = BLANKS.get(attribute);
    if (!make || !it.isAny(["IfcRoot", "IfcOwnerHistory", "IfcApplication", "IfcPersonAndOrganization"]))
      return undefined;
    edit.set(it, { [attribute]: edit.once(make).reference });
    return "given a blank one, for no information";
  },
};

const person = (edit: Editor) => edit.add("IfcPerson", { FamilyName: "" });
const organization = (edit: Editor) => edit.add("IfcOrganization", { Name: "" });

function user(edit: Editor): InstanceView {
  return edit.add("IfcPersonAndOrganization", {
    ThePerson: edit.once(person).reference,
    TheOrganization: edit.once(organization).reference,
  });
}

/** There may be only one with these names. */
function application(edit: Editor): InstanceView {
  const blank = { Version: "", ApplicationFullName: "", ApplicationIdentifier: "" };
  const known = [...edit.model.all("IfcApplication")].find((it) =>
    Object.keys(blank).every((name) => it.text(name) === ""),
  );
  if (known) return known;
  const isTaken = [...edit.model.all("IfcApplication")].some((it) => it.text("ApplicationIdentifier") === "");
  const ApplicationDeveloper = edit.once(organization).reference;
  return edit.add("IfcApplication", { ...blank, ApplicationDeveloper, ...(isTaken && { ApplicationIdentifier: " " }) });
}

function history(edit: Editor): InstanceView {
  return edit.add("IfcOwnerHistory", {
    OwningUser: edit.once(user).reference,
    OwningApplication: edit.once(application).reference,
    ChangeAction: new Enum("NOCHANGE"),
    CreationDate: 0n,
  });
}

const BLANKS = new Map([
  ["OwnerHistory", history],
  ["OwningUser", user],
  ["OwningApplication", application],
  ["ThePerson", person],
  ["TheOrganization", organization],
  ["ApplicationDeveloper", organization],
]);

export const actors: Cure[] = [emptyAddress, documentNamedTwice, missingHistory];
