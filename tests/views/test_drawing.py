from xml.etree import ElementTree

import pytest

from minic.views.drawing import DrawingError, Graph


def texts_of(svg):
    return [text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")]


def test_a_label_may_hold_any_text():
    labels = ['"quoted"', "back\\slash\\", "\\N \\l", "<b>&amp;</b>", "{a|b}", "-->", "ε→😀"]
    graph = Graph('a "title" <&>')
    for label in labels:
        graph.cluster(label).node(label, code=label + "\n\x07", id="x")
    graph.edge(labels[0], labels[1], "\ud800")
    expected = [text for label in labels for text in (label, label, "\\x07")] + [" \\ud800 "]
    assert sorted(texts_of(graph.to_svg())) == sorted(expected)


def test_a_picture_that_would_take_minutes_is_refused():
    graph = Graph("complete")
    for edge in range(1600):
        graph.edge(*divmod(edge, 40))
    with pytest.raises(DrawingError, match="too many"):
        graph.to_svg()
