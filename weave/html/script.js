/* global document, addEventListener, requestAnimationFrame, innerHeight */

// A reference opens to the chunks themselves, with their links and their own references.
function expand({ target }) {
  if (!target.open || !target.dataset.parts) return;
  const copies = target.dataset.parts.split(" ").map((id) => {
    const copy = document.querySelector(`#${id} > .code`).cloneNode(true);
    for (const anchor of copy.querySelectorAll("[id]")) anchor.removeAttribute("id");
    for (const inner of copy.querySelectorAll("details")) inner.open = false;
    return copy;
  });
  target.querySelector(".expansion").replaceChildren(...copies);
}
document.addEventListener("toggle", expand, true);

// The contents follow the reader.
const entries = [...document.querySelectorAll("nav li > a")];
const headings = entries.map((entry) =>
  document.getElementById(entry.getAttribute("href").slice(1)),
);
let current;
function follow() {
  const entry = entries.findLast(
    (_, i) => headings[i].getBoundingClientRect().top < innerHeight / 4,
  );
  const nav = document.querySelector("nav");
  // On a narrow screen the contents are part of the page, which must not move.
  if (entry === current || nav.offsetParent) return;
  current?.removeAttribute("aria-current");
  current = entry;
  entry?.setAttribute("aria-current", "location");
  const chapter = entry?.closest("nav > ol > li");
  for (const list of nav.querySelectorAll("details")) list.open = list.parentNode === chapter;
  if (entry) nav.scrollTop = entry.getBoundingClientRect().top + nav.scrollTop - innerHeight / 2;
}
addEventListener("scroll", () => requestAnimationFrame(follow), { passive: true });
