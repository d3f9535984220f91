# Figure 3: four scores of Table 1's rows over the subjects. It shares all of that table's cells.
name: kam-figure-3
extends: table-1.yaml
report:
  metric: [accuracy, precision_weighted, specificity_weighted, f1_weighted]
  plots: boxes
  beside: figure-3-whole-trials.yaml
analyses: none
