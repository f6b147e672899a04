(() => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const words = (text) => text.split(/\s+/).filter(Boolean);
  const cards = new Map(all("#claims .card").map((card) => [card.id, card]));
  all(".scripted").forEach((element) => (element.hidden = false));

  // Search and filters. NFKC turns mathematical alphabets into the letters of a keyboard.
  const form = document.getElementById("filters");
  const folded = (text) => text.normalize("NFKC").toLowerCase();
  const searched = (card) => all("header, .statement, .check", card).map((part) => part.textContent).join(" ");
  const texts = new Map([...cards.values()].map((card) => [card, folded(searched(card))]));

  function filter() {
    const wanted = Object.fromEntries(new FormData(form));
    const terms = words(folded(wanted.words));
    const among = (value, list) => !value || words(list).includes(value);
    let shown = 0;
    for (const [card, text] of texts) {
      const { state, methods, flags } = card.dataset;
      const passes = among(wanted.state, state) && among(wanted.method, methods) && among(wanted.flag, flags);
      card.hidden = !(passes && terms.every((term) => text.includes(term)));
      shown += !card.hidden;
    }
    form.querySelector("[role=status]").textContent = `${shown} of ${cards.size} shown`;
  }

  function reveal(id) {
    if (!cards.get(id)?.hidden) return;
    form.reset();
    filter();
    cards.get(id).scrollIntoView();
  }

  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", () => setTimeout(filter));
  addEventListener("hashchange", () => reveal(location.hash.slice(1)));
  filter();

  // The graph. A copy of the chosen card opens beside it, so that the marks stay in view.
  const map = document.querySelector(".map");
  const panel = document.getElementById("chosen");
  const nodes = all(".node", map);
  let opener = null;

  function restsOn(id) {
    const found = new Set([id]);
    for (const next of found) words(cards.get(next)?.dataset.uses ?? "").forEach((premise) => found.add(premise));
    return found;
  }

  function choose(id) {
    const premises = restsOn(id);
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
  }

  function close() {
    panel.hidden = true;
    map.classList.remove("choosing");
    all(".marked, .chosen", map).forEach((element) => element.classList.remove("marked", "chosen"));
    opener?.focus({ preventScroll: true });
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    const id = link?.getAttribute("href")?.slice(1);
    if (!cards.has(id) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (!link.closest(".node, #chosen .card")) return reveal(id);
    event.preventDefault();
    if (link.closest(".node")) opener = link;
    choose(id);
    panel.querySelector("button").focus({ preventScroll: true });
  });
  panel.querySelector("button").addEventListener("click", close);
  addEventListener("keydown", (event) => event.key === "Escape" && !panel.hidden && close());
})();
