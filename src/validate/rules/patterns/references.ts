// Rules on what an instance refers to, and on what refers to it.

import type { InstanceView } from "../../../model/view/model-view.js";
import { counted, either, several } from "../phrases.js";
import type { Rule } from "../rule.js";

export function refIs(attribute: string, ...entities: string[]): Rule {
  return {
    summary: `${attribute} must be an ${either(entities)}.`,
    attribute,
    check(it) {
      const target = it.ref(attribute);
      return !target || target.isAny(entities)
        ? undefined
        : `has ${target} as its ${attribute}; that must be an ${either(entities)}`;
    },
  };
}

export function refIsNot(attribute: string, entity: string): Rule {
  return {
    summary: `${attribute} must not be an ${entity}.`,
    attribute,
    check(it) {
      const target = it.ref(attribute);
      return target?.is(entity) ? `has ${target} as its ${attribute}; that must not be an ${entity}` : undefined;
    },
  };
}

/** Every instance in an explicit or inverse attribute passes a test. `demand` follows "must". */
export function each(attribute: string, demand: string, passes: (member: InstanceView) => boolean): Rule {
  return {
    summary: `Each member of ${attribute} must ${demand}.`,
    attribute,
    check(it) {
      const wrong = it.refs(attribute).filter((member) => !passes(member));
      return wrong.length > 0 ? `has ${several(wrong)} in ${attribute}; each member must ${demand}` : undefined;
    },
  };
}

export function eachIs(attribute: string, ...entities: string[]): Rule {
  return each(attribute, `be an ${either(entities)}`, (member) => member.isAny(entities));
}

export function noneIs(attribute: string, entity: string): Rule {
  return each(attribute, `be something other than an ${entity}`, (member) => !member.is(entity));
}

export function atMost(most: number, attribute: string, ...entities: string[]): Rule {
  return {
    summary: `${attribute} may hold at most ${most} ${either(entities)}.`,
    attribute,
    check(it) {
      const members = it.distinctRefs(attribute);
      if (members.length <= most) return undefined;
      const found = members.filter((member) => member.isAny(entities));
      return found.length > most
        ? `has ${several(found)} in ${attribute}; it may have at most ${most} ${either(entities)}`
        : undefined;
    },
  };
}

/** An inverse is empty. `role` follows "must not". */
export function never(inverse: string, role: string): Rule {
  return {
    summary: `It must not ${role}.`,
    check(it) {
      const found = it.refs(inverse);
      return found.length > 0 ? `must not ${role}, but has ${several(found)} in ${inverse}` : undefined;
    },
  };
}

/** The instance in `single` is not in `others` too. */
export function apart(single: string, others: string): Rule {
  return {
    summary: `${single} must not appear in ${others} as well.`,
    attribute: others,
    check(it) {
      const one = it.ref(single);
      return it.refs(others).some(({ row }) => row === one?.row)
        ? `has ${one} in both ${single} and ${others}; nothing may be related to itself`
        : undefined;
    },
  };
}

export function notOwnMember(attribute: string): Rule {
  return {
    summary: `It must not be among its own ${attribute}.`,
    attribute,
    check: (it) =>
      it.refs(attribute).some(({ row }) => row === it.row)
        ? `is among its own ${attribute}; it must not contain itself`
        : undefined,
  };
}

/** The members of a list agree in `aspect`, which `of` gives in words. A member without one agrees with all. */
export function alike(attribute: string, aspect: string, of: (member: InstanceView) => string | undefined): Rule {
  return {
    summary: `All members of ${attribute} must have the same ${aspect}.`,
    attribute,
    check(it) {
      const members = it.refs(attribute);
      const first = members[0] && of(members[0]);
      const other = first && members.find((member) => (of(member) ?? first) !== first);
      return other
        ? `mixes ${members[0]} (${first}) with ${other} (${of(other)}) in ${attribute}; all must have the same ${aspect}`
        : undefined;
    },
  };
}

/** It belongs to one owner, by one of three inverses. */
export function oneOwner(owners: string, inverses: readonly string[]): Rule {
  const uses = (it: InstanceView) => inverses.map((inverse) => it.refs(inverse));
  const single = (it: InstanceView) => uses(it).filter(({ length }) => length === 1).length;
  const fault = (it: InstanceView) => {
    const found = uses(it).flat();
    return found.length > 0
      ? `belongs to ${several(found)}; it needs exactly one ${owners}, so give each a copy of its own`
      : `belongs to no ${owners}; it needs exactly one`;
  };
  return {
    summary: `It must belong to exactly one ${owners}.`,
    check: (it) => (single(it) % 2 === 1 ? undefined : fault(it)),
    erratum: "As published, it also passes with all three kinds of owner at once. That is a warning.",
    overlooked: (it) => (single(it) === 3 ? fault(it) : undefined),
  };
}

export function sameLength(first: string, second: string): Rule {
  return {
    summary: `${first} and ${second} must have the same number of items.`,
    attribute: first,
    check(it) {
      const [a, b] = [it.list(first).length, it.list(second).length];
      return a === b || !it.has(first) || !it.has(second)
        ? undefined
        : `has ${counted(a, "item")} in ${first} and ${b} in ${second}; it needs as many of one as of the other`;
    },
  };
}

export function sized(attribute: string, size: number): Rule {
  return {
    summary: `${attribute} must have exactly ${counted(size, "item")}.`,
    attribute,
    check(it) {
      const { length } = it.list(attribute);
      return length === size ? undefined : `has ${counted(length, "item")} in ${attribute}; it needs exactly ${size}`;
    },
  };
}
