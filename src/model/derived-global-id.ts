const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
const LANES = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1];

/** A GlobalId that follows from a text, so that migrating a model twice gives the same file. */
export function derivedGlobalId(seed: string): string {
  let id = "";
  for (const multiplier of LANES) {
    let hash = multiplier;
    for (let i = 0; i < seed.length; i++) {
      hash = Math.imul(hash ^ seed.charCodeAt(i), multiplier);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash ^ (hash >>> 16), multiplier);
    // The first digit has 2 bits, and the others 6.
    for (let shift = 26; shift > 0; shift -= 6) id += DIGITS[(hash >>> shift) & (id === "" ? 3 : 63)];
  }
  return id.slice(0, 22);
}
