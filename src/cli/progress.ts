import type { Progress } from "../job/options.js";
import { PHASE_LABELS } from "../report/progress.js";
import type { Terminal } from "./terminal.js";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;

/** A line on standard error, which appears only if that is a terminal and the work takes long. */
export class ProgressBar {
  private nextDraw = performance.now() + QUIET_MILLISECONDS;
  private drawn = false;

  constructor(private readonly terminal: Terminal) {}

  /** `share` is from 0 to 1. Without it there is only the label. */
  show(label: string, share?: number): void {
    const { stderr } = this.terminal;
    if (!stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MILLISECONDS;
    this.drawn = true;
    const line = share === undefined ? label : `${label} ${bar(Math.min(share, 1))}`;
    stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.drawn) this.terminal.stderr.write("\r\x1b[K");
    this.drawn = false;
  }
}

function bar(share: number): string {
  return `[${"#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-")}] ${Math.floor(share * 100)}%`;
}

/** Runs one job with a bar for its phases. */
export async function withProgressBar<T>(
  terminal: Terminal,
  work: (onProgress?: (progress: Progress) => void) => Promise<T>,
  prefix = "",
): Promise<T> {
  if (!terminal.stderr.isTTY) return work();
  const progressBar = new ProgressBar(terminal);
  try {
    return await work(({ phase, done, total }) => {
      const label = prefix + PHASE_LABELS[phase].padEnd(19);
      if (total) progressBar.show(label, done / total);
      else progressBar.show(`${label} ${(done / 1e6).toFixed(0)} MB`);
    });
  } finally {
    progressBar.clear();
  }
}
