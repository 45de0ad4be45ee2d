import { projectUnits } from "../../../ifc/units.js";
import { Typed } from "../../../model/value.js";
import { baseOf, type Type } from "../../../schema/types.js";
import type { Original } from "../../original.js";
import { type Carried, LOST, type Rule } from "../../step.js";

/** Dates and times were instances, and are ISO 8601 texts. */
export const DATES: Record<string, Rule> = {
  IfcCalendarDate: { fold: asText },
  IfcLocalTime: { fold: asText },
  IfcDateAndTime: { fold: asText },
  IfcCoordinatedUniversalTimeOffset: { absorbed: true },
};

const MIDNIGHT = "00:00:00";

/** A date, a time or both, in the form that is wanted. A date alone stands for the start of its day. */
function asText(old: Original, wanted: Type | undefined): Carried {
  const [dayPart, timePart] = old.is("IfcDateAndTime")
    ? [old.ref("DateComponent"), old.ref("TimeComponent")]
    : old.is("IfcCalendarDate")
      ? [old, null]
      : [null, old];
  const [date, time] = [dayPart && dateOf(dayPart), timePart && timeOf(timePart)];
  if (date === undefined || time === undefined) return LOST;
  dayPart?.absorb();
  timePart?.absorb().ref("Zone")?.absorb();
  if (!wanted || baseOf(wanted).kind === "select") {
    if (date && time) return new Typed("IFCDATETIME", `${date}T${time}`);
    return date ? new Typed("IFCDATE", date) : new Typed("IFCTIME", time);
  }
  if (!date) return LOST;
  if (!("name" in wanted) || wanted.name !== "IfcDate") return `${date}T${time ?? MIDNIGHT}`;
  if (time && time !== MIDNIGHT) old.lose("TimeComponent");
  return date;
}

const pad = (number: number, length = 2) => String(number).padStart(length, "0");
const within = (number: number | undefined, min: number, max: number): number is number =>
  number !== undefined && number >= min && number <= max;

/** Undefined if there is no such day. */
function dateOf(date: Original): string | undefined {
  const [year, month, day] = ["YearComponent", "MonthComponent", "DayComponent"].map((name) => date.number(name));
  if (!within(year, 0, 9999) || !within(month, 1, 12)) return undefined;
  // The calendar repeats every 400 years.
  const days = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  return within(day, 1, days) ? `${pad(year, 4)}-${pad(month)}-${pad(day)}` : undefined;
}

/** Undefined if there is no such time. Daylight saving becomes part of the offset from UTC. */
function timeOf(time: Original): string | undefined {
  const hour = time.number("HourComponent");
  const [minute, second] = [time.number("MinuteComponent") ?? 0, time.number("SecondComponent") ?? 0];
  if (!within(hour, 0, 23) || !within(minute, 0, 59) || !(second >= 0 && second < 60)) return undefined;
  const clock = `${pad(hour)}:${pad(minute)}:${second < 10 ? "0" : ""}${decimal(second)}`;
  const zone = time.ref("Zone");
  const saving = time.number("DaylightSavingOffset") ?? 0;
  if (!zone) {
    if (saving !== 0) time.lose("DaylightSavingOffset");
    return clock;
  }
  const standard = (zone.number("HourOffset") ?? 0) * 60 + (zone.number("MinuteOffset") ?? 0);
  const offset = (zone.word("Sense") === "BEHIND" ? -standard : standard) + saving * 60;
  const size = Math.abs(offset);
  return size < 24 * 60
    ? `${clock}${offset < 0 ? "-" : "+"}${pad(Math.floor(size / 60))}:${pad(size % 60)}`
    : undefined;
}

/** Without an exponent, to the nanosecond. */
function decimal(number: number): string {
  return number.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 9 });
}

/** An attribute that was a number in the project's unit of time, as an ISO 8601 duration. */
export function duration(attribute: string): (old: Original) => Carried {
  return (old) => {
    const amount = old.number(attribute);
    if (amount === undefined) return old.stored(attribute);
    const total = Math.abs(amount) * (projectUnits(old.model).get("TIMEUNIT")?.factor ?? 1);
    if (!(total < 2 ** 53)) return LOST;
    // Hours and not days, since a day may be read as a working day.
    const parts = { H: Math.floor(total / 3600), M: Math.floor((total % 3600) / 60), S: total % 60 };
    const text = Object.entries(parts).map(([unit, part]) => (part > 0 ? decimal(part) + unit : ""));
    return `${amount < 0 ? "-" : ""}PT${text.join("") || "0S"}`;
  };
}
