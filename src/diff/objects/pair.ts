import type { Amount } from "../../ifc/amounts.js";
import { keyOf, type Value } from "../../model/value.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import type { Agreement, Pairing } from "../agreement.js";
import type { Outline } from "../outline.js";
import { Digests } from "./digests.js";
import { haveSameUnits, signatureByName, unitOfNumbers, valueInSi, withNumbers } from "./meaning.js";
import { WithinTolerance } from "./within-tolerance.js";

/** How many instances of one digest are tried as the match for another. Without a tolerance, the first is one. */
const TWINS_TRIED = 16;

/** Two models side by side, and which object of the one is which of the other. */
export class ModelPair {
  readonly digests: Digests;
  private readonly hasSameUnits: boolean;
  /** Without attachments and with them. Empty where a digest is enough. */
  private readonly confirmations: WithinTolerance[];
  /** By the second model's row: its partner in the first, or -1. */
  private readonly backwards: Int32Array;

  constructor(
    readonly models: readonly [ModelView, ModelView],
    outline: Outline,
    private readonly pairing: Pairing,
    private readonly values: Agreement,
  ) {
    this.backwards = new Int32Array(models[1].population.rows).fill(-1);
    pairing.forEach((partner, row) => {
      if (partner >= 0) this.backwards[partner] = row;
    });
    this.hasSameUnits = haveSameUnits(models);
    const comparable = this.hasSameUnits ? ({ value }: Amount) => withNumbers(value, outline.standIn) : valueInSi;
    const isWrittenAlike = this.hasSameUnits && models[0].schema.edition === models[1].schema.edition;
    this.digests = new Digests(
      outline,
      models,
      (it) => this.identityOf(it),
      isWrittenAlike ? undefined : (it) => signatureByName(it, comparable),
    );
    this.confirmations = (values.tolerance > 0 && this.hasSameUnits ? [false, true] : []).map(
      (withAttachments) => new WithinTolerance(models[0], this.digests, values, withAttachments),
    );
  }

  get tolerance(): number {
    return this.values.tolerance;
  }

  /** Whether two values without references are the same, within the tolerance. */
  agree(before: Value, after: Value): boolean {
    return this.values.values(before, after, undefined);
  }

  /** Whether two amounts without references are the same: within the tolerance if they have one unit, and else in SI. */
  agreeInAmount(before: Amount, after: Amount | undefined): boolean {
    if (!after) return false;
    const [unit, laterUnit] = [unitOfNumbers(before), unitOfNumbers(after)];
    if (!unit || !laterUnit) return this.agree(before.value, after.value);
    if (Number.isNaN(unit.factor + laterUnit.factor))
      return unit.name === laterUnit.name && this.agree(before.value, after.value);
    if (unit.factor === laterUnit.factor && unit.offset === laterUnit.offset)
      return this.agree(before.value, after.value);
    return keyOf(valueInSi(before)) === keyOf(valueInSi(after));
  }

  /** Whether two instances hold the same, with all that they lead to. Ids and sharing do not count. */
  areAlike(before: InstanceView | undefined, after: InstanceView | undefined, withAttachments = false): boolean {
    if (!before || !after) return before === after;
    if (this.digestOf(before, withAttachments) !== this.digestOf(after, withAttachments)) return false;
    return this.confirmations[Number(withAttachments)]?.holds(before, after) ?? true;
  }

  /** The instances of each list that the other has nothing alike for, in their own order. */
  leftovers(
    olds: readonly InstanceView[],
    news: readonly InstanceView[],
    withAttachments = false,
  ): [gone: InstanceView[], come: InstanceView[]] {
    const waiting = new Map<number, InstanceView[]>();
    for (const it of news.toReversed()) {
      const digest = this.digestOf(it, withAttachments);
      if (!waiting.get(digest)?.push(it)) waiting.set(digest, [it]);
    }
    const matched = new Set<InstanceView>();
    const gone = olds.filter((old) => {
      const twins = waiting.get(this.digestOf(old, withAttachments)) ?? [];
      const start = Math.max(twins.length - TWINS_TRIED, 0);
      const at = twins.slice(start).findLastIndex((twin) => this.areAlike(old, twin, withAttachments));
      if (at >= 0) matched.add(twins.splice(start + at, 1)[0] as InstanceView);
      return at < 0;
    });
    return [gone, news.filter((it) => !matched.has(it))];
  }

  private digestOf(it: InstanceView, withAttachments: boolean): number {
    return withAttachments ? this.digests.withAttachments(it) : this.digests.of(it);
  }

  /** The instance of the other model that one is paired with. */
  partnerOf({ model, row }: InstanceView): InstanceView | undefined {
    const [first, second] = this.models;
    return model === first ? second.at(this.pairing[row] as number) : first.at(this.backwards[row] as number);
  }

  /** A number that an object shares with its partner, and with no other object of either model. */
  identityOf(it: InstanceView): number {
    if (it.model === this.models[0]) return it.row + 1;
    const partner = this.backwards[it.row] as number;
    return partner < 0 ? -it.row - 2 : partner + 1;
  }

  /** Whether both are absent, or are the same object before and after. */
  areSameObject(before: InstanceView | undefined, after: InstanceView | undefined): boolean {
    return before && after ? this.identityOf(before) === this.identityOf(after) : before === after;
  }
}
