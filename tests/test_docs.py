import re
from pathlib import Path

from acsp_gui.workbook import read_workbook
from tests.sheets.books import CLEAN, write_xlsx

ROOT = Path(__file__).parents[1]


def test_every_link_and_picture_exists():
    for page in (ROOT / "README.md", *(ROOT / "docs").glob("*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_the_python_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_xlsx("day.xlsx", CLEAN)
    (example,) = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "programming.md").read_text(encoding="utf-8"), re.DOTALL
    )
    exec(example, {})
    assert list(read_workbook("plan.xlsx").results) == ["W1", "W2"]
