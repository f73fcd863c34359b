"""Runs a real nm_agent and nm_mgr with the adapter, on two nodes of an existing ION."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from assertions import survive_assertions
from captured_groups import read_capture
from ion_nodes import Build, Failure, Pair, enter_namespaces, read
from ion_source import Source
from manager_log import read_logs
from scenarios import play
from sweep import sweep


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ion", type=Path, required=True, help="the directory of ION's programs")
    parser.add_argument("--source", type=Path, required=True, help="the source of that ION")
    route = parser.add_mutually_exclusive_group(required=True)
    route.add_argument("--preload", type=Path, help="libdtnma_ari_ion.so")
    route.add_argument("--relinked", type=Path, help="a directory with relinked programs")
    parser.add_argument("--command", type=Path, help="dtnma-ari, for log and capture")
    parser.add_argument("--keep", type=Path, help="a directory to copy the nodes' files to")
    parser.add_argument(
        "scenario",
        choices=["agent", "manager", "both", "restart", "sweep", "log", "capture", "assertions"],
        help="where the adapter is; restarts with and without it; every object; the log; "
        "a capture; an ION that aborts",
    )
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    source, stock = Source(options.source), Build(options.ion.resolve())
    if options.preload:
        adapted = Build(stock.programs, str(options.preload.resolve()))
    else:
        adapted = Build(options.relinked.resolve())

    enter_namespaces()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as root:
        pair = Pair(stock.programs, Path(root))
        try:
            if options.scenario == "sweep":
                sweep(pair, source, stock, adapted)
            elif options.scenario == "log":
                read_logs(pair, stock, options.command)
            elif options.scenario == "capture":
                read_capture(pair, stock, options.command)
            elif options.scenario == "assertions":
                survive_assertions(pair, adapted)
            else:
                play(pair, options.scenario, source, stock, adapted)
        except Failure as failure:
            for log in sorted([*pair.root.glob("*/*.log"), *pair.root.glob("*/output")]):
                print(f"==> {log.relative_to(root)} <==\n{read(log)[-2500:]}")
            print(f"FAILED: {failure}")
            return 1
        finally:
            if options.keep:
                shutil.copytree(root, options.keep, dirs_exist_ok=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())
