"""Work that is shared between forks gives what one process would. Each case needs a process with no other thread."""

import subprocess
import sys
from ast import literal_eval

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

START = """
import os, signal, time
from linjebok.publish import cores
cores.cores = lambda: 3
PARENT = os.getpid()
def in_fork(): return os.getpid() != PARENT
def share(work, count): return cores.share(work, range(count), lambda done: None)
"""


def run(code):
    return subprocess.run([sys.executable, "-c", START + code], capture_output=True, text=True, timeout=60, check=False)


@pytest.mark.parametrize("count", [0, 1, 255, 256, 257, 3000])
def test_each_item_is_done_once_and_its_result_keeps_its_place(count, tmp_path):
    code = f"log = os.open({str(tmp_path / 'log')!r}, os.O_WRONLY | os.O_CREAT | os.O_APPEND)\n"
    result = run(code + f"print(share(lambda n: os.write(log, b'%d ' % n) and -n, {count}))")
    assert literal_eval(result.stdout) == [-n for n in range(count)]
    assert sorted(map(int, (tmp_path / "log").read_text().split())) == list(range(count))


def test_forks_take_part():
    code = """
reading, writing = os.pipe()
def work(n):
    os.write(writing, b"..") if in_fork() else os.read(reading, 1)
    return in_fork()
print(any(share(work, 2)))
with cores.meanwhile(lambda n: in_fork(), [1, 2]) as results: print(results())
"""
    assert run(code).stdout == "True\n[True, True]\n"


@pytest.mark.parametrize("fault", ["1 / 0", "os.kill(os.getpid(), signal.SIGKILL)"])
def test_the_parent_does_what_a_fork_failed_to(fault):
    code = f"""
def work(n): return {fault} if in_fork() else time.sleep(0.001) or n
with cores.meanwhile(work, range(50)) as results: print(share(work, 50) == results() == list(range(50)))
"""
    result = run(code)
    assert (result.stdout, result.stderr) == ("True\n", "")


def test_a_system_that_refuses_a_fork():
    code = "def refuse(): raise BlockingIOError\nos.fork = refuse\nprint(share(str, 3))"
    assert run(code).stdout == "['0', '1', '2']\n"


def test_an_error_is_raised_once_and_leaves_no_fork():
    code = """
try:
    with cores.meanwhile(time.sleep, [600]): share(lambda n: 1 / (n - 20), 40)
except ZeroDivisionError: print("raised")
try: os.wait()
except ChildProcessError: print("alone")
"""
    assert run(code).stdout == "raised\nalone\n"


def test_a_fork_stops_when_its_parent_is_killed():
    """The run ends only when every process has let go of its output, and the work would take ten minutes."""
    assert run("with cores.meanwhile(time.sleep, [0.1] * 6000): os.kill(PARENT, signal.SIGKILL)").returncode == -9
