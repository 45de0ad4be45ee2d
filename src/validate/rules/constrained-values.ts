import { Typed, type Value } from "../../model/value.js";
import type { InstanceView } from "../../model/view/model-view.js";
import { isSound } from "../../model/view/soundness.js";
import { type Attribute, baseOf, type DefinedType, type Entity, type Type } from "../../schema/types.js";

/** Gives what a sound value breaks first. */
export type ValueTest<Breach> = (value: Value) => Breach | undefined;

/** Finds the values that are of a defined type with rules: in attributes, in their lists and in their selects. */
export class ConstrainedValues<Breach> {
  private readonly byType = new Map<Type, ValueTest<Breach> | undefined>();

  /** `testsOf` gives a test for each rule that a type itself declares. */
  constructor(private readonly testsOf: (type: DefinedType) => ValueTest<Breach>[]) {}

  /** A check for each attribute of an entity that can hold such a value. It is meant for `ModelView.judge`. */
  checksOf(entity: Entity): { attribute: Attribute; check(it: InstanceView): Breach | undefined }[] {
    return entity.attributes.flatMap((attribute) => {
      const test = entity.derived[attribute.index] ? undefined : this.testOf(attribute.type);
      if (!test) return [];
      const check = (it: InstanceView) => {
        const { population } = it.model;
        // Only this value is decoded, until a breach makes it worth asking whether the record is well formed.
        const value = population.valueAtPosition(it.row, attribute.index) ?? null;
        const breach = value !== null && isSound(value, attribute.base, population) ? test(value) : undefined;
        return breach !== undefined && it.has(attribute.name) ? breach : undefined;
      };
      return { attribute, check };
    });
  }

  private testOf(type: Type): ValueTest<Breach> | undefined {
    if (!this.byType.has(type)) this.byType.set(type, this.plan(type));
    return this.byType.get(type);
  }

  private plan(type: Type): ValueTest<Breach> | undefined {
    const base = baseOf(type);
    const tests: ValueTest<Breach>[] = [];
    for (let at = type; at.kind === "defined"; at = at.underlying) tests.unshift(...this.testsOf(at));
    const ofItem = base.kind === "aggregate" ? this.testOf(base.item) : undefined;
    if (ofItem) tests.push((items) => firstOf(items as Value[], ofItem));
    if (base.kind === "select") {
      const members = new Map([...base.values].map(([name, member]) => [name, this.testOf(member)]));
      if ([...members.values()].some(Boolean))
        tests.push((value) => (value instanceof Typed ? members.get(value.type)?.(value.value) : undefined));
    }
    return tests.length > 1 ? (value) => firstOf(tests, (test) => test(value)) : tests[0];
  }
}

function firstOf<Item, Result>(items: readonly Item[], find: (item: Item) => Result | undefined): Result | undefined {
  for (const item of items) {
    const result = find(item);
    if (result !== undefined) return result;
  }
  return undefined;
}
