import { Channel } from "../channel.js";
import { type Entry, inputOf } from "../delivery.js";
import type { ElementName } from "../matches.js";
import type { Job, Jobs } from "../messages.js";
import type { Item } from "../work/outline.js";

/** A model that a worker of its own keeps in memory, to answer questions about its elements. */
export class KeptModel {
  private readonly channel = new Channel();
  private known: Promise<Outline | undefined> | undefined;

  constructor(private readonly entry: Entry) {}

  /** Undefined if it was closed meanwhile. Rejects if the job fails. */
  async ask<J extends Job>(job: J, options: Jobs[J][0]): Promise<Jobs[J][1] | undefined> {
    const outcome = await this.channel.run<J>({ job, input: inputOf(this.entry), options });
    if (outcome && "failure" in outcome) throw new Error(outcome.failure.message);
    return outcome?.result;
  }

  outline(): Promise<Outline | undefined> {
    this.known ??= this.ask("outline", {}).then((items) => items && new Outline(items));
    return this.known;
  }

  /** Ends the worker. A later question starts another. */
  close(): void {
    this.channel.close();
    this.known = undefined;
  }
}

/** The objects of a model. Elsewhere in the view, an "item" is a place in this list. */
export class Outline {
  private readonly byId = new Map<string, number>();
  private readonly byGlobalId = new Map<string, number[]>();

  constructor(readonly items: readonly Item[]) {
    for (const [item, { id, globalId = "" }] of items.entries()) {
      if (id !== undefined) this.byId.set(id, item);
      if (!this.byGlobalId.get(globalId)?.push(item)) this.byGlobalId.set(globalId, [item]);
    }
    this.byGlobalId.delete("");
  }

  at(item: number): Item {
    return this.items[item] as Item;
  }

  /** The items with these names, each once. */
  find(names: readonly ElementName[]): number[] {
    const found = names.flatMap(
      ({ id = "", globalId = "" }) => this.byId.get(id) ?? this.byGlobalId.get(globalId) ?? [],
    );
    return [...new Set(found)];
  }

  /** Some items, and all that shows for them in a picture. */
  withMembers(items: readonly number[]): Set<number> {
    const all = new Set(items);
    for (const item of all) for (const member of this.at(item).members) all.add(member);
    return all;
  }

  where(test: (it: Item, item: number) => boolean): number[] {
    return this.items.flatMap((it, item) => (test(it, item) ? item : []));
  }
}
