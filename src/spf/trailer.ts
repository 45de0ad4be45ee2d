import type { Collector } from "../diagnostics/collector.js";
import type { Position, Scanner } from "./scanner.js";

/** How a model or a part of one starts, in either format. */
const CONTENT = /^(?:#\d+\s*=|ISO-10303-21\s*;|(?:IFC|FILE_|!)\w+\s*\(|<\?xml|<(?:\w+:)?(?:ifc|iso_10303))/i;

/** Reads what follows END-ISO-10303-21. Records there are input that is left out; anything else is only remarked on. */
export class Trailer {
  private firstText: { place: Position; text: string } | undefined;
  private onlyComments = true;
  private hasRecords = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly collector: Collector,
  ) {}

  /** Takes at least one byte. */
  step(): void {
    const { scanner } = this;
    if (this.hasRecords) {
      scanner.pass();
      scanner.at = scanner.end;
      return;
    }
    while (!this.firstText && /[ \t\f]/.test(String.fromCharCode(scanner.next()))) scanner.at++;
    this.firstText ??= { place: scanner.place, text: scanner.ahead().trimEnd() };
    const text = /[#!<if]/i.test(String.fromCharCode(scanner.peek())) ? scanner.ahead().replace(/[\r\n]/g, "") : "";
    this.onlyComments = false;
    this.hasRecords = CONTENT.test(text);
    if (!this.hasRecords) scanner.pass();
    else {
      this.collector.drop("spf-trailing-records", scanner.place, /^(?:ISO|<)/i.test(text));
      this.collector.unreadEntities.add("");
    }
  }

  finish(): void {
    const { firstText } = this;
    if (!firstText || this.hasRecords) return;
    const isComment = this.onlyComments && !this.scanner.openComment;
    this.collector.report(isComment ? "trailing-comment" : "spf-trailing-text", firstText.place, firstText.text);
  }
}
