import { tieOf } from "../../ifc/dependence.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import { attributeOf, isOutgoing } from "../graph.js";
import { addHashes, hashPair } from "../hash.js";
import type { Outline } from "../outline.js";

const IN_PROGRESS = -1;
/** What many objects share, and is described once, at the project. */
const SHARED = ["IfcOwnerHistory", "IfcRepresentationContext"];

/**
 * A hash of an instance and all that it leads to, which does not depend on ids or on how its pieces are shared.
 * It stops at other objects. Digests only word the differences; the verdict never rests on them.
 */
export class Digests {
  /** By node. */
  private readonly plain: Float64Array;
  private readonly dressed: Float64Array;
  /** For each model, by row. */
  private readonly nodes: Int32Array[];

  /** `identityOf` gives a number that two paired instances share. `signatureOf` takes the place of the outline's hashes. */
  constructor(
    private readonly outline: Outline,
    private readonly models: readonly [ModelView, ModelView],
    private readonly identityOf: (it: InstanceView) => number,
    private readonly signatureOf?: (it: InstanceView) => number,
  ) {
    const { size, rows, firsts } = outline.graph;
    [this.plain, this.dressed] = [new Float64Array(size), new Float64Array(size)];
    this.nodes = models.map(({ population }) => new Int32Array(population.rows));
    for (let node = 0; node < size; node++)
      (this.nodes[node < firsts ? 0 : 1] as Int32Array)[rows[node] as number] = node;
  }

  /** Of its own values and what it refers to. */
  of(it: InstanceView | undefined): number {
    return it ? this.digest(this.nodeOf(it), this.plain) : 0;
  }

  /** The same with all that is attached to any of that: styles, layers, a material's properties, a map conversion. */
  withAttachments(it: InstanceView | undefined): number {
    return it ? this.digest(this.nodeOf(it), this.dressed) : 0;
  }

  /** What an instance's digest is made from, in an order that it shares with those of the same digest. */
  piecesOf(it: InstanceView, withAttachments: boolean): InstanceView[] {
    const known = withAttachments ? this.dressed : this.plain;
    const pieces: { piece: InstanceView; label: number; digest: number }[] = [];
    this.forEachPiece(this.nodeOf(it), known, (node, label, fixed) => {
      if (fixed === undefined) pieces.push({ piece: this.instanceAt(node), label, digest: this.digest(node, known) });
    });
    return pieces
      .sort((a, b) => a.label - b.label || a.digest - b.digest || this.identityOf(a.piece) - this.identityOf(b.piece))
      .map(({ piece }) => piece);
  }

  private nodeOf({ model, row }: InstanceView): number {
    return this.nodes[model === this.models[0] ? 0 : 1]?.[row] as number;
  }

  private instanceAt(node: number): InstanceView {
    const { firsts, rows } = this.outline.graph;
    return this.models[node < firsts ? 0 : 1].instanceAt(rows[node] as number);
  }

  /** Children first, with a stack of its own, since a chain of references may be very long. */
  private digest(start: number, known: Float64Array): number {
    const { signatures } = this.outline;
    const stack = [start];
    for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
      if (known[node] === 0) {
        known[node] = IN_PROGRESS;
        this.forEachPiece(node, known, (piece, _, fixed) => {
          if (fixed === undefined && known[piece] === 0) stack.push(piece);
        });
        continue;
      }
      stack.pop();
      if (known[node] !== IN_PROGRESS) continue;
      let sum = 0;
      this.forEachPiece(node, known, (piece, label, fixed) => {
        sum = addHashes(sum, hashPair(label, fixed ?? (known[piece] as number)));
      });
      known[node] = hashPair(this.signatureOf?.(this.instanceAt(node)) ?? (signatures[node] as number), sum);
    }
    return known[start] as number;
  }

  /** `fixed` is given for a piece that is not gone into. */
  private forEachPiece(
    node: number,
    known: Float64Array,
    visit: (piece: number, label: number, fixed?: number) => void,
  ): void {
    const it = this.instanceAt(node);
    const isDressed = known === this.dressed;
    // An attachment counts as a piece of its subject, so it does not lead back there.
    const subject =
      isDressed && this.isAttachment(it) ? it.attribute(tieOf(it.entity)?.subject ?? "")?.index : undefined;
    this.outline.graph.forEachEdge(node, (other, label) => {
      if (!isOutgoing(label) && !isDressed) return;
      const piece = this.instanceAt(other);
      if (!isOutgoing(label)) {
        const isItsSubject = piece.attribute(tieOf(piece.entity)?.subject ?? "")?.index === attributeOf(label);
        if (isItsSubject && this.isAttachment(piece)) visit(other, -1);
      } else if (attributeOf(label) === subject || (piece.isAny(SHARED) && !it.is("IfcProject"))) return;
      else visit(other, label, piece.is("IfcObjectDefinition") ? this.identityOf(piece) : undefined);
    });
  }

  private isAttachment(it: InstanceView): boolean {
    return !it.is("IfcRoot") && tieOf(it.entity)?.subject !== undefined;
  }
}
