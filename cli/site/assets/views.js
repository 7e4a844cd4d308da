
// A file's page shows its documentation or its source: whichever holds the address's anchor.

const ENTRY = "~doc";
const MOST_SCOPES = 5;

function anchorOf(hash) {
  try {
    return decodeURIComponent(hash.slice(1));
  } catch {
    return "";
  }
}

function showView() {
  const anchor = anchorOf(location.hash);
  let target = document.getElementById(anchor);
  // A link from documentation asks for an entry, but not every symbol has one.
  if (!target && anchor.endsWith(ENTRY)) target = document.getElementById(anchor.slice(0, -ENTRY.length));
  const view = target?.closest("main > section") ?? document.getElementById(anchorOf(one(".tabs a").hash));
  root.dataset.view = view.className;
  for (const tab of all(".tabs a")) tab.setAttribute("aria-current", anchorOf(tab.hash) === view.id);

  one(".current")?.classList.remove("current");
  const place = target === view ? null : target?.closest(".listing > div") ?? target;
  place?.classList.add("current");
  if (place) place.scrollIntoView();
  else if (target) scrollTo(0, 0);
}

// While reading documentation, links lead to documentation.
function preferEntries(event) {
  const link = event.target.closest?.("a[href*='#']");
  if (!link?.closest(".prose, .facts, .outline") || link.closest(".popup")) return;
  link.dataset.address ??= link.getAttribute("href");
  const isSymbol = /^[^:]*#[\w.~]+-[a-z0-9]{5}$/.test(link.dataset.address) && (link.closest(".outline") ? one(".kind", link) : tipFor(link));
  link.href = link.dataset.address + (isSymbol && root.dataset.view !== "source" ? ENTRY : "");
}

// The first lines of the scopes around the top of the window stay in view.
function keepScopesInView(listing) {
  const lines = listing.children;
  const openers = all("[data-end]", listing).map((line) => ({ line, first: +line.id.slice(1), last: +line.dataset.end }));
  const bar = element("div", { className: "listing" });
  listing.before(element("div", { className: "scopes" }, bar));
  let shown = "";

  function lineAt(y) {
    let low = 0;
    for (let high = lines.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (lines[middle].getBoundingClientRect().bottom <= y) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  }

  function update() {
    const top = lineAt(one(".top").getBoundingClientRect().bottom);
    const scopes = [];
    for (const opener of root.dataset.view === "source" ? openers : []) {
      const covered = top + scopes.length;
      if (opener.first < covered && opener.last >= covered && scopes.length < MOST_SCOPES) scopes.push(opener);
    }
    const key = scopes.map((scope) => scope.first).join();
    if (key === shown) return;
    shown = key;
    bar.replaceChildren(...scopes.map(({ line }) => {
      const copy = element("div", { onclick: () => (location.hash = line.id) }, ...line.cloneNode(true).childNodes);
      for (const link of all("a", copy)) link.replaceWith(element("b", {}, link.textContent));
      return copy;
    }));
  }

  addEventListener("scroll", update, { passive: true });
  update();
}

whenReady(() => {
  for (const type of ["pointerdown", "click"]) document.addEventListener(type, preferEntries, true);
  const listing = one(".listing");
  if (!listing) return;
  showView();
  addEventListener("hashchange", showView);
  keepScopesInView(listing);
  listing.addEventListener("click", (event) => {
    if (event.target.tagName !== "I") return;
    const position = scrollY;
    history.replaceState(null, "", "#" + event.target.parentNode.id);
    showView();
    scrollTo(0, position);
  });
});
