"""The digest of `xrefctl doc` follows what is printed, and nothing else."""

import pytest

OVEN = '''class Oven:
    """Bakes."""

    def cool(self):
        """Lets it rest."""
'''
KILN = '''from oven import Oven


class Kiln(Oven):
    """Fires pots. See :func:`glaze`."""

    def heat(self, degrees):
        """Raises the temperature."""
        return 1


def glaze():
    """Coats a pot."""
'''
OPTIONS = {"alone": (), "members": ("--members",), "inherited": ("--inherited",)}


@pytest.mark.parametrize("file, old, new, changed", [
    ("kiln.py", "return 1", "return 2", set()),
    ("kiln.py", "class Kiln", "\n\nclass Kiln", set()),
    ("kiln.py", "Coats a pot", "Paints a pot", set()),
    ("kiln.py", "def glaze", "def paint", set(OPTIONS)),
    ("kiln.py", "Fires pots.", "Fires jars.", set(OPTIONS)),
    ("kiln.py", "degrees", "kelvin", {"members"}),
    ("kiln.py", "Raises", "Lifts", {"members"}),
    ("oven.py", "Lets it rest", "Opens the door", {"inherited"}),
])
def test_the_digest_changes_with_what_is_printed(tree, file, old, new, changed):
    def digests():
        return {name: tree.records("doc", "Kiln", *options)[0]["digest"]
                for name, options in OPTIONS.items()}

    tree.write("oven.py", OVEN)
    tree.write("kiln.py", KILN)
    before = digests()
    tree.write(file, (tree.root / file).read_text().replace(old, new))
    assert {name for name, digest in digests().items() if digest != before[name]} == changed
