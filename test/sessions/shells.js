import { PROMPTS as COMMON } from "../commands/desk.js";

export const SHELLS = ["bash", "zsh", "fish", "dash", "ksh", "ash"];
/** The shells whose editors can be given new bindings. */
export const RICH_SHELLS = ["bash", "zsh", "fish"];
export const FZF_BINDINGS = "/usr/share/doc/fzf/examples";

const fixed = (text) => ({
  bash: `PS1='${text}'`,
  zsh: `PS1='${text}'`,
  fish: `function fish_prompt; printf %s '${text}'; end`,
  dash: `PS1='${text}'`,
});

/** ksh and ash take dash's prompt unless they have their own. */
export const PROMPTS = {
  ...COMMON,
  coloured: { ...COMMON.coloured, ash: String.raw`PS1='\[\e[1;32m\]ex@lab\[\e[0m\]:\W\$ '` },
  "right-hand": { ...COMMON["right-hand"], ksh: `PS1='[!] $ '`, ash: String.raw`PS1='[\t] \$ '` },
  arrow: fixed("lab ❯ "),
  long: fixed("(venv) examiner@workstation-07:cases/2024-114$ "),
  misleading: fixed("ex@lab:password-audit$ "),
  transient: {
    ...fixed("lab » "),
    bash: String.raw`PS1='\t \W » '`,
    zsh: `PS1=$'%~ %*\\n» '
          shorten() { local PS1='» '; zle reset-prompt }; zle -N zle-line-finish shorten`,
  },
};

/** What stands before the cursor at each of these prompts. */
export const PROMPT_END = /([$#%>❯»]|case7:) $/;

/** Start-up text with which a shell logs each line that it takes, in the folder $WITNESS. */
const WITNESS = {
  bash: `unset HISTCONTROL HISTFILE; HISTSIZE=-1; shopt -s cmdhist lithist; set +H
    witness() { HISTTIMEFORMAT=$'\\1' history 3 >> $WITNESS/bash.$$\${MC_SID:+.mc}; }
    trap '[[ $BASH_COMMAND == fc\\ * || $BASH_COMMAND == *bash-fc* ]] || witness' DEBUG
    PROMPT_COMMAND=:`,
  zsh: `HISTSIZE=999; setopt interactive_comments no_bang_hist; disable r
    zshaddhistory() { print -rn -- "$1" >> $WITNESS/zsh.$$ }`,
  // An edited line may begin with the word `block`, which would hold back fish's events.
  fish: `set fish_greeting; function block; end
    function witness --on-event fish_preexec
      printf '%s\\n' $argv[1] >> $WITNESS/fish.$fish_pid
    end`,
  ksh: `HISTFILE=$WITNESS/ksh.$$; HISTSIZE=9999; unalias r 2>/dev/null`,
  // For these two, see witness.c.
  dash: ``,
  ash: `HISTFILE=; set -v`,
};

const EDITING = {
  emacs: { zsh: "bindkey -e", ksh: "set -o emacs" },
  vi: {
    bash: "set -o vi; bind 'set keyseq-timeout 10'",
    zsh: "bindkey -v; KEYTIMEOUT=1",
    fish: "fish_vi_key_bindings; set fish_escape_delay_ms 10",
    ksh: "set -o vi",
    ash: "set -o vi",
  },
};

/** Ctrl-X Ctrl-E opens an editor, Ctrl-G runs a command that is no line, Ctrl-X M types one. */
const BINDINGS = {
  bash: `bind -x '"\\C-g": true'; bind '"\\C-xm": "id -u\\r"'`,
  zsh: `autoload edit-command-line; zle -N edit-command-line; bindkey '^X^E' edit-command-line
    quietly() { true }; zle -N quietly; bindkey '^G' quietly; bindkey -s '^Xm' 'id -u^M'`,
  fish: `bind \\cx\\ce edit_command_buffer; bind \\cg true; bind -M insert \\cg true
    abbr -a lg ls logs`,
};

const MENUS = {
  bash: "bind 'TAB: menu-complete'; bind 'set show-all-if-ambiguous on'",
  zsh: "zmodload zsh/complist; MENUSELECT=2",
};

const FZF = {
  bash: `. ${FZF_BINDINGS}/key-bindings.bash`,
  zsh: `. ${FZF_BINDINGS}/key-bindings.zsh`,
  fish: `source ${FZF_BINDINGS}/key-bindings.fish; fzf_key_bindings`,
};

/** The start-up files of all shells, by their paths in the home folder. */
export function startUpFiles({ prompt, editing, menus, fzf }) {
  const text = (shell) => {
    const parts = [
      PROMPTS[prompt][shell] ?? PROMPTS[prompt].dash,
      EDITING[editing][shell],
      BINDINGS[shell],
      menus && MENUS[shell],
      fzf && FZF[shell],
      WITNESS[shell],
    ];
    return `${parts.filter(Boolean).join("\n")}\n`;
  };
  return {
    ".bashrc": `[[ $- == *i* ]] || return\n${text("bash")}`,
    ".zshrc": text("zsh"),
    ".config/fish/config.fish": `status is-interactive; or exit\n${text("fish")}`,
    // Without this folder, fish starts a background job that reads every manual page.
    ".local/share/fish/generated_completions/none": "",
    ".dashrc": text("dash"),
    ".kshrc": text("ksh"),
    ".ashrc": text("ash"),
  };
}
