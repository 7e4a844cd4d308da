"""A look-up prints the same bytes whether xrefd answers it or xrefctl reads the store."""

import pytest

FILES = {
    "pump.h": "/** Moves water \x1b[31m, é. */\nint pump(int rate);\nextern int level;\n",
    "pump.c": '#include "pump.h"\nint level;\nint pump(int rate) { level = rate; return level; }\n',
    "caf\udce9.c": '#include "pump.h"\n/** Runs pump(). */\nvoid run(void) { pump(lost()); }\n',
    "tank.py": "def fill():\n    pass\nclass A:\n    def drain(self): pass\n"
               "class B:\n    def drain(self): pass\n",
    "user.py": "from tank import fill\nfrom nowhere import gone\nfill()\nunknown.drain()\n",
}
QUERIES = [
    "def pump", "def fill", "def gone", "def missing", "refs pump", "refs level", "refs drain",
    "refs lost", "refs level --kind assign", "refs pump --kind call,text",
    "refs pump --kind definition,declaration,call", "refs fill --kind definition,import",
    "refs pump --kind nonsense", "callers pump",
]


@pytest.mark.parametrize("form", [[], ["--json"]])
def test_the_daemon_and_the_store_give_the_same_output(tree, form):
    for name, text in FILES.items():
        tree.write(name, text)
    tree.run("start")
    outputs = {}
    for query in QUERIES:
        daemon, store = (tree.run(*way, *query.split(), *form, expect=(0, 1, 2))
                         for way in ([], ["--no-sync"]))
        assert (daemon.returncode, daemon.stdout, daemon.stderr) == (
            store.returncode, store.stdout, store.stderr), query
        outputs[query] = daemon.stdout.splitlines()
    assert len(outputs["refs level"]) == 2 and len(outputs["refs level --kind assign"]) == 1
    assert len(outputs["refs pump --kind definition,declaration,call"]) == 3
