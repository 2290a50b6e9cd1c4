// <<file: cli/commands/replay.ts>> from appendices/cli/commands/replay.lit.md. Generated: do not edit.
import { isatty } from "node:tty";
import { openSource, type Source } from "../../formats/open.js";
import { failure } from "../../format/errors.js";
import { Follower } from "../../replay/follow.js";
import { Player } from "../../replay/player.js";
import { borrowedBlocks } from "../../system/borrowed-blocks.js";
import { liveBlocks } from "../../system/live.js";
import { warn } from "../messages.js";
import type { Arguments } from "../options.js";
import { withOutput } from "../output.js";
import { read, sessionOption } from "../reading.js";
import { filesOf, playbackOf } from "./replay-settings.js";

export function run(args: Arguments): Promise<number> {
  const { path, divisor, ...others } = filesOf(args);
  const playback = playbackOf(args, divisor, path === args.text("log-in"));
  return withOutput("-", { inputs: [path, ...Object.values(others)] }, async (output) => {
    const follower = args.flag("follow") ? new Follower(sessionOption(args)) : undefined;
    // <<Open the recording, live if need be>>
    const open = async (): Promise<Source | undefined> => {
      let blocks: AsyncIterable<Buffer> | undefined = liveBlocks(path, follower);
      if (!isatty(1)) blocks ??= borrowedBlocks(path);
      return blocks && openSource(path, blocks);
    };
    const source = await open().catch((error) => Promise.reject(failure(path, error)));
    const use = playback.raw ? "bytes" : "playback";
    const reading = await read(path, args, { ...others, source, use, atOnce: true });
    const events = follower?.watch(reading.events) ?? reading.events;
    const held: string[] = [];
    reading.tell = (message) => held.push(message);
    const player = new Player(playback, output, {
      now: (message) => warn(`${path}: ${message}`),
      later: (message) => held.push(`${path}: ${message}`),
    });
    try {
      return (await player.play(events)) ?? reading.exitCode;
    } finally {
      held.forEach(warn);
    }
  });
}
