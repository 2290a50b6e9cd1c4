# <<file: record/hooks/.zshenv>> from appendices/record/shell-hooks.lit.md. Generated: do not edit.
typeset -g __forscript_nonce=$FORSCRIPT_NONCE __forscript_count=0
if (( ${+FORSCRIPT_ZDOTDIR} )); then ZDOTDIR=$FORSCRIPT_ZDOTDIR; else unset ZDOTDIR; fi
unset FORSCRIPT_NONCE FORSCRIPT_ZDOTDIR

__forscript_report() {
  emulate -L zsh -o extended_glob -o no_multibyte
  local MATCH MBEGIN MEND
  builtin printf '\e]7733;%s;%s;%s;%s\a' $__forscript_nonce $((++__forscript_count)) $1 \
    "${2//(#m)[^ -\$\&-~]/%${(l:2::0:)$(([##16] #MATCH & 255))}}" > /dev/tty
}
__forscript_run() { __forscript_report run "${1:-$3}" }
__forscript_before() { __forscript_report status $? }
__forscript_attach() {
  preexec_functions+=(__forscript_run)
  precmd_functions+=(__forscript_before)
}
zmodload zsh/sched && sched +0 __forscript_attach

if [[ -r ${ZDOTDIR-$HOME}/.zshenv ]]; then source "${ZDOTDIR-$HOME}/.zshenv"; fi
