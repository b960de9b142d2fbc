"""The manual's links lead somewhere, and the README's example is the case that it says it is."""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from finwright import load_study

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SOURCE_FOLDERS = (
    "benchmarks",
    "cases",
    "finwright",
    "pipeline",
    "profiles",
    "solvers",
    "templates",
)


@cache
def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def links(page):
    inline = [child for token in tokens(page) for child in token.children or ()]
    return [link for token in inline if (link := token.attrGet("href") or token.attrGet("src"))]


def anchors(page):
    """As GitHub makes them from the headings. A repeated heading gets -1, -2 and so on."""
    slugs = Counter()
    for index, token in enumerate(tokens(page)):
        if token.type == "heading_open":
            text = "".join(child.content for child in tokens(page)[index + 1].children)
            slugs[re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-")] += 1
    return {f"{slug}-{n}" if n else slug for slug, count in slugs.items() for n in range(count)}


def target(link, origin):
    path = unquote(urlsplit(link).path)
    return (origin.parent / path).resolve() if path else origin


def is_broken(link, origin):
    parts, file = urlsplit(link), target(link, origin)
    if parts.scheme:
        return False
    return not file.exists() or bool(parts.fragment and parts.fragment not in anchors(file))


def test_a_missing_file_or_heading_counts_as_broken(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# The `ntu` model, in short\n\n```sh\n# comment\n```\n\n"
        "[a](#the-ntu-model-in-short) [b](page.md#comment) ![c](lost.png) [d](page.md)\n"
    )
    assert [link for link in links(page) if is_broken(link, page)] == [
        "page.md#comment",
        "lost.png",
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    assert [link for link in links(page) if is_broken(link, page)] == []


def test_every_page_and_picture_is_linked_from_another_page():
    linked = {
        file for page in PAGES for link in links(page) if (file := target(link, page)) != page
    }
    assert {*PAGES[1:], *(ROOT / "docs" / "images").iterdir()} - linked == set()


def test_every_page_that_the_source_mentions_exists():
    files = [ROOT / "Snakefile", ROOT / "run"]
    files += [file for folder in SOURCE_FOLDERS for file in (ROOT / folder).rglob("*")]
    mentions = {
        (str(file.relative_to(ROOT)), link)
        for file in files
        if file.is_file() and file.suffix != ".pyc"
        for link in re.findall(r"\bdocs/[\w/-]+\.md(?:#[\w-]+)?", file.read_text("utf-8", "ignore"))
    }
    assert mentions
    assert {(file, link) for file, link in mentions if is_broken(link, PAGES[0])} == set()


def test_the_readme_shows_the_fanless_case(tmp_path):
    (text,) = (token.content for token in tokens(PAGES[0]) if token.info == "yaml")
    (tmp_path / "study.yaml").write_text(text, encoding="utf-8")
    shown, shipped = map(load_study, (tmp_path / "study.yaml", ROOT / "cases" / "fanless.yaml"))
    for part in ("design", "ranges", "limits", "search", "verify"):
        assert getattr(shown, part) == getattr(shipped, part)
