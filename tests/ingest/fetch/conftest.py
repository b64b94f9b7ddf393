"""A mock of the ISO's servers on 127.0.0.1. No test asks any other host."""

import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from firmcap.pipeline.core.layout import Layout


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        self.server.times.append(time.monotonic())
        answer = self.server.answer(self.path)
        status, body, headers = (200, answer, {}) if isinstance(answer, bytes) else answer or (404, b"", {})
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    """Set `answer(path)` to give a body, (status, body, headers), or None for 404."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as mock:
        mock.asked, mock.times, mock.url = [], [], f"http://127.0.0.1:{mock.server_port}"
        mock.answer = lambda _: None
        threading.Thread(target=mock.serve_forever, args=(0.01,), daemon=True).start()
        yield mock
        mock.shutdown()


@pytest.fixture
def layout(tmp_path):
    (tmp_path / "firmcap.toml").touch()
    return Layout.find(tmp_path)
