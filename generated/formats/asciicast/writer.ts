// <<file: formats/asciicast/writer.ts>> from appendices/formats/asciicast/writer.lit.md. Generated: do not edit.
import { isUtf8 } from "node:buffer";
import { nameOf } from "../../format/credentials.js";
import type { Happening, Nanoseconds } from "../../format/events.js";
import { decimal, Delays } from "../delays.js";
import { LONGEST_EVENT } from "../importer.js";
import type { Opening } from "../opening.js";
import type { Destination, ExportTarget, FormatWriter } from "../writer.js";

export function castTarget(version: 2 | 3): (to: Destination) => ExportTarget {
  const holds = [
    "start", "size", "$TERM", "command", "resize", "input", "environment", "marker",
    "title", "idle-limit", "theme",
    ...(version === 3 ? (["status", "tags", "emulator"] as const) : []),
  ] as const;
  return (to) => ({ writer: new AsciicastWriter(to, version), holds, unit: 1000 });
}

class AsciicastWriter implements FormatWriter {
  private readonly delays = new Delays();
  private readonly stumps = { o: Buffer.alloc(0) as Buffer, i: Buffer.alloc(0) as Buffer };
  private time: Nanoseconds = 0;

  constructor(private readonly to: Destination, private readonly version: 2 | 3) {}

  // <<Write an asciicast's header>>
  open(opening: Opening): void {
    const { start, size, command, imported: facts = {} } = opening;
    const { columns, rows } = size ?? { columns: 80, rows: 24 };
    if (!size) this.to.lose("that the window size is unknown (the header says 80x24)");
    const entries = opening.environment
      .map((entry) => [nameOf(entry), entry.slice(nameOf(entry).length + 1)] as const);
    const env = this.to.withInput && entries[0] ? Object.fromEntries(entries) : undefined;
    const { "theme.fg": fg, "theme.bg": bg, "theme.palette": palette } = facts;
    const theme = fg && bg && palette ? { fg, bg, palette } : undefined;
    if (!theme && (fg ?? bg ?? palette)) this.to.lose("the theme, which is incomplete");
    const [type, { version }] = [opening.variable("TERM"), this];
    const terminal = version === 2
      ? { width: columns, height: rows, theme }
      : { term: { cols: columns, rows, type, version: facts.emulator, theme } };
    if (version === 2 && type && !env) this.to.lose("TERM (--with-input keeps it)");
    this.line({
      version, ...terminal, size_unknown: size ? undefined : true, timestamp: start?.seconds,
      idle_time_limit: Number(facts["idle-limit"]) || undefined,
      command, title: facts.title, env,
      tags: version === 3 ? facts.tags?.split(", ") : undefined,
    });
  }

  // <<Write an asciicast's events>>
  write(event: Happening, time: Nanoseconds): void {
    this.time = time;
    if (event.type === "output" || event.type === "input") {
      const code = event.type === "output" ? "o" : "i";
      const stump = this.stumps[code];
      let rest = stump.length > 0 ? Buffer.concat([stump, event.data]) : event.data;
      while (rest.length > stumpSize(rest)) {
        const piece = rest.subarray(0, LONGEST_EVENT);
        const whole = piece.length - stumpSize(piece);
        this.text(code, piece.subarray(0, whole));
        rest = rest.subarray(whole);
      }
      this.stumps[code] = rest;
    } else if (event.type === "resize") {
      this.event("r", `${event.columns}x${event.rows}`);
    } else if (event.type === "act") {
      this.event("m", (event.fields.text ?? "").toWellFormed());
    } else if (event.type === "end") {
      this.finish();
      if (this.version === 3 && event.status !== null) this.event("x", `${event.status}`);
    }
  }

  finish(): void {
    for (const code of ["o", "i"] as const) {
      if (this.stumps[code].length > 0) this.text(code, this.stumps[code]);
      this.stumps[code] = Buffer.alloc(0);
    }
  }

  // <<Write a line of an asciicast>>
  private text(code: string, bytes: Buffer): void {
    if (!isUtf8(bytes)) this.to.lose(NOT_UTF8);
    this.event(code, bytes.toString());
  }

  private event(code: string, text: string): void {
    const { time } = this;
    const stamp = this.version === 3 ? this.delays.until(time) : Math.round(time / 1000);
    this.put(`[${decimal(stamp)}, "${code}", ${JSON.stringify(text)}]\n`);
  }

  private line(header: object): void {
    const wellFormed = (_: string, value: unknown): unknown => {
      if (typeof value !== "string" || value.isWellFormed()) return value;
      this.to.lose(NOT_UTF8);
      return value.toWellFormed();
    };
    this.put(`${JSON.stringify(header, wellFormed)}\n`);
  }

  private put(json: string): void {
    const controls = /[\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
    const safe = json.replace(controls, (control) =>
      `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
    this.to.data(Buffer.from(safe));
  }
}

// <<The unfinished character at the end>>
const NOT_UTF8 = "bytes that are invalid UTF-8, which are replaced by U+FFFD";

function stumpSize(bytes: Buffer): number {
  for (let size = 1; size <= 3 && size <= bytes.length; size++) {
    const byte = bytes[bytes.length - size] ?? 0;
    if (byte < 0x80 || byte > 0xf4) return 0;
    if (byte >= 0xc0) return size < (byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4) ? size : 0;
  }
  return 0;
}
