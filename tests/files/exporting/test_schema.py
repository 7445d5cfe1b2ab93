"""Every kind of workbook that we write is valid Office Open XML."""

import re
import zipfile

import pytest
from openxml_audit import OpenXmlValidator

from acsp_gui.language import speaking
from tests.files.written import KINDS


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("kind", KINDS)
def test_a_workbook_keeps_to_the_schema(kind, language, tmp_path):
    with speaking(language):
        KINDS[kind](path := tmp_path / "out.xlsx")
    found = OpenXmlValidator().validate(path).errors
    assert sorted({f"{error.part_uri}: {error.description}" for error in found}) == []


@pytest.mark.parametrize("kind", ["export", "study", "scenarios", "curve", "trips", "stress"])
def test_a_series_has_one_colour_and_curves_are_lines(kind, tmp_path):
    """The schema lets `varyColors` be left out, but it then counts as true."""
    KINDS[kind](path := tmp_path / "out.xlsx")
    with zipfile.ZipFile(path) as archive:
        charts = [archive.read(name).decode() for name in archive.namelist() if name.startswith("xl/charts/chart")]
    assert charts
    for chart in charts:
        assert re.search('varyColors val="0"', chart)
        assert ("scatterChart" in chart) == ('scatterStyle val="lineMarker"' in chart)
