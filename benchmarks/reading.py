"""How long reading takes as files grow, and how fast a file past a limit is refused."""

import multiprocessing
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl

from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import errors_in
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FLIGHTS,
    FREIGHTERS,
    PINS,
    ROUTES,
    FlightRow,
    FreighterRow,
    RouteRow,
    Row,
)
from acsp_gui.locations import Sample, sample_file
from benchmarks.machine import describe_machine, peak_megabytes

FILES = Path(__file__).parents[1] / "tests" / "files" / "saved"
ADDRESS_SPACE_BYTES = 2**30


def repeated_sample(path: Path, copies: int) -> int:
    """The sample's routes, fleet, flights and mail, so many times over under other names. Returns the rows."""
    dataset = read_files([sample_file("en", Sample.STUDY_WEEK)]).checked.dataset.with_rows(PINS, ())

    def renamed(row: Row, copy: int) -> Row:
        names = filter(row.has, (RouteRow.route, FreighterRow.freighter, FlightRow.flight))
        return row.without(RouteRow.aliases) | Row({name.key: f"{row.cell(name)} {copy}" for name in names})

    for table in (ROUTES, FREIGHTERS, FLIGHTS, DEMAND):
        dataset = dataset.with_rows(
            table, [renamed(row, copy) for copy in range(copies) for row in dataset.rows(table)]
        )
    write_template(path, dataset)
    return sum(map(len, dataset.tables.values()))


def not_ours(path: Path) -> Path:
    """Our own workbooks may be longer than other people's, and are known by the name of their hidden sheet."""
    with zipfile.ZipFile(path) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b'name="ACSP"', b'name="Notes"')
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        for name, data in parts.items():
            target.writestr(name, data)
    return path


def with_more_rows(path: Path, rows: Iterable[bytes]) -> Path:
    with (
        zipfile.ZipFile(sample_file("en", Sample.STUDY_WEEK)) as source,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            more = b"".join(rows) if name.endswith("sheet3.xml") else b""
            target.writestr(name, source.read(name).replace(b"</sheetData>", more + b"</sheetData>"))
    return path


def with_long_sheet(path: Path, rows: Iterable[Sequence[str | float]], beside_sample: bool) -> Path:
    """Its texts are shared strings, as Excel writes them."""
    book = openpyxl.load_workbook(sample_file("en", Sample.STUDY_WEEK)) if beside_sample else openpyxl.Workbook()
    book.create_sheet("Export")["A1"] = "placeholder"
    book.save(small := path.with_suffix(".small"))
    with zipfile.ZipFile(small) as source, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target:
        parts = {name: source.read(name).decode() for name in source.namelist()}
        shared, sheet = "xl/sharedStrings.xml", f"xl/worksheets/sheet{len(book.sheetnames)}.xml"
        parts.setdefault(shared, '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"></sst>')
        first, strings = parts[shared].count("<si>"), dict[str, int]()

        def cell(name: str, value: str | float) -> str:
            if isinstance(value, str):
                return f'<c r="{name}" t="s"><v>{strings.setdefault(value, first + len(strings))}</v></c>'
            return f'<c r="{name}"><v>{value}</v></c>'

        cells = "".join(
            f'<row r="{n}">{"".join(cell(f"{chr(65 + at)}{n}", value) for at, value in enumerate(row))}</row>'
            for n, row in enumerate(rows, 1)
        )
        parts[sheet] = f"{parts[sheet].partition('<sheetData>')[0]}<sheetData>{cells}</sheetData></worksheet>"
        added = "".join(f"<si><t>{escape(text)}</t></si>" for text in strings)
        parts[shared] = parts[shared].replace("</sst>", f"{added}</sst>")
        for name, xml in parts.items():
            target.writestr(name, xml)
    return path


def staff_log(count: int) -> Iterator[Sequence[str | float]]:
    yield "Entry", "Badge", "Door", "Shift", "Reading", "Temperature", "Humidity", "Remark"
    for n in range(count - 1):
        yield f"E{n:08}", f"B{n % 900}", f"Door {n % 12}", n % 3, n * 1.5, 20 + n % 7, 40 + n % 30, f"Checked {n}"


def bag_list(count: int) -> Iterator[Sequence[str | float]]:
    dataset = read_files([sample_file("en", Sample.STUDY_WEEK)]).checked.dataset
    routes = [row.route for row in dataset.rows(ROUTES)]
    yield "Bag number", "Date", "Destination", "Weight (kg)", "Volume (m³)"
    for n in range(count):
        yield f"CN{n:011}", f"2026-11-{9 + n % 7:02}", routes[n % len(routes)], 5 + n % 200 / 10, (3 + n % 11) / 100


def as_csv(path: Path, rows: Iterable[Sequence[str | float]]) -> Path:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
    return path


def timed_read(paths: Sequence[Path]) -> str:
    """Under a cap on memory, where the system has one: a reader that asks for too much aborts the benchmark."""
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE_BYTES, ADDRESS_SPACE_BYTES))
    started, processor = time.perf_counter(), time.process_time()
    reading = read_files(paths)
    errors = errors_in(reading.findings)
    tonnes = sum(row.weight for row in reading.checked.dataset.rows(DEMAND) if not errors)
    return (
        f"{time.perf_counter() - started:.2f} s ({time.process_time() - processor:.2f} s of CPU), "
        f"{peak_megabytes():.0f} MB, {errors[0].message if errors else f'read {tonnes:,.1f} t'}"
    )


def main(folder: Path) -> None:
    files = {}
    for copies in (3, 9, 30):
        path = folder / f"{copies}.xlsx"
        files[f"{repeated_sample(path, copies):,} rows"] = path
    empty = b'<row r="%d"><c r="A%d" s="1"/><c r="B%d" s="1"/></row>'
    files["Formatting to the last row"] = with_more_rows(
        folder / "a.xlsx", (empty % (n, n, n) for n in range(100, 2**20))
    )
    files["A stray cell in XFD50000"] = with_more_rows(
        folder / "b.xlsx", [b'<row r="50000"><c r="XFD50000"><v>1</v></c></row>']
    )
    filled = b'<row r="%d">' + b'<c s="1"><v>12345.5</v></c>' * 11 + b"</row>"
    files["300,000 rows"] = not_ours(with_more_rows(folder / "c.xlsx", (filled % n for n in range(100, 300_000))))
    for name, line, count in (
        ("A CSV of 300,000 rows", "P1,Beijing,1.5,2\n", 300_000),
        ("A CSV of 60 MB", "x" * 999 + "\n", 60_000),
    ):
        files[name] = folder / f"{count}.csv"
        files[name].write_text(line * count)
    files["A stray cell in IV65536 of an .xls"] = FILES / "stray-cell.xls"
    files["A stray cell in XFD1048576 of an .xlsb"] = FILES / "stray-cell.xlsb"
    files["200,001 rows"] = not_ours(with_long_sheet(folder / "d.xlsx", staff_log(200_001), beside_sample=True))
    files["A CSV of 200,001 rows"] = as_csv(folder / "e.csv", staff_log(200_001))
    files["An unrelated sheet of 150,000 rows"] = with_long_sheet(folder / "f.xlsx", staff_log(150_000), True)
    inputs = {name: [path] for name, path in files.items()}
    for name, path in (
        ("An unrelated CSV of 150,000 rows", as_csv(folder / "g.csv", staff_log(150_000))),
        ("50,000 bags", with_long_sheet(folder / "h.xlsx", bag_list(50_000), beside_sample=False)),
        ("A CSV of 50,000 bags", as_csv(folder / "i.csv", bag_list(50_000))),
    ):
        inputs[name] = [sample_file("en", Sample.STUDY_WEEK), path]
    for name, paths in inputs.items():
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            print(f"{name}: {fresh.submit(timed_read, paths).result()}")


if __name__ == "__main__":
    print(describe_machine())
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
