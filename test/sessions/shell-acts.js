import { alt, BACKSPACE, ctrl, DELETE, DOWN, END, ENTER, ESCAPE } from "./examiner.js";
import { HOME, LEFT, RIGHT, TAB, UP } from "./examiner.js";
import { RICH_SHELLS, SHELLS } from "./shells.js";
import { anyLine, numberedLine, plainWord, simpleLine, word, words } from "./vocabulary.js";

const hasEditor = (x) => x.shell !== "dash";
const isRich = (x) => RICH_SHELLS.includes(x.shell);
const inVi = (x) => hasEditor(x) && x.setUp.editing === "vi";
const inEmacs = (x) => hasEditor(x) && x.setUp.editing === "emacs";
const hasFzf = (x) => isRich(x) && x.setUp.fzf;

const KERNEL_KEYS = [BACKSPACE, BACKSPACE, BACKSPACE, ctrl("w"), ctrl("u")];
const EMACS_KEYS = [LEFT, LEFT, LEFT, RIGHT, HOME, END, DELETE, ...[..."aebfkl"].map(ctrl)];
const RICH_KEYS = [ctrl("y"), ctrl("t"), ctrl("_"), ...[..."bbfdu", BACKSPACE].map(alt)];
const VI_MOVES = "h h b b 0 w $ e l 2b x X dw db D ~ rz u fe yw p".split(" ");
const VI_INSERTS = "i a A I cw s C".split(" ");

function editingKeys(x) {
  // In ksh's vi mode an arrow key can leave insert mode, and the next `v` opens an editor.
  const hasArrows = inVi(x) && x.shell !== "ksh";
  if (!inEmacs(x)) return hasArrows ? [...KERNEL_KEYS, LEFT, LEFT, RIGHT] : KERNEL_KEYS;
  const keys = [...KERNEL_KEYS, ...EMACS_KEYS, ...(isRich(x) ? RICH_KEYS : [alt("b"), alt("f")])];
  return keys.filter((key) => key !== ctrl("t") || !hasFzf(x));
}

/** Presses editing keys at random, and types between them. The line never ends up empty. */
export async function edit(x) {
  for (let left = x.random.between(1, 4); left > 0; left--) {
    const key = x.random.pick(editingKeys(x));
    await x.press(...x.random.several(1, key === LEFT || key === BACKSPACE ? 5 : 1, () => key));
    if (x.random.chance(0.4)) await x.type(x.random.pick([" ", "", ""]) + word(x));
  }
  await x.type(`${x.number()}`);
}

/** Runs lines that are safe to recall. Returns their numbers. */
async function fillHistory(x) {
  const numbers = x.random.several(2, 3, () => x.number());
  for (const number of numbers) await x.run(simpleLine(x, number));
  return numbers;
}

async function submitRecalled(x, toEnd) {
  if (x.random.chance(0.5)) {
    await x.press(...toEnd);
    await x.type(` ${word(x)} ${x.number()}`);
  }
  await x.enter();
}

async function chooseInFzf(x, key, query) {
  await x.send(key);
  await x.opens("fzf", /\d+\/\d+/);
  await x.type(query);
  x.note("query", query);
  // fzf searches in threads of its own, and takes Enter for whatever is chosen by then.
  await x.until((looks) => looks >= 3 && / 1\/\d+/.test(x.window.text), "one match");
  await x.quit("fzf", ENTER);
}

async function runInEditor(x) {
  const { editor } = x.setUp;
  await x.opens(editor, editor === "vim" ? /All|Top/ : /Exit/);
  await x.press(editor === "vim" ? "A" : ctrl("e"));
  await x.type(` ${word(x)} ${x.number()}`);
  await x.press(...(editor === "vim" ? [ESCAPE, ..."Z"] : [ctrl("s")]));
  await x.quit(editor, editor === "vim" ? "Z" : ctrl("x"));
}

/**
 * An act starts and ends at an empty prompt. It is `plain` if nothing but the examiner's
 * keys and the shell's own editor touch its lines.
 */
export const SHELL_ACTS = {
  "typed line": { weight: 22, plain: true, play: (x) => x.run(anyLine(x)) },

  "empty line": { weight: 1, plain: true, play: (x) => x.enter() },

  "editing keys": {
    weight: 12,
    plain: true,
    async play(x) {
      await x.type(simpleLine(x));
      await edit(x);
      await x.enter();
    },
  },

  "arrow keys without an editor": {
    weight: 1,
    when: (x) => !hasEditor(x),
    async play(x) {
      await x.type(`true ${x.number()} `);
      await x.press(x.random.pick([UP, LEFT, TAB]), "z");
      await x.enter();
    },
  },

  "vi commands": {
    weight: 10,
    plain: true,
    when: inVi,
    async play(x) {
      await x.type(simpleLine(x));
      await x.press(ESCAPE, ...x.random.several(1, 4, () => x.random.pick(VI_MOVES)).join(""));
      if (x.random.chance(0.6)) {
        await x.press(...x.random.pick(VI_INSERTS));
        await x.type(`${x.number()}`);
      }
      await x.enter();
    },
  },

  "history by arrows": {
    weight: 4,
    plain: true,
    when: hasEditor,
    async play(x) {
      await fillHistory(x);
      const own = inVi(x) ? [ESCAPE, "k", "k"] : [ctrl("p"), ctrl("p")];
      const arrows = inVi(x) && x.shell === "ksh" ? [] : [[UP], [UP, UP], [UP, UP, DOWN]];
      const keys = x.random.pick([...arrows, own]);
      await x.press(...keys);
      await submitRecalled(x, keys[0] === ESCAPE ? ["A"] : []);
    },
  },

  "history search": {
    weight: 2,
    plain: true,
    when: (x) => inEmacs(x) && !hasFzf(x),
    async play(x) {
      const query = `${x.random.pick(await fillHistory(x))}`;
      await x.press(ctrl("r"));
      await x.type(query);
      x.note("query", query);
      if (x.shell === "fish" || x.shell === "ksh") await x.press(ENTER);
      await submitRecalled(x, [ctrl("e")]);
    },
  },

  "history search in vi mode": {
    weight: 2,
    plain: true,
    when: (x) => inVi(x) && ["bash", "zsh", "ksh"].includes(x.shell),
    async play(x) {
      const query = `${x.random.pick(await fillHistory(x))}`;
      await x.press(ESCAPE, x.shell === "zsh" ? "?" : "/");
      await x.type(query);
      x.note("query", query);
      await x.press(ENTER);
      await submitRecalled(x, ["A"]);
    },
  },

  "last argument": {
    weight: 1,
    plain: true,
    when: (x) => inEmacs(x) && x.shell !== "ash",
    async play(x) {
      await x.run(simpleLine(x));
      await x.type(`echo ${x.number()} `);
      await x.press(alt("."));
      await x.enter();
    },
  },

  suggestion: {
    weight: 3,
    plain: true,
    when: (x) => x.shell === "fish",
    async play(x) {
      const [number] = await fillHistory(x);
      await x.type(`echo ${number}`);
      await x.press(...x.random.pick([[], [RIGHT], [END]]));
      await x.enter();
    },
  },

  completion: {
    weight: 5,
    plain: true,
    when: hasEditor,
    async play(x) {
      await x.type(`ls ${x.number()} ${x.random.pick(["no", "logs/a", "üb", "evidence-02"])}`);
      await x.press(TAB);
      if (x.random.chance(0.3)) await x.type(` ${plainWord(x)}`);
      await x.enter();
    },
  },

  "completion menu": {
    weight: 4,
    plain: true,
    when: hasEditor,
    async play(x) {
      await x.type(`ls ${x.number()} ${x.random.pick(["ev", "rep"])}`);
      await x.press(...x.random.several(2, 4, () => TAB));
      const taken = x.lab.witness.count;
      await x.press(ENTER);
      // In a menu, the first Enter only chooses.
      await x.until((looks) => looks >= 8 || x.lab.witness.count > taken);
      await (x.lab.witness.count > taken ? x.prompt() : x.enter());
    },
  },

  "history in fzf": {
    weight: 3,
    when: hasFzf,
    async play(x) {
      const [number] = await fillHistory(x);
      await chooseInFzf(x, ctrl("r"), `'echo\\ ${number}`);
      await submitRecalled(x, []);
    },
  },

  "file in fzf": {
    weight: 3,
    when: hasFzf,
    async play(x) {
      await x.type(`ls ${x.number()} `);
      await chooseInFzf(x, ctrl("t"), x.random.pick(["notes", "03.img"]));
      await x.enter();
    },
  },

  "several lines for one command": {
    weight: 3,
    plain: true,
    async play(x) {
      const [number, fish] = [x.number(), x.shell === "fish"];
      const lines = x.random.pick([
        [`printf %s\\\\n '${number} ${word(x)}`, `${words(x)} ${number}'`],
        [`for v in ${number} b${fish ? "" : "; do"}`, `true $v ${number}`, fish ? "end" : "done"],
        fish
          ? [`true ${number} &&`, `true ${word(x)}`]
          : [`cat <<END${number}`, words(x), `END${number}`],
      ]);
      for (const line of lines.slice(0, -1)) {
        await x.type(line);
        await x.press(ENTER);
      }
      await x.run(lines.at(-1));
    },
  },

  paste: {
    weight: 3,
    // GNU screen passes no paste marks, and the other shells ask for none.
    when: (x) => isRich(x) && x.multiplexer !== "screen",
    async play(x) {
      await x.paste(x.random.several(1, 3, () => simpleLine(x)).join("\r"));
      await x.enter();
    },
  },

  "cancelled line": {
    weight: 4,
    plain: true,
    async play(x) {
      const line = simpleLine(x);
      await x.type(line);
      x.note("cancelled", line);
      await x.enter(ctrl("c"));
    },
  },

  "Ctrl-C that is ignored": {
    weight: 1,
    when: (x) => x.shell !== "fish",
    async play(x) {
      await x.run("trap '' INT");
      const line = simpleLine(x);
      await x.type(line);
      x.note("cancelled", line);
      await x.press(ctrl("c"));
      await x.enter();
      await x.run("trap - INT");
    },
  },

  "interrupted command": {
    weight: 2,
    async play(x) {
      const number = x.number();
      const open = await x.startHeld(number, `hold ${number}`);
      if (x.random.chance(0.5)) {
        await x.enter(ctrl("z"));
        await x.run(simpleLine(x));
        await x.type("fg");
        await x.press(ENTER);
        await x.until((looks) => looks >= 6);
      }
      await x.enter(ctrl("c"));
      await open();
    },
  },

  "background output": {
    weight: 5,
    async play(x) {
      const number = x.number();
      const text = x.random.pick(["", "", ` ${plainWord(x)}`, " '\\rcopied 40%%'", " 'a\\nb\\n'"]);
      const open = await x.startHeld(number, `later ${number}${text} &`);
      const completes = hasEditor(x) && x.random.chance(0.5);
      await x.type(completes ? `ls ${x.number()} no` : simpleLine(x));
      const steps = [open, () => (completes ? x.press(TAB) : edit(x))];
      for (const step of x.random.chance(0.5) ? steps : steps.reverse()) await step();
      await x.enter();
    },
  },

  resize: {
    weight: 3,
    // Terminals differ in how they wrap old lines anew, so tmux is no judge of that.
    when: (x) => !x.setUp.watched,
    async play(x) {
      if (inEmacs(x) && x.random.chance(0.4)) {
        await x.run(simpleLine(x));
        await x.press(UP);
      } else await x.type(simpleLine(x));
      x.window.resize(x.random.between(70, 130), x.random.between(22, 40));
      await x.until((looks) => looks >= 5);
      await edit(x);
      await x.enter();
    },
  },

  "typed ahead": {
    weight: 3,
    async play(x) {
      const number = x.number();
      const open = await x.startHeld(number, `hold ${number}${x.random.pick(["", " 2"])}`);
      for (const line of x.random.several(1, 3, () => simpleLine(x))) {
        await x.type(line);
        if (x.random.chance(0.3)) await x.press("x", BACKSPACE);
        await x.press(ENTER);
      }
      const unfinished = x.random.chance(0.3);
      if (unfinished) await x.type(`echo ${x.number()}`);
      await open();
      await (unfinished ? x.run(` ${word(x)}`) : x.prompt());
    },
  },

  "several lines at once": {
    weight: 2,
    async play(x) {
      const lines = x.random.several(2, 4, () => x.random.pick([simpleLine, numberedLine])(x));
      await x.enter(lines.join(ENTER) + ENTER);
    },
  },

  "line finished in an editor": {
    weight: 1.5,
    when: (x) => isRich(x) && inEmacs(x),
    async play(x) {
      const draft = `echo ${x.number()} ${word(x)}`;
      await x.type(draft);
      x.note("draft", draft);
      await x.press(ctrl("x"));
      await x.send(ctrl("e"));
      await runInEditor(x);
      await (x.shell === "bash" ? x.prompt() : x.enter());
    },
  },

  "key that runs a command": {
    weight: 1,
    when: isRich,
    async play(x) {
      const midLine = x.random.chance(0.5);
      if (midLine) await x.type(simpleLine(x));
      await x.press(ctrl("g"));
      x.note("binding");
      if (midLine) await x.enter();
    },
  },

  "nested shell": {
    weight: 1,
    async play(x) {
      await x.run(x.random.pick(SHELLS));
      for (const line of x.random.several(1, 3, () => simpleLine(x))) await x.run(line);
      await x.run(x.random.pick(["exit", "exit 0"]));
    },
  },
};
