"""Every front end, and the site, on many threads at once gives what it gives on one."""

from fuzz.seeds import scenario_files
from sites import assert_equals_fresh_site


def test_all_languages_on_eight_threads(tree):
    tree.environment["XREF_THREADS"] = "8"
    tree.run("start")
    for number, (ending, content) in enumerate(scenario_files()):
        tree.write(f"{number % 7}/f{number}.{ending}", content)
    assert len(tree.take_list()) > 100
    tree.assert_equals_fresh_index()
    tree.run("html", "site")
    assert_equals_fresh_site(tree, tree.root / "site")
