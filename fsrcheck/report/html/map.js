// The map. A copy of the chosen card opens below it, so that the marks stay in view.
{
  const map = document.querySelector(".map");
  const drawing = map.querySelector(".drawing");
  const panel = document.getElementById("chosen");
  const nodes = all(".node", map);
  let opener = null;

  function restsOn(id) {
    const found = new Set([id]);
    for (const next of found) words(cards.get(next).dataset.premises).forEach((premise) => found.add(premise));
    return found;
  }

  function mark(id, premises) {
    const marked = new Set();
    for (const node of nodes) {
      const members = words(node.dataset.members);
      if (members.some((member) => premises.has(member))) marked.add(node.dataset.claim);
      node.classList.toggle("marked", marked.has(node.dataset.claim));
      node.classList.toggle("chosen", members.includes(id));
    }
    for (const edge of all(".edge", map)) {
      edge.classList.toggle("marked", words(edge.dataset.ends).every((end) => marked.has(end)));
    }
  }

  function keepInView(element) {
    element.scrollIntoView({ block: "nearest", inline: "nearest" });
    const covered = element.getBoundingClientRect().bottom + 16 - panel.getBoundingClientRect().top;
    if (covered > 0) scrollBy(0, covered);
  }

  function choose(id) {
    const premises = restsOn(id);
    mark(id, premises);
    const copy = cards.get(id).cloneNode(true);
    copy.removeAttribute("id");
    copy.hidden = false;
    panel.lastElementChild.replaceChildren(copy);
    const others = premises.size - 1;
    panel.querySelector("[role=status]").textContent = `Rests on ${others || "no"} other claim${others > 1 ? "s" : ""}.`;
    panel.querySelector(".bar a").href = `#${id}`;
    panel.hidden = false;
    panel.scrollTop = 0;
    map.classList.add("choosing");
    const chosen = map.querySelector(".node.chosen");
    if (drawing.contains(chosen) && drawing.offsetHeight + panel.offsetHeight < innerHeight) keepInView(drawing);
    keepInView(chosen);
  }

  function close() {
    panel.hidden = true;
    map.classList.remove("choosing");
    all(".marked, .chosen", map).forEach((element) => element.classList.remove("marked", "chosen"));
    if (map.contains(document.activeElement) || document.activeElement === document.body) {
      opener?.focus({ preventScroll: true });
    }
  }

  map.addEventListener("click", (event) => {
    const link = event.target.closest(".node a, .card a");
    const id = link?.getAttribute("href").slice(1);
    if (!cards.has(id) || isModified(event)) return;
    event.preventDefault();
    if (link.closest(".node")) opener = link;
    choose(id);
    panel.querySelector("button").focus({ preventScroll: true });
  });
  map.addEventListener("focusin", ({ target }) => {
    if (!panel.hidden && target.matches(".node :focus-visible")) keepInView(target);
  });
  panel.querySelector("button").addEventListener("click", close);
  addEventListener("keydown", (event) => event.key === "Escape" && !panel.hidden && close());

  // Where the map is wider than the screen, it opens at the main results.
  drawing.scrollLeft = drawing.scrollWidth;
}
