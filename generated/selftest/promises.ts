// <<file: selftest/promises.ts>> from appendices/selftest/index.lit.md. Generated: do not edit.
import { existsSync } from "node:fs";
import { demand, type Trial } from "./bench.js";

const EVERY_BYTE = String.fromCharCode(...Array(256).keys()).repeat(800);

export const PROMISES: readonly Trial[] = [
  {
    claim: "Exact: every byte passes and is stored, and output cannot pass for input",
    run(bench) {
      bench.write("bytes", EVERY_BYTE);
      const script = "read -r line; echo \"$line\" >got; stty -opost; cat bytes";
      const { stdout } = bench.forscript(["-q", "-E", "never", "-c", script], "keys\n");
      const stored = (stream: string): string =>
        bench.forscript(["replay", "--raw", "-i0", "-x", stream, "transcript"]).stdout;
      demand("what the child read", bench.read("got"), "keys\n");
      demand("the screen is the child's output", stdout === EVERY_BYTE, true);
      demand("the stored output is the same", stored("out") === EVERY_BYTE, true);
      demand("the stored input", stored("in"), "keys\n");
    },
  },
  // <<Trials of the other promises>>
  {
    claim: "Invisible: the child gets the terminal's settings, its size and the environment",
    run(bench) {
      bench.write("look", "stty -g; stty size; env | grep -v '^_=\\|^SHLVL=' | sort\n");
      const script = "stty erase ^H rows 31 cols 97; sh look >before; " +
        `${bench.command} -q inner -c 'sh look >inside'; sh look >after`;
      bench.forscript(["-q", "-c", script]);
      demand("the size", bench.read("before").includes("31 97"), true);
      demand("what the child found", bench.read("inside"), bench.read("before"));
      demand("the terminal afterwards", bench.read("after"), bench.read("before"));
    },
  },
  {
    claim: "Written first: what was shown before a SIGKILL can be replayed",
    run(bench) {
      bench.write("child", "echo shown; until grep -q shown screen; do :; done; kill -9 $1");
      bench.run(["sh", "-c", `exec ${bench.command} -q -- sh child $$ >screen`]);
      const { stdout } = bench.forscript(["replay", "--raw", "-i0", "transcript"]);
      demand("the replay", [stdout, bench.read("screen")], ["shown\r\n", "shown\r\n"]);
      demand("the verdict", bench.verdict("transcript"), "incomplete");
    },
  },
  {
    claim: "Never unrecorded: nothing runs when the transcript cannot be written",
    run(bench) {
      if (!existsSync("/dev/full")) return "there is no /dev/full";
      const { status, stderr } = bench.forscript(["-q", "/dev/full", "-c", ": >ran"]);
      demand("the exit code, and the cause", [status, /no space/i.test(stderr)], [1, true]);
      demand("the child ran", existsSync(`${bench.folder}/ran`), false);
    },
  },
  {
    claim: "Destroys nothing: an old file is kept, and appending changes no byte",
    run(bench) {
      bench.write("transcript", "old");
      bench.forscript(["-q", "-c", "echo one"]);
      const first = bench.read("transcript");
      bench.forscript(["-qa", "-c", "echo two"]);
      const both = bench.read("transcript");
      demand("the old file", bench.read("transcript.~1~"), "old");
      demand("it only grew", both.startsWith(first) && both.includes("two\r\n"), true);
    },
  },
  {
    claim: "Never hangs: input without a last newline, and a job left behind, end well",
    run(bench) {
      const script = "trap '' HUP; sleep 12 & cat >got; exit 7";
      demand("the exit code", bench.forscript(["-qe", "-c", script], "last").status, 7);
      demand("what the child read", bench.read("got"), "last");
    },
  },
  {
    claim: "Sealed: a recording is intact, and a changed byte is found",
    run(bench) {
      bench.forscript(["-q", "-c", "echo $((6 * 7))"]);
      bench.write("changed", bench.read("transcript").replace("42\r\n", "43\r\n"));
      demand("the verdict", bench.verdict("transcript"), "intact");
      demand("the verdict after the change", bench.verdict("changed"), "altered");
    },
  },
];
