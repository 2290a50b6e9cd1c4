// <<file: cli/reading.ts>> from appendices/cli/reading.lit.md. Generated: do not edit.
import { type Covered, UNCOVERED } from "../format/cover.js";
import { failure } from "../format/errors.js";
import type { Event, EventOf, Events } from "../format/events.js";
import { type OpenOptions, openRecording, type Recording } from "../formats/open.js";
import { statusOf } from "../formats/source.js";
import { cautions } from "../seal/cautions.js";
import { CoverCheck } from "../seal/cover-check.js";
import { NOT_SIGNED } from "../seal/signer.js";
import type { Verification } from "../seal/verdict.js";
import { demandsOf } from "./demands.js";
import { warn } from "./messages.js";
import { type Arguments, UsageError } from "./options.js";

const MOST_WARNINGS = 20;

export class Reading {
  // <<What a reading knows>>
  exitCode = 0;
  readonly format: string;
  /** Every file that is read, for `OutputRules.inputs`. */
  readonly files: readonly string[];
  readonly events: Events;
  /** Where warnings go. */
  tell: (message: string) => void = warn;
  /** If set, it is given the events of the sessions that were not chosen. */
  overhear: ((event: Event) => void) | undefined;
  private warnings = 0;

  constructor(
    readonly path: string,
    readonly recording: Recording,
    readonly check: CoverCheck,
    readonly session?: number,
  ) {
    [this.format, this.files] = [recording.format, recording.files];
    this.events = this.watch(recording.events);
  }

  get expectsSeals(): boolean {
    return this.check.verifier.expectsSeals || this.check.demands.signers !== undefined;
  }

  /** The words with which text marks something of this cover, if it needs a mark. */
  markOf({ cover = "none" }: Covered): string | undefined {
    if (cover === "none") return this.expectsSeals ? UNCOVERED : undefined;
    const isStranger = cover === "sealed" && this.check.demands.signers !== undefined;
    return isStranger ? "not by an allowed signer" : undefined;
  }

  /** The verdict on a transcript, once its events have ended. */
  get verification(): Verification | undefined {
    return this.check.verification;
  }

  // <<Pass on the chosen session's events>>
  private async *watch(all: Events): AsyncGenerator<readonly Event[]> {
    const { session, check } = this;
    let last = 0;
    try {
      for await (const batch of all) {
        last = batch.at(-1)?.session ?? last;
        for (const event of batch) check.mark(event);
        const chosen = session ? batch.filter((e) => e.session === session) : batch;
        for (const event of chosen) if (event.type === "damage") this.report(event);
        if (chosen.length > 0) yield chosen;
        if (!session) continue;
        for (const event of batch) if (event.session !== session) this.overhear?.(event);
        if (last > session && !this.overhear) return;
      }
    } catch (error) {
      throw failure(this.path, error);
    } finally {
      this.conclude();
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

  // <<Tell what the seals say>>
  conclude(): void {
    const { verifier, demands, verification } = this.check;
    const lines = [...(verification?.findings ?? []), ...cautions(verifier, this.session)];
    const isForeign = !this.recording.transcript;
    if (isForeign && demands.signers !== undefined) lines.push(NOT_SIGNED.finding);
    if (lines.splice(MOST_WARNINGS).length > 0) lines.push("verify says more");
    for (const line of lines) this.tell(`${this.path}: ${line}`);
  }
}

// <<Opening a recording for a command>>
export function sessionOption(args: Arguments): number | undefined {
  const text = args.text("session");
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(`--session takes a number from 1, not '${text}'`);
}

function openOptionsOf(args: Arguments): OpenOptions {
  return {
    from: args.text("input-format"),
    timing: args.text("log-timing"),
    inputLog: args.text("log-in"),
    identity: args.all("identity"),
    size: args.text("size"),
    zone: args.text("zone"),
    lateDelays: args.flag("late-delays"),
    use: "screen",
  };
}

export async function read(
  path: string, args: Arguments, options: OpenOptions & { atOnce?: boolean } = {},
): Promise<Reading> {
  const session = sessionOption(args);
  const { atOnce } = options;
  const check = new CoverCheck(demandsOf(args), !atOnce);
  const ends = path !== "-" && statusOf(path)?.isFile() && !args.flag("follow");
  if (ends) check.readOn = atOnce ? 32 * 2 ** 20 : Infinity;
  try {
    const recording = await openRecording(path, {
      ...openOptionsOf(args),
      onAssumption: (sentence) => reading.tell(`${path}: ${sentence}`),
      ...options,
      through: (content) => check.pass(content),
    });
    const reading: Reading = new Reading(path, recording, check, session);
    return reading;
  } catch (error) {
    throw failure(path, error);
  }
}
