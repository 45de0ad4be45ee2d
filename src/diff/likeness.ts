import { isOutgoing } from "./graph.js";
import { addHashes, hashPair } from "./hash.js";
import { numberHashes } from "./numbering.js";
import type { Outline } from "./outline.js";

/** Hashes by which the nodes of two models that differ are recognised, the surest first. */
export interface Likeness {
  /** Its GlobalId, if each model has that exactly once; otherwise 0. */
  identities: Float64Array;
  /** Its content, and all that leads to it from the nodes that have an identity. */
  contexts: Float64Array;
  /** Its values, and all that it leads to, as far as the nodes that have an identity. Its GlobalId does not count. */
  contents: Float64Array;
  /** How many references there are to it. */
  uses: Int32Array;
  /** 1 if it has a GlobalId, or a node that has one leads to it. */
  rooted: Uint8Array;
}

/** `isIncidental` picks the nodes whose content does not count as part of what refers to them. */
export function likenessOf(
  { graph, signatures, globalIds }: Outline,
  isIncidental: (node: number) => boolean,
): Likeness {
  const { numbers, inFirst, inSecond } = numberHashes(globalIds, graph.firsts);
  const copiesOf = (node: number) =>
    (inFirst[numbers[node] as number] as number) * (inSecond[numbers[node] as number] as number);
  const identities = globalIds.map((globalId, node) => (copiesOf(node) === 1 ? globalId : 0));

  // An order with targets before their holders. What is in or above a cycle comes last, as it stands.
  const uses = new Int32Array(graph.size);
  const targetsLeft = new Int32Array(graph.size);
  const order = new Int32Array(graph.size);
  let ordered = 0;
  for (let node = 0; node < graph.size; node++) {
    graph.forEachEdge(node, (other, label) => {
      if (!isOutgoing(label)) (uses[node] as number)++;
      else if (!identities[other]) (targetsLeft[node] as number)++;
    });
    if (targetsLeft[node] === 0) order[ordered++] = node;
  }
  for (let at = 0; at < ordered; at++) {
    if (identities[order[at] as number]) continue;
    graph.forEachEdge(order[at] as number, (holder, label) => {
      if (!isOutgoing(label) && --(targetsLeft[holder] as number) === 0) order[ordered++] = holder;
    });
  }
  targetsLeft.forEach((left, node) => {
    if (left > 0) order[ordered++] = node;
  });
  const knownBy = (hashes: Float64Array, node: number) =>
    identities[node] || ((targetsLeft[node] ? signatures : hashes)[node] as number);

  const contents = new Float64Array(graph.size);
  for (const node of order) {
    let sum = 0;
    graph.forEachEdge(node, (target, label) => {
      if (isOutgoing(label) && !isIncidental(target)) sum = addHashes(sum, hashPair(label, knownBy(contents, target)));
    });
    contents[node] = hashPair(signatures[node] as number, sum);
  }
  const contexts = new Float64Array(graph.size);
  const rooted = new Uint8Array(graph.size);
  for (const node of order.reverse()) {
    if (globalIds[node]) rooted[node] = 1;
    let sum = copiesOf(node) > 0 ? (globalIds[node] as number) : 0;
    graph.forEachEdge(node, (holder, label) => {
      if (isOutgoing(label)) return;
      sum = addHashes(sum, hashPair(label, knownBy(contexts, holder)));
      if (globalIds[holder] || rooted[holder]) rooted[node] = 1;
    });
    contexts[node] = hashPair(contents[node] as number, sum);
  }
  return { identities, contexts, contents, uses, rooted };
}
