import json

import pytest

from minic.views.phases import render
from tests.compile import analyzed


@pytest.fixture
def shown():
    """One phase of a program, as text or as parsed JSON."""

    def show(text, phase, format="json", options=None, **choices):
        c = analyzed(text, **{"record": True, "level": 1, **(options or {})})
        output = render(c, phase, format, **choices)
        return json.loads(output) if format == "json" else output

    return show
