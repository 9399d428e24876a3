"""Runs heavy work in a process of its own, so that the desk goes on serving files meanwhile."""

import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from typing import ParamSpec, TypeVar

from linjebok.desk.errors import RefusedError
from linjebok.language import Language
from linjebok.model.problem import ContentError
from linjebok.publish.output import OutputError

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
_SECONDS = 900


def run(function: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
    """Passes on ContentError, OutputError and OSError. A process that ends in any other way gives RefusedError."""
    _ = Language()
    # multiprocessing would fork a process that has threads, or import the main module once more.
    command = [sys.executable, "-P", "-m", __name__]
    try:
        done = subprocess.run(
            command, input=pickle.dumps((function, args, kwargs)), stdout=subprocess.PIPE, timeout=_SECONDS, check=True
        )
    except subprocess.SubprocessError as error:
        raise RefusedError(_("The work was cut short on the server, and nothing has changed. Try again.")) from error
    result: Result
    result, problems, failure = pickle.loads(done.stdout)
    if problems or failure:
        raise failure or ContentError(problems)
    return result


def _main() -> None:
    function, args, kwargs = pickle.load(sys.stdin.buffer)
    answer: tuple[object, object, object]
    try:
        with redirect_stdout(sys.stderr):
            answer = function(*args, **kwargs), (), None
    except ContentError as error:
        answer = None, error.problems, None
    except (OutputError, OSError) as error:
        answer = None, (), error
    pickle.dump(answer, sys.stdout.buffer)


if __name__ == "__main__":
    _main()
