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
    """refda or refdm, with its log in `directory`. Without an `eid`, it has a socket there."""

    def __init__(
        self, command: list[str], directory: Path, environment: dict[str, str], eid: str = ""
    ) -> None:
        name = Path(command[0]).name
        self.socket, self.log = directory / name, directory / f"{name}.log"
        self.eid = eid or f"file:{self.socket}"
        with self.log.open("w") as output:
            self.process = subprocess.Popen(
                [*command, *self.address()],
                cwd=directory,
                env=environment,
                stdout=output,
                stderr=output,
            )

    def address(self) -> list[str]:
        """The arguments that say where it listens."""
        return ["-a", self.eid]

    def has_started(self) -> bool:
        return self.times_logged("READY") > 0

    def is_listening(self) -> bool:
        """Both programs stop receiving for good after a message that they cannot read."""
        return self.process.poll() is None and not self.times_logged("Got mif.recv")

    def times_logged(self, text: str) -> int:
        return self.log.read_text(errors="replace").count(text)


class Peers:
    """A manager and an agent that have been started, on any transport."""

    def __init__(self, manager: Program, agent: Program) -> None:
        self.manager, self.agent = manager, agent

    def __enter__(self) -> Self:
        if not self.wait_for(lambda: self.manager.has_started() and self.agent.has_started()):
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


class Pair(Peers):
    """The two on local sockets. `manager` and `agent` are libraries to preload, or None."""

    def __init__(
        self,
        prefix: Path,
        directory: Path,
        manager: Path | None,
        agent: Path | None,
        log_level: str = "info",
    ) -> None:
        def start(name: str, preload: Path | None, *options: str) -> Program:
            command = [str(prefix / "bin" / name), "-l", log_level, *options]
            return Program(command, directory, os.environ | {"LD_PRELOAD": str(preload or "")})

        startup = directory / "startup.uri"
        startup.write_text(STARTUP)
        super().__init__(
            start("refdm-socket", manager), start("refda-socket", agent, "-s", str(startup))
        )
