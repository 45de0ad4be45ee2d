import type { SourceMap } from "../model/source-map.js";
import type { Ref, Value } from "../model/value.js";
import { InstanceView } from "../model/view/instance-view.js";
import { ModelView } from "../model/view/model-view.js";

/** The attributes of a new instance, by the target schema's names. Those left out are unset. */
export type Fields = Record<string, Value>;

/** What a step's rules can do to the model. */
export interface Effects {
  add(cause: Original, entity: string, fields: Fields): Ref;
  lose(old: Original, attribute: string): void;
  absorb(old: Original): void;
}

/** A model as it was before a step. */
export class Originals extends ModelView {
  constructor(
    sourceMap: SourceMap,
    readonly effects: Effects,
  ) {
    super(sourceMap);
  }

  /** Undefined if the row is empty, or of an unknown entity. */
  override at(row: number): Original | undefined {
    const facts = this.factsAt(row);
    return facts?.isKnown ? new Original(this, row, facts) : undefined;
  }
}

/** An instance as it was before a step, with what a step's rules can do on its behalf. It may be faulty. */
export class Original extends InstanceView {
  declare readonly model: Originals;
  private decoded: Value[] | undefined;

  get values(): readonly Value[] {
    this.decoded ??= this.model.valuesAt(this.row);
    return this.decoded;
  }

  /** From `values`, so that a value which a rule only passes on is the very same object, and counts as unchanged. */
  protected override storedAt(position: number): Value {
    return this.values[position] ?? null;
  }

  /** Adds an instance of the target schema on this one's behalf. */
  add(entity: string, fields: Fields): Ref {
    return this.model.effects.add(this, entity, fields);
  }

  /** Records that an attribute is not carried over, or only in part. */
  lose(attribute: string): void {
    this.model.effects.lose(this, attribute);
  }

  /** Records that the content of this instance lives on in another. */
  absorb(): this {
    this.model.effects.absorb(this);
    return this;
  }
}
