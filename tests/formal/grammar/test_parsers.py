"""Parsers, examples and the search for ambiguity, against counting trees by brute force."""

from itertools import pairwise

import pytest

from minic.formal.errors import LimitError
from minic.formal.grammar.ambiguity import find_ambiguity
from minic.formal.grammar.drivers import predictive_parse, shift_reduce_parse
from minic.formal.grammar.earley import Chart
from minic.formal.grammar.examples import Examples, Shortest
from minic.formal.grammar.lalr import lalr_lookaheads, lalr_table
from minic.formal.grammar.ll1 import ll1_table
from minic.formal.grammar.lr0 import lr0_automaton
from minic.formal.grammar.lr1 import lr1_automaton
from minic.formal.grammar.table import lr0_table, slr_table
from minic.formal.grammar.trees import derivation
from tests.formal.samples import check_tree, grammar_of, random_grammars, strings, tree_counts

WORDS = [tuple(word) for word in strings("abc", 3)]


def shape(tree):
    return [node.production for node in tree.walk()]


def lr_tables(grammar):
    automaton = lr0_automaton(grammar)
    canonical = lr1_automaton(automaton).table()
    return [lr0_table(automaton), slr_table(automaton), lalr_table(grammar), canonical]


def test_earley_finds_as_many_trees_as_there_are():
    for grammar in random_grammars(4, 200):
        counts = tree_counts(grammar, 3)
        for word in WORDS:
            trees = Chart(grammar, word).trees()
            assert len({tuple(shape(tree)) for tree in trees}) == counts.get(word, 0)
            for tree in trees:
                check_tree(grammar, tree, word)


def test_tables_without_conflicts_accept_the_language():
    traced = 0
    for grammar in random_grammars(5, 200, reduced=True):
        counts = tree_counts(grammar, 3)
        predictive, tables = ll1_table(grammar), [t for t in lr_tables(grammar) if not t.conflicts]
        for word in WORDS:
            traces = [shift_reduce_parse(grammar, table, word) for table in tables]
            traces += [] if predictive.conflicts else [predictive_parse(predictive, word)]
            for trace in traces:
                assert bool(trace.tree) == counts.get(word, 0)
                if trace.tree:
                    check_tree(grammar, trace.tree, word)
                    traced += 1
    assert traced > 300


def test_lalr_lookaheads_are_those_of_the_merged_lr1_states():
    for grammar in random_grammars(6, 300):
        automaton = lr0_automaton(grammar)
        canonical = lr1_automaton(automaton)
        merged = [dict.fromkeys(state.items, 0) for state in automaton.states]
        for core, lookaheads in zip(canonical.cores, canonical.lookaheads, strict=True):
            for item, bits in lookaheads.items():
                merged[core][item] |= bits
        assert lalr_lookaheads(automaton) == merged


def test_a_derivation_rewrites_the_outermost_nonterminal():
    grammar = grammar_of("E:E+T|T T:T*F|F F:(E)|xG G:")
    (tree,) = Chart(grammar, "x+x*(x)").trees()
    for rightmost in (False, True):
        forms = list(derivation(tree, rightmost))
        assert (forms[0], forms[-1]) == (("E",), tuple("x+x*(x)"))
        for before, after in pairwise(forms):
            at = [n for n, s in enumerate(before) if s.isupper()][-1 if rightmost else 0]
            assert after in [before[:at] + b + before[at + 1 :] for b in grammar.bodies(before[at])]


def test_a_deep_tree_needs_no_recursion():
    (tree,) = Chart(grammar_of("S:Sa|"), "a" * 5000).trees()
    assert len(list(tree.walk())) == 10_001


def test_the_ambiguous_sentence_is_a_shortest_one():
    for grammar in random_grammars(7, 250):
        counts = tree_counts(grammar, 4)
        lengths = [len(sentence) for sentence in counts if counts[sentence] == 2]
        found = find_ambiguity(grammar, 4, 10**6)
        if lengths:
            assert counts[found.sentence] == len(found.trees) == 2
            assert len(found.sentence) == min(lengths)
        else:
            assert (found.sentence, found.searched) == (None, 4)


def test_each_lr_example_leads_to_its_conflict():
    checked = 0
    for grammar in random_grammars(8, 80, reduced=True):
        for strength, table in enumerate(lr_tables(grammar)):
            examples = Examples(grammar, Shortest(grammar), table.automaton)
            for conflict in table.conflicts:
                stack, before, after = examples.for_conflict(conflict)
                state = 0
                for symbol in stack:
                    state = table.automaton.states[state].goto[symbol]
                assert (state, (*after, "$")[0]) == (conflict.state, conflict.terminal)
                if strength >= 2:
                    assert Chart(grammar, before + after).accepted
                checked += 1
    assert checked > 500


def test_each_ll_example_is_a_sentence_with_the_lookahead():
    for grammar in random_grammars(9, 150, reduced=True):
        examples = Examples(grammar, Shortest(grammar))
        for conflict in ll1_table(grammar).conflicts:
            _, before, after = examples.for_prediction(conflict)
            assert (*after, "$")[0] == conflict.terminal
            assert Chart(grammar, before + after).accepted


def test_a_parser_that_loops_on_its_conflicts_is_stopped():
    grammar = grammar_of("S:AS|B A: B:")
    with pytest.raises(LimitError):
        shift_reduce_parse(grammar, lalr_table(grammar), "")
