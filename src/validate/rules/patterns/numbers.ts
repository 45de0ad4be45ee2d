// Rules on the size of numbers.

import type { InstanceView } from "../../../model/view/model-view.js";
import { allOf } from "../phrases.js";
import type { Rule } from "../rule.js";

/** The numbers that are allowed. `words` follows "must be". */
export interface Range {
  words: string;
  holds(value: number): boolean;
}

export const POSITIVE: Range = { words: "greater than 0", holds: (value) => value > 0 };
export const NOT_NEGATIVE: Range = { words: "0 or more", holds: (value) => value >= 0 };

export function between(least: number, most: number): Range {
  return { words: `from ${least} to ${most}`, holds: (value) => value >= least && value <= most };
}

export function inRange(attribute: string, { words, holds }: Range): Rule {
  return {
    summary: `${attribute} must be ${words}.`,
    attribute,
    check(it) {
      const value = it.number(attribute);
      return value === undefined || holds(value) ? undefined : `has ${attribute} ${value}; it must be ${words}`;
    },
  };
}

/** With `items`, only that many at the start of the list. */
export function eachInRange(attribute: string, { words, holds }: Range, items = Infinity): Rule {
  return {
    summary: `Each item of ${attribute} must be ${words}.`,
    attribute,
    check(it) {
      const wrong = it.numbers(attribute).find((value, i) => i < items && !holds(value));
      return wrong === undefined ? undefined : `has ${wrong} in ${attribute}; each item must be ${words}`;
    },
  };
}

/** A size that follows from other attributes. It is NaN, and limits nothing, if one of them is absent. */
export interface Limit {
  words: string;
  of(size: (attribute: string) => number): number;
}

export const whole = (attribute: string): Limit => ({ words: attribute, of: (size) => size(attribute) });
export const half = (attribute: string): Limit => ({
  words: `half of ${attribute}`,
  of: (size) => size(attribute) / 2,
});

export function lessThan(attribute: string, ...limits: Limit[]): Rule {
  return limited(attribute, "less than", (value, limit) => value >= limit, limits);
}

export function noMoreThan(attribute: string, ...limits: Limit[]): Rule {
  return limited(attribute, "at most", (value, limit) => value > limit, limits);
}

export function noLessThan(attribute: string, ...limits: Limit[]): Rule {
  return limited(attribute, "at least", (value, limit) => value < limit, limits);
}

function limited(
  attribute: string,
  relation: string,
  breaks: (value: number, limit: number) => boolean,
  limits: Limit[],
): Rule {
  return {
    summary: `${attribute} must be ${allOf(limits.map(({ words }) => `${relation} ${words}`))}.`,
    attribute,
    check(it: InstanceView) {
      const value = it.number(attribute);
      if (value === undefined) return undefined;
      const size = (name: string) => it.number(name) ?? Number.NaN;
      const passed = limits.find((limit) => breaks(value, limit.of(size)));
      return passed && `has ${attribute} ${value}; it must be ${relation} ${passed.words}, which is ${passed.of(size)}`;
    },
  };
}
