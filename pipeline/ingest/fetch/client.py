"""Asking a server politely: a pause between requests, and retries that back off."""

import logging
import time
from collections.abc import Callable
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version
from typing import Self, TypeVar

import httpx

from firmcap.pipeline.core.errors import FirmcapError

log = logging.getLogger("firmcap")
T = TypeVar("T")

ATTEMPTS = 4
FAILURES_IN_A_ROW = 3
MOST_BYTES = 64 * 2**20
LONGEST_WAIT_SECONDS = 300


class Absent(Exception):
    """The server answered, and has no such data."""


class Trouble(Exception):
    """The server may have the data, but did not give it. `wait` is how long it asked to be left alone."""

    def __init__(self, reason: str, wait: float = 0) -> None:
        super().__init__(reason)
        self.wait = wait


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
        self._pause = pause
        self._not_before = 0.0
        self._failures = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._http.close()

    def get(self, path: str, check: Callable[[bytes], T]) -> tuple[bytes, T]:
        """A body, and what `check` makes of it. For no data, `check` raises `Absent` or `Trouble`."""
        if self._failures >= FAILURES_IN_A_ROW:
            raise Trouble("not asked for, because the server is not serving requests")
        attempt = 0
        while True:
            attempt += 1
            try:
                body = self._request(path)
                found = check(body)
            except Absent:
                self._failures = 0
                raise
            except Trouble as trouble:
                if trouble.wait > LONGEST_WAIT_SECONDS:
                    self._failures = FAILURES_IN_A_ROW
                    raise Trouble(f"{trouble}, and asks for a wait of {trouble.wait:,.0f} s") from None
                wait = max(trouble.wait, self._pause * 2**attempt)
                self._not_before = time.monotonic() + wait
                if attempt == ATTEMPTS:
                    self._failures += 1
                    raise
                log.info("Trying again in %.0f s: %s", wait, trouble)
            else:
                self._failures = 0
                return body, found

    def _request(self, path: str) -> bytes:
        time.sleep(max(0, self._not_before - time.monotonic()))
        try:
            with self._http.stream("GET", path) as response:
                answer = f"the server answered {response.status_code} {response.reason_phrase}".strip()
                if response.status_code in (404, 410):
                    raise Absent(answer)
                if response.status_code != 200:
                    raise Trouble(answer, _seconds(response.headers.get("Retry-After", "0")))
                body = bytearray()
                for chunk in response.iter_bytes():
                    body += chunk
                    if len(body) > MOST_BYTES:
                        raise Absent(f"the answer is larger than {MOST_BYTES // 2**20} MiB")
                return bytes(body)
        except httpx.HTTPError as error:
            raise Trouble(f"the request failed ({error or type(error).__name__})") from None
        finally:
            self._not_before = time.monotonic() + self._pause


def _seconds(retry_after: str) -> float:
    """The header holds either seconds or a date."""
    try:
        if retry_after.isdecimal():
            return float(retry_after)
        return (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
    except (ValueError, TypeError):
        return 0
