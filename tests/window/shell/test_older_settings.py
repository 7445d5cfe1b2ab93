"""Settings have no version: each is read alone, so a file may lack some and have others."""

from acsp_gui.hub.days.day_loop import SolverSettings
from acsp_gui.locations import settings_file
from acsp_gui.window.foundation.preferences import Preferences
from solver import Parameters


def test_settings_that_a_file_lacks_have_their_defaults(qapp):
    settings_file().parent.mkdir(parents=True, exist_ok=True)
    settings_file().write_text("[solver]\nseed=7\ntime_limit=20.0\ncrows=33\nno_longer_known=1\n")
    assert Preferences().solver == SolverSettings(seed=7, time_limit=20, parameters=Parameters(crows=33))
