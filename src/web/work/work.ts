import type { InputOptions } from "../../job/options.js";
import type { Input, Job, Jobs } from "../messages.js";

/** What a worker does for a job. */
export type Work<J extends Job> = (file: Blob, reading: InputOptions, options: Jobs[J][0]) => Promise<Jobs[J][1]>;

export async function optionsFor({ express, encoding, schema }: Input): Promise<InputOptions> {
  return { express: await express?.text(), encoding, schema };
}
