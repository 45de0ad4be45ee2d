// Deprecated attributes and sets of objects, whose content is properties now.
import { ownSetInstances } from "../../ifc/properties.js";
import { Typed } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import { canBeOrdinarySet, makeOrdinarySet, propertyFrom } from "../../repair/cures/elements.js";
import { baseOf } from "../../schema/types.js";
import { DEPRECATED } from "../../validate/profile/deprecated.js";
import type { Replacement, Rewriter } from "./rewriter.js";

/**
 * The standard property that takes over from an attribute, and its type where that is not the attribute's.
 * For a storey's Elevation there are two, the levels of the slab and of the finished floor, and a model does not say which.
 */
const STANDARD_PLACES: Record<string, [set: string, property: string, type?: string]> = {
  "IfcStairFlight.NumberOfRisers": ["Pset_StairFlightCommon", "NumberOfRiser", "IFCCOUNTMEASURE"],
  "IfcStairFlight.NumberOfTreads": ["Pset_StairFlightCommon", "NumberOfTreads", "IFCCOUNTMEASURE"],
  "IfcStairFlight.RiserHeight": ["Pset_StairFlightCommon", "RiserHeight"],
  "IfcStairFlight.TreadLength": ["Pset_StairFlightCommon", "TreadLength"],
  "IfcTendon.NominalDiameter": ["Pset_TendonCommon", "NominalDiameter"],
  "IfcTendonType.NominalDiameter": ["Pset_TendonCommon", "NominalDiameter"],
  "IfcTendonType.SheathDiameter": ["Pset_TendonCommon", "SheathDiameter"],
  "IfcBuilding.ElevationOfRefHeight": ["Pset_BuildingCommon", "ElevationOfRefHeight"],
  "IfcBuilding.ElevationOfTerrain": ["Pset_BuildingCommon", "ElevationOfTerrain"],
  "IfcSite.LandTitleNumber": ["Pset_LandRegistration", "LandTitleID", "IFCIDENTIFIER"],
};

export const attributesOfObjects: Replacement = (rewriter) => {
  const { edit } = rewriter;
  for (const [entity, names] of Object.entries(DEPRECATED[rewriter.isIfc4x3 ? "IFC4X3" : "IFC4"].attributes)) {
    if (edit.model.entityNamed(entity)?.lineage[1]?.name !== "IfcObjectDefinition") continue;
    for (const it of rewriter.all(entity)) {
      for (const name of names) {
        if (!rewriter.hasSound(it, name) || it.ref(name)) continue;
        const [set, property = name, type] = STANDARD_PLACES[`${entity}.${name}`] ?? [];
        const says = it.word(name) !== "NOTDEFINED" && it.text(name) !== "";
        const place = says && rewriter.addProperty(it, propertyOf(rewriter, it, name, property, type), set);
        rewriter.count(`${entity}.${name}`, place ? `${place}.${property}` : "unset");
        edit.set(it, { [name]: null });
      }
    }
  }
};

function propertyOf(
  { edit }: Rewriter,
  it: InstanceView,
  attribute: string,
  Name: string,
  type?: string,
): InstanceView {
  const [value, word] = [it.stored(attribute), it.word(attribute)];
  if (word) return edit.add("IfcPropertySingleValue", { Name, NominalValue: new Typed("IFCLABEL", word) });
  const declared = type && edit.model.schema.valueType(type);
  if (!type || !declared) return propertyFrom(it, attribute, edit, Name);
  const content = typeof value === "bigint" && baseOf(declared).kind !== "integer" ? Number(value) : value;
  return edit.add("IfcPropertySingleValue", { Name, NominalValue: new Typed(type, content) });
}

const PARAMETRIC_SETS = ["DoorLining", "DoorPanel", "WindowLining", "WindowPanel", "PermeableCovering"];

/** Linings and panels. An object has one set of a name, so its second panel is in `DoorPanelProperties (2)`. */
export const parametricSets: Replacement = (rewriter) => {
  if (!rewriter.isIfc4x3) return;
  for (const it of rewriter.all(...PARAMETRIC_SETS.map((name) => `Ifc${name}Properties`))) {
    if (!canBeOrdinarySet(it) || !rewriter.isSound(it)) continue;
    const holders = [
      ...it.usedBy("IfcTypeObject", "HasPropertySets"),
      ...it
        .usedBy("IfcRelDefinesByProperties", "RelatingPropertyDefinition")
        .flatMap((relation) => relation.refs("RelatedObjects")),
    ];
    const others = holders.flatMap(ownSetInstances).filter(({ row }) => row !== it.row);
    const taken = new Set(others.map((set) => set.text("Name")));
    const stem = it.entity.name.slice("Ifc".length);
    let Name = `Pset_${stem}`;
    for (let number = 2; taken.has(Name); number++) Name = `${stem} (${number})`;
    const Description = [it.text("Name"), it.text("Description")].filter(Boolean).join(": ") || null;
    rewriter.count(it.entity.name, Name);
    makeOrdinarySet(it, rewriter.edit, { Name, Description });
  }
};

/** A site's or building's address is its Pset_Address. A person's or organization's is that of an actor for it. */
export const addresses: Replacement = (rewriter) => {
  if (!rewriter.isIfc4x3) return;
  const { edit } = rewriter;
  const moved = new Map<number, InstanceView>();
  const isAddress = (it: InstanceView) => it.is("IfcAddress") && rewriter.isSound(it);
  const move = (address: InstanceView, holder: InstanceView) => {
    for (const name of fieldsOf(address))
      rewriter.addProperty(holder, propertyFrom(address, name, edit), "Pset_Address");
    rewriter.count(address.entity.name, "Pset_Address");
    moved.set(address.row, address);
  };
  for (const place of rewriter.all("IfcSite", "IfcBuilding")) {
    const attribute = place.is("IfcSite") ? "SiteAddress" : "BuildingAddress";
    const address = place.ref(attribute);
    if (!address || !isAddress(address) || hasAddress(place)) continue;
    move(address, place);
    edit.set(place, { [attribute]: null });
  }
  for (const party of rewriter.all("IfcPerson", "IfcOrganization")) {
    const own = party.refs("Addresses");
    if (!rewriter.hasSound(party, "Addresses") || !own.every(isAddress)) continue;
    const actors = party.usedBy("IfcActor", "TheActor").filter((actor) => !hasAddress(actor));
    for (const group of compatibleGroups(own)) {
      const actor = actors.shift() ?? edit.add("IfcActor", { TheActor: party.reference });
      for (const address of group) move(address, actor);
    }
    edit.set(party, { Addresses: null });
  }
  for (const address of moved.values()) if (address.users().length === 0) edit.discard(address);
};

function hasAddress(holder: InstanceView): boolean {
  return ownSetInstances(holder).some((set) => set.text("Name") === "Pset_Address");
}

function fieldsOf(address: InstanceView): string[] {
  return address.entity.attributes.map(({ name }) => name).filter((name) => address.has(name));
}

/** A postal and a telecom address for the same purpose fit into one set. Any other address needs its own. */
function compatibleGroups(addresses: InstanceView[]): InstanceView[][] {
  const purposeOf = (it: InstanceView) =>
    [it.word("Purpose"), it.text("Description"), it.text("UserDefinedPurpose")].join();
  const groups: InstanceView[][] = [];
  for (const address of addresses) {
    const fits = (other: InstanceView) => other.entity !== address.entity && purposeOf(other) === purposeOf(address);
    const group = groups.find((members) => members.every(fits));
    if (group) group.push(address);
    else groups.push([address]);
  }
  return groups;
}
