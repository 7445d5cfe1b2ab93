"""What each airline should bill for a period, to check its invoice against."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from acsp_gui.hub.days.contracts import Standing
from acsp_gui.hub.reports.all_days import AllDays
from acsp_gui.hub.reports.contracts import Pacing, short_kg, shortfall_bill
from acsp_gui.hub.reports.handouts import airline_of
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.reports.spending import Bill, DaySpending
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import FLIGHTS, ContractRow, FlightRow, PlanRow
from acsp_gui.hub.tables.dataset import days_of
from acsp_gui.hub.wording.names import listed_days
from acsp_gui.language import tr
from solver import Flight

_Line = tuple[Day, Bill | None]
"""With no bill, it stands for a day whose record is missing."""


@dataclass(frozen=True)
class Statement:
    """It may be shown to the airline, so it holds nobody else's flight."""

    recipient: str
    title: str
    sheets: Sequence[tuple[Report, Sequence[str]]]
    """What has flown, what is only planned, and contracts' shortfalls. Each ends in its total, and has its notes."""


def missing_text(spending: Mapping[str, DaySpending | None]) -> str:
    if days := listed_days([day for day, spent in spending.items() if spent is None]):
        return tr("These days are left out, as their records are missing or cannot be read: {days}.", days=days)
    return ""


def statements(days: AllDays, spending: Mapping[str, DaySpending | None]) -> list[Statement]:
    """Like a booking list, it takes nothing from a plan that is out of date or breaks a rule."""
    fit = [day for day, plan in days.planned.items() if not plan.result.assessment.violations]
    dates = days_of(days.dataset)
    bills: defaultdict[str, defaultdict[str, list[Bill]]] = defaultdict(lambda: defaultdict(list))
    for day in (*days.closed, *fit):
        for bill in spent.bills if (spent := spending[day]) else ():
            bills[bill.airline][day].append(bill)
    if unfit := listed_days([day for day in days.days if day not in days.closed and day not in fit]):
        unfit = tr("These open days are left out, having no valid plan that is up to date: {days}.", days=unfit)
    owed = [(_airline_under(days.ended, one), one) for one in days.ended.standings if shortfall_bill(one)]
    made = []
    for airline in sorted({*bills, *(airline for airline, _ in owed if airline)}):
        own = bills[airline]
        title = tr("Statement for {airline}, {period}", airline=airline, period=days.title)
        how = tr("The amount is the billed weight times the rate of that day.")
        if any(bill.vehicle_cost for of_day in own.values() for bill in of_day):
            how = tr("The amount is the billed weight times the rate of that day, plus the fixed cost of each vehicle.")
        notes = [missing_text(spending), how, unfit]
        flown: list[_Line] = []
        for day, closed in days.closed.items():
            flown += [(closed.day, bill) for bill in own[day]] if spending[day] else [(closed.day, None)]
        planned: list[_Line] = [(dates[day] or day, bill) for day in fit for bill in own[day]]
        sheets = []
        if flown:
            total = tr("Total flown") if all(bill for _, bill in flown) else tr("Total, incomplete")
            apart = tr("Days that are not closed are on the next sheet, and are not in this total.") if planned else ""
            sheets.append((_report(tr("Flown"), total, flown), [title, apart, *notes]))
        if planned:
            caution = tr("These days are not closed. This is what is planned, and not a record of what flew.")
            sheets.append((_report(tr("Only planned"), tr("Total planned"), planned), [title, caution, *notes]))
        if short := [one for name, one in owed if name == airline]:
            apart = tr("This is owed for falling short of a minimum, and is in no other sheet's total.")
            sheets.append((_shortfall_report(short), [title, apart, *days.ended.only(short).cautions()]))
        made.append(Statement(airline, title, [(report, list(filter(None, said))) for report, said in sheets]))
    return made


def _airline_under(pacing: Pacing, one: Standing) -> str | None:
    """None for a contract that covers several airlines, as none of them may see the others' weights."""
    covers, rows = pacing.checked.coverages[one.index].covers, pacing.checked.dataset.rows(FLIGHTS)
    own = (row for row in rows if row.mode == "air" and covers(row.flight, row.route))
    airlines = {airline_of(Flight(row.flight, row.route, 0)) for row in own}
    if not airlines and one.row.flight:  # Its flights have since left the timetable.
        return airline_of(Flight(one.row.flight.upper(), "", 0))
    return airlines.pop() if len(airlines) == 1 else None


def _shortfall_report(short: Sequence[Standing]) -> Report:
    amounts = list(map(shortfall_bill, short))
    rates = [one.row.shortfall_cost for one in short]
    rate = Format.MONEY if all(one == round(one, 2) for one in rates) else Format.NUMBER
    return Report.of(
        tr("Contract shortfall"),
        (ContractRow.contract, Format.TEXT, [*(one.name for one in short), tr("Total")]),
        (ContractRow.first, Format.DAY, [*(one.row.first for one in short), None]),
        (ContractRow.last, Format.DAY, [*(one.row.last for one in short), None]),
        (tr("Minimum (kg)"), Format.COUNT, [*(one.minimum_kg for one in short), None]),
        (tr("Weight (kg)"), Format.COUNT, [*(one.flown_kg for one in short), None]),
        (tr("Short (kg)"), Format.COUNT, [*map(short_kg, short), None]),
        (ContractRow.shortfall_cost, rate, [*rates, None]),
        (tr("Amount (CNY)"), Format.MONEY, [*amounts, sum(amounts)]),
    )


def _report(name: str, total: str, lines: Sequence[_Line]) -> Report:
    bills = [bill for _, bill in lines if bill]
    billed = Format.COUNT if all(bill.billed_kg == round(bill.billed_kg) for bill in bills) else Format.MONEY
    rate = Format.MONEY if all(bill.rate == round(bill.rate, 2) for bill in bills) else Format.NUMBER
    by_vehicle = [(tr("Vehicles used"), Format.COUNT), (tr("CNY a vehicle"), Format.MONEY)]
    columns = [
        (str(PlanRow.day.name), Format.DAY),
        (str(FlightRow.flight.name), Format.TEXT),
        (tr("Destination"), Format.TEXT),
        (str(PlanRow.reference.name), Format.TEXT),
        (tr("Weight (kg)"), Format.COUNT),
        (tr("Billed (kg)"), billed),
        (str(FlightRow.rate.name), rate),
        *by_vehicle,
        (tr("Amount (CNY)"), Format.MONEY),
        (tr("Remarks"), Format.TEXT),
    ]
    rows: list[Sequence[Entry]] = [
        (day, *_entries(one)) if one else (day, *[None] * 9, tr("The record of this day is missing."))
        for day, one in lines
    ]
    weights = sum(one.kg for one in bills), sum(one.billed_kg for one in bills)
    vehicles = sum(one.vehicles or 0 for one in bills)
    rows.append((total, None, None, None, *weights, None, vehicles, None, sum(one.amount for one in bills), None))
    report = Report(name, columns, rows)
    return report if any(one.vehicle_cost for one in bills) else report.without(*(title for title, _ in by_vehicle))


def _entries(bill: Bill) -> tuple[Entry, ...]:
    prices = bill.rate, bill.vehicles, bill.vehicle_cost or None, bill.amount
    return bill.flight, bill.route, bill.reference or None, bill.kg, bill.billed_kg, *prices, _remarks(bill)


def _remarks(bill: Bill) -> str | None:
    """Why the billed weight is not the true one."""
    remarks = [tr("Billed by volume.")] * bill.by_volume
    remarks += [tr("Rate factor {factor:g} on {kg:,} kg.", factor=factor, kg=kg) for factor, kg in bill.factors]
    least, unused = bill.prepaid_kg, round(bill.prepaid_kg - bill.chargeable_kg)
    if unused > 0:
        remarks.append(tr("Prepaid minimum of {least:,} kg, with {unused:,} kg unused.", least=least, unused=unused))
    return " ".join(remarks) or (None if bill.kg else tr("No mail on it."))
