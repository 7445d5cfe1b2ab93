"""A save leaves a shared file open to the same people."""

import errno
import os
import stat
import struct
import subprocess
import sys

import pytest

from acsp_gui.files.disk import write_atomically
from tests.files.written import KINDS

posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no modes or groups")
as_root = pytest.mark.skipif(sys.platform == "win32" or os.getuid(), reason="Only root can set up another's file")
COLLEAGUE, TEAM = 54_321, 54_322


@pytest.fixture
def path(tmp_path):
    (path := tmp_path / "shared" / "plan.xlsx").parent.mkdir()
    path.write_bytes(b"the old file")
    return path


def access(path):
    status = path.stat()
    return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)


def allow_chown(monkeypatch, *, of_group):
    real = os.chown

    def chown(path, owner, group):
        if owner != -1 or not of_group:
            raise PermissionError(errno.EPERM, "")
        real(path, owner, group)

    monkeypatch.setattr(os, "chown", chown)


@posix
@pytest.mark.parametrize("mode", [0o600, 0o660, 0o666])
def test_a_workbook_keeps_its_mode_and_a_link_to_it_stays_a_link(tmp_path, mode):
    KINDS["unplanned"](path := tmp_path / "plan.xlsx")
    path.chmod(mode)
    (link := tmp_path / "link.xlsx").symlink_to(path)
    before = path.read_bytes()
    KINDS["autosave"](link)
    assert (link.is_symlink(), access(path)[2]) == (True, mode)
    assert path.read_bytes() != before


@posix
def test_a_new_file_follows_the_umask(tmp_path):
    before = os.umask(0o007)
    try:
        write_atomically(tmp_path / "new", b"new")
    finally:
        os.umask(before)
    assert access(tmp_path / "new")[2] == 0o660


@as_root
@pytest.mark.parametrize(("saver", "owner"), [("root", COLLEAGUE), ("in the group", 0), ("outside it", COLLEAGUE)])
def test_the_group_is_kept_whoever_saves(path, monkeypatch, saver, owner):
    os.chown(path, COLLEAGUE, TEAM)
    path.chmod(0o660)
    if saver != "root":
        allow_chown(monkeypatch, of_group=saver == "in the group")
    write_atomically(path, b"new")
    assert (access(path), path.read_bytes(), list(path.parent.iterdir())) == ((owner, TEAM, 0o660), b"new", [path])


def test_a_failed_write_in_place_puts_the_old_file_back(path, monkeypatch):
    faults = [None, OSError(errno.ENOSPC, "full"), None]

    def fsync(_):
        if fault := faults.pop():
            raise fault

    monkeypatch.setattr("acsp_gui.files.disk.copy_access", lambda *_: False)
    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(OSError, match="full"):
        write_atomically(path, b"a new file that is longer")
    assert (path.read_bytes(), list(path.parent.iterdir())) == (b"the old file", [path])


@pytest.mark.skipif(sys.platform != "linux", reason="Linux's own access lists")
def test_a_linux_access_list_is_kept(path):
    entries = (1, 6, -1), (2, 6, os.getuid()), (4, 4, -1), (16, 6, -1), (32, 0, -1)
    listed = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
    try:
        os.setxattr(path, "system.posix_acl_access", listed)
    except OSError:
        pytest.skip("This file system has no access lists")
    write_atomically(path, b"new")
    assert os.getxattr(path, "system.posix_acl_access") == listed


@pytest.mark.skipif(sys.platform != "win32", reason="Windows's own access lists")
def test_a_windows_access_list_is_kept(path):
    def icacls(*arguments):
        return subprocess.run(["icacls", path, *arguments], capture_output=True, check=True).stdout

    icacls("/grant", "*S-1-5-32-545:M")
    before = icacls()
    write_atomically(path, b"new")
    assert (icacls(), path.read_bytes()) == (before, b"new")
