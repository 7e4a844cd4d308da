
// A link's tooltip, and the entry that pops up from a definition's name in the source.

let tips;

function tipFor(link) {
  tips ??= new Map(all(".tips > div").map((tip) => [tip.dataset.for, tip]));
  return tips.get(link.dataset.address ?? link.getAttribute("href"));
}

// Below the link if there is room, and never beyond the window's edge.
function placeBeside(box, link) {
  const gap = 6;
  const from = link.getBoundingClientRect();
  box.hidden = false;
  box.style.left = "0";
  const fitsBelow = from.bottom + gap + box.offsetHeight < innerHeight || from.top < box.offsetHeight + gap;
  box.style.left = Math.max(gap, Math.min(from.left, root.clientWidth - box.offsetWidth - gap)) + scrollX + "px";
  box.style.top = (fitsBelow ? from.bottom + gap : from.top - gap - box.offsetHeight) + scrollY + "px";
}

whenReady(() => {
  const tooltip = element("div", { className: "tooltip", id: "~tooltip", hidden: true });
  const popup = element("div", { className: "popup", hidden: true, tabIndex: -1 });
  tooltip.setAttribute("role", "tooltip");
  popup.setAttribute("role", "dialog");
  document.body.append(popup, tooltip);
  let opener = null;

  function showTooltip(event) {
    const link = event.target.closest?.("a[href]");
    const tip = link && !link.closest("aside") && tipFor(link);
    tooltip.hidden = true;
    if (!tip) return;
    tooltip.replaceChildren(...tip.cloneNode(true).childNodes);
    link.setAttribute("aria-describedby", tooltip.id);
    placeBeside(tooltip, link);
  }

  function showPopup(name) {
    const entry = document.getElementById(anchorOf(name.hash));
    popup.replaceChildren(...entry.cloneNode(true).childNodes);
    popup.setAttribute("aria-label", name.textContent);
    for (const users of all(".users", popup)) {
      users.open = true;
      one(".prose", popup)?.before(users);
    }
    placeBeside(popup, name);
    popup.scrollTop = 0;
    popup.focus({ preventScroll: true });
    opener = name;
  }

  document.addEventListener("mouseover", showTooltip);
  document.addEventListener("focusin", showTooltip);
  document.addEventListener("click", (event) => {
    const name = event.target.closest("a.d");
    tooltip.hidden = true;
    if (!event.target.closest(".popup") || event.target.closest("a, button")) popup.hidden = true;
    if (name && isPlainClick(event)) {
      event.preventDefault();
      showPopup(name);
    }
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    if (!popup.hidden) opener.focus();
    popup.hidden = tooltip.hidden = true;
  });
});
