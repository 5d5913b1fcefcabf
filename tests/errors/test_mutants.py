"""The quick, seeded part of benchmarks/fuzz.py and benchmarks/slips.py."""

from itertools import islice

from benchmarks import fuzz, slips


def test_no_mutant_gives_a_traceback():
    accepted = [fuzz.compile_fully(text) for text in islice(fuzz.mutants(seed=2), 500)]
    assert 20 < sum(accepted) < 480


def test_a_slip_mostly_gets_one_error_on_its_line():
    short = (slip for slip in slips.slips(seed=2) if len(slip.text) < 1500)
    found = [(slip.line, slips.minic_errors(slip.text)) for slip in islice(short, 120)]
    hits = [[line for line, _ in errors] == [changed] for changed, errors in found if errors]
    assert sum(hits) > 0.85 * len(hits) > 60
