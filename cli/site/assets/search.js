
// Search as you type. Keys and shards are as symbols.c and shards.c make them.

const LONGEST_KEY = 40;
const MOST_RESULTS = 40;

function keyOf(identifier) {
  const ascii = identifier.replace(/[^\0-\x7f].*/s, "\x80").replace(/^[^a-z0-9\x80]+/i, "");
  return ascii.toLowerCase().replace(/[^a-z0-9]/g, "_").slice(0, LONGEST_KEY) || "_";
}

async function loadShard(key) {
  for (let length = 1; ; length++) {
    const shard = await load(new URL(`xref-index/symbols/${key.slice(0, length)}.js`, siteAddress));
    if (!shard || length === key.length || !shard.parts.includes(key[length])) return shard?.symbols ?? [];
  }
}

const dotted = (name) => name.toLowerCase().replace(/::|->/g, ".");

// Lower is better. A match starts at the start of an identifier, or after its leading signs.
function rankOf([symbol, , , , , summary, isDeclaration], typed) {
  const name = dotted(symbol);
  const wanted = dotted(typed);
  const starts = (index) => /(^|\.)[^a-z0-9.]*$/.test(name.slice(0, index));
  let found = name.lastIndexOf(wanted);
  while (found > 0 && !starts(found)) found = name.lastIndexOf(wanted, found - 1);
  if (found < 0) return Infinity;
  const rest = name.length - found - wanted.length;
  const isInScopeOnly = name.includes(".", found + wanted.length) ? 1000 : 0;
  return isInScopeOnly + rest * 8 + (symbol.includes(typed) ? 0 : 4) + (found ? 2 : 0) + isDeclaration + (summary ? 0 : 0.5);
}

// The text may be a qualified name, or one with a dot of its own, as a file has.
async function search(text) {
  const typed = text.trim().replace(/(\(\)?|[.:]+)$/, "");
  if (!typed) return [];
  const keys = [keyOf(typed.split(/::|->|\./).pop()), keyOf(typed)];
  const candidates = new Set((await Promise.all(keys.map(loadShard))).flat());
  const ranked = [...candidates].map((symbol) => [rankOf(symbol, typed), symbol]).filter(([rank]) => rank < Infinity);
  const unique = new Map(ranked.sort((left, right) => left[0] - right[0]).map(([, symbol]) => [symbol[3] + "#" + symbol[4], symbol]));
  return [...unique.values()].slice(0, MOST_RESULTS);
}

function resultOf([symbol, kind, file, page, anchor, summary, isDeclaration], index) {
  const result = element("a", { href: new URL(page + (anchor && "#" + anchor), siteAddress), id: "~result" + index, tabIndex: -1 },
    element("i", { className: "kind", title: kind }, kind.slice(0, 1).toUpperCase()),
    element("b", {}, symbol),
    element("small", {}, isDeclaration ? "declared in " + file : file),
    element("p", {}, summary));
  result.setAttribute("role", "option");
  return result;
}

whenReady(() => {
  const input = element("input", { type: "search", placeholder: "Search", autocomplete: "off", spellcheck: false });
  const results = element("div", { className: "results", id: "~results", hidden: true });
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-label", "Search symbols and files");
  input.setAttribute("aria-controls", results.id);
  results.setAttribute("role", "listbox");
  one(".search").append(input, element("kbd", {}, "/"), results);
  let chosen = 0;
  let updating = Promise.resolve();

  function show(shows) {
    results.hidden = !shows;
    input.setAttribute("aria-expanded", shows);
  }

  function choose(index) {
    const options = all("a", results);
    chosen = options.length ? (index + options.length) % options.length : 0;
    options.forEach((option, at) => option.setAttribute("aria-selected", at === chosen));
    options[chosen]?.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", options[chosen]?.id ?? "");
  }

  async function update() {
    const text = input.value;
    const found = await search(text);
    if (text !== input.value) return;
    results.replaceChildren(...(found.length ? found.map(resultOf) : [element("p", {}, "No name starts like that.")]));
    show(text.trim() !== "" && document.activeElement === input);
    choose(0);
  }

  input.oninput = input.onfocus = () => (updating = update());
  input.onblur = () => show(false);
  results.onmousedown = (event) => event.preventDefault(); // which would close it before the click
  results.onclick = () => input.blur();
  input.onkeydown = (event) => {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") choose(chosen + (event.key === "ArrowUp" ? -1 : 1));
    else if (event.key === "Enter") updating.then(() => all("a", results)[chosen]?.click());
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  };
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === input || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
  document.addEventListener("click", (event) => {
    if (!event.target.matches("button.find")) return;
    input.value = event.target.value;
    input.focus();
  });
});
