// <<file: cli/commands/search-threads.ts>> from appendices/cli/commands/search-threads.lit.md. Generated: do not edit.
import { availableParallelism } from "node:os";
import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
import { Arguments, type Command } from "../options.js";
import type { FoundFile } from "../walking.js";
import { matcherOf, searchFile, type SearchNews } from "./search-file.js";

/** Given a file, it begins to search it; given none, it goes on with the last. */
type Searcher = (file?: FoundFile) => Promise<SearchNews>;
type Advance = (bytes: number) => void;

function searcherHere(args: Arguments, advance: Advance): Searcher {
  const matcher = matcherOf(args);
  let rest: ReturnType<typeof searchFile>;
  return async (file) => {
    if (file) rest = searchFile(file, args, matcher, advance);
    return (await rest.next()).value as SearchNews;
  };
}

// <<A searcher on a thread of its own>>
function searcherInThread({ given, operands }: Arguments, advance: Advance): Searcher {
  const worker = new Worker(import.meta.filename, {
    workerData: { given, operands }, resourceLimits: { maxYoungGenerationSizeMb: 24 },
  });
  let waiting: { resolve(news: SearchNews): void; reject(error: unknown): void };
  worker.on("error", (error) => waiting.reject(error));
  worker.on("message", (said: SearchNews | number) =>
    typeof said === "number" ? advance(said) : waiting.resolve(said));
  return (file) => new Promise((resolve, reject) => {
    waiting = { resolve, reject };
    worker.postMessage(file);
  });
}

if (!isMainThread) {
  const args = new Arguments({ name: "search" } as Command);
  Object.assign(args, workerData);
  const say = (said: SearchNews | number): void => parentPort?.postMessage(said);
  const searcher = searcherHere(args, say);
  parentPort?.on("message", (file?: FoundFile) => void searcher(file).then(say));
}

// <<Choose how many threads search>>
const MOST_THREADS = 4;

function searchersFor(files: FoundFile[], args: Arguments, advance: Advance): Searcher[] {
  const bytes = files.reduce((sum, { size = NaN }) => sum + size, 0);
  const length = Math.floor(
    Math.min(availableParallelism(), MOST_THREADS, files.length, bytes / 2 ** 20),
  );
  if (!(length > 1) || args.flag("identity")) return [searcherHere(args, advance)];
  return Array.from({ length }, () => searcherInThread(args, advance));
}

// <<Search all files, and print in their order>>
const MOST_WAITING = 64;

export async function searchAll(
  files: FoundFile[], args: Arguments,
  print: (file: FoundFile, news: SearchNews) => void, advance: Advance,
): Promise<void> {
  const queue = files.values();
  /** For each of the latest files, the promise that it and all before it are printed. */
  const turns: Promise<void>[] = [];
  const work = async (searcher: Searcher): Promise<void> => {
    for (const file of queue) {
      const [before, first] = [turns.at(-1), searcher(file)];
      const turn = Promise.all([first, before]).then(async ([news]) => {
        for (print(file, news); !news.isLast; print(file, news)) news = await searcher();
      });
      turn.catch(() => undefined);
      turns.push(turn);
      if (!(await first).isLast) await turn;
      if (turns.length > MOST_WAITING) await turns.shift();
    }
  };
  await Promise.all(searchersFor(files, args, advance).map(work));
  await turns.at(-1);
}
