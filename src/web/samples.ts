/** JSON of the samples' texts by file name, which the build puts in. An object would be put into every script. */
declare const SAMPLES: string;

export function sampleNamed(name: string): File {
  return new File([JSON.parse(SAMPLES)[name]], name);
}
