// <<file: cli/commands/search.ts>> from appendices/cli/commands/search.lit.md. Generated: do not edit.
import { isatty } from "node:tty";
import { secretsFor } from "../../secrets/learn.js";
import { warn } from "../messages.js";
import type { Arguments } from "../options.js";
import { withOutput } from "../output.js";
import { Progress } from "../progress.js";
import { sessionOption } from "../reading.js";
import { filesIn, type FoundFile } from "../walking.js";
import { matcherOf, type SearchNews } from "./search-file.js";
import { searchAll } from "./search-threads.js";

export function run(args: Arguments): Promise<number> {
  const [, ...paths] = args.expect(2, Infinity);
  const { fault } = matcherOf(args);
  sessionOption(args);
  secretsFor(args);
  return withOutput("-", { inputs: paths }, async (output) => {
    const files: FoundFile[] = [];
    for (const path of paths) await filesIn(path, args, true, files);
    const progress = new Progress(true, 300);
    for (const { size } of files) progress.total += size ?? NaN;
    let [found, failed] = [false, false];
    // <<Print what the search of a file says>>
    const companions = new Set<string>();
    const print = ({ path, isNamed }: FoundFile, news: SearchNews): void => {
      if (!isNamed && companions.has(path)) return;
      for (const file of news.files) if (file !== path) companions.add(file);
      for (const message of news.messages) warn(message);
      if (news.hits !== "" && isatty(1)) progress.clear();
      output.write(news.hits);
      output.flush();
      found ||= news.hits !== "";
      failed ||= news.failed;
    };
    await searchAll(files, args, print, (bytes) => progress.advance(bytes))
      .finally(() => progress.clear());
    // <<Refuse to say that a broken pattern was not found>>
    if (fault && !found) throw new Error(`${fault}; as plain text (-F) it was not found`);
    return failed ? 2 : found ? 0 : 1;
  });
}
