"""A polite HTTP client: a pause between requests, and retries that back off."""

import io
import logging
import time
import zipfile
import zlib
from collections.abc import Callable
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import TypeVar

import httpx
import tenacity

from firmcap.pipeline.core.errors import FirmcapError

log = logging.getLogger("firmcap")
T = TypeVar("T")

ATTEMPTS = 4
FAILURES_IN_A_ROW = 3
MAX_BYTES = 64 * 2**20
MAX_WAIT_SECONDS = 300


class NoData(Exception):
    """The server answered, and has no such data."""


class Unavailable(Exception):
    """The server may have the data, but did not give it. The request is worth a retry."""


class Client:
    """Requests to one server, at least `pause` seconds apart."""

    def __init__(self, base_url: str, pause: float) -> None:
        try:
            url = httpx.URL(base_url)
        except httpx.InvalidURL:
            url = httpx.URL()
        if url.scheme not in ("http", "https") or not url.host:
            raise FirmcapError(f"--base-url {base_url} is not a web address. Write it as https://host/folder.")
        agent = {"User-Agent": f"firmcap/{version('firmcap')}"}
        self._http = httpx.Client(base_url=url, headers=agent, timeout=120, follow_redirects=True)
        self._pause, self._not_before, self._failures = pause, 0.0, 0

    def close(self) -> None:
        self._http.close()

    def get(self, path: str, check: Callable[[bytes], T]) -> tuple[bytes, T]:
        """A body, and what `check` makes of it. `check` rejects one by raising `NoData` or `Unavailable`."""
        if self._failures >= FAILURES_IN_A_ROW or self._is_sent_away():
            raise Unavailable("not asked for, because the server is not serving requests")
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(Unavailable),
            stop=lambda state: state.attempt_number == ATTEMPTS or self._is_sent_away(),
            wait=tenacity.wait_exponential(multiplier=2 * self._pause),
            before_sleep=lambda state: log.info("Trying again: %s", state.outcome and state.outcome.exception()),
            reraise=True,
        )
        failures, self._failures = self._failures, 0
        try:
            return retrying(lambda: (body := self._request(path), check(body)))
        except Unavailable:
            self._failures = failures + 1
            raise

    def _is_sent_away(self) -> bool:
        return self._not_before - time.monotonic() > max(self._pause, MAX_WAIT_SECONDS)

    def _request(self, path: str) -> bytes:
        time.sleep(max(0, self._not_before - time.monotonic()))
        wait = 0.0
        try:
            with self._http.stream("GET", path) as response:
                answer = f"the server answered {response.status_code} {response.reason_phrase}".strip()
                if response.status_code in (404, 410):
                    raise NoData(answer)
                if response.status_code != 200:
                    wait = _retry_after_seconds(response.headers.get("Retry-After", "0"))
                    raise Unavailable(f"{answer}, and asks for a wait of {wait:,.0f} s" if wait > 0 else answer)
                body = bytearray()
                for chunk in response.iter_bytes():
                    body += chunk
                    if len(body) > MAX_BYTES:
                        raise NoData(f"the answer is larger than {MAX_BYTES // 2**20} MiB")
                return bytes(body)
        except httpx.HTTPError as error:
            raise Unavailable(f"the request failed ({error or type(error).__name__})") from None
        finally:
            self._not_before = time.monotonic() + max(self._pause, wait)


def unzip(body: bytes) -> dict[str, bytes]:
    """The members of a zip or a workbook, by name."""
    try:
        with zipfile.ZipFile(io.BytesIO(body)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise NoData(f"the answer unpacks to more than {MAX_BYTES // 2**20} MiB")
            if any(member.compress_type > zipfile.ZIP_DEFLATED for member in archive.infolist()):
                raise NoData("the answer is packed in a way that the ISO does not use")
            # A member that is larger than it says fails its checksum, before the rest is unpacked.
            return {member.filename: archive.open(member).read(member.file_size + 1) for member in archive.infolist()}
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise Unavailable("the answer is not a whole zip or workbook") from None


def _retry_after_seconds(header: str) -> float:
    """The header holds either seconds or a date."""
    try:
        if header.isdecimal():
            return float(header)
        return (parsedate_to_datetime(header) - datetime.now(UTC)).total_seconds()
    except (ValueError, TypeError):
        return 0
