import type { Value } from "../../model/value.js";
import type { InstanceView, ModelView } from "../../model/view/model-view.js";
import type { Agreement, Pairing } from "../agreement.js";
import type { Outline } from "../outline.js";
import { Digests } from "./digests.js";

/** Two models side by side, and which object of the one is which of the other. */
export class ModelPair {
  readonly digests: Digests;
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
    this.digests = new Digests(outline, models, (it) => this.identityOf(it));
  }

  get tolerance(): number {
    return this.values.tolerance;
  }

  /** Whether two values without references are the same, within the tolerance. */
  agree(before: Value, after: Value): boolean {
    return this.values.values(before, after, undefined);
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
