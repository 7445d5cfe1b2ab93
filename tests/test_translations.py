import ast
import re
import runpy
import shutil
import string
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).parents[1]
CATALOGUE = ROOT / "resources" / "translations" / "acsp_zh_CN.ts"


def messages(path):
    return {
        message.findtext("source"): message.find("translation") for message in ElementTree.parse(path).iter("message")
    }


def fields(text):
    named = {(name, spec) for _, name, spec, _ in string.Formatter().parse(text) if name is not None}
    return named | set(re.findall(r"%(?:\(\w+\))?[sr]", text))


def test_every_string_in_the_code_is_translated(tmp_path):
    fresh = shutil.copy(CATALOGUE, tmp_path / CATALOGUE.name)
    runpy.run_path(str(ROOT / "packaging" / "update_translations.py"))["update"](fresh)
    assert [
        source for source, translation in messages(fresh).items() if not translation.text or translation.get("type")
    ] == []
    assert messages(fresh).keys() == messages(CATALOGUE).keys()


def test_translations_keep_their_fields():
    assert [
        source for source, translation in messages(CATALOGUE).items() if fields(source) != fields(translation.text)
    ] == []


def test_every_call_has_a_literal_that_linguist_can_see_and_gives_its_fields():
    known = messages(CATALOGUE)
    for path in (ROOT / "acsp_gui").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("tr", "Message"):
                place, given = f"{path.name}:{call.lineno}", {keyword.arg for keyword in call.keywords}
                assert getattr(call.args[0], "value", None) in known, place
                if None not in given and (given or call.func.id == "tr"):
                    assert given == {field[0] for field in fields(call.args[0].value)}, place
