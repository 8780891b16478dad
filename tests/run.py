"""Runs the command-line and screen tests, a file per core; or those named, as transfer or transfer/test_import."""
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TESTS = Path(__file__).resolve().parent


def run_file(path):
    module = ".".join(path.relative_to(TESTS.parent).with_suffix("").parts)
    done = subprocess.run([sys.executable, "-B", "-m", "unittest", module], cwd=TESTS.parent, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    ran = re.search(r"^Ran (\d+) tests? in (\S+)", done.stdout, re.MULTILINE)
    count = int(ran[1]) if ran else 0
    skipped = sum(map(int, re.findall(r"^(?:OK|FAILED) .*skipped=(\d+)", done.stdout, re.MULTILINE)))
    failed = len(re.findall(r"^(?:FAIL|ERROR): ", done.stdout, re.MULTILINE)) or int(done.returncode != 0)
    print(done.stdout if failed else f"{module}: {count} tests in {ran[2]}", flush=True)
    return max(0, count - failed - skipped), failed, skipped


def files_of(name):
    return sorted((TESTS / name).glob("test_*.py")) if (TESTS / name).is_dir() else [TESTS / f"{name}.py"]


def main(names):
    paths = [path for name in names for path in files_of(name)] or sorted(TESTS.glob("*/test_*.py"))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed, failed, skipped = map(sum, zip(*pool.map(run_file, paths)))
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
