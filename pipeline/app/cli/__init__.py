"""The `firmcap` command. Each module in `commands/` holds one command, in a function of its own name."""

import importlib
import io
import logging
import os
import pkgutil
import sys
from typing import Annotated

import typer

from firmcap.pipeline.app.cli import commands
from firmcap.pipeline.app.cli.tuning import tune_process
from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.store.faults import INTERRUPTED, explained, is_interrupt


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"firmcap {version('firmcap')}")
        raise typer.Exit


def _options(
    _: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the release and exit.")] = False,
) -> None:
    pass


def app() -> typer.Typer:
    """The command line. Command modules import what is slow inside their function, so that this is quick."""
    cli = typer.Typer(
        name="firmcap",
        help="California resource-adequacy counting: NQC lists, positions, flexible capacity and RAAIM.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    cli.callback()(_options)
    for module in pkgutil.iter_modules(commands.__path__):
        command = getattr(importlib.import_module(f"{commands.__name__}.{module.name}"), module.name)
        cli.command(module.name.replace("_", "-"))(command)
    return cli


def _allow_any_character() -> None:
    """An ASCII locale cannot hold an ID or a path such as Zoë_1, so the command starts again in UTF-8 mode."""
    if sys.getfilesystemencoding() == "ascii" and os.environ.get("PYTHONUTF8") != "1":
        os.execve(sys.executable, [sys.executable, *sys.orig_argv[1:]], {**os.environ, "PYTHONUTF8": "1"})
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")


def main() -> None:
    """Exit status: 0 done, 1 bad input or a failed build or verify, 2 wrong usage, 130 Ctrl-C."""
    _allow_any_character()
    tune_process()
    log = logging.getLogger("firmcap")
    log.addHandler(logging.StreamHandler())
    log.setLevel(logging.INFO)
    log.propagate = False
    try:
        with explained():
            app()()
    except FirmcapError as error:
        sys.exit("\n\n".join(f"Error: {reason}" for reason in error.args))
    except BaseException as error:
        if not is_interrupt(error):
            raise
        log.error("Stopped. What was built before is intact, and the same command goes on from here.")
        sys.exit(INTERRUPTED)
