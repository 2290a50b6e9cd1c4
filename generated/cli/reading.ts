// <<file: cli/reading.ts>> from appendices/cli/reading.lit.md. Generated: do not edit.
import { type OpenOptions, openRecording } from "../formats/open.js";
import { failure } from "../format/errors.js";
import type { Event, EventOf, Events } from "../format/events.js";
import { warn } from "./messages.js";
import { type Arguments, UsageError } from "./options.js";

const MOST_WARNINGS = 20;

export class Reading {
  exitCode = 0;
  readonly events: Events;
  /** Where reports of damage go. */
  tell: (message: string) => void = warn;
  /** If set, it is given the events of the sessions that were not chosen. */
  overhear: ((event: Event) => void) | undefined;
  private warnings = 0;

  constructor(
    readonly path: string,
    readonly format: string,
    all: Events,
    session?: number,
    /** Every file that is read, for `OutputRules.inputs`. */
    readonly files: readonly string[] = [path],
  ) {
    this.events = this.watch(all, session);
  }

  // <<Pass on the chosen session's events>>
  private async *watch(all: Events, session?: number): AsyncGenerator<readonly Event[]> {
    let last = 0;
    try {
      for await (const batch of all) {
        last = batch.at(-1)?.session ?? last;
        const chosen = session ? batch.filter((e) => e.session === session) : batch;
        for (const event of chosen) if (event.type === "damage") this.report(event);
        if (chosen.length > 0) yield chosen;
        if (!session) continue;
        for (const event of batch) if (event.session !== session) this.overhear?.(event);
        if (last > session && !this.overhear) return;
      }
    } catch (error) {
      throw failure(this.path, error);
    }
    if (session && last < session) {
      throw failure(this.path, `there is no session ${session}; the last is ${last}`);
    }
  }

  // <<Report damage, within reason>>
  report({ kind, message }: EventOf<"damage">): void {
    if (kind === "malformed") this.exitCode = 1;
    if (kind === "cut") this.exitCode ||= 3;
    if (++this.warnings <= MOST_WARNINGS) this.tell(`${this.path}: ${message}`);
    if (this.warnings === MOST_WARNINGS + 1) this.tell(`${this.path}: more damage follows`);
  }
}

// <<Opening a recording for a command>>
export function sessionOption(args: Arguments): number | undefined {
  const text = args.text("session");
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(`--session takes a number from 1, not '${text}'`);
}

export async function read(
  path: string,
  args: Arguments,
  options: OpenOptions = {},
): Promise<Reading> {
  const session = sessionOption(args);
  try {
    const { format, events, files } = await openRecording(path, {
      from: args.text("input-format"),
      timing: args.text("log-timing"),
      inputLog: args.text("log-in"),
      ...options,
    });
    return new Reading(path, format, events, session, files);
  } catch (error) {
    throw failure(path, error);
  }
}
