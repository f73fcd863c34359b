"""JHU/APL's manager and agent, running side by side and driven through the manager's REST API.

refdm listens on every address, at a fixed port. Use this only in a network namespace of its own.
"""

import http.client
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Self
from urllib.parse import quote

from with_refda import PATIENCE, STARTUP

REST_PORT = 8089


def path_of(eid: str) -> str:
    return f"agents/eid/{quote(eid, safe='')}"


class Program:
    """refda-socket or refdm-socket, with its socket and its log in `directory`."""

    def __init__(self, command: list[str], directory: Path, preload: Path | None) -> None:
        name = Path(command[0]).name
        self.socket, self.log = directory / name, directory / f"{name}.log"
        self.eid = f"file:{self.socket}"
        with self.log.open("w") as output:
            self.process = subprocess.Popen(
                [*command, "-a", self.eid],
                cwd=directory,
                env={**os.environ, "LD_PRELOAD": str(preload or "")},
                stdout=output,
                stderr=output,
            )

    def is_listening(self) -> bool:
        """Both programs stop receiving for good after a message that they cannot read."""
        return self.process.poll() is None and not self.times_logged("Got mif.recv")

    def times_logged(self, text: str) -> int:
        return self.log.read_text(errors="replace").count(text)


class Pair:
    """Each of `manager` and `agent` is a library to preload into that program, or None."""

    def __init__(
        self,
        prefix: Path,
        directory: Path,
        manager: Path | None,
        agent: Path | None,
        log_level: str = "info",
    ) -> None:
        startup, programs = directory / "startup.uri", prefix / "bin"
        startup.write_text(STARTUP)
        self.manager = Program([f"{programs}/refdm-socket", "-l", log_level], directory, manager)
        self.agent = Program(
            [f"{programs}/refda-socket", "-l", log_level, "-s", str(startup)], directory, agent
        )

    def __enter__(self) -> Self:
        if not self.wait_for(
            lambda: all(p.times_logged("READY") for p in (self.manager, self.agent))
        ):
            self.__exit__()
            raise RuntimeError("refdm and refda did not start")
        self.request("POST", "agents", self.agent.eid)
        return self

    def __exit__(self, *_: object) -> None:
        for program in self.programs().values():
            program.process.kill()
            program.process.wait()

    def programs(self) -> dict[str, Program]:
        return {"manager": self.manager, "agent": self.agent}

    def is_listening(self) -> bool:
        return self.manager.is_listening() and self.agent.is_listening()

    def wait_for(self, condition: Callable[[], bool]) -> bool:
        """Whether the condition comes to hold while both programs listen."""
        deadline = time.monotonic() + PATIENCE
        while self.is_listening() and time.monotonic() < deadline:
            if condition():
                return True
            time.sleep(0.01)
        return False

    def request(self, method: str, path: str, body: str | None = None) -> tuple[int, str]:
        """The status and the body of the response. The status is 0 if there is none."""
        connection = http.client.HTTPConnection("127.0.0.1", REST_PORT, timeout=PATIENCE)
        try:
            connection.request(method, f"/nm/api/{path}", body, {"Content-Type": "text/plain"})
            response = connection.getresponse()
            return response.status, response.read().decode(errors="replace")
        except (OSError, http.client.HTTPException):
            return 0, ""
        finally:
            connection.close()

    def send(self, execset: str, form: str = "uri") -> bool:
        """Whether the manager sends a set, which is given as `uri` or as `cborhex`."""
        status, _ = self.request("POST", f"{path_of(self.agent.eid)}/send?form={form}", execset)
        return status == http.client.NO_CONTENT

    def reports(self, eid: str, form: str) -> list[str]:
        """The sets that the manager holds from an agent. It does not lock them, so call this and
        `clear_reports` only while none arrives."""
        status, body = self.request("GET", f"{path_of(eid)}/reports?form={form}")
        return body.split() if status == http.client.OK else []

    def clear_reports(self, eid: str) -> None:
        self.request("POST", f"{path_of(eid)}/clear_reports")
