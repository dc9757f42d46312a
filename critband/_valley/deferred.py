"""Fields of a frozen dataclass that are worked out when they are first read."""

import copy
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

Value = TypeVar("Value")
Class = TypeVar("Class", bound=type)


class _Pending(partial[Any]):
    """A call that stands in for its result."""


class _Field:
    def __init__(self, name: str, default: object) -> None:
        self.name, self.default = name, default

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        if instance is None:
            return self
        stored = vars(instance)
        # A result that was pickled before the field existed has its default.
        if isinstance(pending := stored.setdefault(self.name, self.default), _Pending):
            stored[self.name] = pending()
        return stored[self.name]

    def __set__(self, instance: object, value: object) -> None:
        vars(instance)[self.name] = value


def later(function: Callable[..., Value], *arguments: object) -> Value:
    """A value for a field named in `deferring`. It pickles if the function and arguments do."""
    return cast(Value, _Pending(function, *arguments))


def amended(instance: Value, **changes: object) -> Value:
    """As `dataclasses.replace`, which would work out every field that is still pending."""
    vars(other := copy.copy(instance)).update(changes)
    return other


def deferring(*names: str) -> Callable[[Class], Class]:
    """Let these fields of a dataclass take `later` values. It goes above `@dataclass`."""

    def decorate(cls: Class) -> Class:
        for name in names:
            setattr(cls, name, _Field(name, vars(cls).get(name)))
        return cls

    return decorate
