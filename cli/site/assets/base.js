// What the site's scripts share. Pages can be read without them.
"use strict";

const root = document.documentElement;
const siteAddress = new URL("..", document.currentScript.src);
const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const whenReady = (action) => document.addEventListener("DOMContentLoaded", action);
const isPlainClick = (event) => !(event.button || event.ctrlKey || event.metaKey || event.shiftKey);

// Children that are strings stay text.
function element(tag, properties, ...children) {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

// Data comes as scripts that call xref.loaded, since a page on file:// may fetch nothing else.
const loads = new Map();
window.xref = { loaded: (data) => (document.currentScript.data = data) };

// Resolves to null if the site has no such script.
function load(address) {
  if (!loads.has(address.href)) {
    const script = element("script", { src: address.href });
    loads.set(address.href, new Promise((resolve) => {
      script.onload = script.onerror = () => resolve(script.data ?? null);
    }));
    document.head.append(script);
  }
  return loads.get(address.href);
}

// Browsers may refuse storage, and then the theme lasts for the page alone.
function storedTheme(theme) {
  try {
    if (theme) localStorage.setItem("xref-theme", theme);
    return localStorage.getItem("xref-theme");
  } catch {
    return theme;
  }
}

root.classList.add("scripted");
if (storedTheme()) root.dataset.theme = storedTheme();

whenReady(() => {
  one(".theme").onclick = () => {
    const isDark = getComputedStyle(root).colorScheme === "dark";
    root.dataset.theme = storedTheme(isDark ? "light" : "dark");
  };
  const menu = one(".menu");
  const showMenu = (shows) => menu.setAttribute("aria-expanded", root.classList.toggle("menu-open", shows));
  menu.onclick = () => showMenu(!root.classList.contains("menu-open"));
  one("aside").addEventListener("click", (event) => event.target.closest("a") && showMenu(false));
  one("main").addEventListener("click", () => showMenu(false));
  document.body.prepend(element("button", { className: "skip", onclick: () => one("main").focus() }, "Skip to the content"));
});
