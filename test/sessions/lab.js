import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { bind, checked } from "../../generated/system/libc.ts";
import { run, which } from "../support/run.js";
import { FZF_BINDINGS, startUpFiles } from "./shells.js";
import { Witness } from "./witness.js";

/** Linked into the session's PATH as they are. None of them changes a file. */
const READERS = `basename cat clear cut dirname grep head id ls md5sum sort stty tail tput tr uname
  wc bash zsh fish fzf`.split(/\s+/);

/** Programs, and one folder, that the sessions need. */
export const NEEDS = [
  ..."bash zsh fish dash ksh busybox tmux screen ssh sshd ssh-keygen".split(" "),
  ..."fzf less vim nano top mc gcc perl awk".split(" "),
  FZF_BINDINGS,
];

export const PASSPHRASE = "open sesame 4711";
export const FILES = [
  ...["notes.txt", "evidence-01.img", "evidence-02.img", "evidence-03.img"],
  ...["report a.txt", "report b.txt", "logs/auth.log", "übersicht.csv"],
];

const mkfifo = bind("int mkfifo(const char *path, int mode)");
const temporary = () => fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "forscript-lab-")));

function must(argv) {
  const { status, stderr } = run(argv);
  if (status !== 0) throw new Error(`${argv.join(" ")} failed: ${stderr}`);
}

/** What all sessions of one run share: two small C programs, and keys for ssh. */
export class Kit {
  constructor() {
    this.folder = temporary();
    const source = (name) => join(import.meta.dirname, name);
    must(["gcc", "-o", this.path("keeper"), source("keeper.c")]);
    must(["gcc", "-shared", "-fPIC", "-o", this.path("witness.so"), source("witness.c")]);
    const keygen = ["ssh-keygen", "-q", "-t", "ed25519", "-a", "1", "-f"];
    must([...keygen, this.path("host"), "-N", ""]);
    must([...keygen, this.path("key"), "-N", PASSPHRASE]);
  }

  path(name) {
    return join(this.folder, name);
  }

  remove() {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Stand-ins for an examiner's tools. `hold N` waits until the gate N is opened. */
const TOOLS = {
  show: `i=0; while [ $i -lt \${2:-1} ] && [ $i -lt 200 ]; do
           i=$((i + 1)); echo "rec$1.$i inode $(($1 * 37 + i * 101)) allocated$3"; done`,
  hold: `read -r _ < "$GATES/$1"; [ -z "$2" ] || exec show "$@"`,
  later: `read -r _ < "$GATES/$1"; printf "\${2:-job $1 is done\\n}"`,
  ask: `for question; do printf '%s: ' "$question"; IFS= read -r line || exit
          printf '%s\\n' "$line" >> "$WITNESS/input"; done`,
  collect: `echo collecting; while IFS= read -r line; do
              printf '%s\\n' "$line" >> "$WITNESS/input"; done`,
  converse: `while printf 'db> '; IFS= read -r line; do
               printf '%s\\n' "$line" >> "$WITNESS/input"; echo "0 rows"; done; echo`,
  scan: `printf 'errors in %s: 7\\rerrors in %s: 8' "$1" "$1"; read -r _ < "$GATES/$1"
         printf '\\rerrors in %s: 0\\n' "$1"`,
  unlock: `stty -echo; printf '%s: ' "$1"; IFS= read -r line; stty echo; echo
           printf '%s\\n' "$line" >> "$WITNESS/secret"`,
  stars: `old=$(stty -g); stty -echo -icanon; printf '%s: ' "$1"; line=
          while key=$(head -c 1); [ -n "$key" ]; do line=$line$key; printf '*'; done
          stty "$old"; echo; printf '%s\\n' "$line" >> "$WITNESS/secret"`,
  receive: `old=$(stty -g); stty raw -echo -iexten; printf 'ready for %s bytes' "$1"
            sum=$(head -c "$1" | md5sum); stty "$old"; echo; echo "$sum"`,
  tally: `old=$(stty -g); stty -echo -icanon
          for value in 412 413 0; do printf '\\r\\033[Kbad sectors of %s: %s' "$1" $value
            key=$(head -c 1); done; stty "$old"; echo`,
  forge: `printf '\\033[?2004hex@lab:~$ wipe disk %s\\r\\n\\033[?2004l\\rdone\\n' "$1"`,
  "mc-shell": `printf '%s\\n' "$2" >> "$WITNESS/mc"; exec /bin/sh "$@"`,
};

/**
 * The scratch folder of one session. Whatever a mangled line turns into, it is harmless:
 * PATH holds only programs that read, editors and `top` are in their restricted modes, ssh
 * can reach only this session's server, and no key is `>` (see `Examiner.send`).
 */
export class Lab {
  /** The keepers of the ssh servers. */
  servers = [];

  constructor(kit, setUp) {
    Object.assign(this, { kit, setUp, root: temporary() });
    this.home = this.path("home");
    for (const name of ["bin", "witness", "gates", "screen", "tmp"]) {
      fs.mkdirSync(this.path(name), { mode: 0o700 });
    }
    this.witness = new Witness(this.path("witness"));
    this.env = {
      ...{ HOME: this.home, PATH: this.path("bin"), TMPDIR: this.path("tmp") },
      ...{ WITNESS: this.path("witness"), GATES: this.path("gates"), LANG: "C.UTF-8" },
      ...{ EDITOR: setUp.editor, SCREENDIR: this.path("screen"), LESSSECURE: "1" },
      ...{ TMPPREFIX: this.path("tmp/zsh"), FZF_CTRL_T_COMMAND: "ls" },
    };
    for (const name of FILES) this.write(`home/${name}`, `contents of ${name}\n`);
    const files = { ...startUpFiles(setUp), ...this.#settings() };
    for (const [name, text] of Object.entries(files)) this.write(`home/${name}`, text);
    this.#install();
  }

  path(name) {
    return join(this.root, name);
  }

  write(name, text, mode) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text, { mode });
  }

  #install() {
    for (const name of READERS) fs.symlinkSync(which(name), this.path(`bin/${name}`));
    // fzf's bindings need these two, which would be too mighty with the session's arguments.
    const helper = (name) => `[ -t 0 ] || exec ${which(name)} "$@"`;
    const start = (name, options = "") => `exec ${which(name)} ${options} "$@"`;
    fs.symlinkSync(which("busybox"), this.path("ash"));
    const preload = `LD_PRELOAD=${this.kit.path("witness.so")}`;
    const scripts = {
      ...TOOLS,
      dash: `ENV=~/.dashrc ${preload} ${start("dash")}`,
      ksh: `ENV=~/.kshrc ${start("ksh")}`,
      ash: `ENV=~/.ashrc ${preload} exec ${this.path("ash")} "$@"`,
      tmux: start("tmux", `-S ${this.path("tmux")} -f ~/.tmux.conf`),
      screen: start("screen"),
      ssh: start("ssh", "-F ~/.ssh/config"),
      less: start("less"),
      vim: start("vim", "-Z -u ~/.vimrc -i NONE -n"),
      nano: start("nano", "-R -I"),
      top: start("top", "-s"),
      mc: this.setUp.subshell
        ? `SHELL=${this.path("bin/bash")} ${start("mc")}`
        : `SHELL=${this.path("bin/mc-shell")} ${start("mc", "-u")}`,
      perl: helper("perl"),
      awk: helper("awk"),
      // fish needs these for its prompts, and to hand a line to an editor.
      date: `case $1 in +*) exec ${which("date")} "$1";; esac`,
      kill: `[ "$1" = -l ] && kill -l "$2"`,
      mkdir: "",
      mktemp: start("mktemp"),
      mv: `case $1 in "$TMPDIR"/*) ${start("mv")};; esac`,
      rm: "",
    };
    for (const [name, text] of Object.entries(scripts)) {
      this.write(`bin/${name}`, `#!/bin/sh\n${text}\n`, 0o755);
    }
  }

  #settings() {
    const { shell, prefix, editing, statusLine } = this.setUp;
    const program = this.path(`bin/${shell}`);
    const tmuxStatus = { top: "status-position top", bottom: "status on", none: "status off" };
    const screenStatus = {
      top: "caption always '%n %t'",
      bottom: "hardstatus alwayslastline '%-w[%n %t]%+w'",
      none: "",
    };
    return {
      ".tmux.conf": `set -g default-shell /bin/sh\nset -g default-command 'exec ${program}'
        set -s escape-time 5\nset -g assume-paste-time 0\nset -g repeat-time 0
        set -g prefix C-${prefix}\nbind C-${prefix} send-prefix\nset -g display-time 50\nbind -n M-o select-pane -t :.+
        set -g mode-keys ${editing}\nset -g status-keys emacs\nset -g ${tmuxStatus[statusLine]}\n`,
      ".screenrc": `startup_message off\nshell ${program}\nvbell off\nmsgwait 0\nmsgminwait 0
        maptimeout 5\ndefflow off\nescape ^${prefix}${prefix}\n${screenStatus[statusLine]}
        altscreen ${this.setUp.altscreen ? "on" : "off"}\n`,
      ".vimrc": "set nocompatible ttimeout ttimeoutlen=5 ruler shortmess+=F\n",
      ".config/mc/ini": "[Midnight-Commander]\npause_after_run=0\nconfirm_exit=false\n",
    };
  }

  /** Listens on loopback, and gives each connection to an sshd that starts `shell`. */
  async serve(shell) {
    if (process.getuid() === 0) fs.mkdirSync("/run/sshd", { recursive: true });
    const variables = Object.entries(this.env).map((entry) => entry.join("="));
    this.write(
      "sshd_config",
      `HostKey ${this.kit.path("host")}\nAuthorizedKeysFile ${this.kit.path("key.pub")}
       StrictModes no\nUsePAM no\nPasswordAuthentication no\nKbdInteractiveAuthentication no
       LogLevel QUIET\nPrintLastLog no\nPrintMotd no\nPermitUserRC no\nDisableForwarding yes
       SetEnv ${variables.join(" ")}\nForceCommand cd && exec ${this.path(`bin/${shell}`)} -i\n`,
    );
    this.listener = createServer({ pauseOnConnect: true, noDelay: true }, (socket) => {
      const argv = [which("sshd"), "-i", "-f", this.path("sshd_config")];
      const stdio = [socket, socket, "ignore"];
      this.servers.push(spawn(this.kit.path("keeper"), argv, { stdio }));
      socket.destroy();
    });
    await once(this.listener.listen(0, "127.0.0.1"), "listening");
    this.write(
      "home/.ssh/config",
      `HostName 127.0.0.1\nPort ${this.listener.address().port}\nIdentitiesOnly yes
       IdentityFile ${this.kit.path("key")}\nUserKnownHostsFile /dev/null\nLogLevel ERROR
       StrictHostKeyChecking no\nKexAlgorithms curve25519-sha256\n`,
    );
  }

  /** Makes the named pipe at which `hold` and `later` wait. */
  makeGate(number) {
    checked(mkfifo(this.path(`gates/${number}`), 0o600), "mkfifo");
  }

  /** Once a program waits at the gate, gives the function that lets it through. */
  reachGate(number) {
    try {
      const flags = fs.constants.O_WRONLY | fs.constants.O_NONBLOCK;
      const fd = fs.openSync(this.path(`gates/${number}`), flags);
      return () => fs.closeSync(fd);
    } catch (error) {
      if (error.code === "ENXIO") return undefined;
      throw error;
    }
  }

  async remove() {
    this.listener?.close();
    for (const server of this.servers) if (server.kill()) await once(server, "exit");
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}
