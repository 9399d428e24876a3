"""The `linjebok` command. Each subcommand is the module of its name in commands/.

Exit 0 is success, 1 a fault in the content, 2 a wrong call.
"""

import sys
from importlib import import_module
from io import TextIOWrapper
from typing import Any

import click

from linjebok.model.problem import ContentError

COMMANDS = (
    *("build", "serve", "check", "export", "pdf", "brake", "new", "import", "revise", "approve", "diff", "verify"),
    *("desk", "account", "backup", "restore"),
)


class _Commands(click.Group):
    """Imports a command only when it is called, so that `brake` does not wait for Jinja and Typst."""

    def main(self, *args: Any, **kwargs: Any) -> Any:
        """Output to a file or a pipe is UTF-8. On Windows it would be in a code page that has no arrow."""
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, TextIOWrapper):
                stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")
        return super().main(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"linjebok.commands.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ContentError as error:
            click.echo(str(error), err=True)
            ctx.exit(1)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise click.UsageError(f"{error.filename or 'linjebok'}: {error.strerror or error}") from error


@click.group(cls=_Commands)
@click.version_option(package_name="linjebok")
def main() -> None:
    """Turn a railway's route books into an offline web app and printed books."""
