"""The `pension-explorer` command: runs one, and turns what stops it into an exit status."""

import os
import sys
from collections.abc import Sequence

from pension_core.cli.arguments import PROGRAM, parse_arguments
from pension_core.cli.output import print_on_any_console, tell
from pension_core.errors import InputError

BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 2, 130, 141  # the last two as a shell reports them


def main(argv: Sequence[str] | None = None) -> int:
    print_on_any_console()
    try:
        arguments = parse_arguments(argv)
        arguments.command(arguments)
        sys.stdout.flush()
    except SystemExit as stop:  # --help, --version, or the server ending
        if isinstance(stop.code, str):
            raise
        return stop.code or 0
    except InputError as error:
        tell(f"{PROGRAM}: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more on its way out, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    return 0
