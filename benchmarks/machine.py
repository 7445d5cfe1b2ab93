"""What the figures were measured on."""

import os
import platform
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path


def describe_machine() -> str:
    processor = platform.processor()
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        processor = next(line.partition(": ")[2] for line in lines if line.startswith("model name"))
    packages = []
    for name in ("numpy", "highspy", "pulp", "pyscipopt", "PySide6-Essentials"):
        with suppress(PackageNotFoundError):
            packages.append(f"{name} {version(name)}")
    system = f"{os.cpu_count()} cores", platform.system(), f"Python {platform.python_version()}"
    return ", ".join([processor, *system, *packages])


def peak_megabytes() -> float:
    """This process's, on Linux."""
    with suppress(OSError, StopIteration):
        lines = Path("/proc/self/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) / 1024
    return float("nan")
