// The package has types, but its `exports` hide them.
declare module "xspattern" {
  /** Throws if the pattern is none of XML Schema. */
  export function compile(pattern: string): (text: string) => boolean;
}
