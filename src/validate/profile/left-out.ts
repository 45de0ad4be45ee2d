import type { InstanceView } from "../../model/view/model-view.js";

export interface RuleNotRun {
  rule: string;
  reason: string;
}

/** The instances that rules could not check, counted by rule and cause. */
export class LeftOut {
  private readonly causes = new Map<string, { rule: string; why: string; first: string; count: number }>();

  add(rule: string, instance: InstanceView, why: string): void {
    const key = `${rule} ${why}`;
    const cause = this.causes.get(key) ?? { rule, why, first: String(instance), count: 0 };
    cause.count++;
    this.causes.set(key, cause);
  }

  list(): RuleNotRun[] {
    return [...this.causes.values()].map(({ rule, why, first, count }) => ({
      rule,
      reason: `${rule} did not check ${first}${count > 1 ? ` and ${count - 1} more` : ""}, as ${why}`,
    }));
  }
}
