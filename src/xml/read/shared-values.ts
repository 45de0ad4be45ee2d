import type { Collector } from "../../diagnostics/collector.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import { fail } from "../../diagnostics/error.js";
import type { Limits } from "../../diagnostics/limits.js";
import type { Population } from "../../model/population.js";
import { forEachRef, keyOf, Ref, sameValue, Typed, type Value } from "../../model/value.js";
import type { XmlIds } from "./ids.js";

interface Use {
  ref: number;
  typeName: string | undefined;
  /** What the element holds beside its reference. */
  own: Value;
  place: Site;
}

/** Values that one element defines under an `id` and others refer to, as ISO 10303-28 allows for every wrapper. */
export class SharedValues {
  private readonly definitions = new Map<number, { typeName: string | undefined; address: number }>();
  /** By the provisional id that stands in for each until the document ends. */
  private readonly uses = new Map<number, Use>();

  constructor(
    private readonly population: Population,
    private readonly ids: XmlIds,
    private readonly collector: Collector,
    private readonly limits: Limits,
  ) {}

  get isEmpty(): boolean {
    return this.definitions.size === 0 && this.uses.size === 0;
  }

  define(id: number, typeName: string | undefined, value: Value): void {
    if (!this.definitions.has(id)) this.definitions.set(id, { typeName, address: this.population.tape.write([value]) });
  }

  /** Gives what stands in for the value. */
  use(use: Use): Ref {
    const standIn = this.ids.fresh();
    this.uses.set(standIn, use);
    return new Ref(standIn);
  }

  /** Before the ids are settled. */
  resolve(): void {
    const { population, uses, limits } = this;
    const rows = new Set(Array.from(uses.values(), ({ place }) => (place.row as { row: number }).row));
    const values = new Map<number, Value>();
    let size = 0;
    for (const [standIn, use] of uses) {
      const value = this.valueOf(use);
      values.set(standIn, value);
      size += keyOf(value).length;
      if (size > limits.valueBytes)
        fail(
          "limit-exceeded",
          use.place,
          "The size of the values that references repeat",
          "valueBytes",
          limits.valueBytes,
        );
    }
    const fill = (value: Value): Value => {
      if (value instanceof Ref) return values.has(value.id) ? (values.get(value.id) as Value) : value;
      if (Array.isArray(value)) return value.map(fill);
      if (!(value instanceof Typed)) return value;
      const content = fill(value.value);
      return content === null ? null : new Typed(value.type, content);
    };
    for (const row of rows) if (row >= 0) population.replace(row, population.valuesAt(row).map(fill));
  }

  private valueOf({ ref, typeName, own, place }: Use): Value {
    const definition = this.definitions.get(ref);
    const value = definition && this.population.tape.readOne(definition.address, 0);
    const named = definition?.typeName ?? typeName;
    const usable = value !== undefined && !this.hasStandIn(value) && (typeName ?? named) === named;
    if (usable && (own === null || sameValue(own, value))) return value;
    const problem = usable
      ? "has another value"
      : definition
        ? "is no plain value of this type"
        : "is no value in the file";
    this.collector.drop("unresolved-value", place, this.ids.spellingOf(ref), problem);
    return this.hasStandIn(own) ? null : own;
  }

  private hasStandIn(value: Value): boolean {
    let found = false;
    forEachRef(value, (id) => {
      found ||= this.uses.has(id);
    });
    return found;
  }
}
