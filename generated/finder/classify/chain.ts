// <<file: finder/classify/chain.ts>> from appendices/finder/classify/chain.lit.md. Generated: do not edit.
import type { Hop } from "../entry.js";
import { type Listener, MULTIPLEXER } from "../listener.js";
import { baseName } from "../profiles.js";
import { areAlike } from "../prompts.js";

/** Where a command was given. */
export interface Station {
  readonly shell: Listener;
  readonly prompt: string;
  readonly painted: boolean;
}

export class HopChain {
  /** Each hop, with the place at which its command was given. */
  private hops: { hop: Hop; from?: Station }[] = [];
  private latest: { text: string; at: Station } | undefined;

  /** Returns the chain of a command, which may itself begin the next hop. */
  enter(text: string, at: Station): readonly Hop[] {
    // <<End the hops that the shell has come back from>>
    const isBack = (from: Station, hop: Hop): boolean => {
      if (from.shell.role === "shell") return at.shell.pid === from.shell.pid;
      if (MULTIPLEXER.test(hop.program)) return !at.painted;
      return at.shell.pid !== from.shell.pid || areAlike(at.prompt, from.prompt);
    };
    const ended = this.hops.findIndex(({ hop, from }) => from && isBack(from, hop));
    if (ended >= 0) this.hops.length = ended;
    // <<Add the hop that the command before has made>>
    const { text: before = "", at: from } = this.latest ?? {};
    const isNewProcess = ended < 0 && at.shell.pid !== from?.shell.pid;
    const named = isNewProcess ? hopsIn(at.shell.argv ?? [], "kernel") : [];
    const last = before.slice(0, 1024).split(/[;&|\n]/).findLast((part) => part.trim()) ?? "";
    const typed = hopsIn(last.trim().split(/\s+/), "command").slice(named.length);
    for (const hop of [...named, ...typed]) {
      const isOver = from && (ended >= 0 || isBack(from, hop));
      if (!isOver && this.hops.length < 16) this.hops.push({ hop, from });
    }
    this.latest = { text, at };
    return this.hops.map(({ hop }) => hop);
  }
}

// <<Read a hop from a command's words>>
const TAKES_VALUE = new Map(Object.entries({
  ssh: /^-[BbcDEeFIiJLlmOopQRSWw]$/, mosh: /^-p$/, telnet: /^-[belnX]$/,
  sudo: /^-[CDghpRrTtUu]$/, doas: /^-[Cu]$/, su: /^-[cgGsw]$/,
  tmux: /^$/, screen: /^$/,
}));

function hopsIn([path, ...words]: readonly string[], known: Hop["known"]): Hop[] {
  const program = baseName(path).toLowerCase();
  const takesValue = TAKES_VALUE.get(program);
  if (!takesValue) return [];
  if (MULTIPLEXER.test(program)) return [{ program, known }];
  const isValue = (at: number): boolean => takesValue.test(words[at - 1] ?? "-");
  const at = words.findIndex((word, index) => word[0] !== "-" && !isValue(index));
  const [options, rest] = at < 0 ? [words, []] : [words.slice(0, at), words.slice(at)];
  const valueOf = (name: string): string | undefined =>
    options.find((_, index) => options[index - 1] === name);
  if (program === "su") return [{ program, user: rest[0] ?? "root", known }];
  if (program === "sudo" || program === "doas") {
    const long = options.map((word) => /^(?:--user=|-u)(.+)/.exec(word)?.[1]).find(Boolean);
    const user = valueOf("-u") ?? long ?? "root";
    return [{ program, user, known }, ...hopsIn(rest.slice(0, 64), known)];
  }
  const [, user =
    valueOf("-l"), host] = /^(?:ssh:\/\/)?(?:(.*)@)?(.+)/.exec(rest[0] ?? "") ?? [];
  return [{ program, user, host, known }];
}
