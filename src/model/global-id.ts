const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";

export function isGlobalId(text: string): boolean {
  return /^[0-3][\w$]{21}$/.test(text);
}

/** The 128 bits of a sound GlobalId, in the usual form of a UUID. */
export function uuidOf(globalId: string): string {
  const bits = [...globalId].reduce((sum, digit) => sum * 64n + BigInt(DIGITS.indexOf(digit)), 0n);
  return bits
    .toString(16)
    .padStart(32, "0")
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

const pool = new Uint8Array(22 * 256);
let used = pool.length;

/** A new random GlobalId: a version 4 UUID in IFC's 22-character form. */
export function createGlobalId(): string {
  if (used === pool.length) {
    crypto.getRandomValues(pool);
    used = 0;
  }
  const digits = Array.from(pool.subarray(used, used + 22), (byte) => byte & 63);
  used += 22;
  // The first digit has 2 bits and the others 6, which puts the UUID's version in digits 8 and 9, and its variant in 11.
  digits[0] = (digits[0] as number) & 0b000011;
  digits[8] = ((digits[8] as number) & 0b111100) | 0b000001;
  digits[9] = (digits[9] as number) & 0b001111;
  digits[11] = ((digits[11] as number) & 0b110011) | 0b001000;
  return digits.map((digit) => DIGITS[digit]).join("");
}
