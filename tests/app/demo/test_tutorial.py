import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[3] / "docs/tutorial.md"


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.slow
def test_every_command_runs_and_prints_what_the_page_shows(tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    folder, commands = tmp_path, "".join(blocks("console")).split("$ ")[1:]
    assert len(commands) > 5

    def printed(*line):
        done = subprocess.run(line, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return " ".join(done.stdout.split())

    for command, *shown in map(str.splitlines, commands):
        if command.startswith("cd "):
            folder /= command.removeprefix("cd ")
            continue
        output = printed("sh", "-c", command)
        for line in shown:
            assert " ".join(line.split()) in output
    [script] = blocks("python")
    assert "ALDER_SLOUGH_CC" in printed(sys.executable, "-c", script)
