// The list of claims: search, filters, and their place in the browser's history.
{
  const form = document.getElementById("filters");
  const list = document.getElementById("cards");

  // Words, numbers and signs, each between spaces. NFKC turns mathematical alphabets into the letters of a keyboard.
  const tokens = (text) => text.normalize("NFKC").toLowerCase().match(/\p{L}+|\p{N}+|[^\s\p{P}]/gu) ?? [];
  const spaced = (text) => ` ${tokens(text).join(" ")} `;
  const textOf = (selector, card) => spaced(all(selector, card).map((part) => part.textContent).join(" "));
  const entries = [...cards.values()].map((card) => ({
    card,
    id: textOf("h3", card),
    name: spaced(card.dataset.name),
    statement: textOf(".statement", card),
    text: textOf("h3, header .badge, .place, .statement, .check", card),
  }));

  // A term matches the start of a word, or a whole number.
  const matches = (text, term) => text.includes(/\p{N}/u.test(term) ? ` ${term} ` : ` ${term}`);

  // The claim that is named comes first, then its steps, and then those that mention it.
  function rank({ id, name, statement }, phrase) {
    const tests = [id === phrase, name === phrase, id.endsWith(phrase)];
    return [...tests, ...[id, name, statement].map((text) => text.includes(phrase)), true].indexOf(true);
  }

  const settings = () => Object.fromEntries(new FormData(form));

  function filter() {
    const wanted = settings();
    const [terms, phrase] = [tokens(wanted.words), spaced(wanted.words)];
    const among = (value, values) => !value || words(values).includes(value);
    for (const { card, text } of entries) {
      const { state, methods, flags } = card.dataset;
      const passes = among(wanted.state, state) && among(wanted.method, methods) && among(wanted.flag, flags);
      card.hidden = !(passes && terms.every((term) => matches(text, term)));
    }
    const ranked = entries.filter(({ card }) => !card.hidden).sort((a, b) => rank(a, phrase) - rank(b, phrase));
    const shown = all(".card:not([hidden])", list);
    if (ranked.some(({ card }, place) => card !== shown[place])) list.prepend(...ranked.map(({ card }) => card));
    form.querySelector("[role=status]").textContent = `${ranked.length} of ${cards.size} shown`;
  }

  function apply(wanted) {
    for (const name in settings()) form.elements[name].value = wanted[name] ?? "";
    filter();
  }

  // Each entry of the history keeps its filter. One that is left by a link also keeps its place.
  const remember = (place) => history.replaceState({ wanted: settings(), place }, "");

  function change(wanted) {
    apply(wanted);
    if (list.getBoundingClientRect().top < form.getBoundingClientRect().bottom) list.scrollIntoView();
    remember();
  }

  function reveal(id) {
    const target = document.getElementById(id);
    if (target?.matches("details")) target.open = true;
    if (target?.hidden) {
      apply({});
      target.scrollIntoView();
    }
    remember();
  }

  function arrive() {
    if (!history.state) return reveal(location.hash.slice(1));
    const { wanted, place } = history.state;
    apply(wanted);
    if (place !== undefined) scrollTo(0, place);
    remember();
  }

  form.addEventListener("input", () => change(settings()));
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", () => change({}));
  form.elements.words.addEventListener("keydown", ({ key }) => key === "Escape" && change({ ...settings(), words: "" }));
  addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link || event.defaultPrevented || isModified(event)) return;
    // A link to the present address makes no entry in the history.
    if (link.hash === location.hash) reveal(link.hash.slice(1));
    else remember(scrollY);
  });
  addEventListener("popstate", arrive);
  filter();
  arrive();

  // What is scrolled to, or gets the focus, must come out from under the bar, however many rows that has.
  new ResizeObserver(() => list.style.setProperty("--filters", `${form.offsetHeight}px`)).observe(form);
}
