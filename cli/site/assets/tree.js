
// The file tree in the side bar. A folder's contents are loaded when it is opened.

async function fillFolder(list, folderAddress) {
  const here = location.href.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  for (const [name, address] of (await load(new URL("index.js", folderAddress))) ?? []) {
    const target = new URL(address, folderAddress);
    const link = element("a", { href: target }, name);
    if (target.href === here) link.setAttribute("aria-current", "page");
    if (!address.endsWith("/index.html")) {
      list.append(link);
      continue;
    }
    const contents = element("div", {});
    const folder = element("details", {}, element("summary", {}, name), contents);
    folder.addEventListener("toggle", () => fillFolder(contents, target), { once: true });
    folder.open = here.startsWith(new URL(".", target).href);
    list.append(folder);
  }
  const current = one(":scope > [aria-current]", list);
  if (current) one(".tree").scrollTop = current.offsetTop - one(".tree").clientHeight / 2;
}

whenReady(() => {
  const tree = element("nav", { className: "tree" });
  tree.setAttribute("aria-label", "Files");
  one(".outline")?.before(element("h2", {}, "Outline"));
  one("aside").append(element("h2", {}, "Files"), tree);
  fillFolder(tree, siteAddress);
});
