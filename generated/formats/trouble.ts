// <<file: formats/trouble.ts>> from appendices/formats/wrappers.lit.md. Generated: do not edit.
export class Trouble extends Error {
  constructor(readonly kind: "cut" | "malformed", message: string) {
    super(message);
  }
}
