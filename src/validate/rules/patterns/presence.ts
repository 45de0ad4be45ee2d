// Rules on which attributes are given, and on their words.
import { quote } from "../../../diagnostics/wording.js";
import { either } from "../phrases.js";
import type { Rule } from "../rule.js";

export function required(attribute: string): Rule {
  return {
    summary: `${attribute} must be given.`,
    attribute,
    check: (it) => (it.has(attribute) ? undefined : `has no ${attribute}; it needs one`),
  };
}

export function atLeastOneOf(...attributes: string[]): Rule {
  return {
    summary: `At least one of ${either(attributes)} must be given.`,
    check: (it) =>
      attributes.some((name) => it.has(name)) ? undefined : `has no ${either(attributes)}; it needs at least one`,
  };
}

/** If `attribute` is given, so must be one of `needed`. */
export function onlyWith(attribute: string, ...needed: string[]): Rule {
  return {
    summary: `${attribute} may be given only together with ${either(needed)}.`,
    attribute,
    check: (it) =>
      it.has(attribute) && !needed.some((name) => it.has(name))
        ? `has ${attribute} but no ${either(needed)}; add that, or leave ${attribute} out`
        : undefined,
  };
}

export function bothOrNeither(first: string, second: string): Rule {
  return {
    summary: `${first} and ${second} must be given together, or not at all.`,
    check(it) {
      if (it.has(first) === it.has(second)) return undefined;
      const [given, absent] = it.has(first) ? [first, second] : [second, first];
      return `has ${given} but no ${absent}; it needs both or neither`;
    },
  };
}

/** If one of `enumerations` is USERDEFINED, `name` must say what is meant. */
export function userDefinedIn(name: string, ...enumerations: string[]): Rule {
  return {
    summary: `If ${either(enumerations)} is USERDEFINED, ${name} must say what is meant.`,
    attribute: name,
    check(it) {
      const enumeration = enumerations.find((attribute) => it.word(attribute) === "USERDEFINED");
      return enumeration && !it.has(name)
        ? `has ${enumeration} USERDEFINED but no ${name}; say in ${name} what is meant, or choose a predefined value`
        : undefined;
    },
  };
}

export function wordIs(attribute: string, expected: string): Rule {
  return {
    summary: `${attribute} must be ${expected}.`,
    attribute,
    check(it) {
      const word = it.word(attribute) ?? expected;
      return word === expected ? undefined : `has ${attribute} ${word}; it must be ${expected}`;
    },
  };
}

export function wordIsNot(attribute: string, ...forbidden: string[]): Rule {
  return {
    summary: `${attribute} must not be ${either(forbidden)}.`,
    attribute,
    check(it) {
      const word = it.word(attribute) ?? "";
      return forbidden.includes(word)
        ? `has ${attribute} ${word}; it may be anything but ${either(forbidden)}`
        : undefined;
    },
  };
}

/** The instance in `attribute` has a certain enumeration value. */
export function refHasWord(attribute: string, enumeration: string, expected: string): Rule {
  return {
    summary: `The ${enumeration} of ${attribute} must be ${expected}.`,
    attribute,
    check(it) {
      const target = it.ref(attribute);
      const word = target?.word(enumeration) ?? expected;
      return word === expected
        ? undefined
        : `has ${target} as its ${attribute}, whose ${enumeration} is ${word}; that must be ${expected}`;
    },
  };
}

/** `choices` has commas between them. */
export function textIn(attribute: string, choices: string): Rule {
  const allowed = choices.split(", ");
  const expected = either(allowed.map((choice) => `"${choice}"`));
  return {
    summary: `${attribute} must be ${expected}, in that letter case.`,
    attribute,
    check(it) {
      const text = it.text(attribute);
      return text === undefined || allowed.includes(text)
        ? undefined
        : `has the ${attribute} ${quote(text)}; it must be ${expected}`;
    },
  };
}
