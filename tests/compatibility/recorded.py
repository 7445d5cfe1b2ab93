"""Each release's own answers, and how today's are compared with them."""

import json
from pathlib import Path

import pytest

VERSION_1 = Path(__file__).parent / "version-1"
VERSION_2 = Path(__file__).parent / "version-2"


def recorded(name, release=VERSION_1):
    return json.loads((release / "answers" / f"{name}.json").read_text(encoding="utf-8"))


def assert_same(now, then, place="answer", *, new_keys=False):
    if isinstance(then, dict):
        assert isinstance(now, dict) and (set(now) >= set(then) if new_keys else set(now) == set(then)), place
        for key, value in then.items():
            assert_same(now[key], value, f"{place}.{key}", new_keys=new_keys)
    elif isinstance(then, list):
        assert isinstance(now, list | tuple) and len(now) == len(then), f"{place}: {now} was {then}"
        for index, value in enumerate(then):
            assert_same(now[index], value, f"{place}[{index}]", new_keys=new_keys)
    elif isinstance(then, float):
        assert now == pytest.approx(then, rel=1e-6), place
    else:
        assert now == then and isinstance(now, bool) == isinstance(then, bool), f"{place}: {now!r} was {then!r}"
