"""A user's own SQL, on a connection that can read the stored tables and touch nothing else."""

import glob
import re

import duckdb

from firmcap.pipeline.core.database import Connection, identifier, literal
from firmcap.pipeline.core.errors import FirmcapError, suggestion
from firmcap.pipeline.core.store.built import StoredTables
from firmcap.pipeline.core.store.faults import explanation

_LISTS_TABLES = re.compile(r"\b(show|information_schema|pg_catalog|(duckdb|sqlite|pragma)_\w+)\b", re.IGNORECASE)
_WRITES = re.compile(r'"name": "\w*(COPY|CREATE|INSERT)\w*"')
_MISSING_TABLE = re.compile(r"Table with name (\S+) does not exist")
_LINE = re.compile(r"^LINE (\d+):", re.MULTILINE)
_READ_ONLY = "query is read-only: give it one SELECT (or FROM, DESCRIBE, SHOW, SUMMARIZE or PIVOT) statement."


def answer(tables: StoredTables, text: str) -> Connection:
    """Runs one reading statement, and gives the connection from which its rows are fetched."""
    if not tables.records:
        raise FirmcapError("Nothing is built yet. Run `firmcap build --year YEAR` first.")
    db = tables.db
    # A PIVOT has the type MULTI.
    if [statement.type.name for statement in db.extract_statements(text)] not in (["SELECT"], ["MULTI"]):
        raise FirmcapError(_READ_ONLY)
    # A view opens its files when it is made, so only those that the statement may need are made.
    words = set(re.findall(r"\w+", text.lower()))
    for name, records in tables.records.items():
        if name in words or _LISTS_TABLES.search(text):
            db.execute(f"create view {identifier(name)} as {tables.store.rows(records)}")
    objects = str(tables.store.root / "objects")
    db.execute(f"set allowed_directories = [{literal(objects)}, {literal(glob.escape(objects))}]")
    db.execute("set enable_external_access = false; set lock_configuration = true")
    # A SELECT can hold a COPY in its WITH clause, and the plan shows it.
    if _WRITES.search(_plan(db, text)):
        raise FirmcapError(_READ_ONLY)
    return db.execute(text)


def _plan(db: Connection, text: str) -> str:
    """The statement's plan. An error quotes the user's own line, under its own number."""
    try:
        return str(db.execute(f"explain (format json)\n{text}").fetchall()[0][1])
    except duckdb.Error as error:
        raise type(error)(_LINE.sub(lambda line: f"LINE {int(line[1]) - 1:{len(line[1])}}:", str(error))) from None


def explained(error: duckdb.Error, tables: StoredTables) -> FirmcapError:
    """DuckDB's complaint about a user's statement, in the project's terms."""
    if fault := explanation(error):
        return fault
    if missing := _MISSING_TABLE.search(str(error)):
        name = missing[1].strip('"')
        hint = suggestion(name, tables.records) or ' `firmcap query "show tables"` lists those that are.'
        return FirmcapError(f"No table {name!r} is built.{hint}")
    if isinstance(error, duckdb.PermissionException):
        return FirmcapError("query reads the built tables only. For other files, open firmcap.duckdb in DuckDB.")
    return FirmcapError(str(error))
