# Table 3 and Figure 10: accuracy against parameters, by depth (n) and width (c).
# The row depth=2 width=4 is also LDM-EEG's in Table 2.
name: ldm-eeg-table-3
extends: _seed.yaml
grid:
  model.depth: [1, 2]
  model.width: [2, 4, 8]
report: {published: table-3, beside: table-3-whole-trials.yaml}
