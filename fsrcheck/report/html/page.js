"use strict";
// What the list and the map share, and the button that copies a card's link.
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const words = (text) => text.split(/\s+/).filter(Boolean);
const isModified = (click) => click.ctrlKey || click.metaKey || click.shiftKey;
const cards = new Map(all("#cards .card").map((card) => [card.id, card]));
all(".scripted").forEach((element) => (element.hidden = false));

document.addEventListener("click", async ({ target: button }) => {
  if (!button.matches(".copy")) return;
  const link = button.closest(".card").querySelector("h3 a");
  try {
    await navigator.clipboard.writeText(link.href);
    button.textContent = "Copied";
  } catch {
    location.href = link.href;
    button.textContent = "See the address bar";
  }
  setTimeout(() => (button.textContent = "Copy link"), 3000);
});
