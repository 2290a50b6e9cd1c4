// <<file: cli/commands/teseq.ts>> from appendices/cli/commands/teseq.lit.md. Generated: do not edit.
import { closeSync, constants, openSync, statSync } from "node:fs";
import { isatty } from "node:tty";
import { isEnvelope } from "../../encryption/envelope.js";
import { VERSION_CHUNK } from "../../format/chunks.js";
import { failure } from "../../format/errors.js";
import { toBytes } from "../../format/text.js";
import { readBlocks } from "../../system/blocks.js";
import { liveBlocks } from "../../system/live.js";
import { PlaybackTerminal } from "../../system/playback-terminal.js";
import { coloursOf, type Notation } from "../../teseq/lines.js";
import { translateEvents } from "../../teseq/events.js";
import { Translator } from "../../teseq/teseq.js";
import { print, warn } from "../messages.js";
import { type Arguments, UsageError } from "../options.js";
import { type Output, withOutput } from "../output.js";
import { translateTimed } from "./teseq-timings.js";

declare const BUILD_VERSION: string;

// <<Checking the arguments of teseq>>
export async function run(args: Arguments): Promise<number> {
  if (args.flag("version")) {
    print(`forscript teseq ${BUILD_VERSION}\n`);
    return 0;
  }
  const [path = "-", target = "-"] = args.expect(0, 2);
  const rules = { force: args.flag("force"), inputs: [path, args.text("timings")] };
  return withOutput(target, rules, (output) => translate(path, args, output));
}

// <<Translating one input>>
async function translate(path: string, args: Arguments, output: Output): Promise<number> {
  const keyboard = args.flag("no-interactive") ? undefined : terminalAt(path);
  // <<Open the input, and see what it is>>
  const [from, timings] = [args.text("from"), args.text("timings")];
  const named = (error: unknown): never => {
    throw failure(path, error);
  };
  const rest = liveBlocks(path) ?? readBlocks(path);
  const mustLook = from === undefined && keyboard === undefined;
  const head = mustLook ? await headOf(rest).catch(named) : Buffer.alloc(0);
  const isPlain = mustLook
    ? !head.subarray(0, OPENING.length).equals(OPENING) && !isEnvelope(head)
    : from === undefined || from === "raw";
  if (isPlain && args.flag("session")) throw new UsageError("plain bytes have no sessions");
  const style = styleOf(args, isPlain, isatty(output.fd));
  const translator = new Translator(style, (text) => output.write(text));
  const flush = (): void => [translator, output].forEach((each) => each.flush());
  // <<Define the work on this input>>
  async function* blocks(): AsyncGenerator<Buffer> {
    yield head;
    for await (const block of rest) {
      yield block;
      if (block.length === 0 && !args.flag("buffered")) flush();
    }
  }
  const work = async (): Promise<number> => {
    if (isPlain && timings !== undefined) {
      return translateTimed({ path, blocks: blocks() }, timings, translator);
    }
    if (isPlain) {
      const all = async (): Promise<void> => {
        for await (const block of blocks()) translator.push(block);
      };
      return all().then(() => 0, named);
    }
    const { read } = await import("../reading.js");
    const source = mustLook ? { head, blocks: blocks() } : undefined;
    const options = { from, timing: timings, source, use: "bytes", atOnce: true } as const;
    const reading = await read(path, args, options);
    await translateEvents(reading.events, translator);
    return reading.exitCode;
  };
  // <<Do the work, until a signal if there is a terminal>>
  const viewer = new PlaybackTerminal({ echo: !isatty(output.fd), processOutput: true });
  const isInteractive = isatty(output.fd) && !args.flag("no-interactive");
  try {
    return await new Promise<number>((ended, reject) => {
      const show = (step: () => void): void => {
        try {
          step();
          flush();
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
      };
      const keys = (typed: Buffer): void => show(() => translator.push(typed));
      const suspended = (): void => show(() => translator.settle());
      if (isInteractive || keyboard !== undefined) {
        viewer.take({ keys, ended, suspended }, keyboard).catch(reject);
      }
      if (keyboard === undefined) work().then(ended, reject);
    });
  } finally {
    await viewer.release();
    translator.settle();
    flush();
    // <<Say so if a number was changed>>
    if (translator.changedAt !== undefined && style.escapes) {
      warn(
        `${path}: as in GNU teseq, a number at offset ${translator.changedAt} is shown ` +
          "without its leading zeros or cut to 32 bits; --exact keeps every digit",
      );
    }
  }
}

// <<The style that the options ask for>>
function styleOf(args: Arguments, isPlain: boolean, onTerminal: boolean): Notation {
  const [labels, descriptions] = [!args.flag("no-labels"), !args.flag("no-descriptions")];
  const when = args.text("color") ?? "never";
  const coloured = when === "auto" ? onTerminal && !process.env.NO_COLOR : when !== "never";
  return {
    labels, descriptions,
    escapes: !args.flag("no-escapes"),
    controlKeys: !args.flag("no-control-keys"),
    likeGnu: isPlain && !labels && !descriptions && !args.flag("exact"),
    colours: coloured ? coloursOf(process.env.TESEQ_COLORS) : new Map(),
  };
}

// <<Telling a transcript from plain bytes>>
const OPENING = Buffer.concat([VERSION_CHUNK, Buffer.of(0x0e, 0x0e, 0x02)]);

async function headOf(blocks: AsyncGenerator<Buffer>): Promise<Buffer> {
  let head = Buffer.alloc(0);
  while (head.length < OPENING.length && head.equals(OPENING.subarray(0, head.length))) {
    const next = await blocks.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  return head;
}

// <<Finding out whether the input is a terminal>>
function terminalAt(path: string): number | undefined {
  if (path === "-") return isatty(0) ? 0 : undefined;
  try {
    if (!statSync(toBytes(path)).isCharacterDevice()) return undefined;
    const fd = openSync(toBytes(path), constants.O_RDONLY | constants.O_NOCTTY);
    if (isatty(fd)) return fd;
    closeSync(fd);
  } catch {
    // The error is reported when the file is opened in earnest.
  }
  return undefined;
}
