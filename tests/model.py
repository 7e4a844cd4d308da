"""A deliberately naive model of a tree of topics, which works every page out from nothing."""

PATHS = ["a.java", "b.java", "d/a.java", "d/e/c.java", "z.java"]
SCOPES = ["A", "B", "A.B"]
NAMES = ["f", "g", "h"]
CONSUMERS = {"plain": "none", "lines": "lines", "back": "backlinks"}


def random_file(rng):
    links = [rng.choice(["", "", "A.", "B."]) + rng.choice(NAMES) + rng.choice(["", "", "s"])
             for _ in range(2)]
    topics = [(name, rng.choice(["", "One.", "Two."])) for name in rng.sample(NAMES, 2)]
    return rng.randrange(2), rng.choice(SCOPES + [None]), links, topics


def render(file):
    padding, scope, links, topics = file
    head = f"Class: {scope}" if scope else "Section: Top"
    text = "\n" * padding + f"// {head}\n// Head.\n//\n// <{links[0]}> <{links[1]}>\n\n"
    return text + "".join(f"// Function: {name}\n// {summary}\n\n" for name, summary in topics)


def resolve(files, path, link):
    scope = files[path][1] or ""
    for prefix in (scope, "", scope.rpartition(".")[0]):
        wanted = f"{prefix}.{link.rstrip('s')}".lstrip(".")
        found = [(other != path, not summary, other, wanted, summary, padding + 3 * index)
                 for other, (padding, owner, _, topics) in files.items()
                 for index, (name, summary) in enumerate(topics)
                 if (f"{owner}.{name}" if owner else name) == wanted]
        if found:
            return min(found)[2:]
    return None


def pages(files, track):
    targets = {path: [resolve(files, path, link) for link in files[path][2]] for path in files}
    return {path: (render(files[path]),
                   [t and t[:4 if track == "lines" else 3] for t in targets[path]],
                   track == "backlinks" and {(other, files[other][1], t[1]) for other in files
                                             for t in targets[other] if t and t[0] == path})
            for path in files}


def change_file(tree, files, rng):
    path, other = rng.sample(PATHS, 2)
    action = rng.choice(["edit", "edit", "edit", "delete", "rename"])
    if action == "edit" or path not in files:
        files[path] = random_file(rng)
        tree.write(path, render(files[path]))
    elif action == "delete":
        del files[path]
        (tree.root / path).unlink()
    else:
        files[other] = files.pop(path)
        (tree.root / other).parent.mkdir(parents=True, exist_ok=True)
        (tree.root / path).replace(tree.root / other)


def differing(old, new):
    return sorted(path for path in {*old, *new} if old.get(path) != new.get(path))
