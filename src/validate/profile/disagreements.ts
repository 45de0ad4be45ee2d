// For the cases in which a rule's wording and buildingSMART's service disagree. Each is a warning that says so.

export const SERVICE_PASSES = "The rule's wording forbids this, though buildingSMART's service lets it pass.";

export function serviceMayReject(reason: string): string {
  return `That is right, but buildingSMART's service may reject the file, as ${reason}.`;
}
