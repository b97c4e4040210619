"""Writing a file so that it is either complete or as it was before."""

import errno
import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


@contextmanager
def replacing(path: Path, force: bool) -> Iterator[BinaryIO]:
    """Yield a file that takes the place of `path` if the block ends well, and else is removed."""
    try:
        try:
            old = path.stat()
        except FileNotFoundError:
            old = None
        if old and stat.S_ISDIR(old.st_mode):
            raise OSError(errno.EISDIR, "it is a folder")
        if old and not force:
            raise FileExistsError
        if old and not stat.S_ISREG(old.st_mode):  # a pipe or a device, which holds nothing to lose
            with path.open("wb") as file:
                yield file
        else:
            # A symbolic link stays, and the file that it leads to is replaced.
            with _beside(path.resolve(), old, force) as file:
                yield file
    except FileExistsError:
        raise ValueError(f"{path} exists; pass --force to replace it") from None
    except OSError as error:
        error.filename = str(path)  # the user knows nothing of the temporary file
        raise


@contextmanager
def _beside(target: Path, old: os.stat_result | None, force: bool) -> Iterator[BinaryIO]:
    if old:
        _require_writable(target)
    temporary = target.with_name(f".{target.name[:40]}.{secrets.token_hex(6)}.partial")

    def opener(name: str, flags: int) -> int:
        try:
            return os.open(name, flags, 0o600 if old else 0o666)
        except PermissionError as error:
            raise PermissionError(error.errno, "its folder does not allow new files") from None

    try:
        with open(temporary, "xb", opener=opener) as file:
            if old:
                _inherit(temporary, old)
            yield file
            file.flush()
            os.fsync(file.fileno())
        if force:
            with _explaining_a_lock():
                temporary.replace(target)
        else:
            _publish(temporary, target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def _require_writable(target: Path) -> None:
    """Refuse before the sample is drawn, and not after."""
    if not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    if os.name == "nt":  # there, os.access sees neither locks nor permissions
        with _explaining_a_lock():
            os.close(os.open(target, os.O_WRONLY))


@contextmanager
def _explaining_a_lock() -> Iterator[None]:
    """Windows will not replace a file that is open, in a spreadsheet for example."""
    try:
        yield
    except PermissionError:
        if os.name != "nt":
            raise
        reason = "another program has it open, or you may not change it"
        raise PermissionError(errno.EACCES, reason) from None


def _inherit(path: Path, old: os.stat_result) -> None:
    """Give a file the owner, group and permissions of another, as far as that is allowed."""
    if hasattr(os, "chown"):
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(path, owner, old.st_gid)
    with suppress(OSError):
        path.chmod(stat.S_IMODE(old.st_mode))


def _publish(temporary: Path, target: Path) -> None:
    """Give a file its name, unless another program has taken the name in the meantime."""
    try:
        os.link(temporary, target)
    except OSError:  # the name is taken, or the file system has no links
        if target.exists():
            raise FileExistsError from None
        temporary.replace(target)


def require_room(file: BinaryIO, path: Path, least: int) -> None:
    """Refuse at once what could only end by filling the disk."""
    if stat.S_ISREG(os.fstat(file.fileno()).st_mode):
        disk = shutil.disk_usage(path.resolve().parent)
        free = disk.total - disk.used
        if disk.total and least > free:  # some network file systems report no size
            raise OSError(errno.ENOSPC, f"it needs at least {least:,} bytes, and {free:,} are free")
