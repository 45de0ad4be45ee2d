// The shapes that many fixtures have.

export const needs = (attribute, value = "'a'") => [`${attribute}=${value}`, `${attribute}=$`];

/** Any one of the attributes keeps the rule. Each is given as `Name=value`, or for a text just by its name. */
export function anyOf(...attributes) {
  const [first, ...others] = attributes.map((it) => (it.includes("=") ? it : `${it}='a'`));
  const none = `${first.split("=")[0]}=$`;
  return [first, none, ...others.map((other) => `ok: ${none} ${other}`)];
}

export const userDefined = (enumeration, text) => [`${enumeration}=.USERDEFINED. ${text}='Special'`, `${text}=$`];

/** The first value keeps the rule, and the others break it. */
export const values = (attribute, ...texts) => texts.map((text) => `${attribute}=${text}`);

export const notNegative = (attribute) => values(attribute, 0, -0.1);
export const positive = (attribute) => values(attribute, 1, 0);

/** `kind` is one that the stock has in both dimensions. */
export const in2D = (attribute, kind) => values(attribute, `#${kind}2`, `#${kind}3`);
export const in3D = (attribute, kind) => values(attribute, `#${kind}3`, `#${kind}2`);

/** With these sizes the attribute may be at most, or must stay below, the limit. */
export const upTo = (sizes, attribute, limit) => [`${sizes} ${attribute}=${limit}`, `${attribute}=${limit + 0.5}`];
export const below = (sizes, attribute, limit) => [`${sizes} ${attribute}=${limit - 0.5}`, `${attribute}=${limit}`];

export const aggregates = (whole, parts, name = "aggregation") =>
  `${name} IfcRelAggregates RelatingObject=${whole} RelatedObjects=(${parts})`;
export const nests = (host, members, name = "nesting") =>
  `${name} IfcRelNests RelatingObject=${host} RelatedObjects=(${members})`;
export const types = (type, objects, name = "typing") =>
  `${name} IfcRelDefinesByType RelatingType=${type} RelatedObjects=(${objects})`;
