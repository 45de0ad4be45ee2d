// What the profile knows of IOGP's EPSG dataset.

export type SystemKind = "projected" | "geodetic" | "vertical" | "compound" | "engineering";

export interface ReferenceSystem {
  kind: SystemKind;
  /** The unit of its eastings and northings, if it has those. */
  metresPerUnit?: number;
  isDeprecated?: true;
}

export interface EpsgTable {
  version: string;
  /** The systems that are alike in all that is known of them, with their codes, such as `2000-2007 2009`. */
  groups: readonly (ReferenceSystem & { codes: string })[];
  /** The codes that IOGP has yet to reach as it numbers new systems. */
  laterCodes: readonly [first: number, last: number];
}

export function systemOf({ groups }: EpsgTable, code: number): ReferenceSystem | undefined {
  return groups.find(({ codes }) =>
    codes.split(" ").some((range) => {
      const [first, last = first] = range.split("-");
      return code >= Number(first) && code <= Number(last);
    }),
  );
}
