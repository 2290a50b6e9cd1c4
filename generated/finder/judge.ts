// <<file: finder/judge.ts>> from appendices/finder/kinds.lit.md. Generated: do not edit.
import { type Audience, audienceOf, continues } from "./audience.js";
import type { Docket } from "./docket.js";
import type { Entry, OutputPlace } from "./entry.js";
import { type Fit, fromKeys } from "./fitting.js";
import { kindOf } from "./input-kind.js";
import { isBlank, type Line } from "./line.js";
import { FULL_SCREEN } from "./listener.js";
import { HINTS, Interval, type Scene, wordsOf } from "./scene.js";
import { Share } from "./share.js";
import { whereabouts } from "./whereabouts.js";

export interface Sighting extends Fit {
  readonly output: OutputPlace;
  readonly audience?: Audience;
  /** It was found at a closing mark. */
  readonly marked?: boolean;
}

export class Judge {
  constructor(private readonly scene: Scene, readonly docket: Docket) {}

  accept(line: Line, sighting: Sighting): void {
    if (line.end === "end-of-file") this.scene.leave();
    else if (sighting.audience === "shell") this.command(line, sighting);
    else this.other(line, sighting);
    this.docket.expectReport();
    this.scene.turn++;
  }

  // <<Enter a command>>
  private command(line: Line, sighting: Sighting, joins?: boolean): void {
    const { scene, docket } = this;
    const { text, prompt, marked = false } = sighting;
    const isNote = /^\s*#\s*note:[^\n]*\n*$/i.test(text);
    const entry = entryOf(line, sighting, isNote ? "note" : "command");
    if (joins ?? continues(scene, prompt, marked)) docket.extend(entry);
    else {
      scene.prompts.learn(prompt);
      scene.syntax = undefined;
      if (text.trim() === "") return;
      const { shell, cwd } = whereabouts(scene, line, sighting);
      docket.add({ ...entry, program: shell.name, cwd });
      if (entry.status === "submitted") scene.beginCommand(shell, prompt, marked);
    }
    if (entry.status === "submitted") scene.addToCommand(text, sighting.unechoed);
    else scene.syntax = undefined;
  }

  // <<Enter a line that was no command>>
  private other(line: Line, sighting?: Sighting): void {
    const { scene } = this;
    const { listener, origin, output } = line;
    const nowhere = { prompt: "", row: 0 };
    const fit = sighting ?? { ...fromKeys(line, nowhere, !listener.canonical), output };
    if (fit.text.trim() === "" && !line.withheld) return;
    const isAtStart = origin.prompt === "" && listener.canonical && !scene.receiver;
    const isOwn = listener.role === "program" || (origin.prompt !== undefined && !isAtStart);
    scene.reader = scene.since.reader ?? scene.reader;
    const isHere = sighting && scene.listener.role === "program";
    const reader = isOwn ? listener : isHere ? scene.listener : scene.reader;
    const { name: program, cwd } = reader ?? {};
    const { kind, doubt = fit.doubt } = kindOf(scene, line, isOwn, fit.basis === "screen");
    const isShown = kind === "input" && line.echoed && !line.flushed && !fit.doubt;
    const basis = isShown ? "screen" : fit.basis;
    const entry = entryOf(line, { ...fit, doubt, basis }, kind);
    this.docket.add({ ...entry, text: line.withheld ? undefined : entry.text, program, cwd });
    if (kind === "secret" && origin.prompt !== undefined) scene.since.asked = false;
    [scene.syntax, scene.isAnswered] = [undefined, true];
  }

  // <<Judge lines that were passed over>>
  passOver(lines: readonly Line[], next?: Line): void {
    const { scene, scene: { movesAhead } } = this;
    const moves = (line?: Line): number =>
      HINTS.moves.test(line?.guess.literal ?? "") ? 1 : 0;
    const nextWords = wordsOf(next?.guess.literal ?? "");
    if (nextWords.includes(scene.since.reader?.name ?? "\n")) scene.since.reader = undefined;
    const share = new Share(scene, lines);
    for (const line of [...lines, next]) scene.movesAhead += moves(line);
    for (const line of lines) {
      scene.movesAhead -= moves(line);
      if (!line.origin.fullScreen) this.passOverOne(line, share);
    }
    scene.movesAhead = movesAhead;
    scene.since = new Interval(scene.shell.plain ? scene.shell : undefined);
  }

  private passOverOne(line: Line, share: Share): void {
    const { scene } = this;
    const { prompt } = line.origin;
    if (prompt && !line.withheld && audienceOf(scene, line, prompt, "origin") === "shell") {
      if (line.end === "end-of-file") return scene.leave();
      this.unseen(line, prompt);
      return share.ran(true);
    }
    const { output = line.output, doubt, isCommand } = share.next(line);
    if (isCommand) {
      const keys = fromKeys(line, { prompt: scene.prompt, row: 0 }, share.hasEditor);
      this.command(line, { ...keys, doubt: doubt ?? keys.doubt, output }, scene.isContinuing);
      return share.ran(false);
    }
    const [program = ""] = wordsOf(scene.previous);
    const hadFullScreen = scene.since.fullScreen || FULL_SCREEN.test(program);
    if (line.taken || prompt !== undefined || !hadFullScreen) this.other(line);
  }

  private unseen(line: Line, prompt: string): void {
    const { isFish, isContinuing, quiet } = this.scene;
    const { listener: { canonical }, end, output } = line;
    if (isFish && line.guess.choosing) return;
    if (isBlank(line) && end === "enter" && !isContinuing) return;
    const keys = fromKeys(line, { prompt, row: 0 }, !canonical);
    const isSure = canonical || quiet || end === "cancel" || line.flushed;
    const doubt = keys.doubt ?? (isSure ? undefined : "the shell was not seen to take it");
    if (!isFish || !line.rejected) return this.command(line, { ...keys, doubt, output });
    const rejection = { ...keys, doubt: "fish seems to have rejected it", output };
    this.command({ ...line, end: "cancel" }, rejection);
  }
}

// <<An entry from a line>>
function entryOf(line: Line, sighting: Sighting, kind: Entry["kind"]): Entry {
  const { basis, output } = sighting;
  const text = sighting.text.replace(/(?<!\n)\n+$/, "");
  const isCut = line.cut && basis === "keys";
  const doubt = isCut ? "the line is too long, and is cut" : sighting.doubt;
  const isLost = line.end === "cancel" || (line.flushed && basis === "keys");
  const status = isLost ? "cancelled" : "submitted";
  return { ...line.when, text, status, kind, basis, certain: !doubt, doubt, output };
}
