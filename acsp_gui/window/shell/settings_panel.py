"""The side panel of the time limit, the seed and the crow search's parameters."""

from dataclasses import asdict

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout, QSpinBox, QWidget

from acsp_gui.hub.days.day_loop import SolverSettings
from acsp_gui.hub.reports.runs import refusal_text
from acsp_gui.language import Message, tr
from acsp_gui.window.foundation.preferences import Preferences
from acsp_gui.window.widgets.controls import button, label
from acsp_gui.window.widgets.layouts import column
from solver import Parameters
from solver.crow.parameters import RANGES, ParameterError

_TITLES = {
    "crows": Message("Crows"),
    "iterations": Message("Iterations"),
    "flight_length": Message("Flight length fl"),
    "awareness": Message("Awareness AP"),
    "sine_cosine_a": Message("Sine-cosine a"),
    "crossover_rate": Message("Crossover Pc"),
    "mutation_max": Message("Mutation p max"),
    "mutation_min": Message("Mutation p min"),
    "logistic_mu": Message("Logistic map μ"),
    "carrier_a": Message("Power carrier a"),
    "carrier_b": Message("Power carrier b"),
    "carrier_p": Message("Power carrier p"),
    "carrier_q": Message("Power carrier q"),
    "load_penalty": Message("Load penalty σ1"),
    "route_penalty": Message("Route penalty σ2"),
    "penalty": Message("Penalty function"),
    "chaotic_start": Message("Chaotic start"),
    "own_best": Message("Follow own best"),
    "sine_cosine": Message("Sine-cosine step"),
    "crossover_mutation": Message("Crossover and mutation"),
}


class SettingsPanel(QWidget):
    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.seed = QSpinBox(maximum=2**31 - 1)
        self.time_limit = QDoubleSpinBox(minimum=0.1, maximum=86_400, decimals=1)
        self._fault = label(wrap=True, bold=True)
        form = QFormLayout()
        form.addRow(tr("Time limit (s)"), self.time_limit)
        form.addRow(tr("Seed"), self.seed)
        form.addRow(label(tr("Crow search"), bold=True))
        self.numbers: dict[str, QSpinBox | QDoubleSpinBox] = {}
        self.switches: dict[str, QCheckBox] = {}
        for name, default in asdict(Parameters()).items():
            if isinstance(default, bool):
                self.switches[name] = QCheckBox(str(_TITLES[name]))
                form.addRow(self.switches[name])
                continue
            low, high = RANGES[name]
            if isinstance(default, int):
                self.numbers[name] = QSpinBox(minimum=int(low), maximum=int(high))
            else:
                self.numbers[name] = QDoubleSpinBox(decimals=3, minimum=low, maximum=high, singleStep=0.05)
            form.addRow(str(_TITLES[name]), self.numbers[name])
        self.setLayout(column(self._fault, form, button(tr("Restore defaults"), self._restore), None, margin=10))

        self._fault.hide()
        self._show(preferences.solver)
        for box in (self.seed, self.time_limit, *self.numbers.values()):
            box.valueChanged.connect(self._store)
        for switch in self.switches.values():
            switch.toggled.connect(self._store)

    def _show(self, settings: SolverSettings) -> None:
        self._showing = True
        self.seed.setValue(settings.seed)
        self.time_limit.setValue(settings.time_limit)
        for name, box in self.numbers.items():
            box.setValue(getattr(settings.parameters, name))
        for name, switch in self.switches.items():
            switch.setChecked(getattr(settings.parameters, name))
        self._showing = False

    def _restore(self) -> None:
        self._show(SolverSettings())
        self._store()

    def _store(self) -> None:
        if self._showing:
            return
        values = {name: box.value() for name, box in self.numbers.items()}
        fault = ""
        try:
            parameters = Parameters(**values, **{name: box.isChecked() for name, box in self.switches.items()})  # type: ignore[arg-type]
        except ParameterError as error:
            fault = refusal_text(ParameterError(str(_TITLES[error.name]), error.low, error.high))
            parameters = self._preferences.solver.parameters
        self._preferences.solver = SolverSettings(self.seed.value(), self.time_limit.value(), parameters)
        self._fault.setText(fault)
        self._fault.setVisible(bool(fault))
