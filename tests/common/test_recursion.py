import sys

from minic.common.recursion import room_for
from minic.compilation import room_to_work
from tests.compile import analyzed


def test_a_phase_keeps_its_room_when_that_of_another_thread_ends_first():
    usual = sys.getrecursionlimit()
    first, second = room_to_work(), room_for(usual + 5000)
    first.__enter__()
    with second:
        first.__exit__(None, None, None)
        assert sys.getrecursionlimit() >= usual + 5000
    assert sys.getrecursionlimit() == usual


def test_the_caller_may_have_set_the_highest_limit():
    with room_for(2**31 - 1):
        assert not analyzed("int main(void) {}").reporter.diagnostics
        assert sys.getrecursionlimit() == 2**31 - 1
