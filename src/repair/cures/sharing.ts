// Instances that several owners share, where each must have its own.
import { isAttachment } from "../../ifc/dependence.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Cure } from "../cure.js";
import type { Editor } from "../editor.js";
import { isWhole, takeOut } from "../uses.js";

/** The inverses whose one member is the owner of something that a copy can stand in for. */
const OWNERS = `PlacesObject ShapeOfProduct DefinesType PropertyDefinitionOf PartOfComplex OfTable ToMaterialLayerSet
  ToMaterialProfileSet ToMaterialConstituentSet`.split(/\s+/);
/** A representation has one owner in all, by any of these. */
const OWNERS_OF_SHAPE = ["OfProductRepresentation", "RepresentationMap", "OfShapeAspect"];
/** Only a circle of complex properties nests deeper. */
const DEEPEST = 8;

interface Ownership {
  owner: InstanceView;
  attribute: string;
}

const wronglyShared: Cure = {
  mends: "inverse-cardinality IfcShapeModel.WR11",
  summary:
    "A placement, shape, representation, property set, property or material layer that may have only one owner is copied for each further one. The copies of a representation share its items, and are on its layers. An object that is given one set twice keeps it once.",
  apply(it, edit, { attribute = "", rule }) {
    const inverses = rule !== undefined || OWNERS_OF_SHAPE.includes(attribute) ? OWNERS_OF_SHAPE : [attribute];
    if (inverses !== OWNERS_OF_SHAPE && !OWNERS.includes(attribute)) return undefined;
    const owners = ownershipsOf(it, inverses).map(({ owner }) => owner);
    if (owners.length === 0 || !canBeCopied(it) || !owners.slice(1).every(isWhole)) return undefined;
    const repeats = attribute === "PropertyDefinitionOf" ? repeatsAmong(owners) : [];
    if (repeats.some(({ relation }) => relation.is(OVERRIDE))) return undefined;
    for (const { relation, object } of repeats) takeOut(relation, "RelatedObjects", object, edit);
    const others = ownershipsOf(it, inverses).slice(1);
    for (const { owner, attribute } of others) edit.redirect(owner, it, duplicate(it, edit), attribute);
    return repeats.length > 0 && others.length === 0
      ? "given to each object only once"
      : "copied, so that each owner has its own";
  },
};

const OVERRIDE = "IfcRelOverridesProperties";

/**
 * Where the relationships of one set give it to an object once more. With a copy the object would have two sets, and
 * an override would hold in only one. Overrides come first, so that they are the ones to stay.
 */
function repeatsAmong(relations: InstanceView[]): { relation: InstanceView; object: InstanceView }[] {
  const firsts = new Map<number, InstanceView>();
  return relations
    .toSorted((a, b) => Number(b.is(OVERRIDE)) - Number(a.is(OVERRIDE)))
    .flatMap((relation) =>
      relation.refs("RelatedObjects").flatMap((object) => {
        const first = firsts.get(object.row) ?? relation;
        firsts.set(object.row, first);
        return first === relation ? [] : [{ relation, object }];
      }),
    );
}

function ownershipsOf(it: InstanceView, names: readonly string[]): Ownership[] {
  return names.flatMap((name) => {
    const attribute = it.entity.inverses.find((inverse) => inverse.name === name)?.attribute.name;
    return attribute === undefined ? [] : it.refs(name).map((owner) => ({ owner, attribute }));
  });
}

/** The members that an instance may share with no copy of itself, each with the attribute that holds it. */
function ownedBy(it: InstanceView): { member: InstanceView; attribute: string }[] {
  const lists = ["Representations", "ShapeRepresentations", "HasQuantities", "HasProperties"];
  return lists.flatMap((attribute) => {
    const isOwned = (member: InstanceView) =>
      member.is("IfcShapeModel") ||
      member.entity.inverses.some((inverse) => inverse.attribute === it.attribute(attribute) && inverse.max === 1);
    return it.attribute(attribute)
      ? it
          .refs(attribute)
          .filter(isOwned)
          .map((member) => ({ member, attribute }))
      : [];
  });
}

export function canBeCopied(it: InstanceView, depth = 0): boolean {
  return depth < DEEPEST && isWhole(it) && ownedBy(it).every(({ member }) => canBeCopied(member, depth + 1));
}

/** A copy with its own members, and with the layers, aspects and properties of the original. */
export function duplicate(it: InstanceView, edit: Editor): InstanceView {
  const copy = edit.copy(it);
  for (const { member, attribute } of ownedBy(it)) edit.redirect(copy, member, duplicate(member, edit), attribute);
  for (const { holder, attribute, isList } of attachmentsOf(it, edit)) {
    if (isList) edit.insert(holder, attribute, copy);
    else edit.set(duplicate(holder, edit), { [attribute]: copy.reference });
  }
  return copy;
}

interface Attachment {
  holder: InstanceView;
  attribute: string;
  isList: boolean;
}

const newAttachments = () => new Map<number, Attachment[]>();

/** Looked up once, since a set that thousands share has thousands of referrers. */
function attachmentsOf({ model, row }: InstanceView, edit: Editor): Attachment[] {
  const known = edit.once(newAttachments);
  const found = known.get(row) ?? [];
  if (!known.has(row)) {
    model.index.some(row, (source, position) => {
      const holder = model.instanceAt(source);
      const by = holder.entity.attributes[position];
      const describes = isAttachment(holder.entity, by) || holder.isAny(DESCRIPTIONS);
      if (by && describes) found.unshift({ holder, attribute: by.name, isList: by.base.kind === "aggregate" });
      return false;
    });
    known.set(row, found);
  }
  return found.filter(({ holder }) => model.entityAt(holder.row));
}

/** The relationships that say more about a set, a property or a layer. */
const DESCRIPTIONS = [
  "IfcRelAssociatesClassification",
  "IfcRelAssociatesDocument",
  "IfcRelAssociatesLibrary",
  "IfcExternalReferenceRelationship",
];

export const sharing: Cure[] = [wronglyShared];
