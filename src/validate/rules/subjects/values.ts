// The rules of defined types.
import { quote } from "../../../diagnostics/wording.js";
import type { Value } from "../../../model/value.js";
import { between, NOT_NEGATIVE, POSITIVE, type Range } from "../patterns/numbers.js";
import { either } from "../phrases.js";
import type { Bindings, ValueRule } from "../rule.js";

export const values = (): Bindings<ValueRule> => ({
  "IfcPositiveLengthMeasure IfcPositivePlaneAngleMeasure IfcPositiveRatioMeasure": { WR1: number(POSITIVE) },
  "IfcHeatingValueMeasure IfcPositiveInteger": { WR1: number(POSITIVE) },
  IfcCardinalPointReference: { GreaterThanZero: number(POSITIVE) },
  IfcNonNegativeLengthMeasure: { NotNegative: number(NOT_NEGATIVE) },
  "IfcNormalisedRatioMeasure IfcSpecularRoughness": { WR1: number(between(0, 1)) },
  IfcPHMeasure: { WR21: number(between(0, 14)) },
  IfcDimensionCount: { WR1: number(between(1, 3)) },

  IfcMonthInYearNumber: { "WR1 ValidRange": number(between(1, 12)) },
  IfcDayInMonthNumber: { ValidRange: number(between(1, 31)) },
  IfcDayInWeekNumber: { ValidRange: number(between(1, 7)) },
  IfcHourInDay: { WR1: number(between(0, 23)) },
  IfcMinuteInHour: { WR1: number(between(0, 59)) },
  IfcSecondInMinute: { WR1: number({ words: "0 or more, and less than 60", holds: (n) => n >= 0 && n < 60 }) },
  IfcDaylightSavingHour: { WR1: number(between(0, 2)) },

  IfcCompoundPlaneAngleMeasure: {
    WR1: anglePart(0, "degrees", between(-360, 359)),
    WR2: anglePart(1, "minutes", between(-60, 59)),
    WR3: anglePart(2, "seconds", between(-60, 59)),
    WR4: oneSign(3),
    MinutesInRange: anglePart(1, "minutes", between(-59, 59)),
    SecondsInRange: anglePart(2, "seconds", between(-59, 59)),
    MicrosecondsInRange: anglePart(3, "millionths of a second", between(-999_999, 999_999)),
    ConsistentSign: oneSign(4),
  },

  IfcBoxAlignment: {
    WR1: text("top-left top-middle top-right middle-left center middle-right bottom-left bottom-middle bottom-right"),
  },
  IfcFontStyle: { WR1: text("normal italic oblique") },
  IfcFontVariant: { WR1: text("normal small-caps") },
  IfcFontWeight: {
    WR1: {
      ...text("normal bold small-caps 100 200 300 400 500 600 700 800 900"),
      erratum: 'As published, it leaves out "bold", which the definition of the type allows. That passes.',
    },
  },
  IfcTextAlignment: { WR1: text("left right center justify") },
  IfcTextDecoration: { WR1: text("none underline overline line-through blink") },
  IfcTextTransformation: { WR1: text("capitalize uppercase lowercase none") },
});

function number({ words, holds }: Range): ValueRule {
  return {
    summary: `The value must be ${words}.`,
    check: (value) => (holds(Number(value)) ? undefined : `has the value ${Number(value)}; it must be ${words}`),
  };
}

function text(choices: string): ValueRule {
  const allowed = choices.split(" ");
  const expected = either(allowed.map((choice) => `"${choice}"`));
  return {
    summary: `The value must be ${expected}, in that letter case.`,
    check: (value) =>
      allowed.includes(value as string) ? undefined : `has the value ${quote(value as string)}; it must be ${expected}`,
  };
}

const partsOf = (angle: Value) => (angle as Value[]).map(Number);

function anglePart(index: number, unit: string, { words, holds }: Range): ValueRule {
  return {
    summary: `The angle's ${unit} must be ${words}.`,
    check(angle) {
      const part = partsOf(angle)[index] ?? 0;
      return holds(part) ? undefined : `is an angle with ${part} ${unit}; they must be ${words}`;
    },
  };
}

function oneSign(count: number): ValueRule {
  return {
    summary: "The parts of the angle must not differ in sign.",
    check(angle) {
      const parts = partsOf(angle).slice(0, count);
      return parts.some((part) => part < 0) && parts.some((part) => part > 0)
        ? `is the angle (${partsOf(angle).join(", ")}), whose parts differ in sign; a negative angle has no positive part`
        : undefined;
    },
  };
}
