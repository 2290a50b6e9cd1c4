// <<file: cli/progress.ts>> from appendices/cli/progress.lit.md. Generated: do not edit.
import { isatty } from "node:tty";
import { showStatus } from "./messages.js";

const WIDTH = 24;

export class Progress {
  /** The bytes that will be read, as far as is known. */
  total = 0;
  private done = 0;
  private due: number;
  private readonly isShown: boolean;

  constructor(wanted: boolean, delay = 0) {
    this.due = performance.now() + delay;
    this.isShown = wanted && isatty(2);
  }

  advance(bytes: number): void {
    this.done += bytes;
    if (!this.isShown || performance.now() < this.due) return;
    this.due = performance.now() + 100;
    const share = this.done / this.total;
    if (!(share <= 1)) return showStatus(`${(this.done / 1e6).toFixed(1)} MB`);
    const bar = "#".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "-");
    showStatus(`[${bar}] ${Math.floor(share * 100)}%`);
  }

  clear(): void {
    showStatus("");
  }
}
