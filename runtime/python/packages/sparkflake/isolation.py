"""Puts the interpreter back as it was before a program ran. Starting a new one would take seconds."""

import decimal
import functools
import os
import random
import shutil
import sys
import warnings
import zipimport
from collections.abc import Mapping
from typing import Any

WORKSPACE = "/workspace"
OURS_TO_KEEP = ("sparkflake", "__main__")


def cache_library_code() -> None:
    """Modules are imported afresh for each program, and compiling them is what takes the time."""
    name = "_get_module_code"
    if hasattr(zipimport, name):
        setattr(zipimport, name, functools.cache(getattr(zipimport, name)))
    sys.dont_write_bytecode = False


def _differs(current: Mapping[str, Any], saved: dict[str, Any]) -> bool:
    try:
        return current != saved
    except Exception:  # A value such as a Column refuses to be compared.
        return True


def _file_of(module: object) -> str:
    """Uses no builtin, since the last program may have replaced any."""
    try:
        return f"{module.__dict__.get('__file__')}"
    except AttributeError:
        return ""


class Snapshot:
    def __init__(self) -> None:
        self.modules = dict(sys.modules)
        watched = [each for name, each in self.modules.items() if not name.startswith(OURS_TO_KEEP)]
        self.attributes = [(vars(module), dict(vars(module))) for module in watched if hasattr(module, "__dict__")]
        members = [
            member for module in watched if module.__name__.startswith("pyspark") for member in vars(module).values()
        ]
        classes = {each for each in members if isinstance(each, type) and each.__module__.startswith("pyspark")}
        self.classes = [(each, dict(vars(each))) for each in classes]
        lists: list[Any] = [sys.meta_path, sys.path, sys.argv, warnings.filters]
        self.lists = [(items, list(items)) for items in lists]
        self.environment = dict(os.environ)
        self.recursion_limit = sys.getrecursionlimit()

    def restore_attributes(self) -> None:
        """Uses no builtin and no module, since those are what it mends."""
        for current, saved in self.attributes:
            if _differs(current, saved):
                current.update(saved)
                for added in current.keys() - saved.keys():
                    del current[added]

    def restore_classes(self) -> None:
        """Scripts add methods to DataFrame and Column."""
        for owner, saved in self.classes:
            current = vars(owner)
            if _differs(current, saved):
                for added in current.keys() - saved.keys():
                    delattr(owner, added)
                for name in [name for name in saved if name not in current or current[name] is not saved[name]]:
                    setattr(owner, name, saved[name])

    def keep_packages(self, added: dict[str, Any]) -> None:
        """A compiled package such as NumPy cannot be imported twice, so it stays, with the libraries that it uses."""
        for name, module in added.items():
            if not _file_of(module).startswith((WORKSPACE, "/tmp", "/sparkflake")) and name != "_udf_code":
                self.modules[name] = module
        for current, saved in self.attributes:
            children = {name: each for name, each in current.items() if f"{current['__name__']}.{name}" in added}
            saved |= {name: each for name, each in children.items() if not _file_of(each).startswith("/sparkflake")}
        self.lists[0] = sys.meta_path, list(sys.meta_path)

    def restore(self) -> None:
        added = {name: sys.modules[name] for name in sys.modules.keys() - self.modules.keys()}
        if [name for name in added if "site-packages" in _file_of(added[name])]:
            self.keep_packages(added)
        self.restore_attributes()
        self.restore_classes()
        for name in added.keys() - self.modules.keys():
            del sys.modules[name]
        sys.modules.update(self.modules)
        for items, saved in self.lists:
            items[:] = saved
        if dict(os.environ) != self.environment:
            os.environ.clear()
            os.environ.update(self.environment)
        sys.setrecursionlimit(self.recursion_limit)
        sys.settrace(None)
        sys.setprofile(None)
        decimal.setcontext(decimal.Context())
        os.chdir("/")
        for folder in (WORKSPACE, "/tmp"):
            if not os.path.isdir(folder) or os.listdir(folder):
                shutil.rmtree(folder, ignore_errors=True)
                os.makedirs(folder, exist_ok=True)
        os.chdir(WORKSPACE)
        for path in [path for path in sys.path_importer_cache if not path.startswith("/lib")]:
            del sys.path_importer_cache[path]
        archives = vars(zipimport).get("_zip_directory_cache", {})
        for path in [path for path in archives if not path.startswith("/lib")]:
            del archives[path]
        random.seed()
