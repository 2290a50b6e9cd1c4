// <<file: formats/names.ts>> from appendices/formats/registry.lit.md. Generated: do not edit.
const BOTH = [
  "forscript", "script", "script-advanced", "script++", "asciicast", "asciicast-v2",
  "asciicast-v3", "ttyrec",
] as const;
export const READ_FORMATS =
  [...BOTH, "asciicast-v1", "script-bsd", "sudo", "tlog", "putty"] as const;
export const WRITTEN_FORMATS = [...BOTH, "text"] as const;

export type ReadFormat = (typeof READ_FORMATS)[number];
export type WrittenFormat = (typeof WRITTEN_FORMATS)[number];
