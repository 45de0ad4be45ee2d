const TIME =
  /^(?:(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:[.,]\d+)?|24:00:00(?:[.,]0+)?)(?:Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/;
const DATE = /^(-?\d{4,6})-(\d\d)-(\d\d)(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)?$/;
/** Only the last amount of a duration may have a fraction. */
const part = (unit: string) => `(?:\\d+(?:[.,]\\d+(?=.$))?${unit})?`;
const DURATION = new RegExp(`^-?P(?!$)${[..."YMWD"].map(part).join("")}(?:T(?!$)${[..."HMS"].map(part).join("")})?$`);
/** ISO 8601's alternative form, which IFC's own examples use: P0002-10-15T10:30:20. No part passes its carry-over point. */
const DURATION_AS_DATE = /^-?P\d{4}-(?:0\d|1[0-2])-(?:[0-2]\d|30)(?:T(?:[01]\d|2[0-4])(?::(?:[0-5]\d|60)){2})?$/;

/** The ISO 8601 forms that IFC's string types stand for, by the type's name. */
export const DATE_FORMATS = new Map<string, { example: string; test(text: string): boolean }>([
  ["IfcDate", { example: "an ISO 8601 date such as 2026-01-15", test: isDate }],
  ["IfcTime", { example: "an ISO 8601 time such as 09:30:00", test: (text) => TIME.test(text) }],
  ["IfcDateTime", { example: "an ISO 8601 date and time such as 2026-01-15T09:30:00", test: isDateTime }],
  [
    "IfcDuration",
    {
      example: "an ISO 8601 duration such as P2DT4H",
      test: (text) => DURATION.test(text) || DURATION_AS_DATE.test(text),
    },
  ],
]);

function isDate(text: string): boolean {
  const [year, month, day] = (DATE.exec(text) ?? []).slice(1).map(Number);
  if (year === undefined || !month || !day || month > 12) return false;
  // The calendar repeats every 400 years.
  return day <= new Date(Date.UTC(2000 + (Math.abs(year) % 400), month, 0)).getUTCDate();
}

export function isDateTime(text: string): boolean {
  const at = text.indexOf("T");
  return at > 0 && /-\d\d-\d\d$/.test(text.slice(0, at)) && isDate(text.slice(0, at)) && TIME.test(text.slice(at + 1));
}
