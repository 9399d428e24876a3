"""The docs describe the product as it is."""

import ast
import io
import re
from pathlib import Path

import click
import pytest
from babel.messages.pofile import read_po

from linjebok.checks.gate import HARMLESS
from linjebok.cli import COMMANDS, main
from linjebok.desk.store.database import MIGRATIONS
from linjebok.reader.kinds.by_name import KINDS

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "site" / "linjebok"
DOCS = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MOST_WORDS = 16_000
LAYERS = """
model language locations disk progress derive reader diff checks library export
brakes pdf editing importer web publish serve verify desk commands cli __main__ __init__
"""


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_and_option_is_documented(name):
    usage = re.findall(rf"^linjebok {name} .*(?:\n +.*)*", text("docs/commands.md"), flags=re.MULTILINE)
    shown = "".join(usage) + (text("docs/brake-api.md") if name == "brake" else "")
    command = main.get_command(click.Context(main), name)
    parameters = [one for each in (command, *getattr(command, "commands", {}).values()) for one in each.params]
    options = {flag for one in parameters if isinstance(one, click.Option) for flag in one.opts}
    assert usage
    assert set(re.findall(r"--[a-z][a-z-]*", shown)) == options


def test_the_manual_is_short():
    assert sum(len(doc.read_text(encoding="utf-8").split()) for doc in DOCS) <= MOST_WORDS


@pytest.mark.parametrize("name", ["driver", "duty", "editions", "desk", "readers", "kiosk", "printing", "offline"])
def test_the_words_in_bold_are_the_interfaces_own(name):
    catalogues = [read_po(io.BytesIO(path.read_bytes())) for path in (PACKAGE / "language" / "sv").glob("*.po")]
    swedish = {str(message.string).rstrip(".") for catalogue in catalogues for message in catalogue}
    labels = re.findall(r"\*\*(.+?)\.?\*\*", text(f"docs/{name}.md"))
    assert labels
    assert [label for label in labels if not any(re.match(rf"{re.escape(label)}\b", one) for one in swedish)] == []


def test_the_checks_page_says_which_warnings_pass_the_gate():
    listed = text("docs/checks.md").partition("**Other warnings:**")[2]
    assert set(re.findall(r"`([a-z-]+)`", listed)) == HARMLESS


def test_every_kind_of_table_is_documented():
    assert [kind for kind in KINDS if f"`{kind}`" not in text("docs/tables.md")] == []


def test_the_desks_database_version_is_stated():
    assert f"`user_version`, now {len(list(MIGRATIONS.glob('*.sql')))} " in text("docs/compatibility.md")


def test_the_code_refers_only_to_pages_that_exist():
    folders = (PACKAGE, ROOT / "static", ROOT / "bench", ROOT / "tests")
    files = [path for folder in folders for path in folder.rglob("*") if path.suffix in (".py", ".js", ".toml")]
    pages = {page for path in files for page in re.findall(r"docs/[\w.-]+\.(?:md|json)", text(path))}
    assert "docs/compatibility.md" in pages
    assert [page for page in pages if not (ROOT / page).exists()] == []


def test_the_architecture_names_only_files_that_exist():
    named = re.findall(r"`([\w.-]+/[\w./-]*)`", text("docs/architecture.md"))
    tops = (ROOT, PACKAGE, ROOT / "static", ROOT / "static" / "js")
    assert len(named) > 40
    assert [path for path in named if not any((top / path).exists() for top in tops)] == []


@pytest.mark.parametrize("doc", DOCS, ids=lambda doc: doc.name)
def test_links_lead_somewhere(doc):
    prose = re.sub(r"```.*?```|`[^`]*`", "", doc.read_text(encoding="utf-8"), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = doc.parent / path if path else doc
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), flags=re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings], anchor


def test_the_readme_lists_every_page():
    assert [page.name for page in DOCS[1:] if f"docs/{page.name}" not in text("README.md")] == []


def test_the_architecture_names_every_part():
    parts = [path.name for path in PACKAGE.iterdir() if not path.name.startswith(("_", "py."))]
    parts += [path.name for path in (ROOT / "static" / "js").iterdir() if path.is_dir()]
    assert [part for part in parts if part not in text("docs/architecture.md")] == []


def test_imports_point_one_way():
    rank = {name: number for number, name in enumerate(LAYERS.split())}
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        assert own in rank, f"{own} has no place among the layers"
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = (f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".") for alias in node.names)
                for name in (name for name in names if name.startswith("linjebok.")):
                    assert rank[name.split(".")[1]] <= rank[own], f"{path} imports {name}"
