import { BACKSPACE, ctrl, DOWN, ENTER, ESCAPE, TAB, UP } from "./examiner.js";
import { numberedLine, password, plainWord, simpleLine, words } from "./vocabulary.js";

const [F10, PAGE_DOWN] = ["\x1b[21~", "\x1b[6~"];
/** A question stands at the start of a row, or of a pane. */
const asks = (question) => new RegExp(`${question}: $`);

/** Writes a file whose lines carry a number, as those of `show` do. Returns its name. */
function numberedFile(x, count) {
  const number = x.number();
  const line = (_, at) => `rec${number}.${at + 1} ${words(x, 2, 4)}\n`;
  x.lab.write(`home/logs/${number}`, Array.from({ length: count }, line).join(""));
  return [`logs/${number}`, new RegExp(`rec${number}\\.1 `)];
}

async function query(x, opening, text) {
  await x.press(opening);
  await x.type(text);
  x.note("query", opening + text);
  await x.press(ENTER);
}

/** Plays a few of the steps, each a list of keys or a function. */
async function browse(x, steps) {
  for (const step of x.random.several(2, 6, () => x.random.pick(steps))) {
    await (Array.isArray(step) ? x.press(...step) : step());
  }
}

async function leave(x, program, keys) {
  await x.quit(program, keys);
  await x.prompt();
}

/** `watched` is the weight in the sessions that tmux captures, where it differs. */
export const PROGRAM_ACTS = {
  questions: {
    weight: 2,
    async play(x) {
      const all = ["Case", "Examiner", "Password-file", "Continue"];
      const questions = all.slice(x.random.between(0, 3));
      let line = `ask ${questions.join(" ")}`;
      for (const question of questions) {
        await x.run(line, asks(question));
        line = x.random.pick([`${words(x)} ${x.number()}`, "y", "ls -l", simpleLine(x)]);
      }
      await x.run(line);
    },
  },

  "lines for a program": {
    weight: 1,
    async play(x) {
      await x.start("collect", "collect", /collecting/);
      for (const line of x.random.several(1, 3, () => simpleLine(x))) {
        await x.type(line);
        await x.press(ENTER);
      }
      await leave(x, "collect", ctrl("d"));
    },
  },

  password: {
    weight: 3,
    async play(x) {
      const [tool, question] = [
        x.random.pick(["unlock", "unlock", "stars"]),
        x.random.pick(["Password", "Passphrase", "Code", "Kennwort"]),
      ];
      await x.run(`${tool} ${question} ${x.number()}`, asks(question));
      if (tool === "unlock" && x.random.chance(0.3)) await x.press("x", BACKSPACE);
      await x.run(password(x));
    },
  },

  "password for the shell's read": {
    weight: 1,
    // In ksh, `-s` saves the line in the history.
    when: (x) => x.shell !== "dash" && x.shell !== "ksh",
    async play(x) {
      const fish = x.shell === "fish";
      const line = fish ? "read -s -P 'Key: ' key" : "printf 'Key: '; read -s key; echo";
      await x.run(line, asks("Key"));
      const secret = password(x);
      x.note("secret", secret);
      await x.until((looks) => looks >= 4);
      await x.run(secret);
    },
  },

  upload: {
    weight: 1,
    watched: 0,
    // A multiplexer reads keys into binary data.
    when: (x) => !x.multiplexer,
    async play(x) {
      // No `>` and no `/`, in case a shell reads it after all, and no `~`, which is ssh's escape.
      const bytes = x.random.several(300, 3000, () => x.random.between(0, 255));
      const data = Buffer.from(bytes.filter((byte) => !Buffer.from(">/~").includes(byte)));
      await x.run(`receive ${data.length}`, /ready for \d+ bytes$/);
      x.note("upload");
      for (let at = 0; at < data.length; at += 1024) await x.send(data.subarray(at, at + 1024));
      await x.prompt();
    },
  },

  counter: {
    weight: 0.3,
    watched: 2,
    async play(x) {
      await x.run(`tally ${x.number()}`, /412$/);
      await x.enter(" ", /413$/);
      await x.enter(" ", /: 0$/);
      await x.enter(" ");
    },
  },

  less: {
    weight: 1.5,
    watched: 7,
    async play(x) {
      const [name, firstLine] = numberedFile(x, 200);
      await x.start(`less ${x.random.pick(["", "", "-X ", "-N "])}${name}`, "less", firstLine);
      const search = () => query(x, "/", `rec.*${x.random.between(1, 9)} `);
      await browse(x, [[" "], [" "], ["b"], ["G"], ["g"], [DOWN, DOWN], [ENTER], [UP], search]);
      await x.press("g");
      await leave(x, "less", "q");
    },
  },

  vim: {
    weight: 1,
    watched: 5,
    async play(x) {
      const [name, firstLine] = numberedFile(x, 80);
      await x.start(`vim ${name}`, "vim", firstLine);
      const insert = async () => {
        await x.press("o");
        const line = simpleLine(x);
        await x.type(line);
        x.note("query", line);
        await x.press(ENTER, ESCAPE);
      };
      const jump = () => query(x, ":", `${x.random.between(1, 60)}`);
      await browse(x, [[..."dd"], [..."3dd"], [ctrl("f")], ["G"], ["j", "j"], ["u"], insert, jump]);
      await x.press(...":q!");
      x.note("query", ":q!");
      await leave(x, "vim", ENTER);
    },
  },

  nano: {
    weight: 0.7,
    watched: 4,
    async play(x) {
      const [name, firstLine] = numberedFile(x, 80);
      await x.start(`nano ${name}`, "nano", firstLine);
      const insert = async () => {
        const line = `${plainWord(x)} ${x.number()}`;
        await x.type(line);
        x.note("query", line);
        await x.press(ENTER);
      };
      await browse(x, [[ctrl("k")], [PAGE_DOWN], [DOWN, DOWN], insert]);
      await x.press(ctrl("s"));
      await leave(x, "nano", ctrl("x"));
    },
  },

  top: {
    weight: 0.3,
    watched: 2,
    async play(x) {
      await x.start("top", "top", /PID USER/);
      await browse(x, [[" "], ["M"], ["P"], [DOWN]]);
      // top discards the keys that come while it draws.
      await x.until((looks) => looks >= 12);
      await leave(x, "top", "q");
    },
  },

  mc: {
    weight: 1,
    watched: 3,
    when: (x) => x.panes <= 1,
    async play(x) {
      await x.start("mc", "mc", /10Quit/);
      await browse(x, [[DOWN], [DOWN, DOWN], [UP], [TAB]]);
      for (const line of x.random.several(1, 2, () => x.random.pick([simpleLine, numberedLine]))) {
        const taken = x.lab.witness.count;
        await x.type(line(x));
        await x.send(ENTER);
        await x.until(() => x.lab.witness.count > taken, "mc's line");
        await x.opens("mc", /10Quit/);
      }
      await leave(x, "mc", F10);
    },
  },
};
