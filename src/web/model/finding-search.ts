import type { Fault } from "../../report/faults.js";
import { Channel } from "../channel.js";
import { checkingOf, type Entry, inputOf } from "../delivery.js";
import { type Match, matchesOf, type Query } from "../matches.js";

/** Searches all findings of a model, also those that its report only counts. */
export class FindingSearch {
  private readonly channel = new Channel();

  constructor(
    private readonly entry: Entry,
    readonly faults: readonly Fault[],
  ) {}

  /** Whether the report lists every finding, so that a search needs no second check. */
  get isListed(): boolean {
    return this.faults.every(({ count, findings }) => findings.length >= count);
  }

  /** Undefined once it is closed. Rejects if the second check fails, since "no match" would then be false. */
  async find(query: Query): Promise<Match[] | undefined> {
    const { entry } = this;
    if (this.isListed) return matchesOf(this.faults, query);
    const options = { ...checkingOf(entry), query };
    const outcome = await this.channel.run({ job: "search", input: inputOf(entry), options });
    if (outcome && "failure" in outcome) throw new Error(`The findings cannot be searched. ${outcome.failure.message}`);
    return outcome?.result;
  }

  close(): void {
    this.channel.close();
  }
}
