"""The site in headless Chromium, from file://."""

import shutil
from pathlib import Path

import pytest
from browser import Browser
from conftest import Tree, unsanitized_only

pytestmark = unsanitized_only


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    tree = Tree(tmp_path_factory.mktemp("browser") / "tree")
    shutil.copytree(Path(__file__).parent / "site/tree", tree.root, dirs_exist_ok=True)
    tree.write("many.c", "".join(f"int s{letter}{i};\n" for letter in "xy" for i in range(800)))
    tree.write("long.cpp", "namespace outer {\nvoid inner()\n{\n" + "  step();\n" * 200 + "}\n}\n")
    tree.write("odd.c", "/** <img src=x onerror=alert(1)> */\nint __Évil;\n")
    tree.run("html", "site")
    return (tree.root / "site").as_uri()


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    browser = Browser(tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()


@pytest.fixture
def browser(chromium):
    chromium.events.clear()
    chromium.resize(1280, 800)
    yield chromium
    assert chromium.errors() == []


def test_reads_a_tooltip_follows_the_link_and_finds_the_way_back(browser, site):
    browser.open(f"{site}/src/main.cpp.html")
    browser.hover(".listing a", "count_shapes")
    assert browser.text(".tooltip").split("\n")[1:] == [
        "int count_shapes(void)", "", "Counts the shapes."]
    browser.click(".listing a", "count_shapes")
    browser.wait_for("location.pathname.endsWith('shape.cpp.html')")
    assert "int count_shapes(void) { return total; }" in browser.text(".current")
    browser.click(".current .d")
    browser.click(".popup dd a", "main")
    browser.wait_for("location.pathname.endsWith('main.cpp.html')")
    assert "int main()" in browser.text(".current")


def test_documentation_links_to_documentation(browser, site):
    browser.open(f"{site}/docs/guide.md.html")
    browser.click(".prose a", "figure")
    assert "A flat figure." in browser.text("article.current")
    browser.click(".tabs a", "Source")
    browser.text(".source > .listing")  # the outline leads into whichever view is shown
    browser.click(".outline a", "Circle")
    assert "class Circle" in browser.text(".listing > .current")


def test_searches_by_keyboard_and_loads_only_the_shard_it_needs(browser, site):
    browser.open(f"{site}/index.html")
    browser.press("/")
    browser.type("SY79")
    assert browser.text(".results b") == "sy79"
    assert browser.evaluate("[...document.scripts].map(s => s.src.split('symbols/')[1])"
                            ".filter(Boolean)") == ["s.js", "sy.js"]
    browser.press("ArrowDown")
    browser.press("Enter")
    assert "int sy790;" in browser.text(".current")


@pytest.mark.parametrize("typed, first", [
    ("circle::ar", "geo::Circle::area"), ("Shape.area()", "geo::Shape::area"),
    ("main.c", "main.cpp"), ("évil", "__Évil")])
def test_search_understands(browser, site, typed, first):
    browser.open(f"{site}/xref-index/index.html")
    browser.press("/")
    browser.type(typed)
    assert browser.text(".results b") == first


def test_enclosing_scopes_stay_in_view(browser, site):
    browser.open(f"{site}/long.cpp.html#L100")
    assert browser.text(".scopes .listing").split() == "1 namespace outer { 2 void inner()".split()


def test_narrow_and_dark(browser, site):
    browser.resize(360, 640)
    browser.prefer("dark")
    browser.open(f"{site}/src/shape.hpp.html")
    scheme = "getComputedStyle(document.documentElement).colorScheme"
    assert browser.evaluate(scheme) == "dark"
    assert browser.evaluate("document.documentElement.scrollWidth") <= 360
    browser.click(".theme")
    assert browser.evaluate(scheme) == "light"
    browser.click(".menu")
    browser.click(".tree summary", "ui")
    browser.click(".tree a", "view.js")
    browser.wait_for("location.pathname.endsWith('view.js.html')")
