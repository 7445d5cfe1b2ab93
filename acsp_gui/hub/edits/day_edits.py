"""What an operator decides or records about one day, as edits to its rows. Other days are left as they are."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property
from itertools import count

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_changes import delayed, has_left, misses_deadline
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.days.schedule import duty_of, empty_flights, goes_same_way
from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import (
    DAY_CHANGES,
    DEMAND,
    LOCKS,
    PINS,
    DayChangeRow,
    DayRow,
    DemandRow,
    LockRow,
    PinRow,
    Table,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr
from solver import Load, Pin, Plan, Problem
from solver.model.problem import LotKey
from solver.replanning.by_hand import pins_for_lock, pins_for_move
from solver.rules.rulebook import most_vehicles

_DAY_MINUTES = 1440


class DayEdits:
    """Each method that changes something returns the edited dataset."""

    def __init__(self, checked: Checked, day: str) -> None:
        self._checked, self._dataset, self._day = checked, checked.dataset, checked.day(day)
        self._on_day = checked.dates[day] or day

    def cancel(self, carrier: str) -> Dataset:
        """Its pins go too, since they could no longer hold."""
        return self._rewrite(
            self._change(DayChangeRow(carrier=carrier, available=False)), PINS, self._pins_on({carrier}), ()
        )

    def restore(self, carrier: str) -> Dataset:
        return self._change(DayChangeRow(carrier=carrier, available=True))

    def set_capacity(self, carrier: str, tonnes: float) -> Dataset:
        return self._change(DayChangeRow(carrier=carrier, capacity=tonnes))

    def set_weight(self, lot: LotKey, tonnes: float) -> Dataset:
        """A lot that was given a volume keeps its density."""
        rows, index = list(self._dataset.rows(DEMAND)), self._day.lot_rows[lot]
        row, density = rows[index].with_value(DemandRow.weight, tonnes), self._day.problem.lot_keyed[lot].density
        if row.volume is not None and density:
            if kg := kilograms(tonnes):
                row = row.with_value(DemandRow.volume, round(kg / density, 6))
            else:
                row = row.without(DemandRow.volume).with_value(DemandRow.density, density)
        rows[index] = row
        return self._dataset.with_rows(DEMAND, rows)

    def pin(self, freighter: str, route: str | None, trip: str | None = None) -> Dataset:
        """A route of None frees the freighter, or hands it back to the Schedule.

        Weights that are pinned on it stay, if it still goes their way.
        """
        pins = self._day.pins
        elsewhere = [
            index
            for index in self._pins_on({freighter})
            if pins[index].kg is None or not goes_same_way(pins[index], route, trip)
        ]
        as_filed = (filed := self._day.filed.get(freighter)) and goes_same_way(filed, route, trip)
        added = [_pin_row(Pin(freighter, route, trip=trip))] if route and not as_filed else []
        return self._rewrite(self._dataset, PINS, elsewhere, added)

    def send(self, freighter: str, route: str | None, trip: str | None) -> Dataset:
        """What lets a plan fly it there, or nowhere, despite the Schedule. A spare needs no edit."""
        if duty_of(self._day.problem, freighter) in (None, "spare"):
            return self._dataset
        return (
            self.cancel(freighter) if route is None and self._day.filed[freighter] else self.pin(freighter, route, trip)
        )

    def unload(self, carrier: str) -> Dataset:
        """Its pins go, but for a way that stands in for its row of the Schedule."""
        gone = self._pins_on({carrier})
        return self._rewrite(self._dataset, PINS, gone, self._diversion(carrier, gone))

    def lock(self, plan: Plan, at: Clock) -> Dataset:
        """Pin what the plan has on every carrier that is past its cut-off, and close those carriers."""
        problem = self._day.problem

        def is_settled(pin: Pin) -> bool:
            """The operator's pin of at least stays beside the lock's, and holds again once the day is unlocked."""
            own = problem.weight_pins.get(pin.slot)
            return pin in problem.pins or (own is not None and (not own.at_least or (pin.kg or 0) < (own.kg or 0)))

        pins = [
            pin
            for pin in pins_for_lock(problem, plan, at.minutes())
            if not is_settled(pin)
            # The plan may be out of date, and hold a carrier, a lot or a transfer that has gone since.
            if problem.carrier_named[pin.carrier].operates
            if pin.kg is None or problem.lot_via((pin.route, pin.mail_class), pin.via)
            if pin.trip is None or pin.trip in problem.trip_itineraries
        ]
        own = {index for index, pin in self._day.pins.items() if pin.kg is not None} - self._day.lock_rows
        # Unmarked, the operator's weights on a closed carrier would be taken for the lock's.
        rows = enumerate(self._dataset.rows(PINS))
        marked = (row.with_value(PinRow.by_lock, False) if index in own else row for index, row in rows)
        lapsed = self._day.lock_rows - self._day.pins.keys()
        added = (_pin_row(pin).with_value(PinRow.by_lock, True) for pin in pins)
        dataset = self._rewrite(self._dataset.with_rows(PINS, marked), PINS, lapsed, added)
        return self._rewrite(dataset, LOCKS, dict(self._day.rows_of(LOCKS)), [LockRow(locked_at=at)])

    def unlock(self) -> Dataset:
        """The operator's own pins stay."""
        dataset = self._rewrite(self._dataset, PINS, self._day.lock_rows, ())
        return self._rewrite(dataset, LOCKS, dict(self._day.rows_of(LOCKS)), ())

    @cached_property
    def scheduled(self) -> Problem:
        """The day without its delays."""
        rows = (row.without(DayChangeRow.delayed_to) for row in self._dataset.rows(DAY_CHANGES))
        return self._checked.day_in(self._dataset.with_rows(DAY_CHANGES, rows), self._day.problem.day).problem

    def delay(self, carrier: str, to: Clock) -> Dataset:
        dataset = self._change(DayChangeRow(carrier=carrier, delayed_to=to))
        return self._rewrite(dataset, PINS, self.freed_by_delay(carrier, to), ())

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

    def kg_freed_by_delay(self, carrier: str, to: Clock) -> int:
        """A load may have two pins, the operator's and the lock's."""
        freed, problem = self.freed_by_delay(carrier, to), self._day.problem
        later = replace(problem, pins=tuple(pin for index, pin in self._day.pins.items() if index not in freed))
        return sum(problem.pinned_weights.values()) - sum(later.pinned_weights.values())

    def add_flight(
        self, name: str, route: str, tonnes: float, rate: float, departs: Clock, arrives: Clock | None
    ) -> Dataset:
        flight = DayChangeRow(carrier=name, capacity=tonnes, extra_route=route, extra_rate=rate)
        flight |= DayChangeRow(extra_departs=departs, extra_arrives=arrives)
        return self._rewrite(self._dataset, DAY_CHANGES, (), [flight])

    def joins_lot(self, key: LotKey, ready: Clock | None) -> bool:
        """Whether mail that is ready then can board whatever the rest of the lot still can."""
        problem = self._day.problem
        return ready is None or ready.minutes() <= max(problem.lot_keyed[key].ready or 0, problem.locked_at or 0)

    def add_mail(self, key: LotKey, kg: int, ready: Clock | None) -> Dataset:
        """Mail that is ready later becomes a lot of its own, on the same terms."""
        if ready is None or self.joins_lot(key, ready):
            return self.set_weight(key, (self._day.problem.lot_keyed[key].kg + kg) / 1000)
        tag = tr("added {time}", time=show_clock(ready))
        return self._with_part(self._dataset, key, kg, tag, DemandRow(ready=ready))

    def send_late(self, key: LotKey, kg: int, late_cost: float) -> Dataset:
        """Only this much may be late, so it becomes a lot of its own unless it is the whole.

        Carried-over mail takes its weight from the day before, and so cannot be split.
        """
        lot = self._day.problem.lot_keyed[key]
        if (rest := lot.kg - kg) and not lot.days_waited:
            return self._with_part(
                self.set_weight(key, rest / 1000), key, kg, tr("sent late"), DemandRow(late_cost=late_cost)
            )
        rows, index = list(self._dataset.rows(DEMAND)), self._day.lot_rows[key]
        rows[index] = rows[index].with_value(DemandRow.late_cost, late_cost)
        return self._dataset.with_rows(DEMAND, rows)

    def lock_for_offload(self, carrier: str) -> Clock | None:
        """The time up to which the day must be locked first, if the carrier is still open."""
        problem = self._day.problem
        one = problem.carrier_named[carrier]
        if one.departs is None or problem.is_closed(one):
            return None
        return clock_at(max(one.departs, problem.closes(one) + 1))

    def offload(self, plan: Plan, load: Load, kg: int) -> Dataset:
        """The carrier keeps the rest and takes nothing in its place. One with no time cannot close, so it shrinks.

        A capacity is that of each vehicle, so one with no time and several vehicles has the rest pinned instead.
        """
        carrier, edits, rest = self._day.problem.carrier_named[load.carrier], self, max(0, load.kg - kg)
        if carrier.departs is None and most_vehicles(carrier) > 1:
            pin = _pin_row(Pin(load.carrier, *load.lot_key, rest, via=load.via))
            return self._rewrite(self._dataset, PINS, self._pins_of(load), [pin])
        if carrier.departs is None:
            aboard = sum(one.kg for one in plan.loads if one.carrier == load.carrier)
            edits = self._on(self.set_capacity(load.carrier, (aboard - kg) / 1000))
            if load.slot not in self._day.problem.pinned_weights:
                return edits._dataset
        elif at := self.lock_for_offload(load.carrier):
            edits = self._on(self.lock(plan, at))
        # A pin of nothing stays, so that a later lock does not put the mail back.
        rows = list(edits._dataset.rows(PINS))
        for index in edits._pins_of(load):
            rows[index] = rows[index].with_value(PinRow.weight, min(edits._day.pins[index].kg or 0, rest) / 1000)
        return edits._dataset.with_rows(PINS, rows)

    def move(self, source: Load, target: Load) -> Dataset:
        """Both are the loads as they will be. The target is pinned, and the source if it was."""
        gone = [*self._pins_of(source), *self._pins_of(target)]
        added = list(map(_pin_row, pins_for_move(self._day.problem, source, target)))
        if all(row.carrier != source.carrier for row in added):
            added += self._diversion(source.carrier, gone)
        return self._rewrite(self._dataset, PINS, gone, added)

    def _diversion(self, carrier: str, gone: Collection[int]) -> list[PinRow]:
        """The row that keeps a freighter from falling back to the Schedule, if these are its last pins."""
        problem = self._day.problem
        way = empty_flights(problem).get(carrier)
        if way is None or duty_of(problem, carrier) == "scheduled" or set(self._pins_on({carrier})) - set(gone):
            return []
        return [_pin_row(Pin(carrier, way.route, trip=way.trip))]

    def _pins_on(self, carriers: Collection[str]) -> list[int]:
        return [index for index, pin in self._day.pins.items() if pin.carrier in carriers]

    def _change(self, change: DayChangeRow) -> Dataset:
        """It joins the carrier's earlier changes, in one row."""
        rows = self._dataset.rows(DAY_CHANGES)
        earlier = [index for index, name in self._day.changed.items() if name == change.carrier]
        for index in reversed(earlier):
            change = rows[index] | change
        return self._rewrite(self._dataset, DAY_CHANGES, earlier, [change])

    def _rewrite(
        self, dataset: Dataset, table: Table[DayRow], gone: Collection[int], added: Iterable[DayRow]
    ) -> Dataset:
        """The added rows are put on this day, and stand in no file."""
        kept = [row for index, row in enumerate(dataset.rows(table)) if index not in gone]
        new = (table.row(row.with_value(DayRow.day, self._on_day).values) for row in added)
        return dataset.with_rows(table, [*kept, *new])

    def _on(self, dataset: Dataset) -> "DayEdits":
        return DayEdits(Checked(dataset), self._day.problem.day)

    def _pins_of(self, load: Load) -> list[int]:
        return [index for index, pin in self._day.pins.items() if pin.kg is not None and pin.slot == load.slot]

    def _with_part(self, dataset: Dataset, key: LotKey, kg: int, tag: str, own: DemandRow) -> Dataset:
        """Its class has a new name, so the row spells out all that the lot had from Classes."""
        lot, index = self._day.problem.lot_keyed[key], self._day.lot_rows[key]
        row = self._dataset.rows(DEMAND)[index]
        part = self._day.with_class_terms(row).without(DemandRow.volume) | DemandRow(density=lot.density or None)
        if own.ready is not None and lot.deadline is not None:
            # With its day spelt out, a deadline before the new Ready does not slip to the next day.
            part |= DemandRow(deadline=Clock(lot.deadline % _DAY_MINUTES, lot.deadline // _DAY_MINUTES))
        same_way = (one for _, one in self._day.rows_of(DEMAND) if self._checked.routes.resolve(one.route) == lot.route)
        taken = {fold(one.mail_class or "") for one in same_way}
        tags = (tag if number == 1 else f"{tag} #{number}" for number in count(1))
        names = (f"{row.mail_class} ({one})" if row.mail_class else one for one in tags)
        part |= own | DemandRow(mail_class=next(one for one in names if fold(one) not in taken), weight=kg / 1000)
        rows = list(dataset.rows(DEMAND))
        rows.insert(index + 1, DEMAND.row(part.values))
        return dataset.with_rows(DEMAND, rows)


def _pin_row(pin: Pin) -> PinRow:
    tonnes = pin.kg and pin.kg / 1000
    row = PinRow(carrier=pin.carrier, route=pin.route, mail_class=pin.mail_class, weight=tonnes, trip=pin.trip)
    return row | PinRow(via=pin.via).with_value(PinRow.at_least, pin.at_least or None)
