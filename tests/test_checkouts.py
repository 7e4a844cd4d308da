"""Which files are the tree, and which folder is its root. git is the judge."""

import os
import random
import shutil
import subprocess

import pytest

from conftest import Connection, Tree

FOLDERS = ["", "core/", "gen/", "lib/", "lib/core/", "lib/gen/deep/", "core.d/"]
NAMES = ["a.c", "b_table.c", "core.c", "x1.c"]
RULES = ["core", "gen/", "/lib", "*_table.c", "!b_table.c", "lib/**/a.c", "x[0-9].c", "!gen/",
         "*.c", "!*/", "!a.c", "lib/*", "!lib/core", "part*", "deep/", "/core.c"]


def git(tree, *arguments, folder=""):
    return subprocess.run(
        ["git", "-c", "user.name=t", "-c", "user.email=t@t", "-c", "protocol.file.allow=always",
         *arguments], cwd=tree.root / folder, env=tree.environment, check=True, text=True,
        stdout=subprocess.PIPE).stdout


def files_by_git(tree, top=""):
    found = set()
    for name in git(tree, "ls-files", "-zco", "--exclude-standard", folder=top).split("\0")[:-1]:
        path = top + name.rstrip("/")
        if (tree.root / path / ".git").exists():
            found |= set(files_by_git(tree, path + "/"))
        elif path.endswith(".c") and (tree.root / path).is_file():
            found.add(path)
    return sorted(found)


@pytest.fixture
def checkout(tree, tmp_path):
    tree.environment = {key: value for key, value in tree.environment.items()
                        if not key.startswith(("GIT_", "XDG_"))}
    tree.environment.update(HOME=str(tmp_path / "home"), GIT_CONFIG_NOSYSTEM="1")
    tree.write("../home/.gitconfig", "[init]\ndefaultBranch = main\n")
    git(tree, "init", "-q")
    return tree


class Changes:
    """Each method makes one random change to the checkout at `top`."""

    def __init__(self, tree, seed):
        self.tree = tree
        self.random = random.Random(seed)
        self.tops = [""]
        self.count = 0

    def step(self):
        top = self.random.choice(self.tops)
        change = self.random.choice([self.write, self.ignore, self.force, self.untrack] * 3 + [
            self.exclude, self.exclude, self.remove, self.reformat, self.nest, self.nest,
            self.unnest])
        change(top)
        self.tops = [top for top in self.tops if (self.tree.root / top / ".git").exists()]
        return f"{change.__name__} in /{top}"

    def rules(self):
        return "\n".join(self.random.sample(RULES, self.random.randrange(4))) + "\n"

    def write(self, top):
        for _ in range(6):
            self.tree.write(top + self.random.choice(FOLDERS) + self.random.choice(NAMES), "")

    def ignore(self, top):
        self.tree.write(top + self.random.choice(["", *FOLDERS]) + ".gitignore", self.rules())

    def exclude(self, top):
        own = git(self.tree, "rev-parse", "--git-path", "info/exclude", folder=top).strip()
        self.tree.write(self.random.choice([os.path.join(top, own), "../home/.config/git/ignore"]),
                        self.rules())

    def some(self, top, *options):
        names = [name for name in git(self.tree, "ls-files", *options, folder=top).split()
                 if name.endswith(".c")]
        return self.random.sample(names, min(len(names), 3))

    def force(self, top):
        names = self.some(top, "-oi", "--exclude-standard")
        git(self.tree, "add", self.random.choice(["-f", "-fN"]), *names or ["--refresh", "."],
            folder=top)

    def untrack(self, top):
        git(self.tree, "update-index", "--force-remove", *self.some(top), folder=top)

    def remove(self, top):
        folder = top + self.random.choice(FOLDERS[1:])
        shutil.rmtree(self.tree.root / folder, ignore_errors=True)

    def reformat(self, top):
        git(self.tree, "update-index", self.random.choice(
            ["--index-version=4", "--index-version=3", "--split-index"]), folder=top)

    def nest(self, top):
        self.count += 1
        place = f"{self.random.choice(FOLDERS)}part{self.count}"
        kind = self.random.choice(["repository", "submodule", "work tree"])
        if kind == "repository":
            self.write(f"{top}{place}/")
            git(self.tree, "init", "-q", place, folder=top)
        elif kind == "submodule":
            git(self.tree, "submodule", "-q", "add", "-f", self.tree.root.with_name("library"),
                place, folder=top)
        else:
            git(self.tree, "worktree", "add", "-q", "--detach", self.tree.root / top / place)
        self.tops.append(f"{top}{place}/")
        self.write(self.tops[-1])

    def unnest(self, top):
        if top and (self.tree.root / top / ".git").is_dir():
            shutil.rmtree(self.tree.root / top)


@pytest.mark.parametrize("seed", range(int(os.environ.get("XREF_CHECKOUT_SEEDS", 3))))
def test_random_checkouts_have_the_files_that_git_shows(checkout, seed):
    changes = Changes(checkout, seed)
    git(checkout, "init", "-q", "../library")
    for top in ("", "../library/"):
        changes.write(top)
        git(checkout, "add", ".", folder=top)
        git(checkout, "commit", "-qm", "first", folder=top)
    checkout.run("start")
    history = []
    for _ in range(30):
        history.append(changes.step())
        assert checkout.lines("files") == files_by_git(checkout), history
    assert checkout.lines("verify") == []
    checkout.run("stop")
    assert checkout.lines("files") == files_by_git(checkout)


@pytest.mark.parametrize("hashes", ["sha1", "sha256"])
@pytest.mark.parametrize("option", ["--index-version=2", "--index-version=4", "--split-index"])
def test_each_form_of_git_s_index(checkout, hashes, option):
    shutil.rmtree(checkout.root / ".git")
    git(checkout, "init", "-q", f"--object-format={hashes}")
    git(checkout, "config", "splitIndex.maxPercentChange", "100")
    names = sorted([f"core/{'d' * 200}/a.c", *(f"core/f{number:03}.c" for number in range(200))])
    for name in [*names, "core/late.c", "core/untracked.c"]:
        checkout.write(name, "")
    checkout.write(".gitignore", "core\n")
    git(checkout, "add", "-f", *names)
    git(checkout, "update-index", option)
    git(checkout, "rm", "-q", "--cached", *names[3:140], names[195])
    git(checkout, "add", "-fN", "core/late.c")
    assert checkout.lines("files") == [*names[:3], *names[140:195], *names[196:], "core/late.c"]


def test_a_forced_add_costs_only_its_file_and_reaches_subscribers(checkout):
    checkout.write(".gitignore", "core\n")
    checkout.write("core/deep/a.c", "int a;")
    checkout.write("b.c", "")
    checkout.run("start")
    assert checkout.take_list() == ["b.c"]
    with Connection(checkout) as connection:
        connection.call("subscribe")
        git(checkout, "add", "-f", "core")
        assert connection.receive()[1] == "list_changed"
    assert checkout.take_list() == ["core/deep/a.c"]
    assert checkout.status()["files_parsed"] == 2
    checkout.write("core/deep/a.c", "int b;")
    assert checkout.take_list() == ["core/deep/a.c"]


def test_a_root_below_the_top_has_its_tracked_files(checkout):
    for name in ("docs/.xrefconfig", "docs/gen/a.c", "docs/gen/b.c", "gen/b.c"):
        checkout.write(name, "")
    checkout.write(".gitignore", "gen/\n")
    git(checkout, "add", "-f", "docs/gen/a.c", "gen/b.c")
    assert below(checkout, "docs").lines("files") == ["gen/a.c"]


@pytest.mark.parametrize("settings, is_obeyed", [
    ('[CORE] excludesfile = "~/my rules" ; why', True),
    ("[core]\n\texcludesFile = ~/my \\\nrules", True),
    ('[core "other"]\nexcludesFile = ~/my rules', False),
    ("[include]\npath = more", True),
    ("[include]\npath = more\n[core]\nexcludesFile =", False),
    ('[includeIf "gitdir:tree/"]\npath = more', True),
    ('[includeIf "gitdir/i:TREE/.git"]\npath = more', True),
    ('[includeIf "gitdir:~/work/"]\npath = more', False),
    ('[includeIf "onbranch:ma*"]\npath = more', True),
])
def test_the_user_s_settings_name_an_ignore_file(checkout, settings, is_obeyed):
    checkout.write("a.c", "")
    checkout.write("../home/my rules", "a.c\n")
    checkout.write("../home/more", "[core]\nexcludesFile = ~/my rules\n")
    checkout.run("start")
    checkout.write("../home/.gitconfig", settings + "\n")
    assert checkout.lines("files") == files_by_git(checkout) == ([] if is_obeyed else ["a.c"])


def test_no_program_that_git_s_settings_name_is_run(checkout):
    checkout.write(".gitignore", "a.c\n")
    checkout.write("a.c", "")
    git(checkout, "add", "-f", "a.c")
    git(checkout, "config", "core.fsmonitor", "touch ran")
    assert checkout.lines("files") == ["a.c"] and not (checkout.root / "ran").exists()


def test_files_that_cannot_be_obeyed_are_named(checkout):
    checkout.write(".gitignore", "a.c\n")
    checkout.write("a.c", "")
    git(checkout, "add", "-f", "a.c")
    checkout.write("lib/.gitignore", "#" * (17 << 20))
    os.truncate(checkout.root / ".git/index", 40)
    index, rules = checkout.status()["skipped"]
    assert index["file"] == ".git" and ".git/index is not obeyed: damaged" in index["reason"]
    assert rules["file"] == "lib/.gitignore" and "larger than 16 MB" in rules["reason"]


def below(tree, folder):
    inner = Tree(tree.root / folder)
    inner.environment = tree.environment
    return inner


@pytest.mark.parametrize("file, text, root", [
    (".gitignore", "", ""),
    (".gitignore", "trees/\n", "trees/topic"),
    (".xrefconfig", "[index]\nexclude = topic\n", "trees/topic"),
])
def test_the_outer_root_answers_only_for_a_work_tree_that_it_indexes(checkout, file, text, root):
    checkout.write("lib/a.c", "")
    git(checkout, "add", "lib")
    git(checkout, "commit", "-qm", "first")
    git(checkout, "worktree", "add", "-q", "trees/topic")
    checkout.write(file, text)
    assert below(checkout, "trees/topic/lib").status()["root"] == str(checkout.root / root)


def test_an_index_in_a_plain_folder_captures_no_repository(checkout):
    home = below(checkout, "../home")
    git(home, "init", "-q", "project")
    home.run("index")
    assert below(home, "project").status()["root"] == str((home.root / "project").resolve())
