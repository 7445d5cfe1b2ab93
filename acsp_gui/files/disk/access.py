"""Gives a new file the permissions of the one that it will replace, so that colleagues can still use it."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path

if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _DACL = 4
    _INHERITED, _KEEP_INHERITING = 0x04, 0x01  # In the high byte of a descriptor's control word.
    _security = ctypes.WinDLL("advapi32")

    def copy_access(old: Path, new: Path) -> bool:
        """Returns whether everybody who could use the old file can use the new one."""
        wanted = _access_list(old)
        if not wanted or wanted == _access_list(new):
            return True
        descriptor = bytearray(wanted)
        if descriptor[3] & _INHERITED:
            descriptor[3] |= _KEEP_INHERITING
        return bool(_security.SetFileSecurityW(str(new), _DACL, bytes(descriptor)))

    def _access_list(path: Path) -> bytes:
        """Empty on a drive that keeps none."""
        size = wintypes.DWORD()
        _security.GetFileSecurityW(str(path), _DACL, None, 0, ctypes.byref(size))
        found = ctypes.create_string_buffer(size.value)
        return found.raw if _security.GetFileSecurityW(str(path), _DACL, found, size, ctypes.byref(size)) else b""

else:
    _ACL = "system.posix_acl_access"

    def copy_access(old: Path, new: Path) -> bool:
        """Returns whether everybody who could use the old file can use the new one."""
        before = old.stat()
        # Only root may give a file away, but any member of a group may give it to that group.
        for owner, group in ((-1, before.st_gid), (before.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
        attributes = _attributes(old)
        if sys.platform == "linux":
            with suppress(OSError):
                os.removexattr(new, _ACL)  # The folder's default may give more than the old file did.
            for name, value in attributes.items():
                with suppress(OSError):
                    os.setxattr(new, name, value)
        with suppress(OSError):
            new.chmod(stat.S_IMODE(before.st_mode))
        after = new.stat()
        owner_has_access = after.st_uid == before.st_uid or (_ACL not in attributes and _owner_is_in_group(before))
        same = (after.st_gid, after.st_mode, _attributes(new).get(_ACL))
        return owner_has_access and same == (before.st_gid, before.st_mode, attributes.get(_ACL))

    def _attributes(path: Path) -> dict[str, bytes]:
        if sys.platform == "linux":
            with suppress(OSError):
                return {name: os.getxattr(path, name) for name in os.listxattr(path)}
        return {}

    def _owner_is_in_group(status: os.stat_result) -> bool:
        """An owner that this machine does not know is taken to be, as on a shared drive."""
        import pwd

        with suppress(KeyError):
            owner = pwd.getpwuid(status.st_uid)
            return status.st_gid in os.getgrouplist(owner.pw_name, owner.pw_gid)
        return True
