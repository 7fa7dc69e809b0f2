"""The check sheet (断面算定表): the values that the packs list, a block for each wall.

`blocks` and `formulas` build it for any kind of report; `html` and `workbook` write it.
"""
