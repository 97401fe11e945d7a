"""Columns that several tables share. Times are seconds since 1970, the same in every dialect."""

import re
import uuid
from typing import Any

from tortoise import fields

from storage.database import APP

_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def is_id(text: str) -> bool:
    return _ID.fullmatch(text) is not None


def new_id() -> str:
    return str(uuid.uuid4())


def uuid_key() -> fields.CharField[str]:
    return fields.CharField(max_length=36, primary_key=True, default=new_id)


def owner(model: str, *, indexed: bool = False, null: bool = False) -> Any:
    """A row that goes when its owner does. `indexed` is for a column that leads no other index."""
    options: dict[str, Any] = {"db_index": indexed, "null": null}
    return fields.ForeignKeyField(f"{APP}.{model}", related_name=False, on_delete=fields.CASCADE, **options)


def reference(model: str, *, null: bool = False) -> Any:
    """A row that keeps its target from being deleted, unless both go with their tenant."""
    options: dict[str, Any] = {"db_index": True, "null": null}
    return fields.ForeignKeyField(f"{APP}.{model}", related_name=False, on_delete=fields.NO_ACTION, **options)


def survivor_of(model: str) -> Any:
    """A row that stays when its target goes, with null in its place."""
    return fields.ForeignKeyField(f"{APP}.{model}", related_name=False, on_delete=fields.SET_NULL, null=True)
