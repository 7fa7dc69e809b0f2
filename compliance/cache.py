"""A disk cache that can only save time: an entry that is stale, corrupt or unwritable is ignored.

An entry's name is a hash of its key, of this package's own source and of the Python version, and
its content carries a checksum.
"""

import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TypeVar, cast

from compliance.files import PACKAGE, replacing, shipped

T = TypeVar("T")

_KEPT = 200
_COMPILER = (
    "*.py",
    "language/*.py",
    "engine/*.py",
    "binding/*.py",
    "design/*.py",
    "locale/*/*/*.mo",
)


def cached(key: bytes, build: Callable[[], T]) -> T:
    """The value stored under `key`, built and stored first if need be."""
    folder = _folder()
    if folder is None:
        return build()
    name = hashlib.sha256(_fingerprint() + key).hexdigest().encode()
    entry = folder / f"{name.decode()}.entry"
    with suppress(Exception):
        stored = entry.read_bytes()
        if stored[:32] == hashlib.sha256(name + stored[32:]).digest():
            return cast(T, pickle.loads(stored[32:]))
    value = build()
    with suppress(Exception):
        payload = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        with replacing(entry) as scratch:
            scratch.write_bytes(hashlib.sha256(name + payload).digest() + payload)
        for old in sorted(folder.glob("*.entry"), key=lambda p: p.stat().st_mtime)[:-_KEPT]:
            old.unlink()
    return value


def _folder() -> Path | None:
    chosen = os.environ.get("COMPLIANCE_CACHE")
    if chosen:
        return None if chosen == "off" else Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("compliance", appauthor=False)


@cache
def _fingerprint() -> bytes:
    digest = hashlib.sha256(sys.version.encode())
    sources = [path for pattern in _COMPILER for path in sorted(PACKAGE.glob(pattern))]
    for path in [*sources, *sorted(shipped("grammar").glob("*.lark"))]:
        digest.update(path.read_bytes())
    return digest.digest()
