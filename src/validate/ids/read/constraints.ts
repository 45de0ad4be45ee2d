// Reads a simple value or a restriction.
import { quote } from "../../../diagnostics/wording.js";
import { type Bound, Constraint, UNRESTRICTED } from "../constraint.js";
import { type Literal, literalOf, timeOf } from "../literals.js";
import { compilePattern, type Pattern } from "../patterns.js";
import type { Element } from "./elements.js";
import { misplaced, Obstacle, type Reading, tagOf } from "./reading.js";

const BOUNDS = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"];
const LENGTHS = ["length", "minLength", "maxLength"];
const RESTRICTIONS = ["enumeration", "pattern", ...BOUNDS, ...LENGTHS, "annotation"];

/** Undefined if the parameter is missing or empty. `spell` is applied to each value that it lists. */
export function readConstraint(
  parameter: Element | undefined,
  reading: Reading,
  spell: (text: string) => string = (text) => text,
): Constraint | undefined {
  if (!parameter) return undefined;
  const literal = (element: Element, text: string): Literal => {
    if (text === "")
      reading.trap(element, "This value is empty, and IDS takes an empty value for none, so nothing matches it.");
    else if (text !== text.trim())
      reading.trap(element, `${quote(text)} begins or ends with white space. A text matches only if it does too.`);
    return literalOf(spell(text), reading.isBefore1);
  };
  const simple = (element: Element, text: string) =>
    new Constraint({ ...UNRESTRICTED, choices: [literal(element, text)] }, element.at);
  const [form, another] = reading.partsOf(parameter, ["simpleValue", "restriction"]).values();
  if (another) throw new Obstacle(another.at, `${tagOf(parameter)} has both a simple value and a restriction.`);
  if (!form) {
    const text = parameter.text.trim();
    const readAs = text ? "Its text is read as a simple value." : "It is read as if it were not there.";
    reading.fault(parameter, `${tagOf(parameter)} has neither <simpleValue> nor <xs:restriction>. ${readAs}`);
    return text ? simple(parameter, text) : undefined;
  }
  if (form.name === "simpleValue") {
    reading.partsOf(form, []);
    return simple(form, form.text);
  }
  const unknown = form.children.find(({ name }) => !RESTRICTIONS.includes(name));
  if (unknown) throw misplaced(unknown, form, RESTRICTIONS);
  const all = (...names: string[]) => form.children.filter(({ name }) => names.includes(name));
  const parts = {
    choices: all("enumeration").map((element) => literal(element, statedIn(element))),
    patterns: all("pattern").map((element) => readPattern(element, reading)),
    bounds: all(...BOUNDS).map(readBound),
    minLength: all("length", "minLength").reduce((most, element) => Math.max(most, readLength(element)), 0),
    maxLength: all("length", "maxLength").reduce((least, element) => Math.min(least, readLength(element)), Infinity),
  };
  if (form.children.length === all("annotation").length)
    reading.trap(form, "This restriction is empty, so it allows any value.");
  if (parts.minLength > parts.maxLength || leaveNoRoom(parts.bounds))
    reading.trap(form, "The lower limit of this restriction is not below its upper limit, so no value meets it.");
  return new Constraint(parts, form.at);
}

function statedIn(element: Element): string {
  const value = element.attributes.get("value");
  if (value === undefined) throw new Obstacle(element.at, `${tagOf(element)} lacks the attribute value.`);
  return value;
}

function readPattern(element: Element, reading: Reading): Pattern {
  const source = statedIn(element);
  const pattern = reading.patterns.get(source) ?? compilePattern(source);
  reading.patterns.set(source, pattern);
  const subject = `The pattern ${quote(source)}`;
  if (typeof pattern === "string") throw new Obstacle(element.at, `${subject} cannot be used: ${pattern}.`);
  const { mended, anchor } = pattern;
  if (mended)
    reading.fault(
      element,
      `${subject} has the escape ${mended}, which XML Schema lacks. It is read as ${quote(mended.slice(1))}.`,
    );
  if (anchor)
    reading.trap(
      element,
      `${subject} asks for the very character ${anchor}. A pattern always matches the whole value, so leave out ^ and $.`,
    );
  return pattern;
}

function readBound(element: Element): Bound {
  const text = statedIn(element).trim();
  const { real } = literalOf(text.replace(/^([+-]?)INF$/, "$11e999"), false);
  const magnitude = real === undefined ? timeOf(text) : { scale: "number" as const, size: real };
  if (!magnitude)
    throw new Obstacle(
      element.at,
      `The bound ${quote(text)} is no number, date or duration. A number is written like 1234.5.`,
    );
  return {
    ...magnitude,
    text,
    isLower: element.name.startsWith("min"),
    isInclusive: element.name.endsWith("Inclusive"),
  };
}

function readLength(element: Element): number {
  const text = statedIn(element).trim();
  if (!/^\+?\d+$/.test(text)) throw new Obstacle(element.at, `The length ${quote(text)} is no whole number.`);
  return Number(text);
}

function leaveNoRoom(bounds: readonly Bound[]): boolean {
  const [lower, upper] = [bounds.find(({ isLower }) => isLower), bounds.find(({ isLower }) => !isLower)];
  if (!lower || !upper) return false;
  return lower.size > upper.size || (lower.size === upper.size && !(lower.isInclusive && upper.isInclusive));
}
