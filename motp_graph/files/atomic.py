"""Writing a file so that a failure leaves the old one whole."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeAlias

from motp_graph.model.errors import InputError
from motp_graph.model.words import listed

PathLike: TypeAlias = str | os.PathLike[str]


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Give a temporary path to write to, which then takes the place of `path`."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".motp-{secrets.token_hex(6)}{target.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"{path}: cannot be written, as it is not a file")
        yield temporary
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).lower()
        raise InputError(f"{path}: cannot be written ({cause})") from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_text(path: PathLike, text: str) -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding="utf-8", newline="")


def suffix_of(path: PathLike, *allowed: str) -> str:
    suffix = Path(path).suffix.lower()
    if suffix not in allowed:
        choices = listed(allowed).replace(" and ", " or ")
        raise InputError(f"{path}: the name must end in {choices}")
    return suffix
