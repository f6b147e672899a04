// Every view of an explorer is computed by the audit. This only shows the one that the switches select.
for (const explorer of document.querySelectorAll(".pic-explorer")) {
  const views = JSON.parse(explorer.dataset.views);
  const all = (selector) => [...explorer.querySelectorAll(selector)];
  const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
  const switches = all("input");

  const show = () => {
    const view = views[switches.reduce((setting, box, bit) => setting | (box.checked << bit), 0)];
    all(".pic-arc").forEach((arc, index) => arc.classList.toggle("pic-off", !view.arcs.includes(index)));
    all(".pic-node").forEach((node, index) => node.classList.toggle("pic-marked", view.marked.includes(index)));
    explorer.querySelector(".pic-title").textContent = view.title;
    explorer.querySelector(".pic-graph").setAttribute("aria-label", view.description);
    explorer
      .querySelector(".pic-facts")
      .replaceChildren(...view.facts.flatMap(([name, value]) => [element("dt", name), element("dd", value)]));
  };

  for (const box of switches) box.disabled = false;
  explorer.addEventListener("change", show);
}
