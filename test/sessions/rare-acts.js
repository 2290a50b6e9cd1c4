import { alt, ctrl, DOWN, ENTER, TAB, UP } from "./examiner.js";
import { backAtPrompt, answerMultiplexer, perhapsMidLine } from "./multiplexer-acts.js";
import { anyLine, plainWord, simpleLine, word, words } from "./vocabulary.js";

const inEmacs = (shells) => (x) => shells.includes(x.shell) && x.setUp.editing === "emacs";
const inTmux = (x) => x.multiplexer === "tmux";

/** Less common ways to give a line, or to seem to. Some leave no way to know its text. */
export const RARE_ACTS = {
  "line feed for Enter": {
    weight: 0.5,
    plain: true,
    async play(x) {
      await x.type(simpleLine(x));
      await x.enter(ctrl("j"));
    },
  },

  "quoted key": {
    weight: 0.3,
    when: inEmacs(["bash", "zsh", "ksh", "dash"]),
    async play(x) {
      await x.type(`true ${x.number()} a`);
      await x.press(ctrl("v"), x.random.pick([TAB, ctrl("g")]), "b");
      await x.enter();
    },
  },

  "submitted by Ctrl-O": {
    weight: 0.4,
    when: inEmacs(["bash", "zsh"]),
    async play(x) {
      for (const line of [simpleLine(x), simpleLine(x)]) await x.run(line);
      await x.press(UP, UP, ctrl("o"));
      await x.until((looks) => looks >= 4);
      await x.enter();
    },
  },

  "made a comment": {
    weight: 0.4,
    when: inEmacs(["bash", "ksh"]),
    async play(x) {
      await x.type(simpleLine(x));
      await x.enter(alt("#"));
    },
  },

  "line put aside": {
    weight: 1,
    when: inEmacs(["zsh"]),
    async play(x) {
      await x.type(simpleLine(x));
      await x.press(alt("q"));
      await x.type(simpleLine(x));
      await x.press(ENTER);
      await x.until((looks) => looks >= 4);
      await x.enter();
    },
  },

  "key that types a line": {
    weight: 0.3,
    when: inEmacs(["bash", "zsh"]),
    async play(x) {
      await x.press(ctrl("x"));
      await x.enter("m");
    },
  },

  abbreviation: {
    weight: 1.5,
    when: (x) => x.shell === "fish",
    play: (x) => x.run(x.random.pick(["lg", `lg ${x.number()}`, `true ${x.number()}; lg`])),
  },

  "shell without echo": {
    weight: 0.3,
    when: (x) => x.shell === "bash" || x.shell === "dash",
    async play(x) {
      for (const line of ["stty -echo", simpleLine(x), "stty echo"]) await x.run(line);
    },
  },

  "shell left with Ctrl-D": {
    weight: 0.4,
    async play(x) {
      await x.run(x.random.pick(["bash", "dash"]));
      await x.run(simpleLine(x));
      await x.enter(ctrl("d"));
    },
  },

  "program with a prompt": {
    weight: 0.8,
    async play(x) {
      await x.run("converse", /db> $/);
      for (const line of x.random.several(1, 2, () => `select ${words(x)} ${x.number()};`)) {
        await x.run(line, /db> $/);
      }
      await x.quit("converse", ctrl("d"));
      await x.prompt();
    },
  },

  "answer typed ahead": {
    weight: 0.5,
    async play(x) {
      const number = x.number();
      const open = await x.startHeld(number, `hold ${number}; ask Case`);
      for (const line of x.random.several(1, 2, () => simpleLine(x))) {
        await x.type(line);
        await x.press(ENTER);
      }
      await open();
      await x.prompt();
    },
  },

  "counter that stands still": {
    weight: 0,
    watched: 1,
    async play(x) {
      const number = x.number();
      const open = await x.startHeld(number, `scan ${number}`);
      await x.window.dwell();
      await open();
      await x.prompt();
    },
  },

  "pane chosen without the prefix": {
    weight: 1.5,
    when: (x) => inTmux(x) && x.split,
    async play(x) {
      await x.type(simpleLine(x));
      await x.press(alt("o"));
      await x.run(anyLine(x));
      await x.press(alt("o"));
      await x.enter();
    },
  },

  "panes rearranged": {
    weight: 1.5,
    when: (x) => inTmux(x) && x.split,
    play: perhapsMidLine((x) => x.command(x.random.pick(["{", " ", "\x1b[1;5D", "\x1b[1;5A"]))),
  },

  "list of windows": {
    weight: 1,
    when: (x) => x.multiplexer && !x.split,
    async play(x) {
      await x.command(inTmux(x) ? "w" : '"');
      await x.press(...(x.panes > 1 ? [x.random.pick([UP, DOWN])] : []), ENTER);
      await backAtPrompt(x);
      await x.run(anyLine(x));
    },
  },

  "search in copy mode": {
    weight: 1,
    when: (x) => inTmux(x) && x.setUp.editing === "vi",
    play: perhapsMidLine(async (x) => {
      const text = plainWord(x);
      await x.command("[");
      await x.press("?");
      await x.type(text);
      x.note("query", text);
      await x.press(ENTER, "q");
    }),
  },

  "line sent by the multiplexer": {
    weight: 0.3,
    when: (x) => x.multiplexer,
    async play(x) {
      const line = `echo ${x.number()} ${word(x)}`;
      await answerMultiplexer(
        x,
        ":",
        inTmux(x) ? `send-keys "${line}" Enter` : `stuff "${line}^M"`,
      );
      await x.until(() => x.lab.witness.count > 0, "the line");
      await backAtPrompt(x);
    },
  },
};
