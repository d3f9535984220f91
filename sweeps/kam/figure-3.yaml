# Figure 3: the accuracy of Table 1's rows over the subjects. It shares all of that table's cells.
name: kam-figure-3
extends: table-1.yaml
report.beside: figure-3-whole-trials.yaml
