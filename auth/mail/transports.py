"""Where a message goes: to an SMTP server or, in development, into a folder."""

import asyncio
import secrets
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol, Self
from urllib.parse import unquote, urlsplit

import aiosmtplib

from reading.errors import PolyloginError

SEND_SECONDS = 30
_PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}


class NotSent(PolyloginError):
    """Its text never quotes the server, which may repeat the message or the login."""


class Undeliverable(NotSent):
    """The server will never take this message."""


class Transport(Protocol):
    async def send(self, sender: str, recipient: str, message: bytes) -> None: ...


@dataclass(frozen=True)
class Smtp:
    """Certificates are checked against the system's authorities, or those in SSL_CERT_FILE."""

    scheme: str
    host: str
    port: int
    username: str | None
    password: str | None = field(repr=False)

    @classmethod
    def from_url(cls, url: str) -> Self:
        """Raises ValueError, whose text never quotes the URL."""
        try:
            parts = urlsplit(url)
            port = parts.port or _PORTS[parts.scheme]
            if parts.scheme not in _PORTS or not parts.hostname or parts.path.strip("/") or parts.query:
                raise ValueError
        except (ValueError, KeyError):
            raise ValueError(
                "must be smtp://, smtp+starttls:// or smtps:// and user:password@host:port, percent-encoded"
            ) from None
        username, password = (unquote(part) if part else None for part in (parts.username, parts.password))
        return cls(parts.scheme, parts.hostname, port, username, password)

    async def send(self, sender: str, recipient: str, message: bytes) -> None:
        client = aiosmtplib.SMTP(
            hostname=self.host,
            port=self.port,
            username=self.username,
            password=self.password,
            use_tls=self.scheme == "smtps",
            start_tls=self.scheme == "smtp+starttls",
        )
        options = [] if (sender + recipient).isascii() else ["SMTPUTF8"]
        try:
            async with asyncio.timeout(SEND_SECONDS):
                await client.connect()
                await client.sendmail(sender, [recipient], message, mail_options=options)
        except aiosmtplib.SMTPRecipientsRefused as error:
            code = error.recipients[0].code
            # 550, 551 and 553 are about the mailbox. Others, such as 530 and 554, may pass once settings are mended.
            raise (Undeliverable if code in {550, 551, 553} else NotSent)(
                f"recipient refused ({code})"
            ) from None
        except (aiosmtplib.SMTPException, OSError) as error:
            raise NotSent(f"{type(error).__name__} {getattr(error, 'code', '')}".strip()) from None
        else:
            with suppress(aiosmtplib.SMTPException, OSError):  # the message is accepted already
                await client.quit(timeout=2)
        finally:
            client.close()


@dataclass(frozen=True)
class Folder:
    """Files sort by the time they were written."""

    path: Path

    async def send(self, sender: str, recipient: str, message: bytes) -> None:
        try:
            await asyncio.to_thread(self._write, message)
        except OSError as error:
            raise NotSent(f"{self.path}: {error.strerror}") from None

    def _write(self, message: bytes) -> None:
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        draft = self.path / f"{time.time_ns()}-{secrets.token_hex(4)}.tmp"
        draft.write_bytes(message)
        draft.rename(draft.with_suffix(".eml"))
