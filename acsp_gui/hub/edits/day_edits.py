"""The changes that an operator makes to one day, as edits to the tables. Other days are left as they are."""

from collections.abc import Collection, Iterable, Mapping

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.tables.cell import Clock, Value
from acsp_gui.hub.tables.columns import DAY_CHANGES, DEMAND, LOCKS, PINS, Row, Table
from acsp_gui.hub.tables.dataset import Dataset
from solver import Load, Pin, Plan
from solver.model.problem import LotKey
from solver.replanning.by_hand import pins_for_lock


class DayEdits:
    """Each method returns the edited dataset."""

    def __init__(self, checked: Checked, day: str) -> None:
        self._checked, self._dataset, self._day = checked, checked.dataset, checked.day(day)
        self._on_day: dict[str, Value] = {"day": checked.dates[day] or day}

    def cancel(self, carrier: str) -> Dataset:
        """Its pins go too, since they could no longer hold."""
        return self._rewrite(self._change(carrier, {"available": False}), PINS, self._pins_on({carrier}), ())

    def restore(self, carrier: str) -> Dataset:
        return self._change(carrier, {"available": True})

    def set_capacity(self, carrier: str, tonnes: float) -> Dataset:
        return self._change(carrier, {"capacity": tonnes})

    def set_weight(self, lot: LotKey, tonnes: float) -> Dataset:
        """A lot that was given a volume keeps its density."""
        rows, index = list(self._dataset.rows(DEMAND)), self._day.lot_rows[lot]
        row, density = rows[index].with_value("weight", tonnes), self._day.problem.lot_keyed[lot].density
        if "volume" in row.values and density:
            if kg := kilograms(tonnes):
                row = row.with_value("volume", round(kg / density, 6))
            else:
                row = row.with_value("volume", None).with_value("density", density)
        rows[index] = row
        return self._dataset.with_rows(DEMAND, rows)

    def pin(self, freighter: str, route: str | None, trip: str | None = None) -> Dataset:
        """A route of None frees the freighter. Weights that are pinned on it stay, if it still goes their way."""
        pins = self._day.pins
        elsewhere = [
            index
            for index in self._pins_on({freighter})
            if pins[index].kg is None or not goes_same_way(pins[index], route, trip)
        ]
        added = [pin_values(Pin(freighter, route, trip=trip))] if route else []
        return self._rewrite(self._dataset, PINS, elsewhere, added)

    def lock(self, plan: Plan, at: Clock) -> Dataset:
        """Pin what the plan has on every carrier that is past its cut-off, and close those carriers."""
        problem = self._day.problem
        fixed = {(pin.carrier, pin.route, pin.mail_class) for pin in problem.pins if pin.kg is not None}
        pins = [
            pin
            for pin in pins_for_lock(problem, plan, at.minutes())
            if pin not in problem.pins and (pin.carrier, pin.route, pin.mail_class) not in fixed
            # The plan may be out of date, and hold a carrier or a lot that has gone since.
            if problem.carrier_named[pin.carrier].operates
            if pin.kg is None or (pin.route, pin.mail_class) in problem.lot_keyed
            if pin.trip is None or pin.trip in problem.trip_itineraries
        ]
        own = {index for index, pin in self._day.pins.items() if pin.kg is not None} - self._day.lock_rows
        # Unmarked, the operator's weights on a closed carrier would be taken for the lock's.
        rows = enumerate(self._dataset.rows(PINS))
        marked = (row.with_value("by_lock", False) if index in own else row for index, row in rows)
        lapsed = self._day.lock_rows - self._day.pins.keys()
        added = ({**pin_values(pin), "by_lock": True} for pin in pins)
        dataset = self._rewrite(self._dataset.with_rows(PINS, marked), PINS, lapsed, added)
        return self._rewrite(dataset, LOCKS, dict(self._day.rows_of(LOCKS)), [{"locked_at": at}])

    def unlock(self) -> Dataset:
        """The operator's own pins stay."""
        dataset = self._rewrite(self._dataset, PINS, self._day.lock_rows, ())
        return self._rewrite(dataset, LOCKS, dict(self._day.rows_of(LOCKS)), ())

    def _pins_on(self, carriers: Collection[str]) -> list[int]:
        return [index for index, pin in self._day.pins.items() if pin.carrier in carriers]

    def _change(self, carrier: str, values: Mapping[str, Value]) -> Dataset:
        earlier = [index for index, name in self._day.changed.items() if name == carrier]
        kept = {key: value for index in earlier for key, value in self._dataset.rows(DAY_CHANGES)[index].values.items()}
        return self._rewrite(self._dataset, DAY_CHANGES, earlier, [{**kept, "carrier": carrier, **values}])

    def _rewrite(
        self, dataset: Dataset, table: Table, gone: Collection[int], added: Iterable[Mapping[str, Value]]
    ) -> Dataset:
        kept = [row for index, row in enumerate(dataset.rows(table)) if index not in gone]
        return dataset.with_rows(table, [*kept, *(Row({**self._on_day, **values}) for values in added)])


def goes_same_way(fixed: Pin | Load, route: str | None, trip: str | None) -> bool:
    return fixed.trip == trip and (trip is not None or fixed.route == route)


def pin_values(pin: Pin) -> dict[str, Value]:
    tonnes = pin.kg and pin.kg / 1000
    values = {"carrier": pin.carrier, "route": pin.route, "trip": pin.trip, "class": pin.mail_class, "weight": tonnes}
    return {key: value for key, value in values.items() if value is not None}
