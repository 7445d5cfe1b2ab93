import json
import re
from pathlib import Path

import pytest

import solver
from acsp_gui import __version__, workbook
from acsp_gui.cli.entry import run
from tests.files.books import CLEAN, write_xlsx

ROOT = Path(__file__).parents[1]
PAGES = ROOT / "README.md", ROOT / "CHANGELOG.md", *(ROOT / "docs").glob("*.md")
PROGRAMMING = (ROOT / "docs" / "programming.md").read_text(encoding="utf-8")


def test_every_link_and_picture_exists():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_python_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_xlsx("day.xlsx", CLEAN)
    example, _ = re.findall(r"```python\n(.*?)```", PROGRAMMING, re.DOTALL)
    exec(example, {})
    assert list(workbook.read_workbook("plan.xlsx").results) == ["W1", "W2"]


def test_the_example_of_a_transfer_does_what_it_says():
    _, example = re.findall(r"```python\n(.*?)```", PROGRAMMING, re.DOTALL)
    exec(example, names := {})
    assert (names["load"].route, names["load"].via) == ("Huizhou", "Shenzhen")
    assert f"= {names['solve'](names['day']).total_cost:.0f} CNY" in PROGRAMMING


def test_every_link_to_a_section_finds_it():
    for page in PAGES:
        for target, section in re.findall(r"\]\(([^)#]*)#([^)]+)", page.read_text(encoding="utf-8")):
            text = (page.parent / target if target else page).read_text(encoding="utf-8")
            headings = re.findall(r"^#+ (.+)", text, re.MULTILINE)
            assert section in [re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings], page.name


def test_every_source_file_that_a_page_names_exists():
    sources = [
        path.as_posix()
        for folder in ("acsp_gui", "solver", "tests", "benchmarks", "packaging")
        for path in (ROOT / folder).rglob("*.py")
    ]
    for page in PAGES:
        for name in set(re.findall(r"`([\w/]+\.py)`", page.read_text(encoding="utf-8"))) - {"run.py"}:
            assert any(source.endswith(f"/{name}") for source in sources), f"{page.name}: {name}"


def test_the_changelog_opens_with_this_version():
    assert re.findall(r"^## (.+)", (ROOT / "CHANGELOG.md").read_text(encoding="utf-8"), re.MULTILINE)[0] == __version__


def test_every_public_name_is_documented():
    words = set(re.findall(r"`(\w+)", PROGRAMMING))
    assert {*solver.__all__, *workbook.__all__} <= words


@pytest.mark.parametrize(
    "command", ["", "solve", "check", "compare", "what-if", "schedule", "close", "history", "template"]
)
def test_every_flag_is_documented(command, capsys):
    assert run([*command.split(), "--help"]) == 0
    flag = r"--[a-z-]+"
    assert set(re.findall(flag, capsys.readouterr().out)) - set(re.findall(flag, PROGRAMMING)) == {"--help"}


@pytest.mark.parametrize(
    "line",
    ["solve --method csa --set iterations=1", "compare --methods exact --runs 1", "what-if --no-trips", "schedule"],
)
def test_every_json_key_is_documented(line, capsys):
    workers = ["--workers", "1"] if line.startswith(("compare", "what-if")) else []
    run([*line.split(), "--sample", "--day", "2026-11-02", "--json", *workers])
    keys = set()
    json.loads(capsys.readouterr().out, object_hook=keys.update)
    assert keys <= set(re.findall(r'[`"](\w+)[`"]', PROGRAMMING))
