"""What setup files, commands and request bodies have in common: strict fields, and errors that name them."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Self, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)
from pydantic_core import ErrorDetails

from reading.durations import parse_duration
from reading.errors import Invalid
from reading.names import is_printable
from reading.yaml_files import KeyPath, spell_path, suggest

# Longer than any known key. Such a key is neither repeated nor compared, which takes time by its length.
_LONGEST_KEY = 64

_MESSAGES = {
    "missing": "is required",
    "string_type": "must be text; put it in quotes",
    "string_too_short": "must not be empty",
    "string_unicode": "must be valid Unicode text",
    "bool_type": "must be true or false",
    "int_type": "must be a whole number",
    "list_type": "must be a list",
    "dict_type": "must be a mapping of keys to values",
    "model_type": "must be a mapping of keys to values",
}


class InvalidAt(Invalid):
    """An `Invalid` whose place is a path of keys, so that a file's line can be found."""

    def __init__(self, path: KeyPath, message: str) -> None:
        super().__init__(spell_path(path), message)
        self.path = path


class Spec(BaseModel):
    """A description of something to store. A change touches only the keys that were given."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, hide_input_in_errors=True)

    @model_validator(mode="before")
    @classmethod
    def _stop_at_unknown_key(cls, data: Any) -> Any:
        """Left to itself, pydantic describes every one of thousands."""
        if isinstance(data, dict):
            known = cls.__pydantic_fields__
            for key in data:
                if key not in known:
                    return {name: data[name] for name in (*known, key) if name in data}
        return data

    @classmethod
    def parse(cls, data: object) -> Self:
        """Raises InvalidAt for the first mistake. The message never quotes a value."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            # A misspelt key also leaves its right spelling missing, and is the better one to report.
            first = min(error.errors(), key=lambda item: item["type"] != "extra_forbidden")
            if first["type"] == "extra_forbidden" and len(str(first["loc"][-1])) > _LONGEST_KEY:
                message = f"a key of more than {_LONGEST_KEY} characters is not a known key"
                raise InvalidAt(first["loc"][:-1], message) from None
            raise InvalidAt(first["loc"], _explain(cls, first)) from None

    def given(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names if name in self.model_fields_set}


def _explain(root: type[BaseModel], error: ErrorDetails) -> str:
    if error["type"] == "extra_forbidden":
        model = root
        for key in error["loc"][:-1]:
            if isinstance(key, str):
                model = _model_in(model.model_fields[key].annotation) or model
        return f"is not a known key; {suggest(str(error['loc'][-1]), model.model_fields)}"
    if error["type"].endswith("_type") and error["input"] is None:
        return "has no value"
    message = _MESSAGES.get(error["type"], error["msg"]).removeprefix("Value error, ")
    return re.sub(r"^(Input|String|List|Value) should", "must", message)


def _model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)


def must(check: Callable[[Any], object], message: str) -> AfterValidator:
    def validate(value: Any) -> Any:
        if not check(value):
            raise ValueError(message)
        return value

    return AfterValidator(validate)


def matching(pattern: str, message: str) -> AfterValidator:
    return must(re.compile(pattern).fullmatch, message)


PRINTABLE = must(is_printable, "must be one line, without control characters")

Line = Annotated[str, Field(max_length=255), PRINTABLE]
Name = Annotated[str, Field(min_length=1, max_length=255), PRINTABLE]
Duration = Annotated[int, BeforeValidator(parse_duration)]
Lifetime = Annotated[Duration, must(lambda seconds: seconds > 0, "must be at least 1s")]
