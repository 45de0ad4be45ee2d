import { relatingAttribute } from "../../ifc/associations.js";
import { tieOf } from "../../ifc/dependence.js";
import { parentOf } from "../../ifc/relations.js";
import { keyOf } from "../../model/value.js";
import type { InstanceView } from "../../model/view/instance-view.js";
import type { Aspect } from "./aspects.js";
import { detailsOf } from "./details.js";
import type { ModelPair } from "./pair.js";
import { fromTo, type Sentence, theOne, withDetails } from "./words.js";

/** Materials, classifications, documents, systems and links, from the side of the object that has them. */
export const ties: Aspect = (before, after, pair) => {
  const [olds, news] = [before, after].map((it) => tiesOf(it, pair)) as [Map<string, Tied>, Map<string, Tied>];
  const stays = (key: string) => areAlike(olds.get(key), news.get(key), pair);
  const gone = [...olds].flatMap(([key, tied]) => (stays(key) ? [] : tied));
  const come = [...news].flatMap(([key, tied]) => (stays(key) ? [] : tied));
  return [...new Set([...gone, ...come].map(({ noun }) => noun))].flatMap((noun): Sentence | Sentence[] => {
    const [lost, gained] = [gone, come].map((all) => all.filter((tied) => tied.noun === noun)) as [Tied[], Tied[]];
    const [old, now] = [lost[0], gained[0]];
    if (!old || !now || lost.length > 1 || gained.length > 1)
      return [
        ...lost.map(({ other }) => `It lost its ${noun}, ${theOne(other)}`),
        ...gained.map(({ other }) => `It gained a ${noun}, ${theOne(other)}`),
      ];
    const isAnother = old.other.is("IfcObjectDefinition")
      ? !pair.areSameObject(old.other, now.other)
      : theOne(old.other) !== theOne(now.other);
    if (isAnother) return `Its ${noun} went ${fromTo(old.other, now.other, "")}`;
    const [a, b] = haveSameOther(old, now, pair) ? [old.relation, now.relation] : [old.other, now.other];
    return withDetails(`Its ${noun}, ${theOne(now.other)}, changed`, () => detailsOf([a], [b], pair, true));
  });
};

interface Tied {
  noun: string;
  relation: InstanceView;
  other: InstanceView;
  /** What else the relationship holds, such as the surface of a boundary. */
  pieces: InstanceView[];
}

function haveSameOther(old: Tied, now: Tied, pair: ModelPair): boolean {
  return old.other.is("IfcObjectDefinition") || pair.areAlike(old.other, now.other, true);
}

/** For two that have the same key, which is made of digests. */
function areAlike(old: Tied | undefined, now: Tied | undefined, pair: ModelPair): boolean {
  if (!old || !now) return false;
  return haveSameOther(old, now, pair) && old.pieces.every((piece, i) => pair.areAlike(piece, now.pieces[i]));
}

/** The relationships that another aspect speaks of. */
const SPOKEN_FOR = ["IfcRelDefinesByType", "IfcRelDefinesByProperties"];
const ENDS_AND_LABELS = /^(GlobalId|OwnerHistory|Name|Description|Relat\w+(?<!Priorities|ConnectionType))$/;

function tiesOf(it: InstanceView, pair: ModelPair): Map<string, Tied> {
  const found = new Map<string, Tied>();
  const parent = parentOf(it);
  for (const relation of it.users()) {
    const relating = relatingAttribute(relation.entity)?.name ?? "";
    const other = relation.ref(relating);
    if (
      !tieOf(relation.entity) ||
      relation.isAny(SPOKEN_FOR) ||
      !other ||
      other.row === it.row ||
      other.row === parent?.row
    )
      continue;
    const isObject = other.is("IfcObjectDefinition");
    // A link to an object that came or went is part of that object's story.
    if (isObject && !pair.partnerOf(other) && tieOf(relation.entity)?.kind === "links") continue;
    const names = relation.entity.attributes.map(({ name }) => name).filter((name) => !ENDS_AND_LABELS.test(name));
    const pieces = names.flatMap((name) => relation.refs(name)).filter((piece) => !piece.is("IfcRoot"));
    const said = [
      ...names.flatMap((name) => (relation.has(name) ? `${name} ${keyOf(relation.value(name), () => "#")}` : [])),
      ...pieces.map((piece) => pair.digests.of(piece)),
    ];
    const key = `${relation.entity.name} ${isObject ? pair.identityOf(other) : pair.digests.withAttachments(other)} ${said}`;
    found.set(key, { noun: nounOfTie(relation), relation, other, pieces });
  }
  return found;
}

function nounOfTie({ entity: { name } }: InstanceView): string {
  const associated = /^IfcRelAssociates(\w+)$/.exec(name)?.[1];
  if (associated) return associated.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  if (name.startsWith("IfcRelAssignsToGroup")) return "group";
  return name.startsWith("IfcRelSpaceBoundary") ? "space boundary" : `relationship ${name}`;
}
