// <<file: formats/opening.ts>> from appendices/formats/exporting.lit.md. Generated: do not edit.
import type { Fields, Happening, Instant, Nanoseconds } from "../format/events.js";
import { listOf } from "../format/summary.js";
import { shellQuote } from "../format/text.js";

export interface StatedSize {
  readonly columns: number;
  readonly rows: number;
}

export class Opening {
  start: Instant | null = null;
  zone: number | null = null;
  environment: readonly string[] = [];
  locale: readonly string[] = [];
  details: Fields | undefined;
  imported: Fields | undefined;
  private window: StatedSize | undefined;

  // <<Take an event that belongs to the opening>>
  take(event: Happening, time: Nanoseconds): boolean {
    if (event.type === "begin") [this.start, this.zone] = [event.start, event.zone];
    else if (time > 0) return false;
    else if (event.type === "environment") this.environment = event.entries;
    else if (event.type === "locale") this.locale = event.entries;
    else if (event.type === "resize" && !this.window) this.window = event;
    else if (event.type === "details" && !this.details) this.details = event.fields;
    else if (event.type === "import" && !this.imported) this.imported = event.fields;
    else return false;
    return true;
  }

  // <<Answer questions about the opening>>
  get size(): StatedSize | undefined {
    return this.window?.columns && this.window.rows ? this.window : undefined;
  }

  get command(): string | undefined {
    const argv = listOf(this.details, "argv");
    if (argv.length === 0) return this.imported?.command;
    if (argv.length === 2 && argv[1] === "-i") return undefined;
    return argv.length === 3 && argv[1] === "-c" ? argv[2] : argv.map(shellQuote).join(" ");
  }

  variable(name: string): string | undefined {
    const entry = this.environment.find((one) => one.startsWith(`${name}=`));
    return entry?.slice(name.length + 1);
  }
}
