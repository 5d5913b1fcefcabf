"""The workbench: reads exercises as students write them, and reports their worked solutions.

Every kind of exercise takes the same road, and pushdown.py is a short example of it:

    request.py   the options, which the kind's `solve` is given
    notation/    reads the exercise, and notes each guess as a doubt
    a study      holds the exercise, and works it with `minic.formal` or `minic.ir`
    a topic      turns the study into the blocks of report.py, or into JSON
    formats.py   picks the parts, and lays them out with text.py or page.py

The kinds are automata/, grammars/, pushdown.py, attributes/, translation/ and tac/. The last two
read their code with code/.
"""
