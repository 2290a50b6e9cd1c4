import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { FORSCRIPT } from "../support/run.js";
import { Astray, ctrl, ENTER, Examiner } from "./examiner.js";
import { Kit, Lab, PASSPHRASE } from "./lab.js";
import { attached, closePane, MULTIPLEXER_ACTS } from "./multiplexer-acts.js";
import { PROGRAM_ACTS } from "./program-acts.js";
import { Random } from "./random.js";
import { RARE_ACTS } from "./rare-acts.js";
import { SHELL_ACTS } from "./shell-acts.js";
import { PROMPTS, RICH_SHELLS, SHELLS } from "./shells.js";
import { PlainWindow, TmuxWindow } from "./windows.js";

const ROUTES = ["bare", "tmux", "screen", "ssh"];
const ACTS = Object.entries({ ...SHELL_ACTS, ...PROGRAM_ACTS, ...MULTIPLEXER_ACTS, ...RARE_ACTS });
/** Any run of this many seeds has each shell on each route once. */
export const ROUND = ROUTES.length * SHELLS.length;

function chooseSetUp(seed, random, watched) {
  const route = ROUTES[seed % ROUTES.length];
  const shell = SHELLS[Math.floor(seed / ROUTES.length) % SHELLS.length];
  const outerShell = route === "bare" || random.chance(0.3) ? shell : "bash";
  const [usual, unusual] = route === "screen" ? "ab" : "ba";
  const [columns, rows] = random.pick([
    [80, 24],
    [80, 24],
    [100, 30],
    [132, 40],
  ]);
  return {
    ...{ seed, route, shell, outerShell, watched, columns, rows },
    prompt: random.pick(Object.keys(PROMPTS)),
    editing: random.chance(0.3) ? "vi" : "emacs",
    menus: random.chance(0.5),
    fzf: random.chance(0.35),
    editor: random.pick(["vim", "nano"]),
    hooks: RICH_SHELLS.includes(outerShell) && random.chance(0.25),
    prefix: random.chance(0.8) ? usual : unusual,
    statusLine: random.pick(["bottom", "bottom", "top", "none"]),
    altscreen: random.chance(0.5),
    subshell: random.chance(0.5),
    remoteTmux: route === "ssh" && random.chance(0.25),
  };
}

/** One session. `acts` is its truth: what each act sent, and what the witnesses then said. */
class Session {
  acts = [];
  lines = 0;

  constructor(examiner) {
    this.x = examiner;
  }

  async play(name, { play, plain = false }) {
    const { x } = this;
    const route = [x.remote && "ssh", x.multiplexer].filter(Boolean).join(" and ") || "bare";
    const act = { name, plain, route, shell: x.shell, split: x.split, from: x.window.sent };
    this.acts.push(Object.assign(act, { sideBySide: x.split === "side by side" }));
    const captured = x.window.captures?.length;
    x.rhythm = x.random.pick(["keys", "keys", "bursts", "whole"]);
    try {
      await play(x);
    } catch (error) {
      if (!(error instanceof Astray)) throw error;
      Object.assign(act, { astray: error.message, plain: false });
      // If Ctrl-C brings no prompt either, the session ends here.
      await x.enter(ctrl("c"));
    } finally {
      act.sideBySide ||= x.split === "side by side";
      for (const capture of x.window.captures?.slice(captured) ?? []) {
        capture.act = this.acts.length - 1;
      }
      act.notes = x.notes.splice(0);
      const drafts = act.notes.filter(({ kind }) => kind === "draft").map(({ text }) => text);
      act.witnessed = x.lab.witness.take().filter(({ text }) => !drafts.includes(text));
      this.lines += act.witnessed.filter(({ by }) => by !== "input" && by !== "secret").length;
    }
  }

  async enterRoute() {
    const { x } = this;
    const { route, shell, remoteTmux } = x.setUp;
    if (route === "ssh") {
      await x.lab.serve(shell);
      await this.play("ssh", { play: logIn });
      Object.assign(x, { shell, remote: true });
    }
    const multiplexer = remoteTmux ? "tmux" : route;
    if (multiplexer !== "tmux" && multiplexer !== "screen") return;
    const play = async () => {
      await x.type(multiplexer);
      await x.send(ENTER);
      await attached(x);
    };
    await this.play(multiplexer, { play });
    Object.assign(x, { shell, multiplexer, panes: 1 });
  }

  async work(lines, favourite) {
    const { x } = this;
    const weightOf = ([name, { weight, watched = weight, when }]) => {
      if (when && !when(x)) return 0;
      return (x.setUp.watched ? watched : weight) * (favourite?.test(name) ? 30 : 1);
    };
    while (this.lines < lines && this.acts.filter((act) => act.astray).length < 3) {
      if (this.acts.length > 10 + 2 * this.lines) throw new Error(`${x.shell} has no witness`);
      await this.play(...x.random.weighted(ACTS, weightOf));
    }
  }

  async leave() {
    const { x } = this;
    for (let left = x.panes; left > 1; left--) await this.play("closed pane", { play: closePane });
    for (const relay of ["multiplexer", "remote"].filter((name) => x[name])) {
      const play = async () => {
        await x.run("exit");
        const outside = () => x.window.screen.buffer.active.type === "normal";
        const gone = relay === "remote" ? () => !x.runs("ssh") : outside;
        await x.until((looks) => looks >= 3 && gone(), "the way out");
        await x.prompt();
      };
      await this.play("exit", { play });
      x[relay] = undefined;
      if (!x.remote) x.shell = x.setUp.outerShell;
    }
    await this.play("exit", { play: logOut });
  }
}

async function logIn(x) {
  await x.run("ssh far", /': $/);
  x.note("secret", PASSPHRASE);
  await x.run(PASSPHRASE);
}

async function logOut(x) {
  await x.type("exit");
  await x.send(ENTER);
  await x
    .until(() => false, "the end")
    .catch((error) => x.window.hasExited || Promise.reject(error));
}

/** Records `SEED.transcript` in the folder, and writes its truth to `SEED.json`. */
async function recordSession(kit, folder, seed, { lines, watched = false, favourite }) {
  const random = new Random(seed);
  const setUp = chooseSetUp(seed, random, watched);
  const lab = new Lab(kit, setUp);
  const window = new (watched ? TmuxWindow : PlainWindow)(setUp);
  const x = new Examiner(window, lab, random);
  const session = new Session(x);
  const file = resolve(folder, `${seed}.transcript`);
  rmSync(file, { force: true });
  const env = {
    ...lab.env,
    TERM: watched ? "tmux-256color" : random.pick(["xterm", "xterm-256color"]),
    SHELL: lab.path(`bin/${setUp.outerShell}`),
  };
  let abandoned;
  try {
    window.start([...FORSCRIPT, "-q", ...(setUp.hooks ? ["--shell-hooks"] : []), file], lab, env);
    x.before = 0;
    await x.prompt();
    await session.enterRoute();
    await session.work(lines, favourite);
    await session.leave();
  } catch (error) {
    if (!(error instanceof Astray)) throw error;
    abandoned = error.message;
  } finally {
    await window.close();
    x.tree.close();
    await lab.remove();
  }
  const truth = { setUp, abandoned, acts: session.acts, captures: window.captures };
  writeFileSync(join(folder, `${seed}.json`), JSON.stringify(truth));
  return truth;
}

/** Records a session for each seed, a few at a time. `lines` is the least that each runs. */
export async function recordSessions(folder, seeds, { jobs = 4, onDone, ...options }) {
  mkdirSync(folder, { recursive: true });
  const [kit, waiting] = [new Kit(), [...seeds]];
  const work = async () => {
    while (waiting.length > 0) {
      const truth = await recordSession(kit, folder, waiting.shift(), options);
      onDone?.(truth);
    }
  };
  const results = await Promise.allSettled(Array.from({ length: jobs }, work));
  kit.remove();
  for (const { status, reason } of results) if (status === "rejected") throw reason;
}
