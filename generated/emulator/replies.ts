// <<file: emulator/replies.ts>> from appendices/emulator/index.lit.md. Generated: do not edit.
const FORMS = [
  String.raw`\[(?:M[^]{3}|<[\d;]{0,64}[Mm])`, // the mouse
  String.raw`\[[IO]`, // the focus
  String.raw`\[[ -?]{1,68}[Rcntxy]`, // cursor, device, status, window, modes
  String.raw`\[\?[\d;]{0,64}u`, // the keyboard's protocol
  String.raw`[\]P_][^\x07\x1b]{1,4100}(?:\x07|\x1b\\)`, // colours, versions, images
];
const REPLY = String.raw`\x1b(?:${FORMS.join("|")})`;
const [WHOLE, ANYWHERE] = [new RegExp(`^${REPLY}$`), new RegExp(REPLY, "g")];

export function isReply(sequence: string): boolean {
  return WHOLE.test(sequence);
}

export function withoutReplies(input: string): string {
  return input.replace(ANYWHERE, "");
}
