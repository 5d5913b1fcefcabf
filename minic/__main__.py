"""`python -m minic`"""

from minic.cli.main import main

main()
