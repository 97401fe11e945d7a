"""`make_secrets.py DATA_FOLDER PASSWORD_FOLDER` makes the Compose stack's secrets, and keeps those that exist.

The database's container is given the second folder alone, so it never sees the master key.
"""

import os
import secrets
import sys
from pathlib import Path


def write(path: Path, text: str) -> None:
    """Whole or not at all: half a secret would be kept for good."""
    draft = path.with_suffix(".draft")
    with draft.open("w") as file:
        file.write(text + "\n")
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


def secret_in(path: Path) -> str:
    if not path.exists():
        write(path, secrets.token_hex(32))
    return path.read_text().strip()


if __name__ == "__main__":
    os.umask(0o077)
    data, passwords = map(Path, sys.argv[1:])
    secret_in(data / "secret.key")
    write(data / "pgpass", f"*:*:*:polylogin:{secret_in(passwords / 'password')}")
