import { ctrl, ENTER, ESCAPE, TAB, UP } from "./examiner.js";
import { edit } from "./shell-acts.js";
import { anyLine, numberedLine, plainWord, simpleLine, word } from "./vocabulary.js";

const inTmux = (x) => x.multiplexer === "tmux";
const within = (x) => x.multiplexer !== undefined;
const crowded = (x) => x.panes > 1;

/** Waits for a prompt, whether or not the last key changed the screen. */
export function backAtPrompt(x) {
  x.before = -1;
  return x.prompt();
}

/** Waits until one shell more or less runs, and shows its prompt. */
async function changePanes(x, change, action) {
  const shells = () => x.processes.names.filter((name) => name === x.shell).length;
  const wanted = shells() + change;
  await action();
  await x.until((looks) => looks >= 3 && shells() === wanted, "a shell to start or end");
  x.panes += change;
  await backAtPrompt(x);
}

/** Goes to another pane or window. Returns the function that comes back. */
async function goElsewhere(x) {
  const last = inTmux(x) ? "l" : ctrl(x.setUp.prefix);
  const paneKeys = inTmux(x) ? ["o", ";"] : [TAB, TAB];
  const [there, back] = x.split ? paneKeys : [x.random.pick(["n", "p"]), last];
  await x.command(there);
  await backAtPrompt(x);
  return () => x.command(back);
}

export async function answerMultiplexer(x, key, text) {
  await x.command(key);
  if (key !== ":") await x.press(ctrl("u"));
  await x.type(text);
  x.note("query", text);
  await x.press(ENTER);
}

/** Does something for the multiplexer at an empty prompt, or in the middle of a line. */
export const perhapsMidLine = (action) => async (x) => {
  const midLine = x.random.chance(0.6);
  if (midLine) await x.type(simpleLine(x));
  await action(x);
  if (!midLine) return backAtPrompt(x);
  if (x.random.chance(0.5)) await x.type(` ${word(x)}`);
  await x.enter();
};

/** Ends the shell of the current pane. A region of GNU screen would stay, so it goes first. */
export async function closePane(x) {
  if (x.split && !inTmux(x)) await x.command("Q");
  x.split = false;
  await changePanes(x, -1, async () => {
    await x.type("exit");
    await x.press(ENTER);
  });
}

/** At most one window is split, in two, and the examiner stays in it while it is. */
export const MULTIPLEXER_ACTS = {
  "new window": {
    weight: 3,
    when: (x) => within(x) && x.panes < 3 && !x.split,
    play: (x) => changePanes(x, 1, () => x.command("c")),
  },

  split: {
    weight: 5,
    when: (x) => within(x) && x.panes < 4 && !x.split,
    async play(x) {
      const sideBySide = x.random.chance(0.65);
      const keys = inTmux(x) ? [sideBySide ? "%" : '"'] : [sideBySide ? "|" : "S", TAB, "c"];
      await changePanes(x, 1, async () => {
        for (const key of keys) await x.command(key);
      });
      x.split = sideBySide ? "side by side" : "stacked";
    },
  },

  "closed pane": { weight: 1.5, when: crowded, play: closePane },

  "other pane": {
    weight: 6,
    when: crowded,
    async play(x) {
      await goElsewhere(x);
      await x.run(anyLine(x));
    },
  },

  "line left and taken up": {
    weight: 5,
    when: crowded,
    async play(x) {
      await x.type(simpleLine(x));
      const comeBack = await goElsewhere(x);
      if (x.random.chance(0.7)) await x.run(anyLine(x));
      await comeBack();
      if (x.random.chance(0.7)) await (x.random.chance(0.5) ? edit(x) : x.type(` ${word(x)}`));
      await x.enter();
    },
  },

  "output in another pane": {
    weight: 3,
    watched: 8,
    when: crowded,
    async play(x) {
      const number = x.number();
      const open = await x.startHeld(number, `hold ${number} ${x.random.pick([2, 6, 40])}`);
      const comeBack = await goElsewhere(x);
      await x.run(numberedLine(x));
      await x.type(simpleLine(x));
      await open();
      await x.type(` ${word(x)}`);
      await x.enter();
      await comeBack();
      await backAtPrompt(x);
    },
  },

  zoom: {
    weight: 1.5,
    when: (x) => inTmux(x) && x.split,
    async play(x) {
      await x.command("z");
      await x.run(anyLine(x));
      await x.command("z");
    },
  },

  "copy mode": {
    weight: 4,
    when: within,
    play: perhapsMidLine(async (x) => {
      await x.command("[");
      const vi = !inTmux(x) || x.setUp.editing === "vi";
      const pageUp = vi ? ctrl("u") : "\x1b[5~";
      await x.press(...x.random.several(1, 4, () => x.random.pick([UP, UP, pageUp])));
      // With vi keys, Enter leaves tmux's copy mode.
      await x.press(inTmux(x) ? x.random.pick(["q", vi ? ENTER : "q"]) : ESCAPE);
    }),
  },

  "multiplexer's prompt": {
    weight: 3,
    when: within,
    play: perhapsMidLine((x) => {
      const name = `${plainWord(x)}${x.number()}`;
      if (x.random.chance(0.5)) return answerMultiplexer(x, inTmux(x) ? "," : "A", name);
      return answerMultiplexer(x, ":", `${inTmux(x) ? "rename-window" : "title"} ${name}`);
    }),
  },

  "multiplexer's paste": {
    weight: 1,
    when: within,
    async play(x) {
      const text = `${plainWord(x)}${x.number()}`;
      await answerMultiplexer(x, ":", `${inTmux(x) ? "set-buffer" : "register ."} ${text}`);
      await x.type(`echo ${x.number()} `);
      await x.command("]");
      await x.enter();
    },
  },

  "detach and attach": {
    weight: 1,
    when: (x) => within(x) && (inTmux(x) || !x.split),
    async play(x) {
      await x.command("d");
      await x.until(() => /\[detached/.test(x.window.text), "the detachment");
      await backAtPrompt(x);
      await x.run(simpleLine(x));
      await x.type(inTmux(x) ? "tmux attach" : "screen -r");
      await x.send(ENTER);
      await attached(x);
    },
  },
};

/** Waits until the multiplexer has taken over the window, and shows a prompt. */
export async function attached(x) {
  const inside = () => x.window.screen.buffer.active.type === "alternate";
  await x.until((looks) => looks >= 4 && inside(), "the multiplexer");
  await x.prompt();
}
