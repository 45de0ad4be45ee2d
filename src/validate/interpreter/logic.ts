import { type Logical, UNKNOWN } from "./values.js";

export function not(value: Logical): Logical {
  return value === UNKNOWN ? UNKNOWN : !value;
}

export function and(left: Logical, right: Logical): Logical {
  return left === false || right === false ? false : left === true && right === true ? true : UNKNOWN;
}

export function or(left: Logical, right: Logical): Logical {
  return not(and(not(left), not(right)));
}

export function every<T>(items: readonly T[], test: (item: T, index: number) => Logical): Logical {
  let result: Logical = true;
  for (let i = 0; i < items.length && result !== false; i++) result = and(result, test(items[i] as T, i));
  return result;
}

export function some<T>(items: readonly T[], test: (item: T) => Logical): Logical {
  return not(every(items, (item) => not(test(item))));
}
