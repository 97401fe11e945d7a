"""Where the database is: DATABASE_URL, as people and hosting providers write it."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

# asyncpg sends every parameter that it doesn't know to the server, which refuses the connection.
_DRIVER_PARAMETERS = frozenset(
    {
        *("host", "port", "dbname", "user", "password", "passfile", "options", "application_name"),
        *("sslmode", "sslcert", "sslkey", "sslrootcert", "sslcrl", "sslpassword", "sslnegotiation"),
        *("ssl_min_protocol_version", "ssl_max_protocol_version", "target_session_attrs"),
    }
)


@dataclass(frozen=True)
class SqliteAddress:
    path: Path


@dataclass(frozen=True)
class PostgresAddress:
    """`arguments` are those of `asyncpg.connect`."""

    arguments: dict[str, Any] = field(repr=False)


Address = SqliteAddress | PostgresAddress


def parse_database_url(url: str) -> Address:
    """Raises ValueError, whose text never quotes the URL: it may hold a password."""
    scheme, _, rest = url.strip().partition("://")
    match scheme.lower().partition("+")[0]:
        case "sqlite" if rest.strip("/") and ":memory:" not in rest:
            return _sqlite(rest)
        case "postgres" | "postgresql":
            return _postgres(rest)
    raise ValueError("must be postgresql://user:password@host/database, or sqlite:// and a file's path")


def _sqlite(rest: str) -> SqliteAddress:
    """`sqlite:///a.db` is absolute. `sqlite://a.db` is relative, and so is SQLAlchemy's `sqlite:///./a.db`."""
    if "?" in rest:
        raise ValueError("takes no parameters after a SQLite file's path")
    path = re.sub(r"^/+(?=\.\.?/)", "", unquote(rest))
    return SqliteAddress(Path(re.sub("^/+", "/", path)))


def _postgres(rest: str) -> PostgresAddress:
    try:
        parts = urlsplit(f"postgresql://{rest}")
        # asyncpg would take the end of such a password for a host, and ask DNS for it.
        after_host = parts.path + parts.query.partition("=")[0]
        stray = parts.fragment or "@" in after_host or parts.netloc.count("@") > 1
        if stray or ("," not in parts.netloc.rpartition("@")[2] and parts.port == 0):
            raise ValueError
    except ValueError:
        raise ValueError("is not a valid URL; percent-encode any / # ? or @ in the password") from None
    given = dict(parse_qsl(parts.query))
    if given.get("ssl") in {"true", "require"}:
        given.setdefault("sslmode", "require")
    if given.get("sslmode") == "no-verify":  # node-postgres's word for it
        given["sslmode"] = "require"
    query = urlencode({name: value for name, value in given.items() if name in _DRIVER_PARAMETERS})
    arguments: dict[str, Any] = {"dsn": f"postgresql://{parts.netloc}{parts.path}?{query}"}
    if (
        given.get("sslrootcert") == "system"
    ):  # libpq's word for the system's authorities; asyncpg looks for a file
        arguments["ssl"] = True
    if "schema" in given:
        arguments["server_settings"] = {"search_path": given["schema"]}
    if given.get("pgbouncer") == "true":
        arguments["statement_cache_size"] = 0
    return PostgresAddress(arguments)
