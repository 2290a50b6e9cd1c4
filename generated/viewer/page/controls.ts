// <<file: viewer/page/controls.ts>> from appendices/viewer/page/controls.lit.md. Generated: do not edit.
import { elapsedInWords, linkTo, wallClockAt } from "../times.js";
import { hasConcealed } from "./display.js";
import { byId, INDEX, say, sessionAt } from "./elements.js";
import type { EntryList } from "./entries.js";
import type { PagePlayer } from "./player.js";

export function connectControls(player: PagePlayer, list: EntryList): void {
  const sessions = byId<HTMLSelectElement>("session");
  for (const { name } of INDEX.sessions) sessions.add(new Option(name));
  sessions.hidden = INDEX.sessions.length === 1;
  sessions.onchange = () => player.pause(0, sessions.selectedIndex);
  byId("play").onclick = () => (player.isPlaying ? player.pause() : player.play());
  byId("previous").onclick = () => list.step(-1);
  byId("next").onclick = () => list.step(1);
  byId("time").oninput = () => player.goTo(byId("time").valueAsNumber);
  byId("reveal").onchange = () => player.goTo();
  byId("copy").onclick = () => copy(player.display.text.trimEnd(), "The screen is copied.");
  byId("cite").onclick = () => copy(citationOf(player), "The link is copied.");
  addEventListener("keydown", (event) => press(event, player));
  player.onMoment.push(() => showMoment(player));
}

// <<Showing the moment>>
function clockInWords({ session, time }: PagePlayer): string {
  const now = wallClockAt(sessionAt(session), time);
  return now ? `${now.date} ${now.clock} UTC` : "Time of day not recorded";
}

function showMoment(player: PagePlayer): void {
  const { session, time, isPlaying, screen } = player;
  const { from, to, zone, caution } = sessionAt(session);
  const local = zone ? wallClockAt(sessionAt(session), time, zone) : undefined;
  const elapsed = `${elapsedInWords(time)} of ${elapsedInWords(to)}`;
  say("clock", clockInWords(player));
  say("elapsed", local ? `${local.clock} local · ${elapsed}` : elapsed);
  Object.assign(byId("time"), { min: from, max: to, value: time });
  if (!isPlaying) byId("time").ariaValueText = `${clockInWords(player)}, ${elapsed}`;
  const played = (100 * (time - from)) / (to - from || 1);
  byId("track").style.setProperty("--played", `${played}%`);
  byId("play").ariaLabel = isPlaying ? "Pause" : "Play";
  byId<HTMLSelectElement>("session").selectedIndex = session;
  document.querySelectorAll<HTMLElement>(".facts").forEach((facts, at) => {
    facts.hidden = at !== session;
  });
  const isApart = caution !== undefined && time >= caution.time;
  const concealed = byId("reveal").checked
    ? "The text on orange was concealed from the examiner."
    : "This screen holds concealed text.";
  byId("stage").classList.toggle("apart", isApart);
  say("notice", [
    isApart && `This part is ${caution.words}.`,
    screen && hasConcealed(screen) && concealed,
    to === 0 && "This session has no times; its text is below.",
  ].filter(Boolean).join(" "));
  if (!isPlaying) say("spoken", player.display.text);
}

// <<Keys in the page>>
function press(event: KeyboardEvent, player: PagePlayer): void {
  const target = event.target as HTMLElement;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target.matches("#search, select")) return;
  if (event.key === " " && target.matches("button, [type=checkbox], #text")) return;
  const stride = event.shiftKey ? 60_000 : 5000;
  const actions: Partial<Record<string, () => unknown>> = {
    " ": () => byId("play").click(),
    p: () => byId("previous").click(),
    n: () => byId("next").click(),
    "/": () => byId("search").focus(),
    ArrowLeft: () => player.goTo(player.time - stride),
    ArrowRight: () => player.goTo(player.time + stride),
  };
  const action = actions[event.key];
  if (action) event.preventDefault();
  action?.();
}

// <<Copying from the page>>
function citationOf(player: PagePlayer): string {
  const { session, time } = player;
  const link = (location.pathname.split("/").at(-1) ?? "") + linkTo(session, time);
  return `${sessionAt(session).name}, ${clockInWords(player)}: ${link}`;
}

async function copy(text: string, done: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    say("copied", done);
  } catch {
    prompt("The browser does not let this page copy. Copy from here:", text);
  }
  setTimeout(() => say("copied", ""), 3000);
}
