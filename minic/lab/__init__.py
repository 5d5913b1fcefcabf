"""The workbench: reads exercises as students write them, and reports their worked solutions."""
