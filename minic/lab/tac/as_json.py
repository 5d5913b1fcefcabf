"""An exercise on three-address code -> its answers as JSON. Statements are counted from 1."""

from minic.ir import tac
from minic.ir.listing import listing
from minic.ir.registers.target_code import target_code
from minic.ir.ssa.construction import Phi
from minic.lab.code.dags import dags_json, dags_of
from minic.lab.report import Json
from minic.lab.tac import dataflow, flow
from minic.lab.tac.study import Analysis, TacStudy, in_order
from minic.views.registers import allocation_json, steps_json
from minic.views.ssa import phi_json, ssa_rows


def _blocks(study: TacStudy) -> list[Json]:
    partition, graph = study.partition, study.graph
    index = {block: n for n, block in enumerate(study.blocks)}

    def indexes(blocks: list[tac.Block]) -> list[int]:
        return [index[block] for block in blocks if block in index]

    return [
        {
            "name": block.label,
            "first": partition.blocks[n].start + 1,
            "last": partition.blocks[n].stop,
            "rules": sorted({rule for rule, _ in partition.leaders[partition.blocks[n].start]}),
            "successors": [each for each in partition.successors(n) if each != partition.exit],
            "exits": partition.exit in partition.successors(n),
            "live_in": in_order(study.liveness.live_in[block]),
            "live_out": in_order(study.liveness.live_out[block]),
            "dominators": indexes(study.dominators(block)),
            "dominance_frontier": indexes(graph.dominance_frontier.get(block, [])),
        }
        for block, n in index.items()
    ]


def _analysis(study: TacStudy, analysis: Analysis) -> Json:
    result, passes = analysis

    def by_block(sets: dict[tac.Block, int]) -> list[list[str]]:
        return [analysis.names(sets[block]) for block in study.blocks]

    ins, outs = passes[-1]
    fields: Json = {"gen": by_block(result.gen), "kill": by_block(result.kill)}
    fields |= {"in": by_block(ins), "out": by_block(outs), "iterations": None}
    if not dataflow.is_too_long(study, analysis):
        fields["iterations"] = [{"in": by_block(i), "out": by_block(o)} for i, o in passes]
    return fields


def _next_uses(study: TacStudy) -> list[Json]:
    return [
        {
            "statement": instruction.span[0],
            "name": v.name,
            "live": use.live,
            "next": use.reader.span[0] if use.reader else None,
        }
        for block in study.blocks
        for instruction, uses in study.next_uses(block).items()
        for v, use in uses.items()
    ]


def as_json(study: TacStudy) -> Json:
    index = {block: n for n, block in enumerate(study.blocks)}
    function, history = study.optimized
    definitions = study.analyses["reaching definitions"].result.facts
    allocation = study.allocation
    return {
        "statements": [each.text for each in study.listing.statements],
        "live_at_exit": study.live_out,
        "leaders": [n + 1 for n in study.partition.leaders],
        "blocks": _blocks(study),
        "loops": [
            {"header": index[header], "tail": index[tail], "blocks": [index[b] for b in body]}
            for tail, header, body in flow.natural_loops(study)
        ],
        "reducible": not flow.second_ways_in(study),
        "dags": dags_json(dags_of(study.blocks)),
        "next_uses": _next_uses(study),
        "live_after": dataflow.live_after(study),
        "definitions": {f"d{n}": d.instruction.span[0] for n, d in enumerate(definitions, 1)},
        "analyses": {name: _analysis(study, each) for name, each in study.analyses.items()},
        "optimized": [line.text for line in listing(function)],
        "reasons": [
            {"pass": run.name, "statement": instruction.span[0] or None, "text": text}
            for run in history
            for instruction, text in run.reasons
        ],
        "ssa": [row.text.strip() for row in ssa_rows(study.ssa)],
        "phis": [
            {"block": block.label, **phi_json(each)}
            for block in study.ssa.function.blocks
            for each in block.instructions
            if isinstance(each, Phi)
        ],
        "k": allocation.k,
        "fewest_registers": study.fewest_registers,
        **allocation_json(allocation),
        "steps": [steps_json(colouring) for colouring in allocation.rounds],
        "target": [line.text for line in target_code(allocation.function)],
    }
