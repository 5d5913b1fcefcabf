"""A syntax error in; the cheapest edits of the tokens that let parsing go on out.

The search is CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
Parsers", ECOOP 2020), bounded by steps so that its result never depends on the clock. An LR parser
may notice a mistake some tokens late, so single edits are also tried before the error. Edits that
people often need cost less (costs.py), and a repair costs more if parsing soon stops again.
"""

from __future__ import annotations

from collections.abc import Iterator
from heapq import heappop, heappush

from minic.common.tuples import NamedTuple
from minic.lexer.tokens import Token
from minic.parser.recovery import costs
from minic.parser.recovery.site import HORIZON, SUCCESS, Repair, Site, Stack

_WINDOW = 30  # how many tokens before the error an edit may be
_CONVINCING = 3 * SUCCESS  # if one edit gets this many tokens past the error, no more are sought
_SPREAD = 3 * SUCCESS  # the edits of a sequence lie within about this many tokens of the error
_MOST_EDITS = 4  # in a sequence; a longer one is seldom what the writer meant
_STEPS = 1500  # configurations taken from the queue before the search gives up
_SLACK = 5  # a sequence that costs this much over the cheapest is kept, as it may parse further
_STATES_COMPARED = 12  # from the top of two stacks; a few edits seldom change any below these


class _Configuration(NamedTuple):
    cost: float
    serial: int  # breaks ties by age
    stack: Stack
    position: int  # of the next token
    tokens: list[Token]  # what takes the place of those from the error up to there
    edits: int
    just_deleted: bool


def cheapest(site: Site) -> Repair | None:
    tried = [(site.reach(repair), cost, repair) for cost, repair in _single_edits(site)]
    if all(reach < _CONVINCING for reach, _, _ in tried):
        tried += [(site.reach(repair), cost, repair) for cost, repair in _edit_sequences(site)]
    # A ';' that ends a line is right even if the next line has a mistake of its own.
    working = [t for t in tried if t[0] >= (1 if ends_line(site, t[2]) else SUCCESS)]
    if not working:
        return None
    furthest = min(max(site.error + reach for reach, _, _ in working), site.error + HORIZON)
    line_end = site.line_end(site.error)

    def badness(trial: tuple[int, float, Repair]) -> float:
        reach, cost, repair = trial
        stop = max(site.error, repair.end) + reach
        if stop >= furthest:
            return cost
        mends_line = stop >= line_end or ends_line(site, repair)
        return cost + (costs.STOPS_ON_LATER_LINE if mends_line else costs.STOPS_ON_SAME_LINE)

    return min(working, key=badness)[2]


def ends_line(site: Site, repair: Repair) -> bool:
    """Whether the repair only adds a ';' to the end of a line."""
    adds_semicolon = repair.start == repair.end and [t.text for t in repair.tokens] == [";"]
    return adds_semicolon and site.starts_line(repair.start)


def _single_edits(site: Site) -> Iterator[tuple[float, Repair]]:
    """Each deletion, insertion and replacement of one token, at the error or shortly before it."""
    statement = site.statement_start(site.error)  # an edit before this costs more
    if site.text(site.error) in ("{", "else"):  # these go on from the token before them
        statement -= 1
    if site.text(statement - 1) == ")":  # its ')' may be the one that is missing
        statement -= 1
    for i in range(site.error, max(site.first, site.error - _WINDOW) - 1, -1):
        if not site.sources.is_users(site.span(i)) and i < site.error:
            break
        distance = (site.error - i) / costs.TOKENS_BACK_PER_POINT
        if i < statement:
            distance += costs.IN_EARLIER_STATEMENT
        can_delete = site.kind(i) != "end" and site.text(i) != ""
        if can_delete:
            yield costs.deletion(site, i) + distance, Repair(i, i + 1, [])
        for terminal in costs.INSERT:
            if site.accepts(i, terminal):
                new = site.make(i, terminal)
                yield costs.insertion(site, i, terminal) + distance, Repair(i, i, new)
                if can_delete:
                    new = [Token(new[0].kind, new[0].text, *site.span(i))]
                    yield costs.replacement(site, i, terminal) + distance, Repair(i, i + 1, new)


def _edit_sequences(site: Site) -> Iterator[tuple[float, Repair]]:
    """CPCT+: Dijkstra's search over configurations, moving by insertion, deletion and shift."""
    queue = [_Configuration(0, 0, site.stacks[site.error], site.error, [], 0, False)]
    seen: set[tuple[object, ...]] = set()
    best = float("inf")
    serial = 0

    def push(cost: float, stack: Stack, i: int, new: list[Token], edits: int, cut: bool) -> None:
        nonlocal serial
        serial += 1
        heappush(queue, _Configuration(cost, serial, stack, i, new, edits, cut))

    for _ in range(_STEPS):
        if not queue or queue[0].cost > best + _SLACK:
            return
        cost, _, stack, i, new, edits, just_deleted = heappop(queue)
        if (key := (i, just_deleted, *_signature(stack))) in seen:
            continue  # compatible configurations are merged
        seen.add(key)
        if edits and site.run(stack, i) >= i + SUCCESS:
            if edits > 1:  # the single edits have been tried already
                best = min(best, cost)
                yield cost, Repair(site.error, i, new)
            continue
        may_shift = i < site.error + _SPREAD and not site.starts_line(i + 1)
        if may_shift and (shifted := site.shift(stack, site.terminal(site.tokens[i]))):
            push(cost, shifted, i + 1, [*new, site.tokens[i]], edits, False)
        if edits == _MOST_EDITS:
            continue
        if site.kind(i) != "end":
            push(cost + costs.deletion(site, i), stack, i + 1, new, edits + 1, True)
        # Deleting and then inserting is the same as inserting and then deleting.
        for terminal in () if just_deleted else costs.INSERT:
            if inserted := site.shift(stack, terminal):
                more = cost + costs.insertion(site, i, terminal)
                push(more, inserted, i, new + site.make(i, terminal), edits + 1, False)


def _signature(stack: Stack) -> list[int]:
    """The top of a stack by its states, and the rest by its identity."""
    states: list[int] = []
    while stack and len(states) < _STATES_COMPARED:
        states.append(stack[0])
        stack = stack[1]
    return [*states, id(stack)]
