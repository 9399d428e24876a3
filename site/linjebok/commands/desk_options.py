"""What the desk's commands share."""

from pathlib import Path

import click

from linjebok.desk.store.database import FILE_NAME

_FOLDER = click.Path(file_okay=False, path_type=Path)

content_option = click.option(
    "--content", type=_FOLDER, required=True, metavar="DIR", help="A book or a folder of books."
)
data_option = click.option(
    "--data", type=_FOLDER, required=True, metavar="DIR", help="The folder of the accounts and the log."
)


def require_database(data: Path) -> None:
    if not (data / FILE_NAME).is_file():
        raise click.BadParameter(f"{data} is not a desk's folder, since it has no {FILE_NAME}", param_hint="--data")
