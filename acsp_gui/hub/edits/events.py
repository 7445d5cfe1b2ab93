"""Things that happen during a day, as edits to that day's rows."""

from collections.abc import Mapping
from functools import cached_property
from itertools import count

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_changes import delayed, has_left, misses_deadline
from acsp_gui.hub.days.problem_builder import ProblemBuilder
from acsp_gui.hub.edits.day_edits import DayEdits, pin_values
from acsp_gui.hub.tables.cell import Clock, Value
from acsp_gui.hub.tables.columns import CLASSES, DAY_CHANGES, DEMAND, PINS, SERVICE_COLUMNS
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr
from solver import Load, Pin, Plan, Problem
from solver.model.problem import LotKey

_DAY_MINUTES = 1440


class DayEvents(DayEdits):
    """Each method that changes something returns the edited dataset."""

    @cached_property
    def scheduled(self) -> Problem:
        """The day without its delays."""
        checked, day = self._checked, self._day.problem.day
        rows = (row.with_value("delayed_to", None) for row in self._dataset.rows(DAY_CHANGES))
        return ProblemBuilder(
            self._dataset.with_rows(DAY_CHANGES, rows), checked.routes, day, checked.dates[day]
        ).problem

    def delay(self, carrier: str, to: Clock) -> Dataset:
        return self._rewrite(self._change(carrier, {"delayed_to": to}), PINS, self.freed_by_delay(carrier, to), ())

    def after_delay(self, carrier: str, to: Clock) -> Problem:
        return delayed(self.scheduled, {carrier: to})

    def freed_by_delay(self, carrier: str, to: Clock) -> dict[int, Pin]:
        """By row: the lock's pins if it is open again, and any that could not hold at the new time."""
        later = self.after_delay(carrier, to)
        one, gone = later.carrier_named[carrier], has_left(later, carrier)

        def is_freed(index: int, pin: Pin) -> bool:
            if index in self._day.lock_rows and not later.is_closed(one):
                return True
            lot = later.lot_keyed.get((pin.route, pin.mail_class))
            # A delay that is cut short may leave before the mail is ready.
            unready = bool(pin.kg) and lot is not None and not later.ready_in_time(lot, one)
            return unready or (not gone and misses_deadline(later, pin))

        return {index: pin for index, pin in self._day.pins.items() if pin.carrier == carrier and is_freed(index, pin)}

    def add_flight(
        self, name: str, route: str, tonnes: float, rate: float, departs: Clock, arrives: Clock | None
    ) -> Dataset:
        values: dict[str, Value] = {"capacity": tonnes, "extra_route": route, "extra_rate": rate}
        values |= {"extra_departs": departs} | ({"extra_arrives": arrives} if arrives else {})
        return self._rewrite(self._dataset, DAY_CHANGES, (), [{"carrier": name, **values}])

    def joins_lot(self, key: LotKey, ready: Clock | None) -> bool:
        """Whether mail that is ready then can board whatever the rest of the lot still can."""
        problem = self._day.problem
        return ready is None or ready.minutes() <= max(problem.lot_keyed[key].ready or 0, problem.locked_at or 0)

    def add_mail(self, key: LotKey, kg: int, ready: Clock | None) -> Dataset:
        """Mail that is ready later becomes a lot of its own, on the same terms."""
        if ready is None or self.joins_lot(key, ready):
            return self.set_weight(key, (self._day.problem.lot_keyed[key].kg + kg) / 1000)
        return self._with_part(self._dataset, key, kg, tr("added {time}", time=show_clock(ready)), {"ready": ready})

    def send_late(self, key: LotKey, kg: int, late_cost: float) -> Dataset:
        """Only this much may be late, so it becomes a lot of its own unless it is the whole.

        Carried-over mail takes its weight from the day before, and so cannot be split.
        """
        lot = self._day.problem.lot_keyed[key]
        if (rest := lot.kg - kg) and not lot.days_waited:
            return self._with_part(
                self.set_weight(key, rest / 1000), key, kg, tr("sent late"), {"late_cost": late_cost}
            )
        rows, index = list(self._dataset.rows(DEMAND)), self._day.lot_rows[key]
        rows[index] = rows[index].with_value("late_cost", late_cost)
        return self._dataset.with_rows(DEMAND, rows)

    def lock_for_offload(self, carrier: str) -> Clock | None:
        """The time up to which the day must be locked first, if the carrier is still open."""
        problem = self._day.problem
        one = problem.carrier_named[carrier]
        if one.departs is None or problem.is_closed(one):
            return None
        return clock_at(max(one.departs, problem.closes(one) + 1))

    def offload(self, plan: Plan, load: Load, kg: int) -> Dataset:
        """The carrier keeps the rest and takes nothing in its place. One with no time cannot close, so it shrinks."""
        problem, edits = self._day.problem, self
        if problem.carrier_named[load.carrier].departs is None:
            aboard = sum(one.kg for one in plan.loads if one.carrier == load.carrier)
            edits = self._on(self.set_capacity(load.carrier, (aboard - kg) / 1000))
            if (load.carrier, load.lot_key) not in problem.pinned_weights:
                return edits._dataset
        elif at := self.lock_for_offload(load.carrier):
            edits = self._on(self.lock(plan, at))
        # A pin of nothing stays, so that a later lock does not put the mail back.
        rows = list(edits._dataset.rows(PINS))
        for index in edits._pins_of(load):
            rows[index] = rows[index].with_value("weight", max(0, (edits._day.pins[index].kg or 0) - kg) / 1000)
        return edits._dataset.with_rows(PINS, rows)

    def move(self, source: Load, target: Load) -> Dataset:
        """Both are the loads as they will be. The target is pinned, and the source if it was."""
        old = self._pins_of(source)
        pinned = [target, source] if old and source.kg else [target]
        added = (pin_values(Pin(one.carrier, one.route, one.mail_class, one.kg, one.trip)) for one in pinned)
        return self._rewrite(self._dataset, PINS, [*old, *self._pins_of(target)], added)

    def _on(self, dataset: Dataset) -> "DayEvents":
        return DayEvents(Checked(dataset), self._day.problem.day)

    def _pins_of(self, load: Load) -> list[int]:
        return [
            index
            for index, pin in self._day.pins.items()
            if pin.kg is not None and (pin.carrier, (pin.route, pin.mail_class)) == (load.carrier, load.lot_key)
        ]

    def _with_part(self, dataset: Dataset, key: LotKey, kg: int, tag: str, own: Mapping[str, Value]) -> Dataset:
        """Its class has a new name, so the row spells out all that the lot had from Classes."""
        lot, row = self._day.problem.lot_keyed[key], self._dataset.rows(DEMAND)[self._day.lot_rows[key]]
        name = str(row.values.get("class", ""))
        classes = (one.values for one in dataset.rows(CLASSES) if fold(str(one.values["class"])) == fold(name))
        standing: Mapping[str, Value] = next(classes, {})
        values = {column.key: standing[column.key] for column in SERVICE_COLUMNS if column.key in standing}
        values |= {column: value for column, value in row.values.items() if column != "volume"}
        if lot.density:
            values["density"] = lot.density
        if "ready" in own and lot.deadline is not None:
            # With its day spelt out, a deadline before the new Ready does not slip to the next day.
            values["deadline"] = Clock(lot.deadline % _DAY_MINUTES, lot.deadline // _DAY_MINUTES)
        taken = {fold(str(other.get("class", ""))) for _, other in self._day.rows_of(DEMAND) if self._is_to(other, key)}
        tags = (tag if number == 1 else f"{tag} #{number}" for number in count(1))
        names = (f"{name} ({one})" if name else one for one in tags)
        values |= {**own, "class": next(one for one in names if fold(one) not in taken), "weight": kg / 1000}
        rows = list(dataset.rows(DEMAND))
        rows.insert(self._day.lot_rows[key] + 1, DEMAND.row(values))
        return dataset.with_rows(DEMAND, rows)

    def _is_to(self, values: Mapping[str, Value], key: LotKey) -> bool:
        return self._checked.routes.resolve(str(values["route"])) == key[0]
