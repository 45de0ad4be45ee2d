// Things that are stated twice.
import { isRelationship } from "../../ifc/dependence.js";
import { isSameUnit, unitOf } from "../../ifc/units.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Attribute } from "../../schema/types.js";
import type { Action, Cure } from "../cure.js";
import type { Editor } from "../editor.js";
import { contentOf, SecondNames } from "../twins.js";
import { clearAway, isReferredTo, isWhole, takeOut } from "../uses.js";

/** What may differ between two relationships that say the same of the building. */
const BOOKKEEPING = ["GlobalId", "OwnerHistory"];
const WORDS = ["Name", "Description"];

const repeatedRelationship: Cure = {
  mends: "inverse-cardinality",
  summary:
    "Where only one relationship, style or layer is allowed, several that agree become one. A type or a group then has all its members in one relationship. Those that disagree stay.",
  apply(it, edit, { attribute }) {
    const inverse = it.entity.inverses.find(({ name }) => name === attribute);
    return inverse?.max === 1 ? keepOne(it, it.refs(inverse.name), inverse.attribute, edit) : undefined;
  },
};

function repeatedBy(relationship: string, mends: string, what: string): Cure {
  return {
    mends,
    summary: `An object that is given the same ${what} twice keeps it once.`,
    apply(it, edit) {
      const relations = it.usedBy(relationship, "RelatedObjects");
      const by = relations[0]?.attribute("RelatedObjects");
      return by && keepOne(it, relations, by, edit);
    },
  };
}

/** `statements` all refer to `it` by one attribute. */
function keepOne(it: InstanceView, statements: InstanceView[], by: Attribute, edit: Editor): Action {
  const [first, ...others] = statements;
  if (
    !first?.isAny([
      "IfcRelationship",
      "IfcStyledItem",
      "IfcPresentationLayerAssignment",
      "IfcMaterialDefinitionRepresentation",
    ])
  )
    return undefined;
  const isRelation = isRelationship(first.entity);
  const isMember = by.base.kind === "aggregate";
  const members = first.entity.attributes.find(
    ({ name, base }) => name.startsWith("Related") && base.kind === "aggregate",
  );
  const ignored = [by.name, members?.name, ...(isRelation ? [...BOOKKEEPING, ...WORDS] : [])];
  const compared = first.entity.attributes.filter(({ name }) => !ignored.includes(name));
  const said = contentOf(first, compared);
  const keepsWords = (other: InstanceView) =>
    WORDS.every((name) => !other.text(name) || other.text(name) === first.text(name));
  const mayGo = (other: InstanceView) => (isMember || keepsWords(other)) && !isReferredTo(other);
  if (!others.every((other) => other.entity === first.entity && contentOf(other, compared) === said && mayGo(other)))
    return undefined;
  if (!isMember && !statements.every(isWhole)) return undefined;
  for (const other of others) {
    if (isMember) takeOut(other, by.name, it, edit);
    else {
      if (members) for (const member of other.refs(members.name)) edit.insert(first, members.name, member);
      edit.discard(other);
    }
  }
  return `stated by only one ${first.entity.name}, where several agreed`;
}

/** The instances of an entity, as their UNIQUE name sees them. */
class Namesakes {
  private readonly firsts = new Map<string, InstanceView>();
  /** By attribute. */
  readonly secondNames: Map<string | undefined, SecondNames>;

  constructor(all: InstanceView[], attributes: string[]) {
    for (const it of all.toReversed()) this.firsts.set(contentOf(it), it);
    this.secondNames = new Map(
      attributes.map((name) => [name, new SecondNames(new Set(all.map((it) => it.text(name))))]),
    );
  }

  /** An earlier instance that says the same. */
  twinOf(it: InstanceView): InstanceView | undefined {
    const first = this.firsts.get(contentOf(it));
    return first && first.row !== it.row && it.model.entityAt(first.row) ? first : undefined;
  }
}

function statedTwice(entity: string, attributes: string[], mends: string, what: string): Cure {
  const namesakesIn = ({ model }: Editor) => new Namesakes([...model.all(entity)], attributes);
  return {
    mends,
    summary: `${what} that is stated twice is kept once. One that only has another's ${attributes.join(" or ")} gets a number after it, as in "Name (2)".`,
    apply(it, edit, { attribute = "" }) {
      const namesakes = edit.once(namesakesIn);
      if (!isWhole(it)) return undefined;
      const twin = namesakes.twinOf(it);
      if (twin) {
        for (const user of it.users()) edit.redirect(user, it, twin);
        if (!clearAway(it, edit)) edit.discard(it);
        return "merged into an equal one";
      }
      const second = namesakes.secondNames.get(attribute)?.after(it.text(attribute) ?? "");
      if (!second) return undefined;
      edit.set(it, { [attribute]: second });
      return "numbered, as a different one has the same";
    },
  };
}

const repeatedUnit: Cure = {
  mends: "IfcUnitAssignment.WR01",
  summary:
    "Units of one type that are the same are kept once. If they differ, either may be the one that is meant, so both stay.",
  apply(it, edit) {
    const firsts = new Map<string | undefined, InstanceView>();
    const repeats: InstanceView[] = [];
    for (const unit of it.refs("Units")) {
      const { unitType } = unitOf(unit);
      const first = unitType === "USERDEFINED" ? undefined : firsts.get(unitType);
      if (!first) firsts.set(unitType, unit);
      else if (!isSameUnit(unitOf(first), unitOf(unit))) return undefined;
      else if (first.row !== unit.row) repeats.push(unit);
    }
    for (const unit of repeats) {
      edit.withdraw(it, "Units", unit);
      if (!isReferredTo(unit)) clearAway(unit, edit);
    }
    return "equal units kept only once";
  },
};

export const repeats: Cure[] = [
  repeatedRelationship,
  repeatedBy("IfcRelDefinesByType", "IfcObject.WR1", "type"),
  repeatedBy("IfcRelAssociatesMaterial", "IfcWall.WR1", "material"),
  statedTwice(
    "IfcApplication",
    ["ApplicationIdentifier", "ApplicationFullName"],
    "IfcApplication.UR1 IfcApplication.UR2",
    "An application",
  ),
  statedTwice("IfcPropertyEnumeration", ["Name"], "IfcPropertyEnumeration.UR1", "An enumeration"),
  repeatedUnit,
];
