#!/bin/sh
# Records examples/memory-stick.transcript again, and draws its pictures. The paper quotes
# it in appendices/seal/index.lit.md and appendices/report/index.lit.md.
# Needs a build, tmux, bash, less, ssh-keygen, pdftoppm, chromium, and unshare with user namespaces.
#
# tmux is the terminal and the keyboard. The session runs in namespaces of its own, on made-up
# files, with a key that is thrown away, so the transcript tells nothing of the machine.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
term() { tmux -u -f /dev/null -S "$work/tmux" "$@"; }
trap 'term kill-server 2>/dev/null || true; rm -rf "$work"' EXIT
node=$(command -v node)

ssh-keygen -q -t ed25519 -N '' -C '' -f "$work/key"
echo "examiner-1 $(cut -d' ' -f1,2 "$work/key.pub")" >"$root/examples/allowed_signers"

cat >"$work/kernel.cjs" <<'END'
Object.assign(require("node:os"), { release: () => "(release withheld)", version: () => "" });
END

cat >"$work/session" <<'END'
set -eu
work=$1 node=$2 root=$3
hostname workstation
mount -t tmpfs case /mnt
cd /mnt
cp "$work/key" .key
mkdir -p stick/invoices
printf 'date,customer,amount\n2026-01-12,A-101,1200.00\n2026-02-03,A-117,860.50\n' \
  >stick/invoices/ledger.csv
printf 'Invoice 17: open\033[8m, paid in cash\033[0m\n' >stick/invoices/17.txt
printf 'copied to second stick\rnothing was copied    \n' >stick/copy.log
seq -f 'sector %g read' 500 >stick/read.log
cat >.bashrc <<'RC'
PS1='\[\e[32m\]\h\[\e[0m\]:\[\e[34m\]\w\[\e[0m\]\$ '
alias ls='ls --color=auto' grep='grep --color=auto'
RC
env -i PATH=/usr/bin:/bin HOME=/mnt/.home SHELL=/bin/bash TERM=xterm-256color LANG=C.UTF-8 \
  TZ=CET-1 "$node" -r "$work/kernel.cjs" "$root/dist/bin/forscript.cjs" \
  --case EX-2026-01 --examiner 'Examiner 1' --evidence 'Item 1, memory stick (made-up files)' \
  --sign .key memory-stick.transcript -- bash --rcfile .bashrc
cp memory-stick.transcript "$root/examples/"
touch "$work/done"
END

# Waits until the last line on the screen matches $1.
await() {
  tries=0
  until term capture-pane -p | grep . | tail -n 1 | grep -q "$1"; do
    [ $((tries += 1)) -lt 600 ] || { term capture-pane -p; echo "never saw $1"; exit 1; }
    sleep 0.1
  done
}
keys() { term send-keys -l "$1"; sleep 0.7; }
press() { term send-keys "$@"; sleep 0.4; }
enter() { keys "$1"; press Enter; await "${2:-[#]\$}"; }

term new-session -d -x 80 -y 24 unshare -Urum sh "$work/session" "$work" "$node" "$root"
await '#$'
enter '# note: the copy of item 1 is in /mnt/stick'
enter 'cd stick'
enter 'ls -F . invoices'
keys 'sha256sum inv'; press Tab; keys 'l'; press Tab; enter ''
enter 'grep -n A-117 invoices/ledger.csv'
enter 'cat invoices/17.txt copy.log'
keys 'rm copy.log'; press C-c; await '#$'
enter 'less invoices/ledger.csv' END
press q; await '#$'
enter 'read -rsp "Password of the archive: " password; echo' 'archive:$'
enter 'not-a-real-password'
enter 'cat read.log'
keys exit; press Enter
until [ -e "$work/done" ]; do term has-session 2>/dev/null || [ -e "$work/done" ]; sleep 0.1; done

cd "$root/examples"
chmod 644 memory-stick.transcript
sh picture.sh
