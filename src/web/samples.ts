/** The samples' texts by file name, which the build puts in. */
declare const SAMPLES: Record<string, string>;

export function sampleNamed(name: string): File {
  return new File([SAMPLES[name] as string], name);
}
