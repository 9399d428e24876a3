"""What the commands that start a book share."""

import shlex
from pathlib import Path

import click

from linjebok.editing.new import why_not_free


def refuse_unless_free(folder: Path, parameter: str) -> None:
    if fault := why_not_free(folder):
        raise click.BadParameter(fault, param_hint=parameter)


def say_next_steps(folder: Path) -> None:
    typed = shlex.quote(str(folder)).replace("'", '"')
    click.echo(f"See it as you edit:  linjebok serve --content {typed} --watch")
    click.echo(f"Check it:            linjebok check {typed} --strict")
