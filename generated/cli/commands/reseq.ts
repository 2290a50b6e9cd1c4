// <<file: cli/commands/reseq.ts>> from appendices/cli/commands/reseq.lit.md. Generated: do not edit.
import { resolve } from "node:path";
import { isatty } from "node:tty";
import { openSource } from "../../formats/source.js";
import { wholeLines } from "../../formats/whole-lines.js";
import { failure } from "../../format/errors.js";
import { Pace } from "../../replay/pace.js";
import { readBlocks } from "../../system/blocks.js";
import { liveBlocks } from "../../system/live.js";
import { userTerminal, PlaybackTerminal } from "../../system/playback-terminal.js";
import { presenterOf } from "../../replay/presenters.js";
import { type Restored, Restorer } from "../../teseq/reseq.js";
import { print } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { type Output, withOutput } from "../output.js";

declare const BUILD_VERSION: string;

// <<Checking the arguments of reseq>>
export async function run(args: Arguments): Promise<number> {
  if (args.flag("version")) {
    print(`forscript reseq ${BUILD_VERSION}\n`);
    return 0;
  }
  const [path = "-", target = "-"] = args.expect(args.flag("replay") ? 1 : 2, 2);
  const timings = args.text("timings");
  if (args.number("divisor") === 0) throw new UsageError("the divisor must be above 0");
  if (timings !== undefined && resolve(timings) === resolve(target)) {
    throw new UsageError("the timings need a file of their own");
  }
  const rules = { force: args.flag("force"), inputs: [path] };
  return withOutput(target, rules, (output) => {
    if (timings === undefined) return restore(path, args, output);
    return withOutput(timings, rules, (log) =>
      restore(path, args, output, new TimingLog(log)),
    );
  });
}

// <<Restoring a file, at its pace if asked>>
async function restore(
  path: string, args: Arguments, output: Output, log?: TimingLog,
): Promise<number> {
  const [replays, onTerminal] = [args.flag("replay"), isatty(output.fd)];
  const halts = replays && args.flag("halts");
  const raw = args.flag("raw") || !onTerminal;
  const presenter = presenterOf({ stream: "output", raw, breakLines: false }, false);
  const viewer = new PlaybackTerminal({ echo: false, processOutput: true });
  const pace = new Pace(args.number("divisor") ?? 1, Infinity);
  // <<Define how to wait for a key>>
  let pressed = 0;
  let wake = (): void => undefined;
  const keys = (typed: Buffer): void => {
    pressed += typed.toString().match(/\x1b[[O][ -?]*[@-~]|[^]/gu)?.length ?? 0;
    wake();
  };
  const halt = async (): Promise<void> => {
    pace.pause(true);
    if (pressed === 0) await new Promise<void>((resolve) => (wake = resolve));
    pressed--;
    pace.pause(false);
  };
  // <<Define how to play the items>>
  const play = async (): Promise<number> => {
    let time = 0;
    pace.skipTo(0);
    for await (const items of itemsOf(path, replays || log !== undefined)) {
      for (const item of items) {
        log?.see(item);
        if (typeof item === "object") output.write(presenter.present(item, false));
        else if (replays) output.flush();
        if (item === "halt" && halts) await halt();
        if (typeof item !== "number" || !replays) continue;
        time += Math.max(0, item * 1000);
        while (!pace.isDue(time)) await pace.sleep(time);
      }
      output.flush();
    }
    log?.end();
    return 0;
  };
  try {
    return await new Promise<number>((ended, reject) => {
      const keyboard = halts ? userTerminal() : undefined;
      if (halts && keyboard === undefined) throw new Error("--halts needs a terminal");
      const taking = (halts || onTerminal) && viewer.take({ keys, ended }, keyboard);
      Promise.resolve(taking).then(play).then(ended, reject);
    });
  } finally {
    await viewer.release();
    output.write(presenter.restore(false));
  }
}

// <<Reading the items of a file>>
async function* itemsOf(path: string, pauses: boolean): AsyncGenerator<Restored[]> {
  const restorer = new Restorer(pauses);
  let items: Restored[] = [];
  try {
    const source = await openSource(path, liveBlocks(path) ?? readBlocks(path));
    for await (const lines of wholeLines(source)) {
      for (const item of restorer.restore(lines)) items.push(item);
      yield items;
      items = [];
    }
  } catch (error) {
    yield items;
    throw failure(path, error);
  }
}

// <<Writing a timing file as GNU does>>
class TimingLog {
  private delays: [earlier: number, latest: number] | undefined;
  private count = 0;

  constructor(private readonly output: Output) {}

  see(item: Restored): void {
    if (typeof item === "object") this.count += item.length;
    if (typeof item !== "number") return;
    this.end();
    this.delays = [this.delays?.[1] ?? 0, item];
    this.count = 0;
  }

  end(): void {
    if (this.delays) this.output.write(`${this.delays[0].toFixed(6)} ${this.count}\n`);
  }
}
