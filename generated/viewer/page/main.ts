// <<file: viewer/page/main.ts>> from appendices/viewer/page/controls.lit.md. Generated: do not edit.
import { linkTo } from "../times.js";
import { offerCheck } from "./check.js";
import { connectControls } from "./controls.js";
import { byId, INDEX } from "./elements.js";
import { EntryList } from "./entries.js";
import { PagePlayer } from "./player.js";
import { connectSearch } from "./search.js";
import { TextPanel } from "./text.js";

document.documentElement.className = "scripted";
const player = new PagePlayer();
const [list, text] = [new EntryList(player), new TextPanel(player)];
connectControls(player, list);
connectSearch(list);
offerCheck();

// <<Follow the page's address>>
function follow(address: string): Promise<void> {
  const named = new URLSearchParams(address.slice(1));
  const session = Number(named.get("s") ?? 1) - 1;
  text.wanted = named.has("line") ? Number(named.get("line")) : undefined;
  if (named.has("reveal")) byId("reveal").checked = true;
  const time = 1000 * Number(named.get("t")) || 0;
  return player.pause(time, INDEX.sessions[session] ? session : 0);
}

addEventListener("hashchange", ({ newURL }) => void follow(new URL(newURL).hash));
addEventListener("click", ({ target }) => {
  const link = (target as Element).closest("a");
  if (!link) return;
  list.choose(link.closest("li"));
  if (link.hash === location.hash) void follow(link.hash);
  byId("stage").scrollIntoView({ block: "nearest" });
});
let settling: ReturnType<typeof setTimeout> | undefined;
player.onMoment.push(() => {
  const address = linkTo(player.session, player.time);
  clearTimeout(settling);
  if (player.isPlaying || location.hash.startsWith(address)) return;
  settling = setTimeout(() => history.replaceState(null, "", address), 300);
});
void follow(location.hash);
