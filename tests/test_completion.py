"""What `xrefctl complete` offers, and what a tab does with that in real shells."""

import os
import pty
import re
import select
import subprocess
from pathlib import Path

import pytest
from conftest import XREFCTL, unsanitized_only

SCRIPTS = Path(__file__).parent.parent / "scripts/integrations/completions"


@pytest.fixture
def project(tree):
    tree.write("lib/geo.cc", "namespace geo { struct Shape { int area; int arc; }; int shade; }\n")
    tree.write("a.js", "class View { draw() {} }\n")
    tree.take_list("--consumer", "my site")
    tree.take_list("--consumer", "docs")
    return tree


def offers(tree, *words):
    """None where a path belongs."""
    done = tree.run("complete", "--", *words, expect=(0, 1))
    assert done.stderr == ""
    return None if done.returncode else [line.split("\t")[0] for line in done.stdout.splitlines()]


def test_offers(project):
    for words, expected in [
        (["re"], ["rebuild-list", "refs", "resolve"]),
        (["help", "ou"], ["outline"]),
        (["refs", "--k"], ["--kind"]),
        (["def", "--k"], []),
        (["refs", "--kind=use,ca"], ["--kind=use,call"]),
        (["rebuild-list", "--track", "lines,d"], ["lines,docs"]),
        (["ack", "--consumer", ""], ["docs", "my site"]),
        (["consumers", ""], ["reset", "forget"]),
        (["consumers", "reset", "d"], ["docs"]),
        (["export", "e"], ["etags"]),
        (["def", "ar"], ["area", "arc"]),
        (["def", "geo::"], ["geo::Shape", "geo::shade"]),
        (["refs", "--kind", "use", "Shape::are"], ["Shape::area"]),
        (["def", "View.d"], ["View.draw"]),
        (["def", "area", ""], []),
        (["def", "--no-such", "sh"], ["shade"]),
        (["def", "--", "-"], []),
        (["html", "--title", ""], []),
        (["-C", ""], None),
        (["export", "tags", ""], None),
        (["symbols", "a.js", "l"], None),
        (["at", "l"], None),
        (["watch", "--exec", "make", "-"], None),
    ]:
        assert offers(project, *words) == expected, words


def test_completing_scans_nothing(tree):
    tree.write("a.c", "int one;\n")
    assert offers(tree, "def", "o") == []
    assert not (tree.root / ".xref").exists()


SHELLS = {
    "bash": (["bash", "--norc", "-i"], f"source '{SCRIPTS}/xrefctl.bash'"),
    "zsh": (["zsh", "-f", "-i"],
            f"bindkey -e; fpath=('{SCRIPTS}' $fpath); autoload -U compinit; compinit -u -D"),
    "fish": (["fish", "--no-config", "-i"], f"source '{SCRIPTS}/xrefctl.fish'"),
}

# What is typed ahead of a tab, and the last word that results.
TYPED = {
    "rebu": "rebuild-list",
    "def geo::Sh": "geo::Shape",
    "def 'Shape::are": "Shape::area",
    "ack --consumer my": "my site",
    "ack --consumer my\\ s": "my site",
    "ack --consumer=d": "--consumer=docs",
    "refs --kind use,ca": "use,call",
    "-C ~/tree/lib def shad": "shade",
    "outline lib/g": "lib/geo.cc",
    "resolve --from=lib/g": "--from=lib/geo.cc",
    "def li": "li",
}


@unsanitized_only
@pytest.mark.parametrize("shell", SHELLS)
def test_a_tab_in_a_real_shell(project, tmp_path, shell):
    command, set_up = SHELLS[shell]
    terminal, device = pty.openpty()
    environment = {"PATH": f"{XREFCTL.parent}:{os.environ['PATH']}", "HOME": tmp_path,
                   "TERM": "xterm", "LANG": "C.UTF-8"}

    def last_word(line):
        """Control-A goes to the line's start. The echo of what is typed has no `<<`."""
        os.write(terminal, f"{line}\x01printf '<''<%s>>' \x05 END\r".encode())
        screen = b""
        while b"<<END>>" not in screen:
            assert select.select([terminal], [], [], 60)[0], screen
            screen += os.read(terminal, 1 << 16)
        return re.findall(r"<<(.*?)>>", screen.decode())[-2]

    with subprocess.Popen(["setsid", "--ctty", *command], cwd=project.root, env=environment,
                          stdin=device, stdout=device, stderr=device) as process:
        try:
            os.write(terminal, f"{set_up}\r".encode())
            assert last_word("ready") == "ready"
            assert {typed: last_word(f"xrefctl {typed}\t") for typed in TYPED} == TYPED
        finally:
            process.kill()
            os.close(terminal)
            os.close(device)
