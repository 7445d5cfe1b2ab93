"""Builds a folder that installs ACSP Planner with no network: run.py, and every wheel that it needs."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# uv's name for each platform, and the wheel tags that it accepts.
PLATFORMS = {
    "windows": ("x86_64-pc-windows-msvc", ["win_amd64"]),
    "linux": ("x86_64-manylinux_2_34", ["manylinux2014_x86_64", *(f"manylinux_2_{n}_x86_64" for n in range(17, 35))]),
    "macos": ("aarch64-apple-darwin", ["macosx_14_0_arm64"]),
}


def build(platform: str, python: str, kit: Path) -> None:
    triple, tags = PLATFORMS[platform]
    wheels = kit / "wheels"
    shutil.rmtree(wheels, ignore_errors=True)
    wheels.mkdir(parents=True)
    target: list[str | Path] = [
        "--quiet",
        "--python-platform",
        triple,
        "--python-version",
        python,
        "--only-binary",
        ":all:",
    ]
    with tempfile.TemporaryDirectory() as scratch:
        # pip would decide what a package needs by this machine's system, so uv resolves and pip only downloads.
        pinned = Path(scratch) / "pinned.txt"
        _run("uv", "pip", "compile", *target, ROOT / "pyproject.toml", "--output-file", pinned)
        wanted = [
            "--no-deps",
            "--only-binary=:all:",
            f"--python-version={python}",
            *(f"--platform={tag}" for tag in tags),
        ]
        _run("pip", "download", "--quiet", *wanted, "--requirement", pinned, "--dest", wheels)
        _run("build", "--wheel", "--outdir", wheels, ROOT)
        # The proof that nothing is missing: the product resolves for that platform from this folder alone.
        (product := Path(scratch) / "product.txt").write_text("acsp-planner\n")
        _run("uv", "pip", "compile", *target, "--no-index", "--offline", "--find-links", wheels, product)
    shutil.copy(ROOT / "run.py", kit)
    print(f"{kit}: {len(list(wheels.iterdir()))} wheels. On the workstation, run: python run.py")


def _run(*arguments: str | Path) -> None:
    environment = {**os.environ, "MACOSX_DEPLOYMENT_TARGET": "14.0"}
    subprocess.run([sys.executable, "-m", *arguments], check=True, stdout=subprocess.DEVNULL, env=environment)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("platform", choices=PLATFORMS)
    parser.add_argument("python", help="the workstation's version, such as 3.12")
    options = parser.parse_args()
    build(options.platform, options.python, ROOT / "dist" / f"acsp-kit-{options.platform}-python{options.python}")
